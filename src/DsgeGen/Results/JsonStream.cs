using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace DsgeGen.Results;

/// <summary>Writes JSON as it comes. As nodes and text, a result would take twenty times the memory of its numbers.</summary>
internal sealed class JsonStream : IDisposable
{
    /// <summary>The bytes that are passed on together.</summary>
    private const int Chunk = 1 << 14;

    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly Utf8JsonWriter json;
    private readonly TextWriter output;
    private readonly Func<string, string>? reword;

    public JsonStream(TextWriter output, Func<string, string>? reword) =>
        (this.output, this.reword, json) = (output, reword, new Utf8JsonWriter(buffer));

    /// <summary>Nodes that stand in for parts which are not made yet, and how each part is written.</summary>
    public Dictionary<JsonNode, Action<JsonStream>> Deferred { get; } = [];

    public void Write(JsonNode? node)
    {
        if (node is null) json.WriteNullValue();
        else if (Deferred.TryGetValue(node, out Action<JsonStream>? write)) write(this);
        else if (node is JsonObject members) Object(members, member => member.Key, member => Write(member.Value));
        else if (node is JsonArray items) List(items, Write);
        else if (reword is not null && node.AsValue().TryGetValue(out string? text)) json.WriteStringValue(reword(text));
        else node.WriteTo(json);
    }

    /// <summary>A number that is NaN or infinite is null.</summary>
    public void Write(double number)
    {
        if (double.IsFinite(number)) json.WriteNumberValue(number);
        else json.WriteNullValue();
    }

    public void List<T>(IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending + buffer.WrittenCount > Chunk) Flush();
        }
        json.WriteEndArray();
    }

    public void Object<T>(IEnumerable<T> members, Func<T, string> key, Action<T> write)
    {
        json.WriteStartObject();
        foreach (T member in members)
        {
            json.WritePropertyName(key(member));
            write(member);
            if (json.BytesPending + buffer.WrittenCount > Chunk) Flush();
        }
        json.WriteEndObject();
    }

    public void Flush()
    {
        json.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }

    public void Dispose() => json.Dispose();
}
