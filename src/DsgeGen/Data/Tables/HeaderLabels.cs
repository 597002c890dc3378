using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>Reads the rows above the data as labels of the columns.</summary>
internal static class HeaderLabels
{
    /// <summary>No header has more rows than this, so a long preamble is searched only at its ends.</summary>
    private const int MostRows = 40;

    /// <summary>A series for each column but the dates. A label's level is 0 in the main header.</summary>
    public static List<Series> Read(Layout layout, DateColumn? dates)
    {
        var top = layout.Top.FindAll(row => !row.IsBlank);
        if (top.Count > 2 * MostRows)
            top = [.. top.Where((row, at) => at < MostRows || at >= top.Count - MostRows || row == layout.Header)];
        int width = top.Count == 0 ? 0 : top.Max(row => row.Cells.Length);
        var rows = dates is null ? layout.Body : [.. layout.Body.Where((_, at) => dates.Series.Written[at] is not null)];
        var contents = Contents(rows, width, out bool[] hasNumbers);
        int firstSeries = Enumerable.Range(0, width).FirstOrDefault(column => hasNumbers[column] && !IsDates(column));

        var labels = new List<Label>[width];
        for (int column = 0; column < width; column++) labels[column] = [];
        for (int at = 0; at < top.Count; at++)
        {
            var (row, names) = (top[at], new Header(layout.Sheet, top[at]).Names);
            if (layout.DatesAt is null && at + 1 < top.Count) names = AtGroupStarts(names, top[at + 1], firstSeries);
            string dimension = dates is null ? "" : DimensionOf(row, dates.Column, layout.DatesAt is null ? 0 : firstSeries);
            (Label Label, int Column)? open = null;
            for (int column = 0; column < width; column++)
            {
                if (IsDates(column)) open = null;
                else if (column < names.Length && names[column].Length > 0)
                    open = (new Label(names[column], row == layout.Header ? 0 : at + 1, dimension, row), column);
                else if (open is { } group && !Spans(layout, top, at, group.Column, column)) continue;
                if (open is { } found) labels[column].Add(found.Label);
            }
        }

        List<Series> series = [];
        for (int column = 0; column < width; column++)
        {
            if (IsDates(column) || labels[column].Count == 0) continue;
            bool isFlags = !hasNumbers[column] && labels[column].Exists(label => FlagText.IsName(label.Text));
            series.Add(new(column, [.. labels[column]], layout.Sheet.Place(column), isFlags ? Content.Words : contents[column]));
        }
        return series;

        bool IsDates(int column) => dates?.Covers(column) == true;
    }

    private static Content[] Contents(List<Row> rows, int width, out bool[] hasNumbers)
    {
        hasNumbers = new bool[width];
        var contents = new Content[width];
        Array.Fill(contents, Content.Numbers);
        foreach (var row in rows)
        {
            for (int column = 0; column < Math.Min(width, row.Cells.Length); column++)
            {
                if (row[column].Kind == CellKind.Number) (hasNumbers[column], contents[column]) = (true, Content.Numbers);
                else if (row[column].Kind is CellKind.Text or CellKind.Date && !hasNumbers[column])
                    contents[column] = Content.Words;
            }
        }
        return contents;
    }

    /// <summary>Moves names that stand over the middle or the end of their groups, as repeated labels below show, left.</summary>
    private static string[] AtGroupStarts(string[] names, Row below, int first)
    {
        int start = Array.FindIndex(names, Math.Min(first, names.Length), name => name.Length > 0);
        int size = start <= first ? 0 : Array.FindIndex(names, start + 1, name => name.Length > 0) - start;
        bool IsRepeated(int column) => !below[column].IsBlank && below[column].Text == below[column + size].Text;
        return size > 0 && start - first < size && Enumerable.Range(first, size).All(IsRepeated)
            ? [.. names[..first], .. names[start..]]
            : names;
    }

    /// <summary>
    /// A merged cell is saved as its first cell and empty ones. It reaches over a column that a lower row tells from the first.
    /// In a turned table an empty label is often just empty, so there it stops where an outer label changes.
    /// </summary>
    private static bool Spans(Layout layout, List<Row> top, int at, int first, int column) =>
        top.Skip(at + 1).Any(row => !row[column].IsBlank && row[column].Text != row[first].Text)
        && (layout.DatesAt is null || top.Take(at).All(row => row[column].IsBlank || row[column].Text == row[first].Text));

    /// <summary>A row's own name stands above the dates or, in a turned table, between them and the first series.</summary>
    private static string DimensionOf(Row row, int dates, int firstSeries) =>
        row.Cells.Take(dates..Math.Max(dates + 1, firstSeries))
            .FirstOrDefault(cell => cell.Kind == CellKind.Text && !DateColumn.IsDateName(cell.Text)).Text;
}
