using System.Globalization;
using System.Text;
using DsgeGen.Text;

namespace DsgeGen.Results;

/// <summary>A table for a screen, as Markdown. One that is too wide is continued below, so that no number is wrapped.</summary>
internal static class ScreenTable
{
    private const int CellPadding = 3;

    /// <summary>Cells are put into words twice, for the widths and for the lines, so that none need be kept.</summary>
    public static IEnumerable<string> Lines(ResultTable table, int width)
    {
        yield return PlainTable.Printable(table.Title);
        var text = new StringBuilder();
        foreach (List<Strip> panel in Panels(table, width))
        {
            for (int line = 0; line < table.Rows + 2; line++)
            {
                foreach (Strip column in panel)
                {
                    string cell = column[line], gap = new(line == 1 ? '-' : ' ', column.Width - WidthOf(cell));
                    text.Append("| ").Append(column == panel[0] ? cell : gap).Append(column == panel[0] ? gap : cell).Append(' ');
                }
                yield return text.Append('|').ToString();
                text.Clear();
            }

            yield return "";
        }
    }

    private static List<List<Strip>> Panels(ResultTable table, int width)
    {
        var names = new Strip(table, 0);
        List<List<Strip>> panels = [[names]];
        int used = 1 + names.Width + CellPadding;
        for (int c = 1; c < table.Headings.Count; c++)
        {
            var column = new Strip(table, c);
            if (panels[^1].Count > 1 && used + column.Width + CellPadding > width)
            {
                panels.Add([names]);
                used = 1 + names.Width + CellPadding;
            }

            panels[^1].Add(column);
            used += column.Width + CellPadding;
        }

        return panels;
    }

    private static int WidthOf(string cell) => Ascii.IsValid(cell) ? cell.Length : cell.EnumerateRunes().Sum(WidthOf);

    // An accent takes no place on the screen, and a character of Chinese, Japanese or Korean two.
    private static int WidthOf(Rune rune) => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        >= 0x1100 and <= 0x115F or >= 0x2E80 and <= 0xA4CF or >= 0xAC00 and <= 0xD7A3 or >= 0xF900 and <= 0xFAFF => 2,
        >= 0xFF01 and <= 0xFF60 or >= 0x1F300 and <= 0x1FAFF or >= 0x20000 and <= 0x3FFFD => 2,
        _ => 1,
    };

    /// <summary>A column's heading, the colon of Markdown's rule under it, and its cells.</summary>
    private sealed class Strip
    {
        private readonly ResultTable table;
        private readonly int column;

        public Strip(ResultTable table, int column)
        {
            (this.table, this.column) = (table, column);
            for (int line = 0; line < table.Rows + 2; line++) Width = Math.Max(Width, WidthOf(this[line]));
        }

        public int Width { get; } = 2;

        public string this[int line] =>
            line == 0 ? PlainTable.Printable(table.Headings[column]) : line == 1 ? ":" : table.At(line - 2, column).ToString();
    }
}
