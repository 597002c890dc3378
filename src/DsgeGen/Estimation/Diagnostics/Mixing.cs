using DsgeGen.Kernels;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace DsgeGen.Estimation.Diagnostics;

/// <summary>
/// Rank-normalised split R-hat and the bulk and tail effective sample sizes of Vehtari, Gelman, Simpson, Carpenter and Bürkner
/// (2021). Each chain is split in two, and the halves lie one after another in the buffers, which serve every quantity in turn.
/// </summary>
internal sealed class Mixing
{
    private const int ShortestHalf = 4;

    private readonly int halves, length;
    private readonly double[] draws, scores, keys, means;
    private readonly int[] order;

    public Mixing(int chains, int drawsInChain)
    {
        (halves, length) = (2 * chains, drawsInChain / 2);
        (draws, scores, keys) = (new double[halves * length], new double[halves * length], new double[halves * length]);
        (means, order) = (new double[halves], new int[halves * length]);
    }

    /// <summary>All NaN if the chains are too short to tell, or never moved.</summary>
    public (double RHat, double BulkEss, double TailEss) Of(IReadOnlyList<double[]> chains, double q05, double q95)
    {
        if (length < ShortestHalf) return (double.NaN, double.NaN, double.NaN);
        for (int i = 0; i < halves; i++)
            chains[i / 2].AsSpan(i % 2 == 0 ? ..length : ^length..).CopyTo(draws.AsSpan(i * length));

        NormalScores(draw => draw);
        if (keys[0] == keys[^1]) return (double.NaN, double.NaN, double.NaN);
        double median = SortedArrayStatistics.Median(keys);
        var bulk = Centre();
        double bulkEss = EffectiveSize(bulk);

        // Chains can agree on where the draws are and still differ in how far they spread.
        NormalScores(draw => Math.Abs(draw - median));
        var folded = Centre();
        double rHat = Math.Sqrt(Math.Max(bulk.Total / bulk.Within, folded.Total / folded.Within));
        return (rHat, bulkEss, Math.Min(QuantileEss(q05), QuantileEss(q95)));
    }

    private double QuantileEss(double quantile)
    {
        for (int i = 0; i < draws.Length; i++) scores[i] = draws[i] <= quantile ? 1 : 0;
        return EffectiveSize(Centre());
    }

    // Tied draws, which a random walk is full of, share their mean rank.
    private void NormalScores(Func<double, double> key)
    {
        for (int i = 0; i < draws.Length; i++) (keys[i], order[i]) = (key(draws[i]), i);
        Array.Sort(keys, order);
        for (int first = 0, end = 1; first < keys.Length; first = end++)
        {
            while (end < keys.Length && keys[end] == keys[first]) end++;
            double score = Normal.InvCDF(0, 1, ((first + 1 + end) / 2.0 - 0.375) / (keys.Length + 0.25));
            for (int i = first; i < end; i++) scores[order[i]] = score;
        }
    }

    // Takes each half's mean off its scores. Returns the variance within halves, and the estimate of the whole variance.
    private (double Within, double Total) Centre()
    {
        for (int i = 0; i < halves; i++)
        {
            var half = scores.AsSpan(i * length, length);
            double sum = 0;
            foreach (double score in half) sum += score;
            means[i] = sum / length;
            foreach (ref double score in half) score -= means[i];
        }

        double covariance = Autocovariance(0);
        return (covariance * length / (length - 1), covariance + means.Variance());
    }

    // Geyer's initial monotone sequence: sum the autocorrelations in pairs while the pairs stay positive.
    private double EffectiveSize((double Within, double Total) variance)
    {
        if (!(variance.Total > 0)) return double.NaN;
        double Correlation(int lag) => lag == 0 ? 1 : 1 - (variance.Within - Autocovariance(lag)) / variance.Total;
        (double time, double previous) = (-1, double.PositiveInfinity);
        for (int lag = 0; ; lag += 2)
        {
            double even = Correlation(lag), pair = even + Correlation(lag + 1);
            if (!(pair > 0) || lag + 4 >= length)
                return draws.Length / Math.Max(time + Math.Max(even, 0), 1 / Math.Log10(draws.Length));
            previous = Math.Min(previous, pair);
            time += 2 * previous;
        }
    }

    // Summed directly: the sequence usually ends after far fewer lags than would pay for a Fourier transform.
    private double Autocovariance(int lag)
    {
        double sum = 0;
        for (int i = 0; i < halves; i++)
            sum += Dense.Dot(scores.AsSpan(i * length, length - lag), scores.AsSpan(i * length + lag, length - lag));
        return sum / draws.Length;
    }
}
