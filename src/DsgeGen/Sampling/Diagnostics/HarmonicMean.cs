using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace DsgeGen.Sampling.Diagnostics;

/// <summary>
/// Geweke's (1999) modified harmonic mean: 1 / p(y) is the posterior mean of f / (likelihood times prior), for any density f
/// that lies within the posterior's support. Here f is a truncated normal on the real line, so it cannot cross a bound.
/// </summary>
internal static class HarmonicMean
{
    // The share of the normal's mass that the truncation keeps.
    private const double Coverage = 0.9;
    private const int SolvableDraws = 1000;

    /// <summary>Null if the draws are too few to have a covariance, or a chain has not measured its solvable share.</summary>
    public static double? LogMarginalLikelihood(IReadOnlyList<ChainDraws> chains, Transform[] transforms, PeakMap? map = null)
    {
        if (chains.Any(chain => chain.Tally.SolvableShare is null)) return null;

        // Each half of the draws is weighted by the normal fitted to the other. Fitted to the same draws, f is too high at them,
        // by about n^2 / (2 ESS) in logs.
        int length = chains[0].LogPosteriors.Length;
        Range[] halves = [0..(length / 2), (length / 2)..];
        List<double> logRatios = [];
        var isFitted = FittedTo(map);
        for (int half = 0; half < 2; half++)
        {
            var moments = RunningMoments.Empty(transforms.Length);
            ChainDraws.ForEachOnLine(chains, transforms, halves[1 - half], (point, _) =>
            {
                if (isFitted(point)) moments.Add(point);
            });
            if (Ellipsoid.From(moments) is not { } normal) return null;
            var logWeight = TruncatedNormal(normal);
            ChainDraws.ForEachOnLine(
                chains, transforms, halves[half], (point, logDensity) => logRatios.Add(logWeight(point) - logDensity));
        }

        double estimate = Math.Log(chains.Average(chain => chain.Tally.SolvableShare!.Value)) - LogSums.Mean([.. logRatios]);
        return double.IsFinite(estimate) ? estimate : null;
    }

    /// <summary>The draws that f is fitted to. Of several peaks it takes the heaviest, or it would cover the valleys.</summary>
    public static Func<double[], bool> FittedTo(PeakMap? map)
    {
        if (map?.Mattering() is not { Length: > 1 } peaks) return _ => true;
        var mixture = new PeakMixture(peaks.Select(peak => peak.Shape));
        return point =>
        {
            mixture.MoveTo(point);
            return mixture.Owner(double.NegativeInfinity) == 0;
        };
    }

    /// <summary>The share of f that lies where the model has a solution. The rest must not count toward f's unit mass.</summary>
    public static double? SolvableShare(ILogDensity target, RunningMoments draws, RandomStream random)
    {
        if (Ellipsoid.From(draws) is not { } normal) return null;
        double[] noise = new double[draws.Mean.Length], point = new double[draws.Mean.Length];
        double limit = ChiSquared.InvCDF(noise.Length, Coverage);
        int solvable = 0;
        for (int i = 0; i < SolvableDraws; i++)
        {
            do random.FillNormal(noise);
            while (Dense.Dot(noise, noise) > limit);
            normal.Place(noise, point);
            if (target.Evaluate(point).Succeeded) solvable++;
        }

        return (double)solvable / SolvableDraws;
    }

    private static Func<double[], double> TruncatedNormal(Ellipsoid normal)
    {
        double[] whitened = new double[normal.Centre.Length];
        double limit = ChiSquared.InvCDF(whitened.Length, Coverage);
        double logConstant =
            -Math.Log(Coverage) - whitened.Length * Constants.LogSqrt2Pi - Cholesky.LogDeterminant(normal.Factor) / 2;
        return point =>
        {
            normal.Whiten(point, whitened);
            double distance = Dense.Dot(whitened, whitened);
            return distance <= limit ? logConstant - distance / 2 : double.NegativeInfinity;
        };
    }
}
