using DsgeGen.Data;
using DsgeGen.Reports.Pages;
using DsgeGen.Text;

namespace DsgeGen.Reports;

/// <summary>A table of a <see cref="Report"/>, or the numbers behind one of its figures.</summary>
public sealed class ReportTable
{
    /// <summary>What fits on a printed page: lines, and characters across.</summary>
    private const int PageRows = 44, PageWidth = 92;

    /// <summary>A column is wrapped if a cell of its first rows has more characters than this.</summary>
    private const int WrappedWidth = 50, MeasuredRows = 500;

    private readonly Func<int, int, Cell> cell;

    internal ReportTable(string name, string title, IReadOnlyList<string> headings, int rows, Func<int, int, Cell> cell) =>
        (Name, Title, Headings, Rows, this.cell) = (name, title, headings, rows, cell);

    /// <summary>The name in its report, and of its exported files, such as <c>steady-state</c>.</summary>
    public string Name { get; }

    /// <summary>The caption.</summary>
    public string Title { get; }

    internal IReadOnlyList<string> Headings { get; }

    internal int Rows { get; }

    internal Cell this[int row, int column] => cell(row, column);

    /// <summary>
    /// The table with every digit, and an empty cell for a number that does not exist. A text that a spreadsheet would run as
    /// a formula gets a leading apostrophe.
    /// </summary>
    public string ToCsv() => string.Concat(CsvLines());

    /// <summary>A tabular environment that needs no package. A table too large for a page becomes several.</summary>
    public string ToLatex() => string.Concat(LatexParts());

    /// <summary>Writes a .csv or a .tex file. If that fails, an earlier file stays whole.</summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written.</exception>
    public void Save(string path) =>
        OutputFile.Write(path, FileKinds.Of(path, "A table", ".csv", ".tex") == ".csv" ? CsvLines() : LatexParts());

    /// <summary>The caption, and the table as aligned text.</summary>
    public override string ToString() => Title + Environment.NewLine + PlainTable.Align(
        [[.. Headings], .. Enumerable.Range(0, Rows).Select(row => Headings.Select((_, c) => $"{cell(row, c)}").ToArray())]);

    /// <summary>Texts are set to the left, numbers to the right.</summary>
    internal bool IsText(int column) => column == 0 || (Rows > 0 && cell(0, column).Text is not null);

    private IEnumerable<string> CsvLines() => Enumerable.Range(0, Rows)
        .Select(row => string.Join(',', Headings.Select((_, column) => cell(row, column).ToCsv())) + "\n")
        .Prepend(CsvText.Line(Headings.Select(Markup.Printable)) + "\n");

    private IEnumerable<string> LatexParts()
    {
        static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\\n";
        int[] widths = [.. Headings.Select((heading, column) => Enumerable.Range(0, Math.Min(Rows, MeasuredRows))
            .Select(row => cell(row, column).ToString().Length).Append(heading.Length).Max())];
        string Alignment(int column) => widths[column] > WrappedWidth ? "p{8cm}" : IsText(column) ? "l" : "r";

        string between = "";
        yield return $"% {Markup.Printable(Title)}\n";
        foreach (int[] columns in ColumnsByPage([.. widths.Select(width => 2 + Math.Min(width, WrappedWidth))]))
        {
            int tallest = (columns.Max(column => widths[column]) - 1) / WrappedWidth + 1;
            foreach (int[] rows in Enumerable.Range(0, Rows).Chunk(PageRows / Math.Min(tallest, 2)).DefaultIfEmpty([]))
            {
                yield return $"{between}\\begin{{tabular}}{{{string.Concat(columns.Select(Alignment))}}}\n\\hline\n"
                    + Line(columns.Select(column => Latex.Escape(Headings[column]))) + "\\hline\n"
                    + string.Concat(rows.Select(row => Line(columns.Select(column => cell(row, column).ToLatex()))))
                    + "\\hline\n\\end{tabular}\n";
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
