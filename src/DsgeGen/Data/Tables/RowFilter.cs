using DsgeGen.Data.Files;
using DsgeGen.Text;

namespace DsgeGen.Data.Tables;

/// <summary>Carries out <see cref="DataFileOptions.Where"/>.</summary>
internal static class RowFilter
{
    /// <summary>The rows that meet the conditions, and the conditions that concern a row of the header instead.</summary>
    public static (Layout Layout, List<Condition> OnHeader) Apply(Layout layout, DataFileOptions options)
    {
        List<Condition> onHeader = [];
        if (options.Where.Count == 0) return (layout, onHeader);
        layout = layout with { Body = FilledDown(layout) };
        foreach (var same in options.Where.GroupBy(pair => Header.Fold(pair.Header)))
        {
            var condition = new Condition(same.First().Header, [.. same.Select(pair => SheetCell.Of(pair.Value).Text)]);
            if (layout.DatesAt is null && ColumnOf(layout, condition) is int column) layout = Keep(layout, column, condition);
            else onHeader.Add(condition);
        }
        return (layout, onHeader);
    }

    /// <summary>The body, with a label that heads a block of rows, as a merged cell does, written in each of them.</summary>
    public static List<Row> FilledDown(Layout layout)
    {
        var data = layout.Body.FindAll(row => row.Cells.Any(cell => cell.IsValue));
        int[] columns = [.. Enumerable.Range(0, data.FirstOrDefault()?.Cells.Length ?? 0).Where(HeadsBlocks)];
        if (columns.Length == 0) return layout.Body;
        var last = new SheetCell[columns[^1] + 1];
        return layout.Body.ConvertAll(row =>
        {
            if (!row.Cells.Any(cell => cell.IsValue)) return row;
            SheetCell[] cells = [.. row.Cells];
            foreach (int column in columns.Where(column => column < cells.Length))
                cells[column] = last[column] = cells[column].IsBlank ? last[column] : cells[column];
            return row with { Cells = cells };
        });

        // Such labels stand before the dates and the numbers, and never in two rows running.
        bool HeadsBlocks(int column) =>
            data[0][column].Kind == CellKind.Text && !data[0].Cells.Take(column).Any(cell => cell.IsValue)
            && data.Zip(data.Skip(1)).All(pair => pair.First[column].IsBlank || pair.Second[column].IsBlank);
    }

    private static int? ColumnOf(Layout layout, Condition condition)
    {
        foreach (var row in layout.Top.Prepend(layout.Header))
        {
            if (new Header(layout.Sheet, row).Matches(condition.Header) is not [int column, ..]) continue;
            bool namesTheRow = row.Cells.Skip(column + 1).Any(cell => condition.Allows(cell.Text))
                && !layout.Body.Exists(other => condition.Allows(other[column].Text));
            return namesTheRow ? null : column;
        }
        string[] names = [.. new Header(layout.Sheet, layout.Header).Names.Where(name => name.Length > 0)];
        throw condition.NoHeader(layout.Sheet, names);
    }

    private static Layout Keep(Layout layout, int column, Condition condition)
    {
        condition.Check(layout.Sheet, [.. layout.Body.Where(row => row.HasNumber).Select(row => row[column].Text).Distinct()]);
        return layout with { Body = layout.Body.FindAll(row => condition.Allows(row[column].Text)) };
    }

    /// <summary>A header, and the values under it that are kept.</summary>
    internal sealed record Condition(string Header, string[] Values)
    {
        public bool Allows(string text) => Values.Contains(text, StringComparer.OrdinalIgnoreCase);

        /// <summary>Throws if one of the values is not among those that the file has.</summary>
        public void Check(Sheet sheet, string[] present)
        {
            if (Array.Find(Values, value => !present.Contains(value, StringComparer.OrdinalIgnoreCase)) is not { } absent) return;
            var near = present.Where(text => text.Contains(absent, StringComparison.OrdinalIgnoreCase))
                .Concat(Names.Nearest(present, absent));
            throw new InputException($"{sheet.Source} has no data where '{Header}' is '{absent}', as DataFileOptions.Where asks. "
                + $"It can be {Names.List(near.Concat(present).Distinct(), "or")}.");
        }

        public InputException NoHeader(Sheet sheet, IReadOnlyList<string> names) =>
            new($"{sheet.Source} has no header '{Header}' for DataFileOptions.Where. {Names.Suggest(names, Header)}");
    }
}
