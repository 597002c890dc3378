using static System.FormattableString;

namespace DsgeGen.Sampling;

/// <summary>Says where peaks are, by the few quantities that tell them apart.</summary>
/// <param name="names">The estimated quantities.</param>
/// <param name="peaks">All that are spoken of.</param>
/// <param name="widths">For each quantity, about its standard deviation within a peak.</param>
internal sealed class PeakWords(IReadOnlyList<string> names, IReadOnlyList<Summit> peaks, double[] widths)
{
    // More would not be read; the table has them all.
    private const int MostQuantities = 3, MostPeaks = 3;

    private readonly int[] telling = Telling(peaks, widths);

    /// <summary>The quantity in which the peaks differ most.</summary>
    public string Divider => names[telling[0]];

    public static string Percent(double share) => share switch
    {
        < 0.001 => "under 0.1%",
        < 0.1 or > 0.99 => Invariant($"{100 * share:0.#}%"),
        _ => Invariant($"{100 * share:0}%"),
    };

    public static string About(double share) => share < 0.001 ? Percent(share) : $"about {Percent(share)}";

    /// <summary>Such as "theta = 0.394, e = 1.02".</summary>
    public string Place(Summit peak) =>
        string.Join(", ", telling.Order().Select(i => Invariant($"{names[i]} = {peak.Point[i]:G3}")));

    /// <summary>The first few peaks, each with a remark in brackets.</summary>
    public string List(Func<Summit, string> remark) =>
        string.Join("; ", peaks.Take(MostPeaks).Select(peak => $"at {Place(peak)} ({remark(peak)})"))
        + (peaks.Count > MostPeaks ? Invariant($"; and {peaks.Count - MostPeaks} more") : "");

    private static int[] Telling(IReadOnlyList<Summit> peaks, double[] widths)
    {
        double Gap(int i) => (peaks.Max(peak => peak.Point[i]) - peaks.Min(peak => peak.Point[i])) / widths[i];
        int[] ranked = [.. Enumerable.Range(0, widths.Length).OrderByDescending(Gap)];
        return [ranked[0], .. ranked.Skip(1).Where(i => Gap(i) > 1).Take(MostQuantities - 1)];
    }
}
