using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using MathNet.Numerics;

namespace DsgeGen.Sampling;

/// <summary>Maps a posterior before it is sampled: climbs from the prior, sorts the ends into peaks, and weighs those.</summary>
internal sealed class PeakLook(EstimationProblem problem, int threads, CancellationToken cancellation)
{
    public const int MostSearches = 100_000;

    // Chains cross a valley by themselves if it is less deep than this below the higher peak.
    private const double LeastDrop = 1.5;

    // In logs, below the heaviest peak. The scales alone can misjudge a mass by far more than the Hessian does.
    private const double RoughGap = 30, LaplaceGap = 12;

    // Whether a curved ridge leads to a peak that is lighter by more is asked only if weighing shows that it matters.
    private const double RidgeGap = 6;

    // A climb that stops at an edge is followed up if it may matter, which is costly.
    private const int MostEdgeWalks = 6;

    // While a peak that matters was reached less often, others like it may have been missed: the climbs are doubled.
    private const int EnoughHits = 4, MostDoublings = 3;

    // Peaks that one climb alone reached hold about as much as those that none did. More than this is too much.
    private const double MostUnseen = 0.02;

    // Some peaks that do not matter are kept, to notice draws that end up there.
    private const int MostPeaks = 64, MostMinor = 3;

    // A climb ends a little below the top.
    private const double Headroom = 1;

    private readonly int n = problem.Quantities.Count;
    private readonly TransformedDensity target = problem.UnconstrainedDensity();
    private readonly PeakClimbs climbs = new(problem, threads, cancellation);
    private readonly Dictionary<LocalMaximum, PeakShape> shapes = [];

    /// <summary>A climb's cost grows with the dimension. With 36 quantities these add under a fifth to NUTS.</summary>
    public static int DefaultSearches(int dimension) => Math.Clamp(800 / dimension, 24, 100);

    /// <summary>A peak's first shape, from the Hessian at its top, with Laplace's approximation to its mass.</summary>
    public static PeakShape ShapeAt(TransformedDensity target, LocalMaximum top, CancellationToken cancellation)
    {
        var fitted = Ellipsoid.AtTop(ScaledObjective.Unbounded(target, target.Dimension, cancellation), top.Point, top.Value);
        double logMass = top.Value + target.Dimension * Constants.LogSqrt2Pi + Cholesky.LogDeterminant(fitted.Factor) / 2;
        double ceiling = top.Obstacle == ModelFailure.None ? top.Value + Headroom : double.PositiveInfinity;
        return new(top.Point, PeakShape.RowsOf(fitted.Factor), logMass, top.Point, ceiling);
    }

    /// <param name="searches">The climbs from the prior, before any doubling.</param>
    /// <param name="homes">The points on the real line about which chains would start without a map.</param>
    public PeakMap Map(int searches, double[][] homes)
    {
        LocalMaximum[] atHome = [.. homes.Select(home => climbs.From(target, home, cancellation))];
        List<LocalMaximum> ends = [.. atHome];
        List<List<LocalMaximum>> hills = [];
        for (int done = 0, doublings = 0; doublings <= MostDoublings; doublings++)
        {
            int more = Math.Max(searches, done);
            ends.AddRange(climbs.FromPrior(done, more, atHome is [var home, ..] ? (home, Shape([home])) : null));
            done += more;
            if (ends is []) return PeakMap.OnePeak;
            hills = Sorted(ends, atHome, RidgeGap);
            double least = Shape(hills[0]).LogWeight + Math.Log(Summit.LeastShare);
            if (hills.All(hill => hill.Count >= EnoughHits || Shape(hill).LogWeight < least)) break;
        }

        if (hills.Count == 1) return PeakMap.OnePeak;
        var masses = new PeakMasses(problem, threads, cancellation);
        var weighed = masses.Weigh([.. hills.Take(MostPeaks).Select(Shape)]);
        bool Matters(int k) => k < weighed.Length && weighed[k].Share >= Summit.LeastShare;
        if (hills.Where((_, k) => Matters(k)).Any(hill => Shape(hill).LogWeight < Shape(hills[0]).LogWeight - RidgeGap))
        {
            hills = Sorted(ends, atHome, LaplaceGap);
            if (hills.Count == 1) return PeakMap.OnePeak;
            weighed = masses.Weigh([.. hills.Take(MostPeaks).Select(Shape)]);
        }

        int[] all = [.. Enumerable.Range(0, hills.Count)];
        bool IsHome(int k) => hills[k].Any(atHome.Contains);
        double unseen = all.Where(k => Matters(k) && hills[k].Count == 1 && !IsHome(k)).Sum(k => weighed[k].Share);
        bool several = all.Count(Matters) > 1, tooMany = hills.Count > MostPeaks && Matters(MostPeaks - 1);

        var mixture = new PeakMixture(weighed.Select(peak => peak.Shape));
        Peak[] peaks =
        [
            .. weighed.Index().OrderByDescending(peak => peak.Item.Share).Take(all.Count(Matters) + MostMinor).Select(peak =>
                new Peak(SummitOf(mixture, peak.Index, peak.Item.Share), peak.Item.Error, peak.Item.Shape)),
        ];
        return new(peaks, several || all.Any(k => IsHome(k) && !Matters(k)), !tooMany && (!several || unseen <= MostUnseen))
        {
            Scales = [.. problem.Quantities.Transforms.Select(transform => transform.Scale)],
        };
    }

