namespace DsgeGen.Estimation.Search;

/// <summary>The end of a climb, so fully described that a report needs no model. It is part of the stored format.</summary>
/// <param name="Point">The estimates.</param>
/// <param name="LogLikelihood">The log likelihood there.</param>
/// <param name="LogPrior">The log prior there; zero for maximum likelihood.</param>
/// <param name="Converged">Whether the gradient and the Hessian confirm a peak.</param>
/// <param name="Obstacle">If not, what lay just beyond, where the model has no solution there.</param>
/// <param name="Shape">What the Hessian says.</param>
internal sealed record Summit(
    double[] Point, double LogLikelihood, double LogPrior, bool Converged, ModelFailure Obstacle, PeakShape Shape)
{
    public static Summit Of(Peak peak, EstimatedSet quantities, ILogDensity density)
    {
        var shape = PeakShape.Of(peak, quantities);
        var (point, best) = (peak.Point, density.Evaluate(peak.Point));

        // An estimate of 0 reads better than one of 1e-9, wherever the model has a value there that is as good.
        for (int i = 0; i < point.Length; i++)
        {
            if (shape.ReachedBounds[i] is not { } bound) continue;
            double[] moved = [.. point];
            moved[i] = bound;
            if (density.Evaluate(moved) is var there && there.Value >= best.Value - 1e-8) (point, best) = (moved, there);
        }

        return new(point, best.LogLikelihood, best.LogPrior, peak.Converged, peak.Obstacle, shape);
    }

    /// <summary>
    /// The best first. Of several that are equally high, one that converged is the best witness, and then the earliest.
    /// </summary>
    public static Summit[] Distinct(IEnumerable<Summit> summits) =>
        [.. Heights.Group(summits, summit => summit.Height()).Select(same => same.FirstOrDefault(one => one.Converged, same[0]))];

    public double Height() => LogLikelihood + LogPrior;

    /// <summary>Whether it describes this many quantities.</summary>
    public bool Fits(int count) =>
        Point.Length == count && Shape.StandardErrors.Length == count && Shape.ReachedBounds.Length == count
        && Shape.Undetermined.All(index => index >= 0 && index < count);
}
