using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;
using DsgeGen.Symbolics;

namespace DsgeGen.Data.Tables;

/// <summary>Series of a lower frequency than their rows, as when quarterly series are downloaded with a monthly one.</summary>
internal static class SparseRows
{
    /// <summary>Fewer values than this show no rhythm.</summary>
    private const int FewestValues = 4;

    /// <summary>The table at the frequency that is asked for, or that the series show.</summary>
    public static Table Apply(
        Table table, IReadOnlyList<(string Name, int Column)> used, bool areNamed, DataFileOptions options, List<string> notes)
    {
        var (rows, source) = (table.Periods[0].Frequency, table.Sheet.Source);
        if (options.Frequency?.Length() is { } asked)
        {
            if (rows == Frequency.Count || rows > asked)
                throw new InputException($"{source} has {(rows > 0 ? rows.Adjective() : "no")} dates, so it cannot be read as "
                    + $"{asked.Adjective()}. Leave out DataFileOptions.Frequency.");
            return rows == asked ? table : Gather(table, used, asked, areNamed);
        }
        if (areNamed && options.DateColumn is null && rows == Frequency.Count && AreInEveryThirdRow(table, used, IsFilled))
            notes.Add($"{source} has no dates, and the series have values only in every third row. Each row is taken to be a "
                + "period. If the rows are months and the model's period is a quarter, delete the rows between.");
        if (!areNamed || rows is Frequency.Count or > Frequency.Quarter) return table;

        var filled = used.Where(one => table.Rows.Any(row => IsFilled(row[one.Column]))).ToList();
        var sparse = filled.FindAll(one => Rhythm(table, one.Column, mayRepeat: false) is not null);
        string stay = rows.Option() is { } own ? $"DataFileOptions.Frequency = {own}" : "DataFileOptions.DateColumn = none";
        if (sparse.Count > 0 && sparse.Count == filled.Count)
        {
            var rhythm = sparse.Min(one => Rhythm(table, one.Column, mayRepeat: false))!.Value;
            string fault = $"{source} has {rows.Adjective()} rows, but the series have one value in each {rhythm.Noun()}.";

            // Most models are quarterly, and such a model may well be observed once a year.
            if (options.KeepsRows || rows == Frequency.Quarter)
            {
                notes.Add(
                    $"{fault} The model's period is taken to be a {rows.Noun()}{(options.KeepsRows ? ", as in Dynare" : "")}. "
                    + $"If it is a {rhythm.Noun()}, give DataFileOptions.Frequency = {rhythm.Option()}.");
                return table;
            }
            notes.Add($"{fault} They are read as {rhythm.Noun()}s. If the model's period is a {rows.Noun()}, give {stay}.");
            return Gather(table, used, rhythm, areNamed);
        }
        if (rows == Frequency.Quarter || filled.Count == 0) return table;
        if (sparse.Count > 0)
        {
            notes.Add(
                $"{source} has {rows.Adjective()} rows, but fewer values of {Wording.List(sparse.Select(one => one.Name))}: "
                + $"one in each {Rhythm(table, sparse[0].Column, mayRepeat: false)!.Value.Noun()}. The model's period is taken "
                + $"to be a {rows.Noun()}. If it is longer, convert the other series to it; if not, say so with {stay}.");
        }
        else if (filled.TrueForAll(one => Rhythm(table, one.Column, mayRepeat: true) == Frequency.Quarter))
        {
            notes.Add($"{source} has {rows.Adjective()} rows, but every value is repeated throughout its quarter. The model's "
                + $"period is taken to be a {rows.Noun()}. If it is a quarter, give DataFileOptions.Frequency = Quarterly.");
        }
        else if (rows == Frequency.Month && AreInEveryThirdRow(table, used, cell => IsFilled(cell) && !IsZero(cell)))
        {
            notes.Add($"{source} has monthly rows, and the series are zero in two months of each quarter. The zeros are used "
                + $"as data. If they stand for no value, empty those cells; if not, say so with {stay}.");
        }
        return table;
    }

    private static bool IsZero(SheetCell cell) => !cell.Text.AsSpan().ContainsAnyExcept("0.,");

