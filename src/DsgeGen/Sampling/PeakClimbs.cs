using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;

namespace DsgeGen.Sampling;

/// <summary>
/// Searches from the prior for the tops of the density on the real line. Each depends on its number alone, so a posterior has
/// one map whatever the run's seed, and no chain's random numbers are used.
/// </summary>
internal sealed class PeakClimbs(EstimationProblem problem, int threads, CancellationToken cancellation)
{
    // Streams that no chain, population or restart has.
    private const long Streams = -(1L << 32);

    // After so many draws without a likelihood, the draws move halfway to a point that has one.
    private const int MaxDraws = 400, DrawsBetweenHalvings = 50;

    // Beyond so many quantities, measuring their scales takes most of a climb's time. A climb then borrows a known peak's.
    private const int MostMeasured = 12;

    // In that peak's standard deviations, the distance at which a climb is on its top. Most of its mass lies further out.
    private const double OnTop = 2;

    // With three more for each quantity.
    private const int MostSteps = 40;

    // A glide that ends this far below that peak, in logs, is given up: climbs so low are the slowest, and end on minor peaks.
    private const double Hopeless = 100;

    private readonly int n = problem.Quantities.Count;

    /// <summary>The ends of the climbs with these numbers, which are helped by a peak if one is known.</summary>
    public LocalMaximum[] FromPrior(int first, int count, (LocalMaximum Top, PeakShape Shape)? known)
    {
        var ends = new LocalMaximum?[count];
        var targets = new TransformedDensity?[Math.Min(count, threads)];
        Workers.Run(count, threads, (index, thread, token) =>
        {
            var target = targets[thread] ??= problem.UnconstrainedDensity();
            if (Start(target, first + index, known?.Top.Point) is not { } start) return;
            ends[index] = known is var (top, shape) && n > MostMeasured && target.HasExactGradient
                ? Glide(target, start, top, shape, token)
                : From(target, start, token);
        }, cancellation);
        return [.. ends.OfType<LocalMaximum>()];
    }

    public LocalMaximum From(TransformedDensity target, double[] start, CancellationToken token)
    {
        var objective = ScaledObjective.Unbounded(target, n, token);
        var search = new BoundedBfgs(objective, start);
        search.Approach();
        return new(search.Point, search.Value, objective.Scales) { Obstacle = objective.Obstacle(search.Point) };
    }

    /// <summary>Takes a climb that met the edge of the region with a likelihood along that edge, and upward if it can.</summary>
    public LocalMaximum AlongEdge(TransformedDensity target, LocalMaximum end)
    {
        var objective = ScaledObjective.Unbounded(target, n, cancellation);
        var search = new BoundedBfgs(objective, end.Point);
        new EvolutionStrategy(objective, search, new(0, Streams)).Run();
        return From(target, search.Point, cancellation);
    }

    private LocalMaximum? Glide(
        TransformedDensity target, double[] start, LocalMaximum top, PeakShape shape, CancellationToken token)
    {
        var frame = new PeakFrame([shape], target, 0);
        double[] place = new double[n];
        shape.Ellipsoid().Whiten(start, place);
        var search = new LimitedMemoryBfgs(frame, place);
        double lowest = frame.Evaluate(new double[n]).Value - OnTop * OnTop;
        bool IsOnTop() => Dense.Dot(search.Point, search.Point) < OnTop * OnTop && search.Value > lowest;
        search.Climb(MostSteps + 3 * n, IsOnTop, token);
        if (IsOnTop()) return top with { Point = [.. top.Point] };
        if (!double.IsFinite(search.Value)) return From(target, start, token);
        double[] end = frame.PointOf(search.Point).ToArray();
        return target.Evaluate(end).Value < top.Value - Hopeless ? null : From(target, end, token);
    }

    // Of four starts, two are plain draws, which give a narrow basin its chance. One is the best of several, which does better
    // where most of the prior is hopeless. One lies twice as far from the prior's median, where data at odds with it put a peak.
    private double[]? Start(TransformedDensity target, int number, double[]? refuge)
    {
        var random = new RandomStream(0, Streams - 1 - number);
        var (competitors, spread) = (number % 4) switch { 1 => (8, 1.0), 3 => (1, 2.0), _ => (1, 1.0) };
        double OnLine(int i, double share) =>
            problem.Quantities.Transforms[i].Unconstrain(problem.Quantities[i].Quantile(share));
        double[] median = [.. Enumerable.Range(0, n).Select(i => OnLine(i, 0.5))];
        (double[]? best, double bestValue) = (null, double.NegativeInfinity);
        for (int draw = 0, found = 0; draw < MaxDraws && found < competitors; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] point = [.. median.Select((middle, i) => middle + spread * (OnLine(i, random.NextUniform()) - middle))];
            double kept = Math.Pow(0.5, draw / DrawsBetweenHalvings);
            for (int i = 0; refuge is not null && i < n; i++)
                point[i] = refuge[i] + kept * (double.IsFinite(point[i]) ? point[i] - refuge[i] : random.NextNormal());
            double value = target.Evaluate(point).Value;
            if (double.IsFinite(value)) found++;
            if (value > bestValue) (best, bestValue) = (point, value);
        }

        return best;
    }
}