    private PeakShape Shape(List<LocalMaximum> hill) =>
        shapes.TryGetValue(hill[0], out var known) ? known : shapes[hill[0]] = ShapeAt(target, hill[0], cancellation);

    // The heaviest first, by Laplace's approximation. Only hills that may matter, or hold a home, are worth a curved path.
    private List<List<LocalMaximum>> Sorted(List<LocalMaximum> ends, LocalMaximum[] atHome, double ridgeGap)
    {
        var sorter = new Hills(new(target, function => ScaledObjective.Unbounded(function, n, cancellation)), LeastDrop);
        static double Rough(List<LocalMaximum> hill) => hill[0].Value + hill[0].Scales.Sum(Math.Log);
        var hills = sorter.InSight(ends);
        double highest = hills[0][0].Value, heaviest = hills.Max(Rough);
        bool IsHome(List<LocalMaximum> hill) => hill.Any(atHome.Contains);
        bool MayMatter(List<LocalMaximum> hill) => hill[0].Value > highest - RoughGap || Rough(hill) > heaviest - RoughGap;
        hills = [.. hills.Where(hill => MayMatter(hill) || IsHome(hill))];
        if (hills.Count > 1)
        {
            foreach (var hill in hills.Where(hill => hill[0].Obstacle != ModelFailure.None).Take(MostEdgeWalks))
                hill.Insert(0, climbs.AlongEdge(target, hill[0]));
        }

        double best = hills.Max(hill => Shape(hill).LogWeight);
        var contends = hills.ToLookup(hill => Shape(hill).LogWeight > best - ridgeGap || IsHome(hill));
        var light = contends[false].OrderByDescending(hill => Shape(hill).LogWeight).ToList();
        int kept = light.Count(hill => Shape(hill).LogWeight > best - LaplaceGap) + MostMinor;
        return [.. sorter.AlongRidges(contends[true]).Concat(light.Take(kept)).OrderByDescending(hill => Shape(hill).LogWeight)];
    }

    // The Jacobian moves a top a little. A reader is told the posterior's own, if that is on the same peak.
    private Summit SummitOf(PeakMixture mixture, int k, double share)
    {
        var (density, transforms) = (problem.Density, problem.Quantities.Transforms);
        double[] point = transforms.Constrain(mixture.Shapes[k].Top);
        if (share >= Summit.LeastShare)
        {
            var search = new BoundedBfgs(ScaledObjective.Bounded(density, problem.Quantities.Items, cancellation), point);
            search.Approach();
            mixture.MoveTo(transforms.Unconstrain(search.Point));
            if (mixture.Owner(double.NegativeInfinity) == k) point = search.Point;
        }

        return new(point, density.Evaluate(point).Value, share);
    }
}
