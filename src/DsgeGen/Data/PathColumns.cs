using DsgeGen.Data.Files;
using DsgeGen.Data.Tables;
using DsgeGen.Text;

namespace DsgeGen.Data;

/// <summary>Binds a file in which any name may be absent, so that a misspelt column must not pass for an extra one.</summary>
internal static class PathColumns
{
    /// <summary>For each name its column's values, or null. The kind, such as "shock", is for messages.</summary>
    public static double[]?[] Read(DataSet data, IReadOnlyList<string> names, string kind, List<string> warnings)
    {
        var (window, table) = (data.Selection, data.Selection.Table);
        var catalog = table.Catalog;
        var found = catalog.Candidates(names);
        string[] present = [.. names.Where((name, i) => found[i].Count > 0 || catalog.Options.HeaderOf(name) is not null)];
        var located = catalog.Locate(present, $"the {kind} of that name");
        var row = located.Length > 0 && table.Sheet.Origin is null ? catalog.RowOf(located[0], present[0]) : null;
        var header = new Header(table.Sheet, row ?? table.Layout.Header);
        var paths = new double[]?[names.Count];
        List<(string, int)> used = [];
        for (int column = 0; column < Math.Max(header.Names.Length, table.Rows.Max(one => one.Cells.Length)); column++)
        {
            string title = header.Names.ElementAtOrDefault(column) ?? "";
            var fitting = Enumerable.Range(0, names.Count).Where(i => found[i] is [var only] && only.Column == column).ToList();
            bool IsExact(int i) => names[i] == title || ElementNames.Identifier(names[i]) == title
                || catalog.Options.HeaderOf(names[i]) is not null;
            if (fitting.Exists(IsExact)) fitting.RemoveAll(i => !IsExact(i));
            else if (fitting.Count > 1)
                throw new InputException(
                    $"{table.Sheet.Source}: the column '{title}' fits both '{names[fitting[0]]}' and '{names[fitting[1]]}'. "
                    + $"Give it exactly the name of its {kind}.");

            foreach (int index in fitting)
            {
                paths[index] = window.Read(found[index][0], names[index], warnings);
                used.Add((names[index], column));
            }
            if (fitting.Count > 0 || catalog.Excluded.Contains(column) || IsChosenAgainst(catalog, column, title)) continue;
            if (Refusal(window, header, column, names, kind, warnings) is { } refusal) throw refusal;
        }
        warnings.AddRange(window.Notes(used));
        return paths.Any(path => path is not null)
            ? paths
            : throw new InputException($"{table.Sheet.Source} has no column that names a {kind}: {Names.List(names, "or")}.");
    }

    /// <summary>Whether the options have filtered by this column, or have taken another series of the same name.</summary>
    private static bool IsChosenAgainst(Catalog catalog, int column, string title) =>
        catalog.Options.Where.Any(pair => Header.Fold(pair.Header) == Header.Fold(title))
        || catalog.Options.Columns.Any(pair => catalog.Find(pair.Name, null, 0).Exists(series => series.Column == column));

    /// <summary>Dates, row numbers and remarks may stand beside the paths. Other numbers may not.</summary>
    private static InputException? Refusal(
        TableWindow window, Header header, int column, IReadOnlyList<string> names, string kind, List<string> warnings)
    {
        var (table, sheet) = (window.Table, window.Table.Sheet);
        string title = header.Names.ElementAtOrDefault(column) ?? "";
        if (table.Dates?.Covers(column) == true || DateColumn.IsDateName(title)) return null;
        if (column == 0 && title is "" or "index" or "t" or "X" or "Unnamed: 0" && Layout.IsRowIndex(table.Rows, 0)) return null;
        if (!window.Rows.Any(row => row[column].Kind == CellKind.Number))
        {
            if (title.Length > 0) warnings.Add($"{sheet.Source}: the column '{title}' names no {kind} and is left out.");
            return null;
        }

        // A row that is too long has the better explanation.
        if (column >= header.Names.Length) window.Read(header, 0, warnings);
        string place = table.Catalog.All.Find(series => series.Column == column)?.Place ?? sheet.Place(column);
        if (Names.Matches(names, title) is [int named] && table.Catalog.Find(names[named], null, 0) is [_, ..])
            return new InputException($"{sheet.Source}, {place}: '{title}' is a second column for '{names[named]}'. Keep one.");
        return new InputException(title.Length == 0
            ? $"{sheet.Source}, {place} has numbers but no name. Name its {kind}, or remove it."
            : $"{sheet.Source}, {place}: '{title}' is not a {kind} of the model. {Names.Suggest(names, title)}"
                + (kind == "shock" ? $" To read it as one, give {SeriesNames.Option("Columns", [("SHOCK", title)])}" : ""));
    }
}
