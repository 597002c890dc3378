using System.Text.Json.Nodes;
using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen;

// What the library's own results are described with. Each call gives a part its table and its place in JSON together.
// A path is the keys from the root of the JSON down; null leaves the part out of JSON.
public sealed partial class ResultDescription
{
    internal const string Impact = "Period 1 is the impact.";

    /// <summary>The periods of a response that a screen shows, with the last.</summary>
    private static readonly int[] ShownPeriods = [1, 2, 4, 8, 12, 20];

    private readonly List<JsonMember> members = [];
    private readonly List<LabelledCell> facts = [];
    private ResultTable? factTable;

    internal ResultDescription(IResult source, string title, IEnumerable<string> warnings) : this(title)
    {
        Source = source;
        AddWarnings(warnings);
    }

    /// <summary>The result described, by which a report chooses its figures.</summary>
    internal IResult? Source { get; }

    /// <summary>The variables whose deviations are in logs.</summary>
    internal IReadOnlyList<string> InLogs { get; init; } = [];

    /// <summary>The statement of a program that gave this result, as in "stoch_simul, line 12".</summary>
    internal string? Origin { get; set; }

    /// <summary>What its names mean, for a page that has no model to ask.</summary>
    internal IEnumerable<(string Name, string? Meaning)> Meanings { get; set; } = [];

    /// <summary>The symbols and units of its model, which its tables take.</summary>
    internal Glossary? Glossary
    {
        get;
        set
        {
            field = value;
            tables.ForEach(Label);
        }
    }

    /// <summary>The text of a result that is not read as tables, such as equations.</summary>
    internal string? OwnText { get; init; }

    /// <summary>The name and the caption of the table of facts.</summary>
    internal (string Name, string Title) FactsAre { get; init; } = ("facts", "Results");

    internal ResultTable[] All(string kind) => [.. tables.Where(table => table.Kind == kind && !table.IsAdded)];

    /// <summary>A part that only JSON has.</summary>
    internal void Member(string[]? path, Func<JsonNode?> value, Action<JsonStream>? write = null)
    {
        if (path is not null) members.Add(new JsonMember(path, value, write));
    }

    /// <summary>A list, which may be long.</summary>
    internal void Member<T>(string[]? path, IEnumerable<T> items, Func<T, JsonNode?> value) =>
        Member(path, () => ResultJson.List(items, value), json => json.List(items, item => json.Write(value(item))));

    /// <summary><c>path{name}[]</c>.</summary>
    internal void Member(string[] path, NamedSeries series) => Member(
        path, () => ResultJson.Of(series),
        json => json.Object(series, one => one.Key, one => json.List(one.Value, number => json.Write(number + 0.0))));

    internal void Member(string key, JsonNode? value) => Member([key], () => value?.DeepClone());

    /// <summary>A single number or word. The table leaves out a number that does not exist.</summary>
    internal ResultDescription Fact(string[]? path, string label, Cell value)
    {
        Member(path, () => ResultJson.Of(value));
        if ((value.Text is null && double.IsNaN(value.Number)) || facts.Exists(fact => fact.Label == label)) return this;
        facts.Add(new LabelledCell(label, value));
        var table = ResultTable.Of(
            FactsAre.Name, FactsAre.Title, "", facts.ConvertAll(fact => fact.Label), ["value"], (row, _) => facts[row].Value);
        if (factTable is null) Put(table);
        else (tables[tables.IndexOf(factTable)] = table).Name = factTable.Name;
        factTable = table;
        return this;
    }

    /// <summary>A row for each name. In JSON each column is a member of the root: <c>key{name}</c>.</summary>
    internal ResultTable Values(string kind, string title, string corner, IReadOnlyList<string> rows, params Column[] columns)
    {
        foreach (Column column in columns)
            if (column.Key is { } key) Member([key], () => ResultJson.ByName(rows, column.JsonAt));
        return Put(ResultTable.Of(kind, title, corner, rows, columns));
    }

    /// <summary>A row for each name, which is an object in JSON: <c>path{name}{key}</c>.</summary>
    internal ResultTable Records(
        string[] path, string kind, string title, string corner, IReadOnlyList<string> rows, params Column[] columns)
    {
        Member(path, () => ResultJson.ByName(rows, row => ResultJson.Row(columns, row)));
        return Put(ResultTable.Of(kind, title, corner, rows, columns));
    }

