using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>A table of a result, with every row and every digit. Its first column holds the names, dates or periods.</summary>
public sealed class ResultTable
{
    internal const string UnitHeading = "unit";

    /// <summary>The kinds whose rows are levels of a model's variables or parameters, and so have its units.</summary>
    private static readonly string[] InUnits =
        ["steady-state", "moments", "terminal-values", "parameters", "calibrated-parameters", "calibration", "variables"];

    internal ResultTable(string kind, string title, IReadOnlyList<string> headings, int rows, Func<int, int, Cell> cell)
    {
        Name = Kind = kind;
        Title = title;
        Headings = headings;
        Rows = rows;
        At = cell;
    }

    /// <summary>The name in its description, such as <c>steady-state</c> or <c>responses-e</c>.</summary>
    public string Name { get; internal set; }

    /// <summary>The caption.</summary>
    public string Title { get; }

    /// <summary>The heading of each column.</summary>
    public IReadOnlyList<string> Headings { get; private set; }

    /// <summary>The number of rows under the headings.</summary>
    public int Rows { get; }

    internal Func<int, int, Cell> At { get; private set; }

    /// <summary>The symbols of its names, for LaTeX.</summary>
    internal Glossary? Glossary { get; private set; }

    /// <summary>Its headings are words such as "mean", and no model's names.</summary>
    internal bool HasOwnHeadings { get; set; }

    /// <summary>Its last column has the unit of each row.</summary>
    internal bool HasUnits { get; private set; }

    /// <summary>The name without its <see cref="Topic"/>, by which a report finds the table: "responses".</summary>
    internal string Kind { get; }

    /// <summary>What tells it from others of its kind: the shock of some responses.</summary>
    internal string? Topic { get; set; }

    internal string FullName => Topic is null ? Kind : $"{Kind}-{Topic}";

    /// <summary>The first column.</summary>
    internal IEnumerable<string> Labels => Enumerable.Range(0, Rows).Select(row => At(row, 0).Text ?? $"{At(row, 0)}");

    /// <summary>Sentences that go under it.</summary>
    internal string? Note { get; set; }

    /// <summary>The series that fill it, which a page draws. Each set has a label if there are several.</summary>
    internal (string Label, NamedSeries Series)[] Lines { get; private init; } = [];

    /// <summary>Set if the sets of series are a mean, a median and the edges of a band with this probability.</summary>
    internal double? Coverage { get; set; }

    /// <summary>What a screen shows in its place, if it is too long to read.</summary>
    internal ResultTable? Excerpt { get; set; }

    /// <summary>Only JSON and exported files have it.</summary>
    internal bool IsDetail { get; set; }

    /// <summary>It was added to the description afterwards, so its kind says nothing about what it holds.</summary>
    internal bool IsAdded { get; set; }

    /// <summary>A cell: a string, or a double, which is NaN for a number that does not exist.</summary>
    public object this[int row, int column] => (uint)row < Rows && (uint)column < Headings.Count
        ? At(row, column).Text ?? (object)At(row, column).Number
        : throw new ArgumentOutOfRangeException((uint)row < Rows ? nameof(column) : nameof(row));

    /// <summary>
    /// The table with every digit, and an empty cell for a number that does not exist. A text that a spreadsheet would run as
    /// a formula gets a leading apostrophe.
    /// </summary>
    public string ToCsv() => string.Concat(CsvLines());

    /// <summary>
    /// A tabular environment that needs no package, with symbols for a model's names. A table too large for a page becomes
    /// several.
    /// </summary>
    public string ToLatex() => string.Concat(LatexTable.Parts(this));

    /// <summary>Writes a .csv or a .tex file. If that fails, an earlier file stays whole.</summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written.</exception>
    public void Save(string path) =>
        OutputFile.Write(path, FileKinds.Of(path, "A table", ".csv", ".tex") == ".csv" ? CsvLines() : LatexTable.Parts(this));

