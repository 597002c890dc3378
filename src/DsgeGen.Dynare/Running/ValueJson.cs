using System.Text.Json.Nodes;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Results;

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
        Numbers numbers => Nested(numbers, Shape(numbers), 0, 1),
        FunctionHandle handle => handle.Text,
        _ => null,
    };

    public static JsonObject Of(IEnumerable<(string Name, Value Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Name, Of(member.Value))));

    /// <summary>The same JSON, without holding it.</summary>
    public static void Write(JsonStream json, Value value)
    {
        if (value is Struct fields) json.Object(fields.Fields, name => name, name => Write(json, fields[name]!));
        else if (value is StructArray array) json.List(array.Items, item => Write(json, item));
        else if (value is Cells cells) json.List(cells.Items, item => Write(json, item));
        else if (value is Numbers { Count: > 1 } numbers) Write(json, numbers, Shape(numbers), 0, 1);
        else json.Write(Of(value));
    }

    private static void Write(JsonStream json, Numbers numbers, int[] size, int start, int stride) =>
        json.List(Enumerable.Range(0, size[0]), i =>
        {
            if (size.Length == 1) json.Write(Real(numbers, start + i * stride));
            else Write(json, numbers, size[1..], start + i * stride, stride * size[0]);
        });

    private static int[] Shape(Numbers numbers) => [.. numbers.Size is [1, _] or [_, 1] ? [numbers.Count] : numbers.Size];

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

    private static JsonValue? Element(Numbers numbers, int index) =>
        Real(numbers, index) is var real && double.IsFinite(real) ? JsonValue.Create(real) : null;

    private static double Real(Numbers numbers, int index)
    {
        double real = numbers.Raw[index];
        bool isReal = Math.Abs(numbers.Imaginary?[index] ?? 0) <= 1e-10 * Math.Max(1, Math.Abs(real));
        return isReal ? real : double.NaN;
    }
}
