using DsgeGen.Kernels;

namespace DsgeGen.Estimation.Search;

/// <summary>
/// Finds the highest point within the bounds. Climbs approach a peak on the real line, which keeps them out of corners, and
/// finish in own units, where a bound can be reached and left. From the declared start a second climb goes in own units all the
/// way: the two take different paths, and on a rugged likelihood often find different peaks.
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
        Peak ApproachOne(int index, ILogDensity density, CancellationToken token) => index switch
        {
            0 => ApproachOnLine(density, declared, token),
            1 => Approach(InOwnUnits(density, token), declared),
            _ => ApproachOnLine(
                density, StartingPoints.Random(quantities, density, declared, new(seed, index), index % 2 == 0), token),
        };
        return Distinct(InParallel("Climbing", 2 + restarts, ApproachOne, cancellation));
    }

    public static Peak Approach(Objective objective, double[] start)
    {
        var climber = new Climber(objective, start);
        climber.Approach();
        return new(climber.Point, climber.Value) { Scales = objective.Scales };
    }

    private Peak ApproachOnLine(ILogDensity density, double[] start, CancellationToken cancellation)
    {
        var onLine = new TransformedDensity(density, quantities.Transforms, withJacobian: false);
        var peak = Approach(Objective.OnLine(onLine, cancellation), onLine.ToLine(start));
        return double.IsFinite(peak.Value) ? peak with { Point = onLine.ToOwnUnits(peak.Point) } : peak with { Point = start };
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
