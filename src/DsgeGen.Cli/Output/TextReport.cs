using System.Globalization;
using System.Text;
using DsgeGen.Text;
using Spectre.Console;

namespace DsgeGen.Cli.Output;

/// <summary>A result for people to read: lines and tables. Users' text is never taken for markup, and no number is wrapped.</summary>
internal sealed class TextReport
{
    private const int CellPadding = 3;

    private readonly StringBuilder text = new();
    private readonly int width;

    private TextReport(int width) => this.width = width;

    public static string Render(int width, Action<TextReport> write)
    {
        var report = new TextReport(width);
        write(report);
        return string.Concat(report.text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd() + Environment.NewLine));
    }

    /// <summary>Six significant digits, or a dash for a number that does not exist.</summary>
    public static string Number(double? value) => value is { } number && !double.IsNaN(number) ? PlainTable.Number(number) : "-";

    public static string[] PeriodNumbers(int periods) => [.. Enumerable.Range(1, periods).Select(t => t.ToString(CultureInfo.InvariantCulture))];

    public void Line(string line = "") => text.AppendLine(line);

    public void Table(string title, NamedMatrix matrix) =>
        Table(title, "", matrix.Rows, matrix.Columns, (row, column) => Number(matrix[row, column]));

    /// <summary>A row for each period.</summary>
    public void Table(string title, NamedSeries series, IReadOnlyList<string>? periods = null) =>
        Table(title, "period", periods ?? PeriodNumbers(series.Periods), series.Names, (t, i) => Number(series.Series[i][t]));

    /// <summary>A row for each name. The columns have the same names.</summary>
    public void Table(string title, string corner, params (string Heading, NamedValues Values)[] columns) =>
        Table(title, corner, columns[0].Values.Names, [.. columns.Select(c => c.Heading)], (row, c) => Number(columns[c].Values.Values[row]));

    /// <summary>A table that is too wide for the screen is continued below, with its row names repeated.</summary>
    public void Table(string title, string corner, IReadOnlyList<string> rows, IReadOnlyList<string> columns, Func<int, int, string> cell)
    {
        string[] names = [corner, .. rows];
        List<string[]> panel = [names];
        Line(title);
        foreach (string[] column in columns.Select((heading, c) => rows.Select((_, row) => cell(row, c)).Prepend(heading).ToArray()))
        {
            if (panel.Count > 1 && WidthOf([.. panel, column]) > width)
            {
                Draw(panel);
                panel = [names];
            }

            panel.Add(column);
        }

        Draw(panel);
    }

    private static int WidthOf(List<string[]> panel) => panel.Sum(column => column.Max(cell => cell.GetCellWidth()) + CellPadding) + 1;

    private void Draw(List<string[]> panel)
    {
        var table = new Table { Border = TableBorder.Markdown };
        foreach ((int c, string[] column) in panel.Index())
            table.AddColumn(new TableColumn(Markup.Escape(column[0])) { Alignment = c == 0 ? Justify.Left : Justify.Right, NoWrap = true });
        for (int row = 1; row < panel[0].Length; row++) table.AddRow([.. panel.Select(column => Markup.Escape(column[row]))]);

        using var drawn = new StringWriter(CultureInfo.InvariantCulture);
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            Out = new AnsiConsoleOutput(drawn),
        });
        console.Profile.Width = WidthOf(panel) + width;
        console.Write(table);
        Line(drawn.ToString().Trim());
        Line();
    }
}
