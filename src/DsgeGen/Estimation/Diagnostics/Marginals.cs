using DsgeGen.Estimation.Storage;
using MathNet.Numerics.Statistics;

namespace DsgeGen.Estimation.Diagnostics;

/// <summary>Summarises each quantity over chains of equal length.</summary>
internal static class Marginals
{
    // Measured from a bound, the 5% quantile is 0.2 of the 25% one if the density is flat there, and 0.45 if it falls
    // linearly to zero.
    private const double PiledRatio = 0.3;

    public static Marginal[] Of(IReadOnlyList<StoredQuantity> quantities, IReadOnlyList<ChainDraws> chains)
    {
        int length = chains[0].LogPosteriors.Length;
        var mixing = new Mixing(chains.Count, length);
        double[] sorted = new double[chains.Count * length];
        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        double? Piled(double? bound, double near, double far) =>
            (Quantile(near) - bound) / (Quantile(far) - bound) < PiledRatio ? bound : null;

        var marginals = new Marginal[quantities.Count];
        foreach (var (i, quantity) in quantities.Index())
        {
            double[][] draws = [.. chains.Select(chain => chain.Held[i])];
            for (int chain = 0; chain < draws.Length; chain++) draws[chain].CopyTo(sorted, chain * length);
            Array.Sort(sorted);
            var (mean, deviation) = ChainDraws.Pool(chains, i);
            var (rHat, bulk, tail) = mixing.Of(draws, Quantile(0.05), Quantile(0.95));
            marginals[i] = new(quantity.Name)
            {
                Mean = mean,
                StandardDeviation = deviation,
                Q05 = Quantile(0.05),
                Median = Quantile(0.5),
                Q95 = Quantile(0.95),
                RHat = rHat,
                BulkEss = bulk,
                TailEss = tail,
                AtBound = Piled(quantity.Lower, 0.05, 0.25) ?? Piled(quantity.Upper, 0.95, 0.75),
            };
        }

        return marginals;
    }
}