    /// <summary>The caption, and the table as aligned text.</summary>
    public override string ToString() => Title + "\n" + PlainTable.Align(
        [[.. Headings], .. Enumerable.Range(0, Rows).Select(row => Headings.Select((_, c) => $"{At(row, c)}").ToArray())]);

    /// <summary>A row for each label, which fills the first column.</summary>
    internal static ResultTable Of(
        string kind, string title, string corner, IReadOnlyList<string> rows, IReadOnlyList<string> columns,
        Func<int, int, Cell> cell) =>
        new(kind, title, [corner, .. columns], rows.Count, (row, column) => column == 0 ? rows[row] : cell(row, column - 1));

    internal static ResultTable Of(string kind, string title, string corner, IReadOnlyList<string> rows, params Column[] columns)
    {
        Column[] shown = Array.FindAll(columns, column => column.Heading is not null);
        var table = Of(kind, title, corner, rows, Array.ConvertAll(shown, one => one.Heading!), (row, c) => shown[c].Cell(row));
        table.HasOwnHeadings = true;
        return table;
    }

    /// <summary>A row for each period, and a column for each name in each set of series.</summary>
    internal static ResultTable Of(
        string kind, string title, (string Label, NamedSeries Series)[] lines, string counter = "period")
    {
        List<string> headings = [];
        List<double[]> columns = [];
        var sets = Array.ConvertAll(lines, line => line.Series.ToDictionary());
        foreach (string name in lines.SelectMany(line => line.Series.Names).Distinct())
        {
            for (int i = 0; i < lines.Length; i++)
            {
                if (!sets[i].TryGetValue(name, out double[]? values)) continue;
                headings.Add(lines[i].Label.Length == 0 ? name : $"{name} ({lines[i].Label})");
                columns.Add(values);
            }
        }

        IReadOnlyList<string>? dates = NamedSeries.CommonDates(lines);
        Cell At(int t, int column) =>
            column > 0 ? new Cell(t < columns[column - 1].Length ? columns[column - 1][t] : double.NaN)
            : dates is null ? Cell.Whole(t + 1) : dates[t];
        int periods = lines.Max(line => line.Series.Periods);
        return new(kind, title, [dates is null ? counter : "date", .. headings], periods, At) { Lines = lines };
    }

    /// <summary>Takes a model's symbols and, if it is a table of levels, its units.</summary>
    internal ResultTable Label(Glossary? glossary)
    {
        Glossary = glossary;
        return !IsAdded && Lines is [] && InUnits.Contains(Kind) ? ShowUnits() : this;
    }

    /// <summary>Adds a last column of units, if any row has one.</summary>
    internal ResultTable ShowUnits()
    {
        if (HasUnits || Glossary is not { Units.Count: > 0 } glossary || Labels.All(label => glossary.UnitOf(label) is null))
            return this;
        (int last, Func<int, int, Cell> before) = (Headings.Count, At);
        (Headings, HasUnits) = ([.. Headings, UnitHeading], true);
        At = (row, column) => column < last ? before(row, column) : glossary.UnitOf(before(row, 0).Text ?? "");
        return this;
    }

    internal ResultTable Copy() => (ResultTable)MemberwiseClone();

    /// <summary>Texts are set to the left, numbers to the right.</summary>
    internal bool IsText(int column) => column == 0 || (Rows > 0 && At(0, column).Text is not null);

    /// <summary>Has a screen show only these rows of a table of series, each as a column.</summary>
    internal void ShowAcross(string corner, int[] rows, string format = "g6") => Excerpt = Of(
        Kind, $"{Title}, by {Headings[0]}", corner, [.. Headings.Skip(1)], Array.ConvertAll(rows, row => $"{At(row, 0)}"),
        (series, column) => At(rows[column], series + 1) with { Format = format });

    private IEnumerable<string> CsvLines() => Enumerable.Range(0, Rows)
        .Select(row => string.Join(',', Headings.Select((_, column) => At(row, column).ToCsv())) + "\n")
        .Prepend(CsvText.Line(Headings.Select(PlainTable.Printable)) + "\n");
}
