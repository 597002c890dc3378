using DsgeGen.Kernels;

namespace DsgeGen.Estimation.Search;

/// <summary>
/// Finds the highest point within the bounds: approaches peaks by several routes from the declared start and by one from each
/// restart, then finishes each distinct one in own units, where a bound can be reached and left.
/// </summary>
internal sealed class ModeSearch(EstimationProblem problem, int threads, IProgress<EstimationProgress>? progress)
{
    private const int MaxCrawls = 4;

    // Beyond the streams of the routes from the declared start.
    private const long RestartStreams = 1000;

    private readonly EstimatedSet quantities = problem.Quantities;

    /// <summary>
    /// Makes the numbered parts of a search: 1 sets out from the declared start, and each later one from a random point. A part
    /// depends on its number and the seed alone. Its peaks are handed over as soon as it ends, on any thread.
    /// </summary>
    public void Run(int[] parts, long seed, Action<int, Summit[]> found, CancellationToken cancellation)
    {
        if (parts.Contains(1))
        {
            var candidates = Approach(cancellation);
            var summits = new Summit[candidates.Length];
            InParallel("Checking the peak", summits.Length, (index, density, token) =>
                summits[index] = Finish(density, candidates[index].Point, new(0, -1 - index), token), cancellation);
            found(1, Summit.Distinct(summits));
        }

        int[] restarts = [.. parts.Where(part => part > 1)];
        double[] declared = StartingPoints.Declared(problem);
        InParallel("Restarting", restarts.Length, (index, density, token) =>
        {
            int part = restarts[index];
            var random = new RandomStream(seed, RestartStreams + part);
            double[] start = StartingPoints.Random(quantities, density, declared, random, wide: part % 2 == 0);
            var peak = Take(new(OnLine: part % 4 is 1 or 2, Opening.Scaled), density, start, random, token);
            found(part, [Finish(density, peak.Point, random, token)]);
        }, cancellation);
    }

    /// <summary>Points near the distinct peaks that the declared start leads to, the best first.</summary>
    public Peak[] Approach(CancellationToken cancellation)
    {
        double[] declared = StartingPoints.Declared(problem);
        var routes = Route.FromStart(problem.Density.HasExactGradient);
        var peaks = new Peak[routes.Length];
        InParallel("Climbing", routes.Length, (index, density, token) =>
            peaks[index] = Take(routes[index], density, declared, new(0, index), token), cancellation);
        return [.. Heights.Group(peaks, peak => peak.Value).Select(same => same[0])];
    }

    private Peak Take(Route route, ILogDensity density, double[] start, RandomStream random, CancellationToken cancellation)
    {
        if (!route.OnLine) return route.Climb(InOwnUnits(density, cancellation), start, random);
        var onLine = new TransformedDensity(density, quantities.Transforms, withJacobian: false);
        var peak = route.Climb(Objective.OnLine(onLine, cancellation), onLine.ToLine(start), random);
        return peak with { Point = double.IsFinite(peak.Value) ? onLine.ToOwnUnits(peak.Point) : start };
    }

    private Summit Finish(ILogDensity density, double[] start, RandomStream random, CancellationToken cancellation)
    {
        var objective = InOwnUnits(density, cancellation);
        double[] inside = [.. start.Select((x, i) => objective.Box[i].Clamp(x))];
        var climber = new Climber(objective, density.Evaluate(inside).Succeeded ? inside : start);
        for (int crawls = 0; !climber.Finish() && crawls < MaxCrawls; crawls++)
        {
            double before = climber.Value;
            new EdgeCrawler(objective, climber, random).Run();
            if (climber.Value - before < Heights.Same) crawls = MaxCrawls - 1;
        }

        var peak = new Peak(climber.Point, climber.Value)
        {
            Curvature = climber.Curvature,
            Scales = objective.Scales,
            Obstacle = climber.Curvature is null ? objective.LastFailure : ModelFailure.None,
        };
        return Summit.Of(peak, quantities, density);
    }

    private Objective InOwnUnits(ILogDensity density, CancellationToken cancellation) => new(
        density,
        [.. quantities.Items.Select(item => item.InnerBounds)],
        [.. quantities.Items.Select(item => item.Scale)],
        cancellation);

    private void InParallel(
        string stage, int count, Action<int, ILogDensity, CancellationToken> climb, CancellationToken cancellation)
    {
        if (count == 0) return;
        var densities = new ILogDensity?[Math.Min(count, threads)];
        int done = 0;
        progress?.Report(new(stage, 0));
        Workers.Run(count, threads, (index, thread, token) =>
        {
            climb(index, densities[thread] ??= thread == 0 ? problem.Density : problem.Density.Copy(), token);
            progress?.Report(new(stage, (double)Interlocked.Increment(ref done) / count));
        }, cancellation);
    }
}
