using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Data.Tables;

/// <summary>The message for a name that fits several series, with an option that is known to settle all names at once.</summary>
internal static class AmbiguousSeries
{
    /// <summary>The first countries of a panel may lack a series, so this many are tried as the example.</summary>
    private const int MostTrials = 20;

    public static InputException Error(Catalog catalog, IReadOnlyList<string> names, List<Series>[] found)
    {
        int first = Array.FindIndex(found, one => one.Count > 1);
        var (rivals, source) = (found[first], catalog.Sheet.Source);
        string name = catalog.Options.HeaderOf(names[first]) ?? names[first];
        string fault = Invariant($"{source} has {rivals.Count} series for '{name}'");
        if (rivals.Take(MostTrials).Select(rival => Conditions(catalog, rival, found)).FirstOrDefault(one => one is not null)
            is { } conditions)
        {
            var differences = conditions.Select(label =>
                $"'{label.Dimension}' is {Names.List(Values(found, label.Level), "or")}");
            return new InputException($"{fault}: {string.Join("; ", differences)}. Keep one, as with "
                + SeriesNames.Option("Where", conditions.Select(label => (label.Dimension, label.Text))));
        }

        var open = Enumerable.Range(0, names.Count).Where(at => found[at].Count > 1).DistinctBy(at => names[at]);
        string option = SeriesNames.Option("Columns", open.Select(at =>
        {
            // The examples go together: all of one country, say.
            var series = found[at].MaxBy(one => one.Labels.Count(label => rivals[0].At(label.Level) == label.Text))!;
            return (names[at], Spelling(catalog, names, at, series, found[at]));
        }));
        string[] spellings = [.. rivals.Take(Wording.MostListed).Select(one => Spelling(catalog, names, first, one, rivals))];
        if (spellings[0] == rivals[0].Place)
            return new InputException($"{source}: the name '{name}' is repeated, in "
                + $"{Wording.Join(rivals.Select(rival => rival.Place))}. Rename one, or choose one, as with {option}");
        var listed = rivals.Select((rival, at) => at < spellings.Length ? $"'{spellings[at]}' in {rival.Place}" : "");
        return new InputException($"{fault}: {Wording.Join(listed)}. Choose one, as with {option}");
    }

    private static IEnumerable<string> Values(List<Series>[] found, int level) =>
        found.Where(one => one.Count > 1).SelectMany(one => one).Select(series => series.At(level)).Distinct();

    /// <summary>Labels of the series that leave exactly one series for every name, or null if there are none such.</summary>
    private static List<Label>? Conditions(Catalog catalog, Series series, List<Series>[] found)
    {
        // A second condition on one header would widen the first. A row that labels only some series may be a title.
        var usable = series.Labels.Where(label => label.Dimension.Length > 0 && !Values(found, label.Level).Contains("")
            && !catalog.Options.Where.Any(pair => Header.Fold(pair.Header) == Header.Fold(label.Dimension))).ToList();
        List<Label> conditions = [];
        while (Array.Exists(found, one => one.Count > 1))
        {
            var (label, left) = usable.Select(label => (label, Left: Array.ConvertAll(found, one => one.FindAll(other =>
                    other.At(label.Level).Equals(label.Text, StringComparison.OrdinalIgnoreCase)))))
                .Where(trial => trial.Left.All(one => one.Count > 0))
                .OrderBy(trial => trial.Left.Sum(one => one.Count)).ThenBy(trial => Files.NumberText.IsNumber(trial.label.Text))
                .ThenBy(trial => trial.label.Text.Length).FirstOrDefault();
            if (label is null || left.Sum(one => one.Count) == found.Sum(one => one.Count)) return null;
            conditions.Add(label);
            found = left;
        }
        return conditions;
    }

    /// <summary>A header that finds this series and no other: some of its labels, or else its place.</summary>
    private static string Spelling(Catalog catalog, IReadOnlyList<string> names, int at, Series series, List<Series> rivals)
    {
        string key = Header.Fold(catalog.Options.HeaderOf(names[at]) ?? names[at]);
        List<int> levels = [.. series.Labels.Where(label => label.Folded == key).Take(1).Select(label => label.Level)];
        if (levels.Count == 0) levels.AddRange(SeriesNames.Levels(catalog.All, 0));
        levels.AddRange(SeriesNames.Levels(rivals, -1));
        string joined = SeriesNames.Of(series, levels);
        return catalog.Find(names[at], joined, catalog.LevelOf(names)) is [var only] && only == series ? joined : series.Place;
    }
}
