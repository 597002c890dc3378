using System.Text.RegularExpressions;
using DsgeGen.Reports.Drawing;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Reports.Pages;

/// <summary>Typeset equations.</summary>
/// <param name="Name">The name of their exported file.</param>
/// <param name="Title">Their caption.</param>
/// <param name="Lines">The equations.</param>
/// <param name="Names">The users' names that they may hold.</param>
internal sealed record Equations(string Name, string Title, MathLine[] Lines, string[] Names);

/// <summary>A block that the page shows only when it is opened.</summary>
internal sealed record Folded(string Title, object Block);

/// <summary>Text that keeps its lines and columns.</summary>
internal sealed record Verbatim(string Text);

/// <summary>A heading, and under it paragraphs (strings), figures, tables and equations.</summary>
internal sealed record Section(string Title, List<object> Blocks);

/// <summary>What a report holds. Each thing goes into the section that was begun last, under a name that no other has.</summary>
internal sealed partial class Contents(Subject subject)
{
    /// <summary>A figure of this many panels fills half a printed page.</summary>
    public const int PanelsInFigure = 16;

    private const int LongestName = 60;

    private readonly HashSet<string> figureNames = [], fileNames = [];
    private readonly List<string> warnings = [];

    public Subject Subject => subject;

    public List<Section> Sections { get; } = [];

    public List<ReportFigure> Figures { get; } = [];

    public List<ReportTable> Tables { get; } = [];

    public List<Equations> Equations { get; } = [];

    /// <summary>The tables that the page does not show, since a figure does.</summary>
    public HashSet<ReportTable> FigureData { get; } = [];

    /// <summary>The command that made the report, if one did.</summary>
    public string? Command { get; set; }

    public IEnumerable<string> Warnings => warnings.Concat(subject.Warnings).Distinct();

    public void Begin(string title) => Sections.Add(new Section(title, []));

    public void Warn(params IEnumerable<string> texts) => warnings.AddRange(texts);

    public void Add(object? block)
    {
        if (block is not (null or "")) Sections[^1].Blocks.Add(block);
    }

    /// <summary>Panels beyond one figure's go on in further figures, which the page may fold away.</summary>
    public void Figure(
        string name, string title, IEnumerable<Panel> panels, IReadOnlyList<Key>? legend = null, int columns = 4,
        int most = PanelsInFigure, bool fold = true)
    {
        Panel[] all = [.. panels];
        if (all.Length == 0) return;
        Panel[][] parts = [.. all.Chunk(most)];
        // A last figure of a panel or two would be a stray.
        if (parts is [.. var full, var last, var stray] && stray.Length <= most / 4) parts = [.. full, [.. last, .. stray]];
        foreach ((int i, Panel[] part) in parts.Index())
        {
            var figure = new ReportFigure(
                Unique(figureNames, name, i == 0 ? "" : Invariant($"-part-{i + 1}")), i == 0 ? title : title + ", continued",
                new Grid(part, legend ?? [], columns));
            Figures.Add(figure);
            Add(i == 0 || !fold ? figure : new Folded("More: " + string.Join(", ", part.Select(panel => panel.Name)), figure));
        }
    }

    /// <summary>A row for each name, which fills the first column.</summary>
    public void Table(
        string name, string title, string corner, IReadOnlyList<string> rows,
        params (string Heading, Func<int, Cell> Cell)[] columns) =>
        Table(name, title, [corner, .. columns.Select(column => column.Heading)], rows.Count,
            (row, column) => column == 0 ? rows[row] : columns[column - 1].Cell(row));

    public void Table(string name, string title, IReadOnlyList<string> headings, int rows, Func<int, int, Cell> cell)
    {
        Tables.Add(new ReportTable(Unique(fileNames, name), title, headings, rows, cell));
        Add(Tables[^1]);
    }

    /// <summary>A column for each set of values, with a dash in the rows that it lacks.</summary>
    public void Values(
        string name, string title, string corner, IReadOnlyList<string> rows,
        IEnumerable<(string Heading, NamedValues Values)> columns)
    {
        Dictionary<string, double>[] known = [.. columns.Select(column => column.Values.ToDictionary())];
        Table(name, title, [corner, .. columns.Select(column => column.Heading)], rows.Count,
            (row, column) => column == 0 ? (Cell)rows[row] : known[column - 1].GetValueOrDefault(rows[row], double.NaN));
    }

    public void Matrix(
        string name, string title, NamedMatrix matrix, string corner = "", string format = "g6", double factor = 1) =>
        Table(name, title, [corner, .. matrix.Columns], matrix.Rows.Count,
            (row, column) => column == 0 ? matrix.Rows[row] : new Cell(factor * matrix[row, column - 1], format));

    /// <summary>A table of single results. Those that do not exist are left out.</summary>
    public void Facts(string name, string title, params (string Label, Cell Value)[] facts)
    {
        var known = facts.Where(fact => fact.Value.Text is not null || !double.IsNaN(fact.Value.Number)).ToArray();
        Table(name, title, "", [.. known.Select(fact => fact.Label)], ("value", i => known[i].Value));
    }

    /// <summary>The numbers of a figure, for export.</summary>
    public void Data(string name, string title, IReadOnlyList<string> headings, int rows, Func<int, int, Cell> cell)
    {
        Tables.Add(new ReportTable(Unique(fileNames, name), title, headings, rows, cell));
        FigureData.Add(Tables[^1]);
    }

    /// <summary>The series of a figure, with a row for each period.</summary>
    public void Data(
        string name, string title, IReadOnlyList<string>? dates, IEnumerable<(string Name, double[] Values)> series,
        string counter = "period")
    {
        var all = series.ToArray();
        Data(
            name, title, [dates is null ? counter : "date", .. all.Select(one => one.Name)],
            all.Select(one => one.Values.Length).DefaultIfEmpty().Max(),
            (t, column) => column > 0 ? new Cell(t < all[column - 1].Values.Length ? all[column - 1].Values[t] : double.NaN)
                : dates is null ? Cell.Whole(t + 1) : dates[t]);
    }

    public void Typeset(string name, string title, IEnumerable<MathLine> lines, IEnumerable<string> names)
    {
        Equations.Add(new Equations(Unique(fileNames, name), title, [.. lines], [.. names]));
        Add(Equations[^1]);
    }

    /// <summary>Lower-case letters, digits and hyphens, so that a name is a file's on any system and never a path.</summary>
    private static string Unique(HashSet<string> taken, string wanted, string suffix = "")
    {
        string plain = Punctuation().Replace(wanted.ToLowerInvariant(), "-").Trim('-');
        string stem = (plain.Length == 0 ? "untitled" : plain[..Math.Min(plain.Length, LongestName)].TrimEnd('-')) + suffix;
        string name = stem;
        for (int i = 2; !taken.Add(name); i++) name = Invariant($"{stem}-{i}");
        return name;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}]+")]
    private static partial Regex Punctuation();
}
