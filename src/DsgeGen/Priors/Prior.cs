using DsgeGen.Optimization;
using DsgeGen.Symbolics;
using MathNet.Numerics.RootFinding;

namespace DsgeGen.Priors;

/// <summary>A prior distribution of one quantity. The density and its derivative allocate nothing.</summary>
internal abstract class Prior(double mean, double deviation, Interval support)
{
    /// <summary>The relative error of a shape that is computed from a mean and a standard deviation.</summary>
    public const double ShapeRounding = 1e-12;

    public abstract PriorShape Shape { get; }

    /// <summary>The distribution's name, for tables.</summary>
    public string Family => Shape switch
    {
        PriorShape.InverseGamma => "inv. gamma",
        PriorShape.InverseGamma2 => "inv. gamma 2",
        PriorShape.Weibull => "Weibull",
        _ => Shape.ToString().ToLowerInvariant(),
    };

    public double Mean { get; } = mean;

    /// <summary>The standard deviation; infinite for the loosest inverse gamma priors.</summary>
    public double Deviation { get; } = deviation;

    public Interval Support { get; } = support;

    /// <summary>Where the density is highest: the lower end if it has a peak at each, and NaN if it is flat.</summary>
    public abstract double Mode { get; }

    /// <summary>The family's own two parameters, as Dynare writes them.</summary>
    public abstract (double First, double Second) Hyperparameters { get; }

    /// <summary>Minus infinity outside the support.</summary>
    public double LogDensity(double x) => Support.Contains(x) ? LogDensityWithin(x) : double.NegativeInfinity;

    /// <summary>The derivative of the log density, inside the support.</summary>
    public abstract double Derivative(double x);

    /// <summary>The probability of a value up to <paramref name="x"/>.</summary>
    public double Cdf(double x) => x <= Support.Lower ? 0 : x >= Support.Upper ? 1 : CdfWithin(x);

    /// <summary>By bisection, which holds far out in the tails too.</summary>
    public double Quantile(double probability)
    {
        double reach = double.IsFinite(Deviation) ? Deviation : Mean - Support.Lower;
        while (double.IsFinite(reach) && (Cdf(Mean - reach) > probability || Cdf(Mean + reach) < probability)) reach *= 2;
        var (low, high) = Support.Intersect(new(Mean - reach, Mean + reach));
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2)
            (low, high) = Cdf(middle) < probability ? (middle, high) : (low, middle);
        return probability < 0.5 ? high : low;
    }

    protected abstract double LogDensityWithin(double x);

    protected abstract double CdfWithin(double x);

    /// <summary>Finds the log of a shape, to nearly the last digit.</summary>
    protected static double Root(Func<double, double> mismatch, double low, double high) =>
        Bisection.FindRoot(mismatch, low, high, accuracy: 1e-13, maxIterations: 200);

    /// <summary>log(x ^ power), which is zero at x = 0 when the power is.</summary>
    protected static double LogPower(double x, double power) => power == 0 ? 0 : power * Math.Log(x);

    /// <summary>The derivative of <see cref="LogPower"/> in x.</summary>
    protected static double LogPowerDerivative(double x, double power) => power == 0 ? 0 : power / x;
}
