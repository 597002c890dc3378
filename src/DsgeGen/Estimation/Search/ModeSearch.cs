using DsgeGen.Kernels;

namespace DsgeGen.Estimation.Search;

/// <summary>
/// Finds the highest point within the bounds: approaches peaks by several routes from the declared start and by one from each
/// restart, then finishes each distinct one in own units, where a bound can be reached and left.
/// </summary>
internal sealed class ModeSearch(EstimationProblem problem, int threads, IProgress<EstimationProgress>? progress)
{
    /// <summary>Climbs that end closer than this in height count as having found the same peak.</summary>
    public const double SameHeight = 1e-3;

    private const int MaxCrawls = 4;

    private readonly EstimatedSet quantities = problem.Quantities;

    /// <summary>The distinct peaks, the best first.</summary>
    public Peak[] Run(int restarts, long seed, CancellationToken cancellation)
    {
        var candidates = Approach(restarts, seed, cancellation);
        Peak FinishOne(int index, ILogDensity density, CancellationToken token) =>
            Finish(density, candidates[index].Point, new RandomStream(seed, -1 - index), token);
        return Distinct(InParallel("Checking the peak", candidates.Length, FinishOne, cancellation));
    }

    /// <summary>Points near the distinct peaks, the best first.</summary>
    public Peak[] Approach(int restarts, long seed, CancellationToken cancellation)
    {
        double[] declared = StartingPoints.Declared(problem);
        var routes = Route.FromStart(problem.Density.HasExactGradient);
        Peak ApproachOne(int index, ILogDensity density, CancellationToken token)
        {
            if (index < routes.Length) return Take(routes[index], density, declared, new(0, index), token);
            var (random, restart) = (new RandomStream(seed, index), index - routes.Length);
            double[] start = StartingPoints.Random(quantities, density, declared, random, wide: restart % 2 == 0);
            return Take(new(OnLine: restart % 4 is 0 or 3, Opening.Scaled), density, start, random, token);
        }

        return Distinct(InParallel("Climbing", routes.Length + restarts, ApproachOne, cancellation));
    }

    private Peak Take(Route route, ILogDensity density, double[] start, RandomStream random, CancellationToken cancellation)
    {
        if (!route.OnLine) return route.Climb(InOwnUnits(density, cancellation), start, random);
        var onLine = new TransformedDensity(density, quantities.Transforms, withJacobian: false);
        var peak = route.Climb(Objective.OnLine(onLine, cancellation), onLine.ToLine(start), random);
        return peak with { Point = double.IsFinite(peak.Value) ? onLine.ToOwnUnits(peak.Point) : start };
    }

    private Peak Finish(ILogDensity density, double[] start, RandomStream random, CancellationToken cancellation)
    {
        var objective = InOwnUnits(density, cancellation);
        double[] inside = [.. start.Select((x, i) => objective.Box[i].Clamp(x))];
        var climber = new Climber(objective, density.Evaluate(inside).Succeeded ? inside : start);
        for (int crawls = 0; !climber.Finish() && crawls < MaxCrawls; crawls++)
        {
            double before = climber.Value;
            new EdgeCrawler(objective, climber, random).Run();
            if (climber.Value - before < SameHeight) crawls = MaxCrawls - 1;
        }

        return new(climber.Point, climber.Value)
        {
            Curvature = climber.Curvature,
            Scales = objective.Scales,
            Obstacle = climber.Curvature is null ? objective.LastFailure : ModelFailure.None,
        };
    }

    private Objective InOwnUnits(ILogDensity density, CancellationToken cancellation) => new(
        density,
        [.. quantities.Items.Select(item => item.InnerBounds)],
        [.. quantities.Items.Select(item => item.Scale)],
        cancellation);

    private Peak[] InParallel(
        string stage, int count, Func<int, ILogDensity, CancellationToken, Peak> climb, CancellationToken cancellation)
    {
        var peaks = new Peak[count];
        var densities = new ILogDensity?[Math.Min(count, threads)];
        int done = 0;
        progress?.Report(new(stage, 0));
        Workers.Run(count, threads, (index, thread, token) =>
        {
            peaks[index] = climb(index, densities[thread] ??= thread == 0 ? problem.Density : problem.Density.Copy(), token);
            progress?.Report(new(stage, (double)Interlocked.Increment(ref done) / count));
        }, cancellation);
        return peaks;
    }

    // Of several that are equally high, one that converged is the best witness, and then the one from the declared start.
    private static Peak[] Distinct(Peak[] peaks)
    {
        List<Peak> kept = [], left = [.. peaks];
        while (left.Count > 0)
        {
            double lowest = left.Max(peak => peak.Value) - SameHeight;
            kept.Add(left.Where(peak => peak.Value >= lowest).OrderBy(peak => !peak.Converged).First());
            left.RemoveAll(peak => peak.Value >= lowest);
        }

        return [.. kept];
    }
}
