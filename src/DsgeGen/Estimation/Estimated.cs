using DsgeGen.Estimation.Priors;

namespace DsgeGen.Estimation;

/// <summary>One estimated quantity: a parameter, a standard deviation or a correlation.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Slot">Its place in the calibration's flat vector.</param>
/// <param name="Prior">Its prior; null for maximum likelihood.</param>
/// <param name="Bounds">The declared bounds, within the prior's support and the values that the quantity can take.</param>
/// <param name="Start">Where a search starts.</param>
internal sealed record Estimated(string Name, int Slot, Prior? Prior, Interval Bounds, double Start)
{
    /// <summary>The share of the scale by which a start on a bound is first moved inside.</summary>
    public const double StepInside = 1e-2;

    /// <summary>The size of a large but plausible change, as far as the declaration tells.</summary>
    public double Scale => Math.Min(
        Bounds.Width / 2, Prior is { Deviation: < double.PositiveInfinity } ? Prior.Deviation : Math.Max(Math.Abs(Start), 1));

    public Transform Transform => new(Bounds, Scale);

    /// <summary>A hair inside the bounds, where a search stays: a density often has no value on its very bound.</summary>
    public Interval InnerBounds => new(Bounds.Lower + Hair(Bounds.Lower), Bounds.Upper - Hair(Bounds.Upper));

    /// <summary>
    /// The start, moved off a bound: there a transform has no slope, and a standard deviation often no gradient.
    /// </summary>
    public double InnerStart(double share) => Bounds.Contains(Start) ? OffBounds(Start, share) : Start;

    /// <summary>The value itself or, if it is on a bound, one that is this share of the scale inside.</summary>
    public double OffBounds(double value, double share) =>
        value <= Bounds.Lower ? Bounds.Lower + share * Scale : value >= Bounds.Upper ? Bounds.Upper - share * Scale : value;

    private double Hair(double bound) => 1e-9 * Math.Min(Scale, Math.Abs(InnerStart(1) - bound));
}
