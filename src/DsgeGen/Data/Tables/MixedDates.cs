using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;
using DsgeGen.Symbolics;

namespace DsgeGen.Data.Tables;

/// <summary>A table with years, quarters and months among its dates is read at one frequency.</summary>
internal static class MixedDates
{
    /// <summary>Unless one is asked for, the first of these at which all the series have values is taken.</summary>
    private static readonly Frequency[] Preferred =
        [Frequency.Quarter, Frequency.Month, Frequency.Week, Frequency.Day, Frequency.HalfYear, Frequency.Year];

    /// <summary>The table without the rows of the other frequencies.</summary>
    public static (Layout Layout, DateColumn Dates) Choose(
        Layout layout, DateColumn dates, IReadOnlyList<(string Name, int Column)> used, bool areNamed, DataFileOptions options,
        List<string> notes)
    {
        if (!dates.Series.IsMixed) return (layout, dates);
        var kinds = dates.Series.Kinds();
        var rows =
            layout.Body.Zip(kinds).Where(row => row.Second is not null).ToLookup(row => row.Second!.Value, row => row.First);
        bool Has(Frequency frequency, int column) => rows[frequency].Any(row => row[column].Kind == CellKind.Number);
        Frequency[] present = Array.FindAll(Preferred, rows.Contains);
        var filled = used.Where(one => present.Any(frequency => Has(frequency, one.Column))).ToList();

        // A quarter or two among months are slips or summaries, and no series.
        int most = rows.Max(same => same.Count());
        bool IsStray(Frequency frequency) => frequency != Frequency.Year && most > 2 && rows[frequency].Count() <= 2;
        bool Serves(Frequency frequency) =>
            areNamed ? filled.TrueForAll(one => Has(frequency, one.Column)) : filled.Exists(one => Has(frequency, one.Column));
        Frequency[] complete = Array.FindAll(present, frequency => !IsStray(frequency) && Serves(frequency));
        if (options.Frequency is null && complete.Length == 0 && filled.Count > 0)
        {
            var where = present.Select(frequency => (frequency, Names: filled.FindAll(one => Has(frequency, one.Column))))
                .Where(kind => kind.Names.Count > 0)
                .Select(kind => $"{kind.frequency.Adjective()} values of {Wording.List(kind.Names.Select(one => one.Name))}");
            throw new InputException($"{layout.Sheet.Source} has {Wording.Join(where)}, but no frequency has all the series. "
                + "Nothing is averaged for you: give them all at the model's frequency.");
        }
        var chosen = options.Frequency?.Length() is { } asked && rows.Contains(asked)
            ? asked
            : complete.FirstOrDefault(present[0]);

        Frequency[] left = Array.FindAll(present, other => other != chosen && filled.Exists(one => Has(other, one.Column)));
        if (left.Length > 0 && options.Frequency is null)
        {
            var other = left.Where(complete.Contains).Select(frequency => frequency.Option()).OfType<DataFrequency>().ToList();
            string choice = $" To read them instead, give DataFileOptions.Frequency = {string.Join(" or ", other)}.";
            notes.Add($"{layout.Sheet.Source} has {Wording.Join(left.Select(frequency => frequency.Adjective()))} values beside "
                + $"the {chosen.Adjective()} ones, and they are left out.{(other.Count > 0 ? choice : "")}");
        }
        bool Stays(int at) => kinds[at] is null || kinds[at] == chosen;
        var series = DateSeries.Read([.. dates.Series.Texts.Where((_, at) => Stays(at))], options.DateOrder);
        return (layout with { Body = [.. layout.Body.Where((_, at) => Stays(at))] }, dates with { Series = series });
    }
}
