using System.Text.Json.Nodes;
using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// A result as tables, facts, notes and warnings, from which its text, JSON, CSV, LaTeX and page are all made. Every result
/// gives one by <see cref="IResult.Describe"/>, and a program can make its own.
/// </summary>
/// <example><code>new ResultDescription("Gaps").Add("gap", "The output gap", series).ToJson();</code></example>
/// <param name="title">The heading of its section in a report.</param>
public sealed partial class ResultDescription(string title) : IResult
{
    internal const string MoreInJson = "ToJson() gives every number.";

    private readonly List<ResultTable> tables = [];
    private readonly List<string> notes = [], warnings = [];
    private readonly UniqueNames names = new();

    /// <summary>The heading of its section in a report.</summary>
    public string Title { get; internal set; } = title;

    /// <summary>The tables. Single numbers share one.</summary>
    public IReadOnlyList<ResultTable> Tables => tables;

    /// <summary>What the result says in words, such as a verdict.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>What a reader should know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>A table by its name, in which a shock, a variable or a key may also be spelt as it was declared.</summary>
    /// <exception cref="InputException">There is none of that name, or it could be either of two.</exception>
    public ResultTable Table(string name)
    {
        ResultTable? named = tables.Find(table => table.Name == name), declared = tables.Find(table => table.FullName == name);
        if (named is not null && declared is not null && named != declared)
            throw new InputException($"'{name}' could be either of two tables. Ask for '{named.FullName}' or '{declared.Name}'.");
        return named ?? declared ?? tables[Names.Find([.. tables.Select(table => table.Name)], name, "table")];
    }

    /// <summary>Adds named numbers, as a table and as <c>key{name}</c> in JSON.</summary>
    /// <param name="key">The member of JSON, and the name of the table.</param>
    /// <param name="title">The caption.</param>
    /// <param name="values">The numbers.</param>
    /// <exception cref="InputException">The key is taken.</exception>
    public ResultDescription Add(string key, string title, NamedValues values)
    {
        Values(Free(key), title, "name", values.Names, new Column(key, "value", values)).IsAdded = true;
        return this;
    }

    /// <summary>Adds series, as a table that a page draws, and as <c>key{name}[]</c> and <c>keyDates[]</c> in JSON.</summary>
    /// <inheritdoc cref="Add(string, string, NamedValues)"/>
    public ResultDescription Add(string key, string title, NamedSeries values)
    {
        if (values.Dates is not null) Free(key + "Dates");
        Series([Free(key)], key, title, values).IsAdded = true;
        if (values.Dates is { } dates) Member([key + "Dates"], dates, date => date);
        return this;
    }

    /// <summary>Adds a matrix, as a table and as <c>key{row}{column}</c> in JSON.</summary>
    /// <inheritdoc cref="Add(string, string, NamedValues)"/>
    public ResultDescription Add(string key, string title, NamedMatrix values)
    {
        Matrix([Free(key)], key, title, values).IsAdded = true;
        return this;
    }

    /// <summary>Adds one number, as a member of JSON and, unless it is NaN, as a row of the table of facts.</summary>
    /// <exception cref="InputException">The key or the label is taken.</exception>
    public ResultDescription Add(string key, string label, double value) => facts.Exists(fact => fact.Label == label)
        ? throw new InputException($"The description has a number labelled '{label}' already. Choose another label.")
        : Fact([Free(key)], label, value);

    /// <summary>Adds all of another result. A single number or word that this one has already stays as it is.</summary>
    /// <exception cref="InputException">The two have different tables or lists under one key of JSON.</exception>
    public ResultDescription Add(IResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        ResultDescription other = result.Describe();
        foreach (string key in other.members.Select(member => member.Path[0]).Distinct().Where(Has).Except(["warnings"]))
        {
            if (other.Json(key)[key] is { } theirs and not JsonValue && !JsonNode.DeepEquals(theirs, Json(key)[key]))
                throw new InputException($"Both results have '{key}', and they differ. Keep them apart; a report can hold both.");
        }

        members.AddRange([.. other.members.Where(member => !Has(member.Path[0]))]);
        foreach (var (label, value) in other.facts.ToArray()) Fact(null, label, value);
        foreach (ResultTable table in other.tables.Where(table => table != other.factTable).ToArray())
            Put(table.Copy()).IsAdded = true;
        notes.AddRange([.. other.notes.Except(notes)]);
        return AddWarnings([.. other.warnings]);
    }

    /// <summary>Adds a sentence.</summary>
    public ResultDescription AddNote(string note)
    {
        notes.Add(note ?? throw new ArgumentNullException(nameof(note)));
        return this;
    }

    /// <summary>Adds those warnings that it does not have yet.</summary>
    public ResultDescription AddWarnings(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings) if (!this.warnings.Contains(warning)) this.warnings.Add(warning);
        return this;
    }

    /// <summary>The text, and the warnings.</summary>
    public override string ToString() => PlainTable.Lines([ToText().TrimEnd(), .. warnings]);

    ResultDescription IResult.Describe() => this;
}
