using System.Text.Json.Nodes;
using DsgeGen.Results;
using static System.FormattableString;

namespace DsgeGen.Forecasting;

/// <summary>How results with bands are described. Names come first in JSON, so a series' four parts stay together.</summary>
internal static class BandTables
{
    /// <summary><c>path{name}{mean,median,lower,upper}[]</c>, and a table with a column for each of the four.</summary>
    public static ResultTable Series(
        this ResultDescription description, string[] path, string kind, string title, Bands<NamedSeries> bands,
        string? topic = null)
    {
        description.Member(
            path, () => ResultJson.ByName(bands.Mean.Names, i => Parts(bands, series => ResultJson.Of(series.Series[i]))));
        var table = ResultTable.Of(kind, title, Lines(bands));
        table.Coverage = bands.Coverage;
        return description.Put(table, topic);
    }

    /// <summary>The centre and the edges of one band, or of several around the same centre.</summary>
    public static (string Label, NamedSeries Series)[] Lines(params Bands<NamedSeries>[] fan) =>
    [
        ("mean", fan[0].Mean), ("median", fan[0].Median),
        .. fan.SelectMany(bands => new[]
        {
            (Invariant($"{50 - 50 * bands.Coverage:g6}%"), bands.Lower),
            (Invariant($"{50 + 50 * bands.Coverage:g6}%"), bands.Upper),
        }),
    ];

    /// <summary>{row}{column}{mean,median,lower,upper}.</summary>
    public static JsonObject Json(Bands<NamedMatrix> bands) => ResultJson.ByName(
        bands.Mean.Rows, i => ResultJson.ByName(bands.Mean.Columns, j => Parts(bands, matrix => ResultJson.Of(matrix[i, j]))));

    /// <summary>For a screen: in each cell a median with its band, to four digits.</summary>
    public static ResultTable Excerpt<T>(
        Bands<T> bands, string title, string corner, IReadOnlyList<string> rows, IReadOnlyList<string> columns,
        Func<T, int, int, double> entry) =>
        ResultTable.Of("", Invariant($"{title}: median [{100 * bands.Coverage:g4}% band]"), corner, rows, columns, (i, j) =>
        {
            Cell At(T part) => new(entry(part, i, j), "g4");
            return double.IsNaN(At(bands.Median).Number) ? "-" : $"{At(bands.Median)} [{At(bands.Lower)}, {At(bands.Upper)}]";
        });

    private static JsonObject Parts<T>(Bands<T> bands, Func<T, JsonNode?> part) => new()
    {
        ["mean"] = part(bands.Mean),
        ["median"] = part(bands.Median),
        ["lower"] = part(bands.Lower),
        ["upper"] = part(bands.Upper),
    };
}
