using DsgeGen.Text;

namespace DsgeGen.Results;

/// <summary>A table as tabular environments, each of which fits on a page.</summary>
internal static class LatexTable
{
    /// <summary>What fits on a printed page: lines, and characters across.</summary>
    private const int PageRows = 44, PageWidth = 92;

    /// <summary>A column is wrapped if a cell of its first rows has more characters than this.</summary>
    private const int WrappedWidth = 50, MeasuredRows = 500;

    public static IEnumerable<string> Parts(ResultTable table)
    {
        static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\\n";
        int[] widths = [.. table.Headings.Select((heading, column) => Enumerable.Range(0, Math.Min(table.Rows, MeasuredRows))
            .Select(row => table.At(row, column).ToString().Length).Append(heading.Length).Max())];
        string Alignment(int column) => widths[column] > WrappedWidth ? "p{8cm}" : table.IsText(column) ? "l" : "r";

        var labels = new LatexLabels(table);
        string between = "";
        yield return $"% {PlainTable.Printable(table.Title)}\n";
        foreach (int[] columns in ColumnsByPage([.. widths.Select(width => 2 + Math.Min(width, WrappedWidth))]))
        {
            int tallest = (columns.Max(column => widths[column]) - 1) / WrappedWidth + 1;
            foreach (int[] rows in Enumerable.Range(0, table.Rows).Chunk(PageRows / Math.Min(tallest, 2)).DefaultIfEmpty([]))
            {
                yield return between + Latex.WithStandIns(
                    $"\\begin{{tabular}}{{{string.Concat(columns.Select(Alignment))}}}\n\\hline\n"
                    + Line(columns.Select(labels.Heading)) + "\\hline\n"
                    + string.Concat(rows.Select(row => Line(columns.Select(column => labels.At(row, column)))))
                    + "\\hline\n\\end{tabular}\n");
                between = "\n\\bigskip\n";
            }
        }
    }

    /// <summary>Each page repeats the first column.</summary>
    private static List<int[]> ColumnsByPage(int[] widths)
    {
        List<int[]> pages = [[0]];
        for (int column = 1; column < widths.Length; column++)
        {
            if (pages[^1].Length > 1 && pages[^1].Sum(c => widths[c]) + widths[column] > PageWidth) pages.Add([0]);
            pages[^1] = [.. pages[^1], column];
        }

        return pages;
    }
}
