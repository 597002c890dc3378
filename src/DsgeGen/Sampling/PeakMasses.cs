using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Posteriors;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Sampling;

/// <summary>
/// Weighs peaks by importance sampling: a peak's mass is the mean of p / t_k over draws from its t distribution, counting those
/// that belong to it. A few rounds fit each t to its peak first, since the Hessian misleads on a skewed or cut-off peak.
/// </summary>
internal sealed class PeakMasses(EstimationProblem problem, int threads, CancellationToken cancellation)
{
    // The round after the fits gives the result, and takes more draws.
    private const int FittingRounds = 4, LastRoundFactor = 4;

    // Most rivals are far too light. A few draws settle that, if they and Laplace's approximation both find a peak this many
    // times too light to matter. After a fit, a peak is weighed no further if it is too light by the second factor.
    private const int ScoutingDraws = 400;
    private const double ScoutingMargin = 3, FittedMargin = 30;

    // A fit flattens the weights until they leave this share of the draws effective, so a poor t moves step by step.
    private const double LeastEffective = 0.1, Flattening = 0.7;

    // Beyond the streams of the climbs.
    private const long Streams = -(1L << 40);

    private readonly int n = problem.Quantities.Count;

    // Enough for a covariance, when a tenth of them are effective.
    private int Draws => 1000 + 15 * n;

    /// <summary>The fitted shapes of two or more peaks, each with its share of the mass and its standard error.</summary>
    public (PeakShape Shape, double Share, double Error)[] Weigh(PeakShape[] shapes)
    {
        var masses = new (double Log, double RelativeError)[shapes.Length];
        int[] open = [.. Enumerable.Range(0, shapes.Length)];
        for (int round = 0; round <= FittingRounds + 1 && open.Length > 1; round++)
        {
            PeakShape[] fitted = [.. shapes];
            int draws = round == 0 ? ScoutingDraws : round > FittingRounds ? LastRoundFactor * Draws : Draws;
            Workers.Run(open.Length, threads, (job, _, token) =>
            {
                int k = open[job];
                var (places, logWeights) = Sample(shapes, k, draws, new(round, Streams - k), token);
                masses[k] = (LogSums.Mean(logWeights), Math.Sqrt(Math.Max(0, 1 / Effective(logWeights, 1) - 1.0 / draws)));
                if (round is > 0 and <= FittingRounds) fitted[k] = Refit(shapes[k], places, logWeights);
            }, cancellation);
            shapes = fitted;

            // Neither figure means much for a peak at an edge until it has been fitted.
            double margin = Math.Log(Summit.LeastShare / (round == 0 ? ScoutingMargin : FittedMargin));
            double least = masses.Max(mass => mass.Log) + margin, leastWeight = shapes.Max(shape => shape.LogWeight) + margin;
            bool IsUnfitted(int k) => round < 2 && double.IsInfinity(shapes[k].Ceiling);
            open = [.. open.Where(k => masses[k].Log > least || shapes[k].LogWeight > leastWeight || IsUnfitted(k))];
        }

        // By the delta method, for independent estimates of the masses.
        double total = LogSums.Of([.. masses.Select(mass => mass.Log)]);
        double[] shares = [.. masses.Select(mass => Math.Exp(mass.Log - total))];
        double Error(int k) => shares[k] * Math.Sqrt(Enumerable.Range(0, shares.Length).Where(j => shares[j] > 0)
            .Sum(j => Math.Pow(((j == k ? 1 : 0) - shares[j]) * masses[j].RelativeError, 2)));
        return [.. shapes.Select((shape, k) => (shape, shares[k], Error(k)))];
    }

    private static double[] Normalised(double[] logWeights, double power)
    {
        double total = LogSums.Of([.. logWeights.Select(log => power * log)]);
        return [.. logWeights.Select(log => Math.Exp(power * log - total))];
    }

    private static double Effective(double[] logWeights, double power) =>
        1 / Normalised(logWeights, power).Sum(weight => weight * weight);

    private (double[][] Places, double[] LogWeights) Sample(
        PeakShape[] shapes, int k, int draws, RandomStream random, CancellationToken stop)
    {
        var (mixture, target) = (new PeakMixture(shapes), problem.UnconstrainedDensity());
        var (places, logWeights, point) = (new double[draws][], new double[draws], new double[n]);
        for (int i = 0; i < draws; i++)
        {
            stop.ThrowIfCancellationRequested();
            PeakMixture.DrawWhitened(random, places[i] = new double[n]);
            mixture.Parts[k].Place(places[i], point);
            double height = target.Evaluate(point).Value;
            mixture.MoveTo(point);
            logWeights[i] = mixture.Owner(height) == k ? height - mixture.LogPart(k) : double.NegativeInfinity;
        }

        return (places, logWeights);
    }

    private PeakShape Refit(PeakShape shape, double[][] places, double[] logWeights)
    {
        var old = shape.Ellipsoid();
        var factor = CreateMatrix.DenseOfArray(old.Factor.ToArray());
        int usable = logWeights.Count(double.IsFinite);
        if (usable <= n + 1) return shape;
        double power = 1;
        while (Effective(logWeights, power) < LeastEffective * usable) power *= Flattening;

        var weights = CreateVector.Dense(Normalised(logWeights, power));
        var draws = CreateMatrix.DenseOfColumnArrays(places);
        var mean = draws * weights;
        draws.MapIndexedInplace((i, j, entry) => (entry - mean[i]) * Math.Sqrt(weights[j]), Zeros.Include);

        // Noise alone spreads the deviations of a whitened sample by the root of n / size. Only what exceeds that is believed.
        double noise = Math.Sqrt(n / Effective(logWeights, power));
        var covariance = draws.TransposeAndMultiply(draws)
            .MapEigenvalues(value => Math.Abs(Math.Sqrt(Math.Abs(value)) - 1) < noise ? 1 : value);
        double[] centre = new double[n];
        old.Place(mean.ToArray(), centre);
        var next = Ellipsoid.From(centre, (factor * covariance).TransposeAndMultiply(factor)) ?? old;
        return shape with { Centre = next.Centre, Factor = PeakShape.RowsOf(next.Factor), LogWeight = LogSums.Mean(logWeights) };
    }
}
