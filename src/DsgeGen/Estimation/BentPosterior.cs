using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using DsgeGen.Sampling.Diagnostics;
using DsgeGen.Text;
using MathNet.Numerics;

namespace DsgeGen.Estimation;

/// <summary>
/// The harmonic mean weighs the draws by a normal density. Where a ridge bends the posterior, much of that normal lies where no
/// draw ever falls, and the estimate comes out too high.
/// </summary>
internal static class BentPosterior
{
    // The Kullback-Leibler divergence of a posterior that fills 60% of its normal's volume.
    private const double MostDivergence = 0.5;

    /// <summary>The warning about this estimate; null if there is no ridge, or the normal fits in spite of it.</summary>
    public static string? Doubt(RunManifest run, ChainDraws[] chains, double? harmonicMean)
    {
        int[] members = [.. (run.Ridges ?? []).Where(ridge => ridge.Members.Length > 1).SelectMany(ridge => ridge.Members)];
        return members is [] || harmonicMean is not { } estimate || !(Divergence(run, chains, estimate) > MostDivergence) ? null
            : $"The ridge of {Names.List(members.Select(i => run.Quantities[i].Name))} leaves the posterior far from normal, so "
                + "the harmonic mean may be too high. For the marginal likelihood, use SamplingOptions.Method = Smc.";
    }

    // On the real line: E log p - log p(y) + the entropy of the normal with the draws' covariance.
    private static double Divergence(RunManifest run, ChainDraws[] chains, double logMarginalLikelihood)
    {
        Transform[] transforms = run.Transforms();
        var moments = RunningMoments.Empty(transforms.Length);
        List<double> logDensities = [];
        ChainDraws.ForEachOnLine(chains, transforms, .., (point, logDensity) =>
        {
            moments.Add(point);
            logDensities.Add(logDensity);
        });
        return Ellipsoid.From(moments) is not { } normal ? double.NaN : logDensities.Average() - logMarginalLikelihood
            + transforms.Length * Constants.LogSqrt2PiE + Cholesky.LogDeterminant(normal.Factor) / 2;
    }
}
