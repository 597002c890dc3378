using System.Text;
using DsgeGen.Reports.Drawing;
using DsgeGen.Text;
using static System.FormattableString;
using static DsgeGen.Reports.Drawing.Markup;

namespace DsgeGen.Reports.Pages;

/// <summary>A report as one HTML file, with no script and nothing to fetch.</summary>
internal sealed class HtmlPage(ReportOptions options)
{
    /// <summary>What a page shows of a table. Exports hold the rest.</summary>
    private const int MostRows = 500, MostColumns = 24, MostCells = 4000, OpenRows = 50;

    /// <summary>The characters of LaTeX that a block of equations typesets.</summary>
    private const int LongestBlock = 150_000;

    private const int MostWarnings = 20;
    private const string SeeExport = "The export holds all.";

    private readonly StringBuilder html = new();

    public static string Of(string title, Contents contents, ReportOptions options) =>
        new HtmlPage(options).Write(title, contents);

    private static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        return reader.ReadToEnd();
    }

    private static string Caption(string title, string name) => $"{Escape(title)} <code>{Escape(name)}</code>";

    private string Write(string title, Contents contents)
    {
        Section[] sections = [.. contents.Sections.Where(section => section.Blocks.Count > 0)];
        Line($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="generator" content="DsgeGen">
            <title>{Escape(title)}</title>
            <style>
            {Style()}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            """);
        if (options.Command is { } command) Line($"<p class=\"command\"><code>{Escape(command)}</code></p>");
        var links = sections.Select((section, i) => Invariant($"<a href=\"#s{i + 1}\">{Escape(section.Title)}</a>"));
        Line($"<nav>{string.Join(' ', links)}</nav>");
        Write([.. contents.Warnings]);
        foreach ((int i, Section section) in sections.Index())
        {
            Line(Invariant($"<section id=\"s{i + 1}\">\n<h2>{Escape(section.Title)}</h2>"));
            foreach (object block in section.Blocks) Write(block);
            Line("</section>");
        }

        Line("</body>\n</html>");
        return html.ToString().ReplaceLineEndings("\n");
    }

    private void Write(string[] warnings)
    {
        if (warnings.Length == 0) return;
        Line("<ul class=\"warnings\">");
        foreach (string warning in warnings.Take(MostWarnings)) Line($"<li>{Escape(options.Reword(warning))}</li>");
        if (warnings.Length > MostWarnings) Line(Invariant($"<li>And {warnings.Length - MostWarnings} more.</li>"));
        Line("</ul>");
    }

    private void Write(object block)
    {
        switch (block)
        {
            case ReportFigure figure:
                Line($"<figure>\n<figcaption>{Caption(figure.Title, figure.Name)}</figcaption>\n{figure.ToSvg()}</figure>");
                break;
            case ReportTable table:
                Titled(Caption(table.Title, table.Name), table.Content.Rows <= OpenRows, () => Write(table.Content));
                break;
            case Equations equations:
                Titled(Caption(equations.Title, equations.Name), equations.Lines.Length <= OpenRows, () => Write(equations));
                break;
            case Folded folded:
                Titled(Escape(folded.Title), open: false, () => Write(folded.Block));
                break;
            default:
                Line($"<p>{Escape(options.Reword((string)block))}</p>");
                break;
        }
    }

    private void Write(ResultTable table)
    {
        int columns = Math.Min(table.Headings.Count, MostColumns);
        int rows = Math.Min(table.Rows, Math.Min(MostRows, MostCells / columns));
        string[] sides =
            [.. Enumerable.Range(0, columns).Select(column => column > 0 && table.IsText(column) ? " class=\"text\"" : "")];
        string Row(string tag, Func<int, string> cell) =>
            $"<tr>{string.Concat(sides.Select((side, column) => $"<{tag}{side}>{cell(column)}</{tag}>"))}</tr>";

        Line($"<div class=\"scroll\"><table>\n<thead>{Row("th", column => Escape(table.Headings[column]))}</thead>\n<tbody>");
        foreach (int row in Enumerable.Range(0, rows)) Line(Row("td", column => Markup.Of(table.At(row, column))));
        Line("</tbody>\n</table></div>");
        if (rows == table.Rows && columns == table.Headings.Count) return;
        Write(Invariant($"These are {rows} of {table.Rows} rows and {columns} of {table.Headings.Count} columns. {SeeExport}"));
    }

    private void Write(Equations equations)
    {
        int length = 0;
        MathLine[] shown =
            [.. equations.Lines.TakeWhile(line => (length += line.Pieces.Sum(piece => piece.Length)) <= LongestBlock)];
        Line("<dl class=\"equations\">");
        foreach (MathLine line in shown)
            Line($"<dt>{Escape(line.Label)}</dt><dd>{string.Concat(line.Pieces.Select(MathMl.Of))}</dd>");
        Line("</dl>");
        if (shown.Length < equations.Lines.Length)
            Write(Invariant($"These are {shown.Length} of {equations.Lines.Length} equations. {SeeExport}"));
    }

    private void Titled(string caption, bool open, Action write)
    {
        Line($"<details{(open ? " open" : "")}>\n<summary>{caption}</summary>");
        write();
        Line("</details>");
    }

    private void Line(string line) => html.Append(line).Append('\n');
}
