using DsgeGen.Data.Files;
using DsgeGen.Symbolics;

namespace DsgeGen.Data.Tables;

/// <summary>Says what the cells that are used hold beside their numbers: flags, and formulas without a value.</summary>
internal static class CellNotes
{
    public static IEnumerable<string> Flags(TableWindow window, IReadOnlyList<(string Name, int Column)> used)
    {
        List<string> names = [], flags = [];
        int first = window.Count;
        foreach (var (name, column) in used)
        {
            var beside = FlagsBeside(window, column);
            for (int t = 0; t < window.Count; t++)
            {
                var (row, dates) = (window.Rows[t], window.Table.Dates);
                string flag = row[column].Flag + beside?[t] + (dates is null ? "" : row[dates.Column].Flag);
                if (flag.Length == 0 || row[column].Kind != CellKind.Number) continue;
                if (!names.Contains(name)) names.Add(name);
                if (!flags.Contains(flag)) flags.Add(flag);
                first = Math.Min(first, t);
            }
        }
        if (names.Count == 0) yield break;
        yield return $"{window.Table.Sheet.Source}: values of {Wording.List(names)} are flagged {Wording.List(flags, "or")}, "
            + $"first in period {window.Periods[first]}. They are used as they stand.";
    }

    public static IEnumerable<string> Formulas(TableWindow window, IReadOnlyList<(string Name, int Column)> used)
    {
        foreach (var (name, column) in used)
        {
            if (window.Rows.Where(row => row[column].IsUnsaved).ToList() is not [var first, ..] rows) continue;
            yield return $"{window.Table.Sheet.At(first, column)}: '{name}' has {Wording.Count(rows.Count, "formula")} saved "
                + $"without a value, which {(rows.Count == 1 ? "counts" : "count")} as missing. {UnsavedFormulas.Remedy}";
        }
    }

    /// <summary>The flags in the file's column to the right of the values. One that all values have says nothing.</summary>
    private static string[]? FlagsBeside(TableWindow window, int column)
    {
        var table = window.Table;
        SheetCell[] cells;
        if (table.Layout.DatesAt is not null)
        {
            var undated = table.Others.DistinctBy(row => row.Number).ToDictionary(row => row.Number);
            cells = [.. window.Rows.Select(row => undated.GetValueOrDefault(row.Number + 1)?[column] ?? default)];
        }
        else
        {
            if (table.Catalog.All.Find(series => series.Column == column + 1) is { } next
                && (next.Content != Content.Words || !Array.Exists(next.Labels, label => FlagText.IsName(label.Text))))
                return null;
            cells = [.. window.Rows.Select(row => row[column + 1])];
        }
        string[] flags = Array.ConvertAll(cells, cell => FlagText.IsFlag(cell) ? cell.Text : "");
        return Array.TrueForAll(flags, flag => flag == flags[0]) ? null : flags;
    }
}
