using DsgeGen.Estimation.Search;
using DsgeGen.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Estimation.Sampling;

/// <summary>
/// Where Markov chains begin: scattered about the peak of the density on the real line, which the Jacobian keeps off the bounds.
/// The Hessian there is only a first guess at the covariance, which the warm-up improves, so it may be indefinite or absent.
/// </summary>
internal sealed class ChainStarts
{
    // Wider than the posterior, or chains that agree would prove nothing.
    private const double Overdispersion = 1.5;
    private const int MaxDraws = 200;

    // No direction starts out more than 30 conditional standard deviations wide.
    private const double LeastCurvature = 1e-3;

    private readonly EstimationProblem problem;
    private readonly Ellipsoid peak;

    public ChainStarts(EstimationProblem problem, CancellationToken cancellation)
    {
        this.problem = problem;
        var target = problem.CopyOnLine();
        var objective = Objective.OnLine(target, cancellation);
        var mode = new ModeSearch(problem, 1, null).Approach(0, 0, cancellation)[0];
        double[] offBounds = [.. problem.Quantities.Items.Select((item, i) => item.OffBounds(mode.Point[i], 1e-6))];
        double[] start = target.ToLine(
            problem.Density.Evaluate(offBounds).Succeeded ? offBounds : StartingPoints.Declared(problem));
        var top = ModeSearch.Approach(objective, start);
        objective.Rescale(top.Point, top.Value);

        var scales = CreateMatrix.DenseOfDiagonalArray(objective.Scales);
        var curvature = objective.Gradient(top.Point) is { } gradient ? objective.Curvature(top.Point, gradient) : null;
        var inverse = curvature?.MapEigenvalues(value => 1 / Math.Max(Math.Abs(value), LeastCurvature));
        peak = (inverse is null ? null : Ellipsoid.From(top.Point, scales * inverse * scales))
            ?? new(top.Point, Matrix.From(scales.ToArray()));
    }

    public MarkovState For(RunSettings settings, int chain)
    {
        var random = new RandomStream(settings.Seed, chain);
        int n = peak.Centre.Length;
        bool nuts = settings.Method == SamplingMethod.Nuts;
        double[] point = Scatter(random, nuts);
        var stepSize = StepSize.Of(nuts ? NutsChain.FirstStepSize(n) : MetropolisChain.FirstStepSize(n));
        double[][] factor = [.. Enumerable.Range(0, n).Select(i => peak.Factor.Row(i).ToArray())];
        return new(point, factor, stepSize, Moments.Empty(n), Moments.Empty(n)) { Random = random.State };
    }

    // A point far lower than a normal density would put it lies up some steep wall, where a chain could spend its whole warm-up.
    private double[] Scatter(RandomStream random, bool needsGradient)
    {
        var target = problem.CopyOnLine();
        int n = target.Dimension;
        double lowest = target.Evaluate(peak.Centre).Value - Overdispersion * Overdispersion * (n + 10);
        double[] noise = new double[n], point = new double[n];
        for (int draw = 0; draw < MaxDraws; draw++)
        {
            random.FillNormal(noise);
            peak.Place(noise, point, Overdispersion * Math.Pow(0.93, draw));
            if ((needsGradient ? target.Evaluate(point, noise) : target.Evaluate(point)).Value > lowest) return point;
        }

        throw new ModelException(
            ModelFailure.NoConvergence,
            "No chain can start: around the posterior's peak the model has no solution, or no gradient. "
            + "Look at the peak with --method mode, or sample from the prior onward with --method smc.");
    }
}
