using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen.Posteriors;

/// <summary>
/// Finds what the likelihood does not determine. A rank can fall short at a special point, as at a zero or at two equal roots,
/// so it is taken at random points in several places, and only what none of them determines counts.
/// </summary>
internal sealed class RidgeSearch(LogPosterior density, CancellationToken cancellation)
{
    // A random point moves each quantity by one to three times this share of its size. Each try without a value moves less.
    private const double Scatter = 0.05, Narrowing = 0.7;
    private const int MostTries = 12;

    // A standard deviation that is lost beside the others has an effect once it is large enough, and one without any never has.
    private const double Raising = 1e3, VisibleChange = 1e-4;
    private const int MostRaisings = 3;

    // The form of a combination is read at one point, and confirmed at these others.
    private const int Confirmations = 2;

    private readonly RandomStream random = new(seed: 1);
    private readonly IReadOnlyList<Estimated> items = density.Estimated.Items;

    private ILikelihood Likelihood => density.Likelihood;

    public Ridge[] Run()
    {
        double[] start = new double[items.Count];
        for (int i = 0; i < start.Length; i++) start[i] = items[i].InnerStart(Coordinate.StepInside);
        if (!density.Estimated.Contains(start)) return [];  // the search refuses such a start
        return Near(start) is { } near && ForecastJacobian.HasClearlyFullRank(Likelihood, near) ? [] : Examine(start);
    }

    private Ridge[] Examine(double[] start)
    {
        List<ForecastJacobian> found = [];
        ForecastJacobian Best() => found.MinBy(jacobian => jacobian.Dependencies.Deficiency)!;
        IEnumerable<double[]> Places()
        {
            yield return start;
            yield return [.. items.Select((item, i) => item.Quantile(0.5) is var mid && double.IsFinite(mid) ? mid : start[i])];
            if (found is []) yield break;
            yield return Climb(Best().Point);
            for (int k = 0; k < Confirmations; k++) yield return Best().Point;
        }

        foreach (double[] place in Places())
        {
            cancellation.ThrowIfCancellationRequested();
            if (Near(place) is not { } point) continue;
            if (ForecastJacobian.At(Likelihood, WithVisibleDeviations(point), cancellation) is not { } jacobian) continue;
            if (jacobian.Dependencies.Deficiency == 0) return [];
            found.Add(jacobian);
        }

        if (found is []) return [];
        ForecastJacobian[] Sharing(SortedSet<int> members, int deficiency) => [.. found.Where(jacobian =>
            jacobian.Dependencies.Groups.Exists(group => group.Deficiency == deficiency && group.Columns.SetEquals(members)))];
        return
        [
            .. Best().Dependencies.Groups.Select(group => Combinations.Describe(
                new([.. group.Columns], group.Deficiency), items,
                Sharing(group.Columns, group.Deficiency).TakeLast(1 + Confirmations))),
        ];
    }

    private double[] Climb(double[] from) =>
        new LocalSearch(Unconstrained: true, InitialHessian.Measured).Run(density, items, from, random, cancellation).Point;

    private double[]? Near(double[] centre)
    {
        double[] point = new double[centre.Length];
        for (int tries = 0; tries < MostTries; tries++)
        {
            for (int i = 0; i < point.Length; i++)
            {
                double x = items[i].OffBounds(centre[i], Coordinate.StepInside);
                double room = Math.Min(x - items[i].Bounds.Lower, items[i].Bounds.Upper - x);
                double size = Math.Min(room, x == 0 ? Math.Min(items[i].Scale, 1) : Math.Abs(x));
                double share = Scatter * Math.Pow(Narrowing, tries) * (1 + 2 * random.NextUniform());
                point[i] = x + (random.NextUniform() < 0.5 ? -share : share) * size;
            }

            if (Likelihood.ForecastErrors(point, 1) is not null) return point;
        }

        return null;
    }

    private double[] WithVisibleDeviations(double[] point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (items[i].Kind is not (QuantityKind.ShockDeviation or QuantityKind.MeasurementDeviation)) continue;
            double[] raised = [.. point];
            for (int k = 0; k <= MostRaisings && items[i].Bounds.Contains(raised[i]); k++, raised[i] *= Raising)
            {
                double[] halved = [.. raised];
                halved[i] /= 2;
                if (Likelihood.ForecastErrors(raised, int.MaxValue) is not { } one
                    || Likelihood.ForecastErrors(halved, int.MaxValue) is not { } other) break;
                if (!one.Zip(other).Any(pair => Math.Abs(pair.First - pair.Second) > VisibleChange)) continue;
                point = raised;
                break;
            }
        }

        return point;
    }
}
