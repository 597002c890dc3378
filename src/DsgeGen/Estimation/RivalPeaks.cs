using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>Tells which ends of a search are peaks of their own, and which rival the best in height or in mass.</summary>
internal sealed class RivalPeaks(EstimationProblem problem, int threads, CancellationToken cancellation)
{
    /// <summary>A peak that is lower by more is a rival only by its mass.</summary>
    public const double LargestGap = 3;

    // A small search with fewer restarts makes up this number. They only look: the estimates stay as they are.
    private const int LookingStarts = 16;

    // A posterior with several peaks often has more, and each that is missed inflates the shares of the others.
    private const int StartsAmongPeaks = 64;

    // With more quantities than these the look would slow the search noticeably.
    private const int MostQuantities = 12, MostQuantitiesByDifferences = 4;

    // In logs below the best: by Laplace's approximation, which is half a percent; and by height, where there is none.
    private const double LaplaceGap = 5.3, HeightGap = 10;

    // A restart that ends its first approach lower by more is not refined.
    private const double ApproachGap = 20;

    // In scales. A peak on a bound has its mass about this far inside, and a nudge takes a top off an edge.
    private const double StepInside = 0.5, Nudge = 0.01;

    private bool HasPriors => problem.Quantities.HasPriors;

    private bool CanLook =>
        problem.Quantities.Count <= (problem.Density.HasExactGradient ? MostQuantities : MostQuantitiesByDifferences);

    /// <summary>What to tell the reader of an estimate at this height, given the peaks that <see cref="Among"/> found.</summary>
    public static string Warning(IReadOnlyList<string> names, SearchPeaks found, double height, bool hasPriors, bool hasLaplace)
    {
        var (peaks, objective) = (found.Peaks, hasPriors ? "log posterior" : "log likelihood");
        string list = new PeakWords(names, peaks, found.Widths).List(peak =>
            Invariant($"{objective} {peak.Height:0.00}") + (hasPriors ? $", {PeakWords.About(peak.Share)} of their mass" : ""));
        string estimates = peaks[0].Height > height + Valley.LeastDepth
            ? Invariant($"The estimates are not at the highest: SearchOptions.Starts = {found.Starts + found.Looks} reaches it.")
            : $"The estimates{(hasLaplace ? " and the Laplace approximation" : "")} cover the first only.";
        return $"The {objective} has more than one peak: {list}. {estimates} " + (hasPriors
            ? "A sampler (SamplingOptions.Method = Nuts) weighs them all."
            : "Bounds can rule out those that make no economic sense.");
    }

    /// <summary>From the ends of all parts of a search. The estimate's peak comes first, unless another is higher.</summary>
    public SearchPeaks Among(IReadOnlyList<StoredMaximum> ends, SearchSettings settings)
    {
        var found = After(ends, settings, LookingStarts);
        return HasPriors && found.Peaks is not [] && CanLook && settings.Starts < StartsAmongPeaks
            ? After(ends, settings, StartsAmongPeaks)
            : found;
    }

    private SearchPeaks After(IReadOnlyList<StoredMaximum> ends, SearchSettings settings, int starts)
    {
        var best = DistinctMaxima.Of(ends, end => end.Value(), end => end.Converged)[0];
        int looks = CanLook ? Math.Max(0, starts - settings.Starts) : 0;
        StoredMaximum[] seen = [.. Look(settings, looks, best.Value()).Where(end => !IsAtPole(end))];
        var none = new SearchPeaks(settings.Starts, [], [])
        {
            Looks = looks,
            Higher = seen.Select(end => end.Value()).Where(height => height > best.Value() + Valley.LeastDepth)
                .Max(height => (double?)height),
        };
        StoredMaximum[] rivals = [.. ends.Concat(seen).Where(end => MayRival(end, best))];
        if (rivals.Length < 2) return none;

        var items = problem.Quantities.Items;
        var sorter = new Hills(new(problem.Density, function => ScaledObjective.Bounded(function, items, cancellation)), 0);
        var hills = sorter.AlongRidges(sorter.InSight(rivals.Select(Measured)));
        if (hills.Count < 2) return none;

        var own = hills.Single(hill => hill.Exists(end => ReferenceEquals(end.Point, best.Point)));
        LocalMaximum[] tops =
            [.. hills.OrderByDescending(hill => hill[0].Value + (hill == own ? Valley.LeastDepth : 0)).Select(hill => hill[0])];
        double[] shares = HasPriors ? Shares(tops) : [.. tops.Select(_ => double.NaN)];
        Summit[] peaks =
        [
            .. tops.Select((top, k) => new Summit(top.Point, top.Value, shares[k]))
                .Where(peak => peak.Height > best.Value() - LargestGap || peak.Share >= Summit.NotableShare),
        ];
        return peaks.Length < 2 ? none : none with { Peaks = peaks, Widths = tops[0].Scales };
    }

