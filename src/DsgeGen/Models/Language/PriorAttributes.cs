namespace DsgeGen;

/// <summary>
/// Marks for estimation a parameter, a shock's standard deviation, or that of an observable's measurement error. In the
/// brackets of a <see cref="CorrelationAttribute"/>, it marks that correlation.
/// </summary>
public abstract class EstimatedAttribute : Attribute
{
    internal const AttributeTargets Members =
        AttributeTargets.Class | AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Method;

    private protected EstimatedAttribute() { }

    /// <summary>Where a search starts, if not at the calibration.</summary>
    public double Start { get; set; } = double.NaN;
}

/// <summary>A prior given by its mean and standard deviation.</summary>
public abstract class MomentPriorAttribute : EstimatedAttribute
{
    private protected MomentPriorAttribute(double mean, double standardDeviation) =>
        (Mean, StandardDeviation) = (mean, standardDeviation);

    /// <summary>The prior's mean.</summary>
    public double Mean { get; }

    /// <summary>The prior's standard deviation.</summary>
    public double StandardDeviation { get; }

    /// <summary>Dynare's third parameter: the support starts here, with the same moments. A normal prior is cut off.</summary>
    public double Lower { get; set; } = double.NaN;

    /// <summary>Dynare's fourth parameter: a beta prior's support ends here. Any other prior is cut off.</summary>
    public double Upper { get; set; } = double.NaN;
}

/// <summary>A normal prior.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class NormalPriorAttribute(double mean, double standardDeviation)
    : MomentPriorAttribute(mean, standardDeviation);

/// <summary>A beta prior, between 0 and 1.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class BetaPriorAttribute(double mean, double standardDeviation)
    : MomentPriorAttribute(mean, standardDeviation);

/// <summary>A gamma prior, above 0.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class GammaPriorAttribute(double mean, double standardDeviation)
    : MomentPriorAttribute(mean, standardDeviation);

/// <summary>An inverse gamma prior of type 1, for a standard deviation: its square is inverse gamma.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class InverseGammaPriorAttribute(double mean, double standardDeviation)
    : MomentPriorAttribute(mean, standardDeviation);

/// <summary>An inverse gamma prior of type 2, the usual distribution of that name.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class InverseGamma2PriorAttribute(double mean, double standardDeviation)
    : MomentPriorAttribute(mean, standardDeviation);

/// <summary>A Weibull prior, above 0.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class WeibullPriorAttribute(double mean, double standardDeviation)
    : MomentPriorAttribute(mean, standardDeviation);

/// <summary>A uniform prior between two limits.</summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class UniformPriorAttribute(double lower, double upper) : EstimatedAttribute
{
    /// <summary>The lower limit.</summary>
    public double Lower { get; } = lower;

    /// <summary>The upper limit.</summary>
    public double Upper { get; } = upper;
}

/// <summary>
/// Limits for the estimate. They cut a prior off without renormalising it; alone, they ask for maximum likelihood.
/// </summary>
[AttributeUsage(Members, AllowMultiple = true)]
public sealed class BoundsAttribute(double lower, double upper) : EstimatedAttribute
{
    /// <summary>The lower limit.</summary>
    public double Lower { get; } = lower;

    /// <summary>The upper limit.</summary>
    public double Upper { get; } = upper;
}
