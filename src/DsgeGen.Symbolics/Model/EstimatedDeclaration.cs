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
internal readonly record struct Quantity(QuantityKind Kind, int Index, int Second = 0);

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