    // An end that has not converged is a peak only where an edge stopped it.
    private static bool MayRival(StoredMaximum end, StoredMaximum best)
    {
        if (!end.Converged && end.Obstacle == ModelFailure.None) return ReferenceEquals(end, best);
        double lower = best.Value() - end.Value();
        return lower < LargestGap
            || (best.Shape.Laplace - end.Shape.Laplace is { } lighter ? lighter < LaplaceGap : lower < HeightGap);
    }

    // A pole is infinitely high whatever the data, so it is no better estimate. It has a warning of its own.
    private bool IsAtPole(StoredMaximum end)
    {
        StoredQuantity[] quantities = [.. problem.Quantities.Items.Select(StoredQuantity.Of)];
        return end.Shape.ReachedBounds.Index()
            .Any(reached => reached.Item is { } bound && RangeEnd.At(quantities, reached.Index, bound).Pole is not null);
    }

    private IEnumerable<StoredMaximum> Look(SearchSettings settings, int looks, double best)
    {
        if (looks == 0) return [];
        int[] parts = [.. Enumerable.Range(settings.Starts + 2, looks)];
        return new MultiStart(problem.Density, problem.Quantities.Items, problem.Start(), threads)
            .Scout(parts, settings.Seed, best - ApproachGap, cancellation)
            .Select(end =>
                new StoredMaximum(end.Point, end.Value, 0, end.Converged, end.Obstacle, MaximumShape.Of(end, HasPriors)));
    }

    private LocalMaximum Measured(StoredMaximum end)
    {
        var objective = ScaledObjective.Bounded(problem.Density, problem.Quantities.Items, cancellation);
        objective.Rescale([.. end.Point], end.Value());
        return new(end.Point, end.Value(), objective.Scales);
    }

    private double[] Shares(LocalMaximum[] tops)
    {
        var target = problem.UnconstrainedDensity();
        PeakShape Shape(LocalMaximum top)
        {
            double[] point = Beside(top).Select(problem.Quantities.Transforms.Unconstrain)
                .FirstOrDefault(near => target.Evaluate(near).Succeeded) ?? problem.Quantities.Transforms.Unconstrain(top.Point);
            var shape = PeakLook.ShapeAt(target, new(point, target.Evaluate(point).Value, top.Scales), cancellation);
            return shape with { Ceiling = double.PositiveInfinity };
        }

        return [.. new PeakMasses(problem, threads, cancellation).Weigh([.. tops.Select(Shape)]).Select(peak => peak.Share)];
    }

    // A top on a bound has no image on the real line, and rounding can put one at an edge beyond it.
    private IEnumerable<double[]> Beside(LocalMaximum top)
    {
        double[] Inside(double step) => [.. problem.Quantities.Items.Select((item, i) => Math.Min(
            Math.Max(top.Point[i], item.Bounds.Lower + step * top.Scales[i]), item.Bounds.Upper - step * top.Scales[i]))];
        yield return Inside(StepInside);
        for (int move = 0; move < 2 * top.Point.Length; move++)
        {
            double[] point = Inside(Nudge * Nudge);
            point[move / 2] += (move % 2 == 0 ? Nudge : -Nudge) * top.Scales[move / 2];
            yield return point;
        }
    }
}
