using System.Text.Json.Nodes;
using static System.FormattableString;

namespace DsgeGen.Cli.Output;

/// <summary>
/// Results with bands, as JSON and as tables. The names come first in JSON, so one series' four parts stay together.
/// </summary>
internal static class BandReport
{
    /// <summary>{name}{mean,median,lower,upper}[].</summary>
    public static JsonObject Json(Bands<NamedSeries> bands) =>
        JsonResult.ByName(bands.Mean.Names, i => Parts(bands, series => JsonResult.Of(series.Series[i])));

    /// <summary>{row}{column}{mean,median,lower,upper}.</summary>
    public static JsonObject Json(Bands<NamedMatrix> bands) => JsonResult.ByName(
        bands.Mean.Rows, i => JsonResult.ByName(bands.Mean.Columns, j => Parts(bands, matrix => JsonResult.Of(matrix[i, j]))));

    /// <summary>A median with its band, to four digits.</summary>
    public static string Cell<T>(Bands<T> bands, Func<T, double> entry) => double.IsNaN(entry(bands.Median))
        ? "-"
        : Invariant($"{entry(bands.Median) + 0.0:g4} [{entry(bands.Lower) + 0.0:g4}, {entry(bands.Upper) + 0.0:g4}]");

    public static string Legend(double coverage) => Invariant($"median [{100 * coverage:g4}% band]");

    private static JsonObject Parts<T>(Bands<T> bands, Func<T, JsonNode?> part) => new()
    {
        ["mean"] = part(bands.Mean),
        ["median"] = part(bands.Median),
        ["lower"] = part(bands.Lower),
        ["upper"] = part(bands.Upper),
    };
}
