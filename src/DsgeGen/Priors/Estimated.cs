using DsgeGen.Optimization;

using DsgeGen.Symbolics;

namespace DsgeGen.Priors;

/// <summary>One estimated quantity: a parameter, a standard deviation or a correlation.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Slot">Its place in the calibration's flat vector.</param>
/// <param name="Prior">Its prior; null for maximum likelihood.</param>
/// <param name="Bounds">The declared bounds, within the prior's support and the values that the quantity can take.</param>
/// <param name="Start">Where a search starts.</param>
internal sealed record Estimated(string Name, int Slot, Prior? Prior, Interval Bounds, double Start) : Coordinate(Bounds, Start)
{
    private const double TruncatedShare = 1e-9;

    public QuantityKind Kind { get; init; } = QuantityKind.Parameter;

    /// <summary>The user's bounds, less any that the prior's support makes idle. Null if they are <c>Bounds</c>.</summary>
    public Interval? Declared { get; init; }

    /// <summary>What sets one end of the range; null if it has no end there.</summary>
    public Limit? LimitAt(bool upper)
    {
        double End(Interval range) => upper ? range.Upper : range.Lower;
        double end = End(Bounds);
        if (double.IsInfinity(end)) return null;

        // Dynare's prior_trunc moves an end inward by next to nothing.
        double natural = End(EstimatedSet.RangeOf(Kind));
        if (end == natural || Math.Abs(end - natural) < TruncatedShare * Scale)
            return Kind is QuantityKind.ShockDeviation or QuantityKind.MeasurementDeviation ? Limit.Deviation : Limit.Correlation;
        return end == End(Declared ?? Bounds) ? Limit.Bound : Limit.Prior;
    }

    public override double Scale =>
        Prior is { Deviation: < double.PositiveInfinity } ? Math.Min(Bounds.Width / 2, Prior.Deviation) : base.Scale;

    public override double Quantile(double share) =>
        Prior is null ? base.Quantile(share) : new BoundedPrior(Prior, Bounds).Quantile(share);
}
