using DsgeGen.Kernels;

namespace DsgeGen.Optimization;

/// <summary>
/// Maximises a function within bounds. Several local searches from the start, and one from each random restart, get near
/// maxima. Each distinct one is then refined within the bounds, where a bound can be reached and left.
/// </summary>
/// <param name="function">For the calling thread; the others take copies.</param>
/// <param name="coordinates">Its arguments.</param>
/// <param name="start">A point strictly inside the bounds at which it has a value.</param>
/// <param name="threads">The most threads to use. No result depends on it.</param>
/// <param name="progress">Is told the stage, and the share of it that is done.</param>
internal sealed class MultiStart(
    IObjective function, IReadOnlyList<Coordinate> coordinates, double[] start, int threads,
    Action<string, double>? progress = null)
{
    private const int MaxEvolutions = 4;

    // Beyond the streams of the searches from the start.
    private const long RestartStreams = 1000;

    // In scaled coordinates: for a log density, in conditional standard deviations.
    private const double OnBoundDistance = 1e-3;

    // A point on a bound that is lower by no more than this is as good as the one beside it.
    private const double NegligibleLoss = 1e-8;

    /// <summary>
    /// Makes the numbered parts of a search: 1 sets out from the start, and each later one from a random point. A part depends on
    /// its number and the seed alone. As soon as it ends, its maxima are handed over, the best first, with the copy of the
    /// function that belongs to that thread.
    /// </summary>
    public void Run(int[] parts, long seed, Action<int, LocalMaximum[], IObjective> found, CancellationToken cancellation)
    {
        if (parts.Contains(1))
        {
            var maxima = Approach(cancellation);
            InParallel("Checking the peak", maxima.Length, (index, own, token) =>
                maxima[index] = Refine(own, maxima[index].Point, new(0, -1 - index), token), cancellation);
            found(1, Distinct(maxima), function);
        }

        int[] restarts = [.. parts.Where(part => part > 1)];
        InParallel("Restarting", restarts.Length, (index, own, token) =>
            found(restarts[index], [Restart(own, restarts[index], seed, double.NegativeInfinity, token)!], own), cancellation);
    }

    /// <summary>The ends of these restarts, without the work of refining those that stay below the floor.</summary>
    public LocalMaximum[] Scout(int[] parts, long seed, double floor, CancellationToken cancellation)
    {
        var ends = new LocalMaximum?[parts.Length];
        InParallel("Looking for other peaks", parts.Length, (index, own, token) =>
            ends[index] = Restart(own, parts[index], seed, floor, token), cancellation);
        return [.. ends.OfType<LocalMaximum>()];
    }

    /// <summary>Points near the distinct maxima that the start leads to, the best first.</summary>
    public LocalMaximum[] Approach(CancellationToken cancellation)
    {
        var searches = LocalSearch.FromStart(function.HasExactGradient);
        var ends = new LocalMaximum[searches.Length];
        InParallel("Climbing", searches.Length, (index, own, token) =>
            ends[index] = searches[index].Run(own, coordinates, start, new(0, index), token), cancellation);
        return Distinct(ends);
    }

    private static LocalMaximum[] Distinct(LocalMaximum[] ends) =>
        DistinctMaxima.Of(ends, end => end.Value, end => end.Converged);

    // The parts take the four combinations of a wide or near start and an unconstrained or bounded search in turn.
    private LocalMaximum? Restart(IObjective own, int part, long seed, double floor, CancellationToken cancellation)
    {
        var random = new RandomStream(seed, RestartStreams + part);
        double[] restart = RandomStarts.Draw(own, coordinates, start, random, wide: part % 2 == 0);
        var search = new LocalSearch(Unconstrained: part % 4 is 1 or 2, InitialHessian.Measured);
        var near = search.Run(own, coordinates, restart, random, cancellation);
        return near.Value < floor ? null : Refine(own, near.Point, random, cancellation);
    }

    private LocalMaximum Refine(IObjective own, double[] from, RandomStream random, CancellationToken cancellation)
    {
        var objective = ScaledObjective.Bounded(own, coordinates, cancellation);
        double[] inside = [.. from.Select((x, i) => objective.Box[i].Clamp(x))];
        var search = new BoundedBfgs(objective, own.ValueAt(inside).Succeeded ? inside : from);
        for (int evolutions = 0; !search.Converge() && evolutions < MaxEvolutions; evolutions++)
        {
            double before = search.Value;
            new EvolutionStrategy(objective, search, random).Run();
            if (search.Value - before < DistinctMaxima.SameValue) evolutions = MaxEvolutions - 1;  // one last try of BFGS
        }

        return MovedOntoBounds(own, new(search.Point, search.Value, objective.Scales)
        {
            Curvature = search.Curvature,
            ReachedBounds =
                [.. search.Point.Select((x, i) => coordinates[i].BoundNear(x, OnBoundDistance * objective.Scales[i]))],
            Obstacle = search.Curvature is null ? objective.LastFailure : ModelFailure.None,
        });
    }

    // A result of 0 reads better than one of 1e-9, wherever the function has a value there that is as good.
    private static LocalMaximum MovedOntoBounds(IObjective own, LocalMaximum best)
    {
        foreach (var (i, bound) in best.ReachedBounds.Index())
        {
            if (bound is null) continue;
            double[] moved = [.. best.Point];
            moved[i] = bound.Value;
            double there = own.ValueAt(moved).Value;
            if (there >= best.Value - NegligibleLoss) best = best with { Point = moved, Value = there };
        }

        return best;
    }

    private void InParallel(string stage, int count, Action<int, IObjective, CancellationToken> job, CancellationToken stop)
    {
        if (count == 0) return;
        var copies = new IObjective?[Math.Min(count, threads)];
        int done = 0;
        progress?.Invoke(stage, 0);
        Workers.Run(count, threads, (index, thread, token) =>
        {
            job(index, copies[thread] ??= thread == 0 ? function : function.Copy(), token);
            progress?.Invoke(stage, (double)Interlocked.Increment(ref done) / count);
        }, stop);
    }
}
