using System.Text.Json;
using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Output;

/// <summary>Results as JSON. Numbers keep every digit; one that does not exist, being NaN or infinite, is null.</summary>
internal static class JsonResult
{
    private static readonly JsonSerializerOptions Options = new() { MaxDepth = 16 };

    public static string Write(JsonObject result) => result.ToJsonString(Options) + Environment.NewLine;

    public static JsonValue? Of(double? value) =>
        value is { } number && double.IsFinite(number) ? JsonValue.Create(number + 0.0) : null;

    public static JsonArray Of(IEnumerable<double> values) => new([.. values.Select(value => Of(value))]);

    public static JsonArray Of(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonObject Of(NamedValues values) => ByName(values.Names, i => Of(values.Values[i]));

    public static JsonObject Of(NamedSeries series) => ByName(series.Names, i => Of(series.Series[i]));

    /// <summary>{row}{column}.</summary>
    public static JsonObject Of(NamedMatrix matrix) =>
        ByName(matrix.Rows, row => ByName(matrix.Columns, column => Of(matrix[row, column])));

    public static JsonObject ByName(IReadOnlyList<string> names, Func<int, JsonNode?> valueAt) =>
        new(names.Select((name, i) => KeyValuePair.Create(name, valueAt(i))));
}
