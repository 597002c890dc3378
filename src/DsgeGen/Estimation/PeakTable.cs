using System.Text.Json.Nodes;
using DsgeGen.Results;
using DsgeGen.Sampling;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>Describes several peaks: a table with a column for each, and <c>peaks[]</c> in JSON.</summary>
internal static class PeakTable
{
    // JSON has them all.
    private const int MostColumns = 8;

    /// <summary>One peak is not listed. The shares of the draws are a sampler's.</summary>
    public static void Add(
        ResultDescription description, IReadOnlyList<string> names, Summit[] peaks, bool hasPriors, double[]? drawn = null)
    {
        if (peaks.Length < 2) return;
        List<(string Key, string Label, Func<int, Cell> Cell)> facts =
        [
            hasPriors
                ? ("logPosterior", "log posterior", k => Cell.LogDensity(peaks[k].Height))
                : ("logLikelihood", "log likelihood", k => Cell.LogDensity(peaks[k].Height)),
        ];
        if (hasPriors) facts.Add(("share", "share of the mass", k => new(peaks[k].Share, "F3")));
        if (drawn is not null) facts.Add(("shareOfDraws", "share of the draws", k => new(drawn[k], "F3")));

        description.Member(["peaks"], () => ResultJson.List(Enumerable.Range(0, peaks.Length), k => new JsonObject(
        [
            new("at", ResultJson.ByName(names, i => ResultJson.Of(peaks[k].Point[i]))),
            .. facts.Select(fact => KeyValuePair.Create(fact.Key, (JsonNode?)ResultJson.Of(fact.Cell(k)))),
        ])));
        description.Put(ResultTable.Of(
            "peaks", peaks.Length > MostColumns ? Invariant($"The first {MostColumns} of {peaks.Length} peaks") : "Peaks", "name",
            [.. names, .. facts.Select(fact => fact.Label)],
            [.. peaks.Take(MostColumns).Select((_, k) => Invariant($"peak {k + 1}"))],
            (row, k) => row < names.Count ? new(peaks[k].Point[row], "g4") : facts[row - names.Count].Cell(k)));
    }
}
