using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;

namespace DsgeGen.Sampling;

/// <summary>
/// Where Markov chains begin: scattered about the peak of the density on the real line, which the Jacobian keeps off the bounds.
/// If the search meets rival peaks, the chains take them in turn, so that R-hat shows whether they mix between them.
/// The Hessian there is only a first guess at the covariance, which the warm-up improves, so it may be indefinite or absent.
/// </summary>
internal sealed class ChainStarts
{
    // Wider than the posterior, or chains that agree would prove nothing.
    private const double Overdispersion = 1.5;

    // Each failed draw narrows the next by this factor, to a millionth at the last.
    private const double Narrowing = 0.93;
    private const int MaxDraws = 200;

    // A peak gets chains of its own if it seems to hold this share of the mass of the largest.
    private const double RivalShare = 0.1;
    private const int MostPeaks = 4;

    // As a share of the scale. A mode on a bound has no image on the real line.
    private const double StepOffBound = 1e-6;

    private readonly EstimationProblem problem;
    private readonly TransformedDensity target;
    private readonly List<Ellipsoid> peaks = [];

    // The chains ask from their own threads, and the target is one workspace.
    private readonly Lock turn = new();

    public ChainStarts(EstimationProblem problem, int threads, bool startsAtPeak, CancellationToken cancellation)
    {
        (this.problem, target) = (problem, problem.UnconstrainedDensity());
        var search = new MultiStart(problem.Density, problem.Quantities.Items, problem.Start(), threads);
        var modes = startsAtPeak ? [problem.Start()] : search.Approach(cancellation).Take(MostPeaks).Select(mode => mode.Point);
        Ellipsoid[] found = [.. modes.Select(mode => Fit(mode, cancellation)).OrderByDescending(LogMass)];
        foreach (var peak in found.TakeWhile(peak => LogMass(peak) >= LogMass(found[0]) + Math.Log(RivalShare)))
            if (!peaks.Any(kept => Covers(kept, peak.Centre))) peaks.Add(peak);
    }

    /// <summary>About the peaks of a map, in turn.</summary>
    public ChainStarts(EstimationProblem problem, IEnumerable<PeakShape> shapes)
    {
        (this.problem, target) = (problem, problem.UnconstrainedDensity());
        peaks.AddRange(shapes.Select(shape => new Ellipsoid(shape.Top, shape.Ellipsoid().Factor)));
    }

    public double[][] Centres => [.. peaks.Select(peak => peak.Centre)];

    public MarkovState For(RunSettings settings, int chain, double stepSize)
    {
        var random = new RandomStream(settings.Seed, chain);
        var (peak, n) = (peaks[(chain - 1) % peaks.Count], target.Dimension);
        double[] point;
        lock (turn) point = Scatter(peak, random, settings.Sampler.UsesGradient);
        double[][] factor = [.. Enumerable.Range(0, n).Select(i => peak.Factor.Row(i).ToArray())];
        return new(point, factor, StepSize.Of(stepSize), RunningMoments.Empty(n), RunningMoments.Empty(n))
        {
            Random = random.State,
        };
    }

    private static bool Covers(Ellipsoid peak, double[] point)
    {
        double[] whitened = new double[point.Length];
        peak.Whiten(point, whitened);
        return Dense.Dot(whitened, whitened) < 1;
    }

    // Laplace's approximation, less a constant. The highest peak can be a narrow one that holds little mass.
    private double LogMass(Ellipsoid peak) => target.Evaluate(peak.Centre).Value + Cholesky.LogDeterminant(peak.Factor) / 2;

    private Ellipsoid Fit(double[] mode, CancellationToken cancellation)
    {
        var (items, transforms) = (problem.Quantities.Items, problem.Quantities.Transforms);
        double[] start = transforms.Unconstrain([.. items.Select((item, i) => item.OffBounds(mode[i], StepOffBound))]);
        if (!target.Evaluate(start).Succeeded) start = transforms.Unconstrain(problem.Start());
        var objective = ScaledObjective.Unbounded(target, target.Dimension, cancellation);
        var top = new BoundedBfgs(objective, start);
        top.Approach();
        return Ellipsoid.AtTop(objective, top.Point, top.Value);
    }

    // A point far lower than a normal density would put it lies up some steep wall, where a chain could spend its whole warm-up.
    private double[] Scatter(Ellipsoid peak, RandomStream random, bool needsGradient)
    {
        int n = target.Dimension;
        double lowest = target.Evaluate(peak.Centre).Value - Overdispersion * Overdispersion * (n + 10);
        double[] noise = new double[n], point = new double[n];
        for (int draw = 0; draw < MaxDraws; draw++)
        {
            random.FillNormal(noise);
            peak.Place(noise, point, Overdispersion * Math.Pow(Narrowing, draw));
            if ((needsGradient ? target.Evaluate(point, noise) : target.Evaluate(point)).Value > lowest) return point;
        }

        throw new ModelException(
            ModelFailure.NoConvergence,
            "No chain can start: around the posterior's peak the model has no solution, or no gradient. "
            + "Look at the peak with FindMode(), or sample from the prior onward with SamplingOptions.Method = Smc.");
    }
}
