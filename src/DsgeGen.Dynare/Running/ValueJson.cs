using System.Text.Json.Nodes;
using DsgeGen.Dynare.Matlab;

namespace DsgeGen.Dynare.Running;

/// <summary>
/// MATLAB values as JSON. Vectors and cells are flat lists, matrices lists of rows, and a(i,j,k) is a[i][j][k]. What is not a
/// finite real number is null, and so is what was not computed.
/// </summary>
internal static class ValueJson
{
    public static JsonNode? Of(Value value) => value switch
    {
        Struct fields => Of(fields.Fields.Select(name => (name, fields[name]!))),
        StructArray array => List(array.Items),
        Cells cells => List(cells.Items),
        Characters { Rows: <= 1 } text => text.Text,
        Characters text => new JsonArray([.. Session.TextsOf(text)!.Select(row => JsonValue.Create(row))]),
        Numbers { Count: 1 } one => Element(one, 0),
        Numbers { Count: 0 } => new JsonArray(),
        Numbers numbers => Nested(numbers, [.. numbers.Size is [1, _] or [_, 1] ? [numbers.Count] : numbers.Size], 0, 1),
        FunctionHandle handle => handle.Text,
        _ => null,
    };

    public static JsonObject Of(IEnumerable<(string Name, Value Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Name, Of(member.Value))));

    private static JsonArray List(IEnumerable<Value> items) => new([.. items.Select(Of)]);

    private static JsonArray Nested(Numbers numbers, ReadOnlySpan<int> size, int start, int stride)
    {
        var items = new JsonNode?[size[0]];
        for (int i = 0; i < items.Length; i++)
        {
            int index = start + i * stride;
            items[i] = size.Length == 1 ? Element(numbers, index) : Nested(numbers, size[1..], index, stride * size[0]);
        }
        return new JsonArray(items);
    }

    private static JsonValue? Element(Numbers numbers, int index)
    {
        double real = numbers.Raw[index];
        bool isReal = Math.Abs(numbers.Imaginary?[index] ?? 0) <= 1e-10 * Math.Max(1, Math.Abs(real));
        return double.IsFinite(real) && isReal ? JsonValue.Create(real) : null;
    }
}
