using DsgeGen.Kernels;
using DsgeGen.Optimization;
using static System.FormattableString;

namespace DsgeGen.Sampling.Diagnostics;

/// <summary>Holds the share of the draws on each peak against the mass that the look before sampling gave it.</summary>
internal sealed class PeakVisits
{
    // Standard errors by which the two may differ.
    private const double WidestGap = 4;

    // Importance sampling understates its error, and misses a few percent of a skewed peak's tail.
    private const double ErrorMargin = 2, LeastRelativeError = 0.03;

    // The far tails of a peak that matters may be counted to one that does not, but never this much of the draws.
    private const double MostAstray = 0.05;

    private readonly PeakMap map;
    private readonly IReadOnlyList<string> names;
    private readonly double[] widths, effectiveDraws;

    /// <summary>For a map that has some peaks.</summary>
    public PeakVisits(PeakMap map, IReadOnlyList<string> names, Transform[] transforms, IReadOnlyList<ChainDraws> chains)
    {
        (this.map, this.names) = (map, names);
        Summits = [.. map.Mattering().Select(peak => peak.Summit)];
        var heaviest = map.Peaks[0].Shape;
        widths = [.. heaviest.Factor.Select((row, i) =>
            Math.Sqrt(Dense.Dot(row, row)) * transforms[i].Slope(transforms[i].Constrain(heaviest.Centre[i])))];

        var mixture = new PeakMixture(map.Peaks.Select(peak => peak.Shape));
        int length = chains[0].LogPosteriors.Length;
        List<int> owners = [];
        ChainDraws.ForEachOnLine(chains, transforms, .., (point, height) =>
        {
            mixture.MoveTo(point);
            owners.Add(mixture.Owner(height));
        });
        Shares = [.. map.Peaks.Select((_, k) => owners.Count(owner => owner == k) / (double)owners.Count)];

        var (mixing, sorted) = (new Mixing(chains.Count, length), new SortedDraws(chains.Count, length));
        effectiveDraws = new double[Summits.Length];
        for (int k = 0; k < Summits.Length && Summits.Length > 1 && length > 0; k++)
        {
            sorted.Take(owners.Select(owner => owner == k ? 1.0 : 0).Chunk(length));
            effectiveDraws[k] = mixing.Of(sorted).BulkEss;
        }
    }

    /// <summary>The peaks that matter, the heaviest first.</summary>
    public Summit[] Summits { get; }

    /// <summary>Of the draws, on each peak of the map.</summary>
    public double[] Shares { get; }

    /// <summary>That there are several peaks, if more than one is notable.</summary>
    public string? Warning => Summits.Count(peak => peak.Share >= Summit.NotableShare) < 2
        ? null
        : Invariant($"The posterior has {Summits.Length} peaks: ")
            + new PeakWords(names, Summits, widths).List(peak => $"{PeakWords.About(peak.Share)} of the mass")
            + ". Means and intervals span the peaks, so a mean may lie where the posterior is low.";

    /// <summary>Why the draws cannot be believed, given the least effective sample size and how to get more draws.</summary>
    public string? Objection(double leastEss, string drawMore)
    {
        if (Shares.Skip(Summits.Length).Sum() - map.Peaks.Skip(Summits.Length).Sum(peak => peak.Summit.Share) > MostAstray)
            return Misweighed(Enumerable.Range(Summits.Length, Shares.Length - Summits.Length).MaxBy(k => Shares[k]), drawMore);
        if (Summits.Length == 1) return null;

        var words = new PeakWords(names, Summits, widths);
        if (!map.IsComplete)
        {
            return Invariant($"the posterior has at least {Summits.Length} peaks, and probably more than were found; ")
                + $"bound quantities such as '{words.Divider}' so that fewer remain"
                + ", or search more (SamplingOptions.PeakSearches)";
        }

        // The lighter peaks first: theirs is the place that a reader does not know.
        for (int k = Summits.Length - 1; k >= 0; k--)
        {
            bool notable = Summits[k].Share >= Summit.NotableShare;
            if (Shares[k] == 0 ? notable : IsOff(k)) return Misweighed(k, drawMore);
            if (notable && effectiveDraws[k] < leastEss)
            {
                return "the draws pass too rarely between the posterior's peaks, "
                    + $"so the share of the one at {words.Place(Summits[k])} "
                    + Invariant($"rests on {Math.Floor(effectiveDraws[k])} effective draws, fewer than {leastEss}; ")
                    + Remedy(drawMore, words);
            }
        }

        return null;
    }

    private static string Remedy(string drawMore, PeakWords words) =>
        $"{drawMore}, or bound '{words.Divider}' so that one peak remains";

    private bool IsOff(int k)
    {
        double mass = Summits[k].Share, spread = Math.Max(mass * (1 - mass), Shares[k] * (1 - Shares[k]));
        double error = Math.Max(ErrorMargin * map.Peaks[k].ShareError, LeastRelativeError * spread);
        return Math.Abs(Shares[k] - mass) > WidestGap * Math.Sqrt(error * error + spread / effectiveDraws[k]);
    }

    private string Misweighed(int k, string drawMore)
    {
        var peak = map.Peaks[k].Summit;
        var words = new PeakWords(names, [peak, map.Peaks[k == 0 ? 1 : 0].Summit], widths);
        return $"the peak at {words.Place(peak)} holds {PeakWords.About(peak.Share)} of the "
            + $"posterior's mass, but {(Shares[k] == 0 ? "none" : PeakWords.Percent(Shares[k]))} of the draws; "
            + Remedy(drawMore, words);
    }
}