    /// <summary>Numbered rows, which are a list of objects in JSON: <c>path[]{key}</c>.</summary>
    internal ResultTable List(string[]? path, string kind, string title, string counter, int rows, params Column[] columns)
    {
        Member(path, () => ResultJson.List(Enumerable.Range(0, rows), row => ResultJson.Row(columns, row)));
        Column[] shown = [new(null, counter, row => Cell.Whole(row + 1)), .. columns.Where(column => column.Heading is not null)];
        string[] headings = [.. shown.Select(column => column.Heading!)];
        return Put(new(kind, title, headings, rows, (row, c) => shown[c].Cell(row)) { HasOwnHeadings = true });
    }

    /// <summary><c>path{row}{column}</c>. The table's numbers are multiplied by the factor, and JSON's are not.</summary>
    internal ResultTable Matrix(
        string[]? path, string kind, string title, NamedMatrix matrix, string corner = "", string format = "g6",
        double factor = 1, string? topic = null)
    {
        Member(path, () => ResultJson.Of(matrix), json => json.Object(matrix.Rows.Index(), row => row.Item, row =>
            json.Write(ResultJson.ByName(matrix.Columns, column => ResultJson.Of(matrix[row.Index, column])))));
        Cell At(int row, int column) => new(factor * matrix[row, column], format);
        return Put(ResultTable.Of(kind, title, corner, matrix.Rows, matrix.Columns, At), topic);
    }

    /// <summary><c>path{name}[]</c>, and a row for each period.</summary>
    internal ResultTable Series(
        string[] path, string kind, string title, NamedSeries series, string counter = "period", string? topic = null)
    {
        Member(path, series);
        return Put(ResultTable.Of(kind, title, [("", series)], counter), topic);
    }

    /// <summary>The responses to each shock: <c>irf{shock}{variable}[]</c>.</summary>
    internal void Responses(IReadOnlyList<string> shocks, Func<int, NamedSeries> responses)
    {
        Member("irf", new JsonObject());
        foreach ((int shock, string name) in shocks.Index())
        {
            ResultTable table = Series(["irf", name], "responses", ResponsesTo(name), responses(shock), topic: name);
            table.ShowAcross("variable", RowsUpTo(table.Rows, ShownPeriods));
            if (shock == shocks.Count - 1) table.Note = Impact;
        }
    }

    internal static string ResponsesTo(string shock) => $"Responses to one standard deviation of {shock}";

    /// <summary>The rows of those of these periods that there are, and of the last.</summary>
    internal static int[] RowsUpTo(int last, int[] periods) =>
        [.. Array.ConvertAll(Array.FindAll(periods, period => period < last), period => period - 1), last - 1];

    internal ResultTable Put(ResultTable table, string? topic = null)
    {
        table.Topic ??= topic;
        table.Name = names.Take(table.FullName);
        tables.Add(table);
        if (table.Glossary is null) Label(table);
        return table;
    }

    /// <summary>For a result's ToString: the tables of these kinds or of all, the facts, the notes and the warnings.</summary>
    internal string Summary(params string[] kinds) => PlainTable.Lines(
    [
        .. tables.Where(table => table != factTable && (kinds is [] || kinds.Contains(table.Kind)))
            .Select(table => $"{table}\n{table.Note}".TrimEnd()),
        .. facts.Select(fact => $"{fact.Label}: {fact.Value}"),
        .. notes.Union(warnings),
    ]);

    private void Label(ResultTable table)
    {
        if (Glossary is not { } glossary || table == factTable || !table.Label(glossary).HasUnits || Has("units")) return;
        Member(["units"], () => new JsonObject(glossary.Units.Select(one => KeyValuePair.Create(one.Key, (JsonNode?)one.Value))));
    }

    private bool Has(string key) => members.Exists(member => member.Path[0] == key);

    private string Free(string key) =>
        string.IsNullOrWhiteSpace(key) ? throw new InputException("The key is empty. Give each part of a result a key.")
        : Has(key) ? throw new InputException($"The description has the key '{key}' already. Choose another.")
        : key;

    private sealed record JsonMember(string[] Path, Func<JsonNode?> Value, Action<JsonStream>? Write);

    private sealed record LabelledCell(string Label, Cell Value);
}
