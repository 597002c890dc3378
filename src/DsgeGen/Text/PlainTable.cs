using System.Globalization;

namespace DsgeGen.Text;

/// <summary>Numbers as aligned text, for the ToString of results.</summary>
internal static class PlainTable
{
    /// <summary>Six significant digits, in any culture.</summary>
    public static string Number(double value) => (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);

    public static string Of(IReadOnlyList<string> rows, IReadOnlyList<string> columns, Func<int, int, double> valueOfRowAndColumn)
    {
        List<string[]> lines = [.. rows.Select((name, row) => columns.Select((_, c) => Number(valueOfRowAndColumn(row, c))).Prepend(name).ToArray())];
        if (columns.Any(name => name.Length > 0)) lines.Insert(0, ["", .. columns]);
        return Align(lines);
    }

    /// <summary>Lines of equally many cells, the first set to the left and the others to the right.</summary>
    public static string Align(IReadOnlyList<string[]> lines)
    {
        int[] widths = [.. lines.Take(1).SelectMany(first => first.Select((_, c) => lines.Max(line => line[c].Length)))];
        return string.Join(Environment.NewLine, lines.Select(line =>
            string.Join("  ", line.Select((cell, c) => c == 0 ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c])))));
    }
}
