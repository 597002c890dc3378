using DsgeGen.Priors;

namespace DsgeGen.Posteriors;

/// <summary>Finds the bounds that stand where the model ends anyway, as 1 does for a persistence.</summary>
internal static class EdgesAtBounds
{
    // As a share of the bound: enough to get from 0.99 or 1.01 across 1.
    private const double Step = 0.011;

    /// <summary>
    /// For each quantity's lower and then its upper bound, why there is no likelihood just beyond it, with the others at this
    /// point. Null if there is one beyond all.
    /// </summary>
    /// <param name="density">The posterior.</param>
    /// <param name="point">Within the bounds.</param>
    /// <param name="reached">If given, only the bound that each quantity has reached is tried.</param>
    public static ModelFailure[]? Of(LogPosterior density, double[] point, double?[]? reached = null)
    {
        var edges = new ModelFailure[2 * point.Length];
        bool found = false;
        for (int end = 0; end < edges.Length; end++)
        {
            (Estimated item, bool upper) = (density.Estimated[end / 2], end % 2 == 1);
            double bound = upper ? item.Bounds.Upper : item.Bounds.Lower;
            if (reached is not null && reached[end / 2] != bound) continue;
            if (item.LimitAt(upper) is not (Limit.Bound or Limit.Prior)) continue;
            double step = (upper ? Step : -Step) * (bound == 0 ? item.Scale : Math.Abs(bound));
            double[] moved = [.. point];
            moved[end / 2] = bound - step;
            if (density.Likelihood.ForecastErrors(moved, 1) is null) continue;
            moved[end / 2] = bound + step;
            if (density.Likelihood.ForecastErrors(moved, 1) is not null) continue;
            ModelFailure failure = density.Likelihood.Evaluate(moved).Failure;
            if (failure is not (ModelFailure.None or ModelFailure.OutOfBounds)) (edges[end], found) = (failure, true);
        }

        return found ? edges : null;
    }
}