    private static bool AreInEveryThirdRow(Table table, IEnumerable<(string Name, int Column)> used, Predicate<SheetCell> counts)
    {
        foreach (var (_, column) in used)
        {
            int count = 0, first = 0, last = 0;
            for (int t = 0; t < table.Rows.Length; t++)
            {
                if (!counts(table.Rows[t][column])) continue;
                if (count++ == 0) first = t;
                if (((last = t) - first) % 3 != 0) return false;
            }
            if (count < FewestValues || 2 * count <= (last - first) / 3 + 1) return false;
        }
        return true;
    }

    private static bool IsFilled(SheetCell cell) => cell.Kind is not (CellKind.Blank or CellKind.Missing) || cell.IsUnsaved;

    /// <summary>The longer period of which the column has one value in most, and two in none.</summary>
    private static Frequency? Rhythm(Table table, int column, bool mayRepeat)
    {
        foreach (var frequency in (ReadOnlySpan<Frequency>)[Frequency.Year, Frequency.Quarter, Frequency.Month])
        {
            if (frequency <= table.Periods[0].Frequency) break;
            int count = 0, first = 0, last = 0, row = -1, t = 0;
            for (; t < table.Rows.Length; t++)
            {
                if (!IsFilled(table.Rows[t][column])) continue;
                int index = Period.Containing(table.Periods[t].FirstDay, frequency).Index;
                if (count == 0) first = index;
                if (count == 0 || index != last) (count, last, row) = (count + 1, index, t);
                else if (!mayRepeat || table.Rows[t][column].Text != table.Rows[row][column].Text) break;
            }
            if (t == table.Rows.Length && count >= FewestValues && 2 * count > last - first + 1) return frequency;
        }
        return null;
    }

    /// <summary>A row for each longer period, from the first with a value to the last.</summary>
    private static Table Gather(Table table, IReadOnlyList<(string Name, int Column)> used, Frequency frequency, bool areNamed)
    {
        List<(Row Row, Period Period, bool IsFilled)> gathered = [];
        Dictionary<int, string> faults = [];
        int width = used.Select(one => one.Column + 1).DefaultIfEmpty().Max();
        var periods =
            table.Rows.Zip(table.Periods).GroupBy(one => Period.Containing(one.Second.FirstDay, frequency), one => one.First);
        foreach (var period in periods)
        {
            var first = period.FirstOrDefault(row => used.Any(one => IsFilled(row[one.Column])));
            var row = first ?? period.First();
            SheetCell[] cells =
                [.. Enumerable.Range(0, Math.Max(first is null ? 0 : width, row.Cells.Length)).Select(at => row[at])];
            foreach (var (name, column) in used)
            {
                var all = period.Where(one => IsFilled(one[column])).DistinctBy(one => one[column].Text).ToList();
                if (all is not [var only, ..]) continue;
                cells[column] = only[column];
                if (all.Count > 1)
                    faults.TryAdd(
                        column, $"{table.Sheet.At(only)} and {table.Sheet.Place(all[1])}: '{name}' has several values in "
                        + $"{period.Key}. Nothing is averaged for you: give the series as {frequency.Adjective()} data.");
            }
            gathered.Add((row with { Cells = cells }, period.Key, first is not null));
        }
        if (areNamed && gathered.Exists(one => one.IsFilled))
            gathered = gathered[gathered.FindIndex(one => one.IsFilled)..(gathered.FindLastIndex(one => one.IsFilled) + 1)];

        // The columns that were not gathered would lack the values of their other rows.
        string Unread(Series series) =>
            $"{table.Sheet.Source}, {series.Place} was not among the series that were read as {frequency.Adjective()} data.";
        var marked = table.Catalog.All.ConvertAll(series => series with
        {
            Fault = series.Fault
                ?? (used.Any(one => one.Column == series.Column) ? faults.GetValueOrDefault(series.Column) : Unread(series)),
        });
        return table with
        {
            Rows = [.. gathered.Select(one => one.Row)],
            Periods = [.. gathered.Select(one => one.Period)],
            Catalog = table.Catalog with { All = marked },
        };
    }
}
