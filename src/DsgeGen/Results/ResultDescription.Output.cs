using System.Text.Json.Nodes;
using DsgeGen.Results;

namespace DsgeGen;

// The text and the JSON of a result, whole or piece by piece.
public sealed partial class ResultDescription
{
    /// <summary>What a number takes as a node of JSON, and as a cell of text while that is put together.</summary>
    private const int NodeBytes = 64, TextBytes = 64;

    /// <summary>The result as the tool's JSON has it. Numbers keep every digit, and one that does not exist is null.</summary>
    /// <exception cref="InputException">The object would not fit in memory.</exception>
    public JsonObject ToJsonObject()
    {
        RequireRoom(NodeBytes, tables, "JSON object", nameof(WriteJson));
        return Json(key: null);
    }

    /// <summary>Writes the same JSON piece by piece, which takes little memory however long the result is.</summary>
    /// <param name="writer">Gets the JSON, on one line.</param>
    /// <param name="reword">Changes each text in it, as the tool turns the library's options into its flags.</param>
    public void WriteJson(TextWriter writer, Func<string, string>? reword = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        using var stream = new JsonStream(writer, reword);
        stream.Write(Json(key: null, stream));
        stream.Flush();
    }

    /// <summary>The result as the tool prints it, without the warnings. It shows a part of a long table.</summary>
    /// <param name="width">The characters in a line. A wider table is continued below.</param>
    /// <exception cref="InputException">The text would not fit in memory.</exception>
    public string ToText(int width = 120)
    {
        RequireRoom(TextBytes, tables.FindAll(IsShown).ConvertAll(table => table.Excerpt ?? table), "text", nameof(ToLines));
        return string.Join("\n", ToLines(width)) + "\n";
    }

    /// <summary>The same text line by line, which takes little memory however long the result is.</summary>
    /// <inheritdoc cref="ToText" path="/param"/>
    public IEnumerable<string> ToLines(int width = 120)
    {
        // Blank lines are held back, since the text ends without any.
        int blanks = 0;
        foreach (string part in Paragraphs(width))
        {
            foreach (string line in part.ReplaceLineEndings("\n").Split('\n'))
            {
                for (; line.Length > 0 && blanks > 0; blanks--) yield return "";
                if (line.Length > 0) yield return line;
                else blanks++;
            }
        }
    }

    private static void RequireRoom(int bytesEach, List<ResultTable> shown, string form, string streaming)
    {
        double bytes = 0;
        foreach (ResultTable table in shown) bytes += (double)bytesEach * table.Rows * (table.Headings.Count - 1);
        if (!MemoryLimit.Fits(bytes))
            throw new InputException($"As one {form} the result {MemoryLimit.Shortage(bytes)}. Write it out with {streaming}().");
    }

    private bool IsShown(ResultTable table) => !table.IsDetail && (OwnText is null || table.IsAdded || table == factTable);

    private IEnumerable<string> Paragraphs(int width)
    {
        if (OwnText is not null) yield return OwnText.TrimEnd() + "\n";
        foreach (ResultTable table in tables.FindAll(IsShown))
        {
            if (table == factTable) yield return string.Concat(facts.ConvertAll(fact => $"{fact.Label}: {fact.Value}\n"));
            else foreach (string line in ScreenTable.Lines(table.Excerpt ?? table, width)) yield return line;
            if (table.Note is { } note) yield return note + "\n";
        }

        foreach (string note in notes) yield return note;
        if (tables.Exists(table => table.IsDetail || table.Excerpt is not null)) yield return MoreInJson;
    }

    /// <summary>The JSON with only this key, or with all. A stream makes the long parts only as it writes them.</summary>
    private JsonObject Json(string? key, JsonStream? stream = null)
    {
        JsonObject root = [];
        foreach (JsonMember member in members.FindAll(member => key is null || member.Path[0] == key))
        {
            JsonNode parent = root;
            foreach (string step in member.Path[..^1]) parent = parent[step] ??= new JsonObject();
            if (stream is null || member.Write is null) parent[member.Path[^1]] = member.Value();
            else stream.Deferred[parent[member.Path[^1]] = new JsonArray()] = member.Write;
        }

        return root;
    }
}
