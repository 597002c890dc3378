using DsgeGen.Reports.Drawing;
using DsgeGen.Results;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Reports.Pages;

/// <summary>Typeset equations.</summary>
/// <param name="Name">The name of their exported file.</param>
/// <param name="Title">Their caption.</param>
/// <param name="Lines">The equations.</param>
internal sealed record Equations(string Name, string Title, MathLine[] Lines);

/// <summary>A block that the page shows only when it is opened.</summary>
internal sealed record Folded(string Title, object Block);

/// <summary>A heading, and under it paragraphs (strings), figures, tables and equations.</summary>
internal sealed record Section(string Title, List<object> Blocks);

/// <summary>What a report holds. Each thing goes into the section that was begun last, under a name that no other has.</summary>
internal sealed class Contents(Subject subject)
{
    /// <summary>A figure of this many panels fills half a printed page.</summary>
    public const int PanelsInFigure = 16;

    private readonly UniqueNames figureNames = new(), fileNames = new();
    private readonly HashSet<ResultTable> taken = [];
    private readonly List<string> warnings = [];

    public Subject Subject => subject;

    public List<Section> Sections { get; } = [];

    public List<ReportFigure> Figures { get; } = [];

    public List<ReportTable> Tables { get; } = [];

    public List<Equations> Equations { get; } = [];

    /// <summary>The tables that the page does not show, since a figure does.</summary>
    public HashSet<ReportTable> FigureData { get; } = [];

    /// <summary>How often each result of a program has come, by its title.</summary>
    public Dictionary<string, int> Passes { get; } = [];

    /// <summary>What could not be computed for the page.</summary>
    public List<string> Omissions { get; } = [];

    /// <summary>A warning that has also come with its place in a file is shown only so.</summary>
    public IEnumerable<string> Warnings => warnings
        .Where(text => !warnings.Exists(other => other.EndsWith($": {text}", StringComparison.Ordinal)))
        .Concat(Omissions).Concat(subject.Warnings).Distinct();

    public void Begin(string title) => Sections.Add(new Section(title, []));

    /// <summary>Begins a result's section with what it says in words, unless that is among the warnings.</summary>
    public void Begin(ResultDescription description)
    {
        Begin(description.Title);
        foreach (string note in description.Notes.Except(description.Warnings)) Add(note);
    }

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
                figureNames.Take(name, i == 0 ? "" : Invariant($"-part-{i + 1}")), i == 0 ? title : title + ", continued",
                new Grid(part, legend ?? [], columns));
            Figures.Add(figure);
            Add(i == 0 || !fold ? figure : new Folded("More: " + string.Join(", ", part.Select(panel => panel.Name)), figure));
        }
    }

    /// <summary>The tables of one kind, which the caller is to place.</summary>
    public ResultTable[] Take(ResultDescription description, string kind)
    {
        taken.UnionWith(description.All(kind));
        return description.All(kind);
    }

    /// <summary>For each topic, one table with the series of all cases. A case that lacks it keeps its colour.</summary>
    public ResultTable[] Take(Case[] cases, string kind)
    {
        ResultTable[][] own = [.. cases.Select(one => Take(one.Description, kind))];
        return [.. own.SelectMany(tables => tables).DistinctBy(table => table.Topic).Select(first =>
        {
            NamedSeries Of(ResultTable[] tables) =>
                tables.FirstOrDefault(one => one.Topic == first.Topic)?.Lines[0].Series ?? new([], []);
            var shared = ResultTable.Of(kind, first.Title, [.. cases.Zip(own, (one, tables) => (one.Label, Of(tables)))]);
            shared.Topic = first.Topic;
            return shared;
        })];
    }

    public ResultTable[] TakeRest(ResultDescription description)
    {
        ResultTable[] rest = [.. description.Tables.Where(table => !taken.Contains(table))];
        taken.Clear();
        return rest;
    }

    public void Table(ResultTable table)
    {
        Tables.Add(new ReportTable(fileNames.Take(table.FullName), Labelled(table)));
        Add(Tables[^1]);
        Add(table.Note);
    }

    /// <summary>The numbers of a figure, for export.</summary>
    public void Data(ResultTable table)
    {
        Tables.Add(new ReportTable(fileNames.Take(table.FullName), Labelled(table)));
        FigureData.Add(Tables[^1]);
    }

    public void Typeset(string name, string title, IEnumerable<MathLine> lines)
    {
        Equations.Add(new Equations(fileNames.Take(name), title, [.. lines]));
        Add(Equations[^1]);
    }

    private ResultTable Labelled(ResultTable table) =>
        table.Glossary is not { HasModel: true } && subject.Glossary is { } glossary ? table.Copy().Label(glossary) : table;
}
