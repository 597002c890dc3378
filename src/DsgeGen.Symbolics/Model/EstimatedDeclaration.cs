namespace DsgeGen.Symbolics;

internal enum QuantityKind
{
    Parameter,
    ShockDeviation,
    ShockCorrelation,
    MeasurementDeviation,
    MeasurementCorrelation,
}

/// <summary>
/// A number of the calibration. The indices count parameters, shocks or observables; only a correlation has a second.
/// </summary>
internal readonly record struct Quantity(QuantityKind Kind, int Index, int Second = 0)
{
    public bool IsCorrelation => Kind is QuantityKind.ShockCorrelation or QuantityKind.MeasurementCorrelation;

    /// <summary>Equal, but for the order of a correlation's two names.</summary>
    public bool IsSameAs(Quantity other) => other == this || (IsCorrelation && other == new Quantity(Kind, Second, Index));

    /// <summary>Whether this is a correlation, and the other one of its two standard deviations.</summary>
    public bool Involves(Quantity deviation) => (deviation.Index == Index || deviation.Index == Second) && (Kind, deviation.Kind)
        is (QuantityKind.ShockCorrelation, QuantityKind.ShockDeviation)
        or (QuantityKind.MeasurementCorrelation, QuantityKind.MeasurementDeviation);
}

internal enum PriorShape
{
    Normal,
    Beta,
    Gamma,
    InverseGamma,
    InverseGamma2,
    Uniform,
    Weibull,
}

/// <summary>A prior as Dynare states it. A uniform prior has either the moments or the limits, and NaN for the others.</summary>
internal sealed record PriorDeclaration(PriorShape Shape, double Mean, double StandardDeviation)
{
    /// <summary>The lower end of the support, Dynare's third parameter; NaN for the shape's usual one.</summary>
    public double Lower { get; init; } = double.NaN;

    /// <summary>The upper end of the support, Dynare's fourth parameter; NaN for the shape's usual one.</summary>
    public double Upper { get; init; } = double.NaN;
}

/// <summary>A quantity to estimate. Without a prior it is estimated by maximum likelihood.</summary>
internal sealed record EstimatedDeclaration(Quantity Quantity, PriorDeclaration? Prior)
{
    /// <summary>The bounds cut the prior off without renormalising it.</summary>
    public double LowerBound { get; init; } = double.NegativeInfinity;

    public double UpperBound { get; init; } = double.PositiveInfinity;

    /// <summary>Where a search starts; null for the calibration.</summary>
    public double? Start { get; init; }
}
