using System.Globalization;
using System.Text;

namespace DsgeGen.Text;

/// <summary>Numbers as aligned text, for the ToString of results.</summary>
internal static class PlainTable
{
    /// <summary>Six significant digits, in any culture.</summary>
    public static string Number(double value) => (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);

    public static string Of(IReadOnlyList<string> rows, IReadOnlyList<string> columns, Func<int, int, double> valueOfRowAndColumn)
    {
        List<string[]> lines =
            [.. rows.Select((name, r) => columns.Select((_, c) => Number(valueOfRowAndColumn(r, c))).Prepend(name).ToArray())];
        if (columns.Any(name => name.Length > 0)) lines.Insert(0, ["", .. columns]);
        return Align(lines);
    }

    public static string Of(IReadOnlyList<string> rows, params (string Heading, IReadOnlyList<double> Values)[] columns) =>
        Of(rows, [.. columns.Select(column => column.Heading)], (row, c) => columns[c].Values[row]);

    /// <summary>
    /// On one line, with a replacement character for each that XML forbids or that would reverse the text after it.
    /// </summary>
    public static string Printable(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? text
        : string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
        {
            >= '\t' and <= '\r' or 0x85 or 0x2028 or 0x2029 => new Rune(' '),
            >= 0x202A and <= 0x202E or >= 0x2066 and <= 0x2069 or 0xFFFE or 0xFFFF => Rune.ReplacementChar,
            _ => Rune.IsControl(rune) ? Rune.ReplacementChar : rune,
        }));

    public static string Lines(params IEnumerable<string> lines) => string.Join("\n", lines);

    /// <summary>Each part under its title, with a blank line between them.</summary>
    public static string Titled(params IEnumerable<(string Title, object? Part)> parts) =>
        string.Join("\n\n", parts.Select(one => Lines(one.Title, $"{one.Part}")));

    /// <summary>Lines of equally many cells, the first set to the left and the others to the right.</summary>
    public static string Align(IReadOnlyList<string[]> lines)
    {
        int[] widths = [.. lines.Take(1).SelectMany(first => first.Select((_, c) => lines.Max(line => line[c].Length)))];
        return string.Join("\n", lines.Select(line =>
            string.Join("  ", line.Select((cell, c) => c == 0 ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c])))));
    }
}
