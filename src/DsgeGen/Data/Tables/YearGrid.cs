using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>A table with a row for each year and a column for each quarter or month, as the BLS gives it.</summary>
internal static class YearGrid
{
    /// <summary>The same with a row for each period and one column, Value. Null if the table is no such grid.</summary>
    public static Layout? Unfold(Layout layout, DataFileOptions options, IReadOnlyList<string> wanted)
    {
        var (sheet, names) = (layout.Sheet, layout.Header);
        if (wanted.Count == 0 || options.DateColumn is not null || names.Cells.Length <= 4) return null;
        int[] parts = [.. Enumerable.Range(0, names.Cells.Length).Where(column => DateLabels.IsPart(names[column].Text))];
        var periods = parts.Select(column => PeriodOf("2000", column)).Distinct().ToList();
        if (parts.Length is not (4 or 12) || periods.Count != parts.Length
            || !periods.TrueForAll(period => (int?)period?.Frequency == 12 / parts.Length)) return null;

        // A model may well observe q1 to q4 once a year.
        var own = new Header(sheet, names);
        if (wanted.Any(name => own.Matches(options.HeaderOf(name) ?? name).Count > 0
            || options.HeaderOf(name)?.StartsWith("column ", StringComparison.OrdinalIgnoreCase) == true)) return null;
        var data = layout.Body.FindAll(row => row.HasNumber);
        int years = Enumerable.Range(0, parts[0])
            .FirstOrDefault(column => 2 * data.Count(row => PeriodOf(row[column].Bare, parts[0]) is not null) > data.Count, -1);
        if (years < 0) return null;

        int value = parts[0];
        DataLimits.CheckCells((long)data.Count * parts.Length * (value + 1), sheet.Source);
        List<(Row Row, int? Index)> rows = [];
        Dictionary<Row, int> origins = [];
        foreach (var row in RowFilter.FilledDown(layout).Where(row => row.HasNumber))
        {
            foreach (int part in parts)
            {
                // A row without a year keeps its label, and is then named as any row without a date is.
                var period = PeriodOf(row[years].Bare, part);
                var unfolded = With(row, period is null ? row[years] : SheetCell.Of($"{period}"), row[part]);
                rows.Add((unfolded, period?.Index));
                origins[unfolded] = part;
            }
        }

        // The first and the last year are seldom whole.
        var filled = rows.Where(one => one.Row[value].Kind is not (CellKind.Blank or CellKind.Missing)).ToList();
        var (first, last) = (filled.Min(one => one.Index), filled.Max(one => one.Index));
        rows.RemoveAll(one => one.Index < first || one.Index > last);
        var header = With(names, SheetCell.Of("date"), SheetCell.Of("Value"));
        string Origin(Row row, int column) =>
            $"{sheet.Place(row)}, {sheet.Place(column == value ? origins.GetValueOrDefault(row, value) : column)}";
        return new Layout(sheet with { Origin = Origin }, [header], header, rows.ConvertAll(one => one.Row));

        Period? PeriodOf(string year, int part) =>
            year is { Length: 4 } or [_, _, _, _, '.', '0']
                ? DateText.Parse($"{year[..4]} {names[part].Text}", DateReading.Years)
                : null;

        Row With(Row row, SheetCell date, SheetCell number) => new(
            row.Number, [.. Enumerable.Range(0, value).Select(column => column == years ? date : row[column]), number]);
    }
}
