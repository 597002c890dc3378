using DsgeGen.Estimation.Priors;
using DsgeGen.Kernels;
using static System.FormattableString;

namespace DsgeGen.Estimation.Search;

/// <summary>Points strictly inside the bounds at which the model has a solution.</summary>
internal static class StartingPoints
{
    private const int MaxDraws = 500, Competitors = 10;

    /// <summary>The declared start, moved off any bound.</summary>
    public static double[] Declared(EstimationProblem problem)
    {
        var items = problem.Quantities.Items;
        if (items.FirstOrDefault(item => !item.Bounds.Contains(item.Start)) is { } outside)
        {
            throw new ModelException(
                ModelFailure.OutOfBounds,
                Invariant($"The search would start '{outside.Name}' at {outside.Start}, but its bounds and prior allow only ")
                + $"{outside.Bounds}. Give it a starting value or a calibration inside, or widen the range.");
        }

        double[] shares = [Estimated.StepInside, 1e-1, 1e-5];
        double[][] candidates = [.. shares.Select(share => items.Select(item => item.InnerStart(share)).ToArray())];
        return candidates.FirstOrDefault(point => problem.Density.Evaluate(point).Succeeded)
            ?? throw problem.Explain(candidates[0], "The search cannot begin at the starting values.");
    }

    /// <summary>
    /// The best of a few random points: in turn from the priors or bounds, and scattered about the declared start. Where those
    /// have no solution, the points are drawn ever closer to the start, which has one.
    /// </summary>
    public static double[] Random(EstimatedSet quantities, ILogDensity density, double[] declared, RandomStream random, bool wide)
    {
        (double[] best, double bestValue) = (declared, double.NegativeInfinity);
        for (int draw = 0, found = 0; draw < MaxDraws && found < Competitors; draw++)
        {
            double spread = Math.Pow(0.5, draw / 50);
            double[] point = [.. quantities.Items.Select((item, i) => Draw(item, declared[i], spread, random, wide))];
            double value = density.Evaluate(point).Value;
            if (double.IsFinite(value)) found++;
            if (value > bestValue) (best, bestValue) = (point, value);
        }

        return best;
    }

    private static double Draw(Estimated item, double start, double spread, RandomStream random, bool wide)
    {
        // The extreme tails of a vague prior make poor starts.
        double share = 0.025 + 0.95 * random.NextUniform();
        double far = wide && item.Prior is not null ? new BoundedPrior(item.Prior, item.Bounds).Quantile(share)
            : wide && double.IsFinite(item.Bounds.Width) ? item.Bounds.Lower + share * item.Bounds.Width
            : double.NaN;
        double centre = item.Transform.ToLine(start), offset = item.Transform.ToLine(far) - centre;
        return item.Transform.ToOwnUnits(centre + spread * (double.IsFinite(offset) ? offset : random.NextNormal()));
    }
}
