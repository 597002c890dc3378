using DsgeGen.Optimization;
using DsgeGen.Symbolics;
using MathNet.Numerics;

namespace DsgeGen.Priors;

// Each family is given by the mean and the standard deviation of the quantity itself, also when its support is shifted.

internal sealed class NormalDistribution(double mean, double deviation) : Prior(mean, deviation, Interval.All)
{
    private readonly double logConstant = -Math.Log(deviation) - Constants.LogSqrt2Pi;

    public override PriorShape Shape => PriorShape.Normal;

    public override double Mode => Mean;

    public override (double, double) Hyperparameters => (Mean, Deviation);

    public override double Derivative(double x) => (Mean - x) / (Deviation * Deviation);

    protected override double LogDensityWithin(double x)
    {
        double score = (x - Mean) / Deviation;
        return logConstant - 0.5 * score * score;
    }

    protected override double CdfWithin(double x) => 0.5 * SpecialFunctions.Erfc((Mean - x) / (Deviation * Constants.Sqrt2));
}

internal sealed class UniformDistribution(Interval support)
    : Prior(support.Lower + support.Width / 2, support.Width / Math.Sqrt(12), support)
{
    public override PriorShape Shape => PriorShape.Uniform;

    public override double Mode => double.NaN;

    public override (double, double) Hyperparameters => (Support.Lower, Support.Upper);

    public override double Derivative(double x) => 0;

    protected override double LogDensityWithin(double x) => -Math.Log(Support.Width);

    protected override double CdfWithin(double x) => (x - Support.Lower) / Support.Width;
}

/// <summary>Density proportional to (x - lower)^(a - 1) (upper - x)^(b - 1).</summary>
internal sealed class BetaDistribution : Prior
{
    private readonly double a, b, logConstant;

    public BetaDistribution(double mean, double deviation, Interval support) : base(mean, deviation, support)
    {
        double share = (mean - support.Lower) / support.Width;
        double sum = (mean - support.Lower) * (support.Upper - mean) / (deviation * deviation) - 1;
        (a, b) = (Snap(share * sum), Snap((1 - share) * sum));
        logConstant = -SpecialFunctions.BetaLn(a, b) - (a + b - 1) * Math.Log(support.Width);
    }

    public override PriorShape Shape => PriorShape.Beta;

    public override double Mode => (a, b) switch
    {
        (1, 1) => double.NaN,
        ( < 1, _) or (1, > 1) => Support.Lower,
        (_, <= 1) => Support.Upper,
        _ => Support.Lower + Support.Width * (a - 1) / (a + b - 2),
    };

    public override (double, double) Hyperparameters => (a, b);

    public override double Derivative(double x) =>
        LogPowerDerivative(x - Support.Lower, a - 1) - LogPowerDerivative(Support.Upper - x, b - 1);

    protected override double LogDensityWithin(double x) =>
        logConstant + LogPower(x - Support.Lower, a - 1) + LogPower(Support.Upper - x, b - 1);

    protected override double CdfWithin(double x) => SpecialFunctions.BetaRegularized(a, b, (x - Support.Lower) / Support.Width);

    // Rounding must not decide whether the density at an end is zero, finite or infinite.
    private static double Snap(double shape) => Math.Abs(shape - 1) < ShapeRounding ? 1 : shape;
}

/// <summary>With y = x - shift, density proportional to y^(shape - 1) exp(-y / scale).</summary>
internal sealed class GammaDistribution : Prior
{
    private readonly double shape, scale, logConstant;

    public GammaDistribution(double mean, double deviation, double shift) : base(mean, deviation, Interval.From(shift))
    {
        shape = Math.Pow((mean - shift) / deviation, 2);
        scale = (mean - shift) / shape;
        logConstant = -SpecialFunctions.GammaLn(shape) - shape * Math.Log(scale);
    }

    public override PriorShape Shape => PriorShape.Gamma;

    public override double Mode => Support.Lower + Math.Max(0, shape - 1) * scale;

    public override (double, double) Hyperparameters => (shape, scale);

    public override double Derivative(double x) => LogPowerDerivative(x - Support.Lower, shape - 1) - 1 / scale;

    protected override double LogDensityWithin(double x) =>
        logConstant + LogPower(x - Support.Lower, shape - 1) - (x - Support.Lower) / scale;

    protected override double CdfWithin(double x) => SpecialFunctions.GammaLowerRegularized(shape, (x - Support.Lower) / scale);
}

/// <summary>
/// With y = x - shift, density proportional to y^(-power shape - 1) exp(-scale / y^power). Power 2 is type 1, whose square is
/// inverse gamma; power 1 is type 2. An infinite deviation gives the largest shape whose variance is infinite.
/// </summary>
internal sealed class InverseGammaDistribution : Prior
{
    // The bracket of log(shape - 1): below it the shape rounds to one, and above it lies no prior that is accepted.
    private const double LeastLogExcess = -40, MostLogExcess = 60;

    // From this shape on, the series' next term is below rounding. Beyond this exponent the distribution function is zero.
    private const double SeriesShape = 200, HugeExponent = 1e100;

    private readonly double power, shape, scale, logConstant;

    private InverseGammaDistribution(double mean, double deviation, double shift, double power, double shape, double scale)
        : base(mean, deviation, Interval.From(shift))
    {
        (this.power, this.shape, this.scale) = (power, shape, scale);
        logConstant = Math.Log(power) + shape * Math.Log(scale) - SpecialFunctions.GammaLn(shape);
    }

    /// <summary>E y = sqrt(scale) G(shape - 1/2) / G(shape) and E y^2 = scale / (shape - 1), with G the gamma function.</summary>
    public static InverseGammaDistribution Type1(double mean, double deviation, double shift)
    {
        double logRatio = double.LogP1(Math.Pow(deviation / (mean - shift), 2));
        double Mismatch(double logExcess) => -logExcess + 2 * LogGammaRatio(1 + Math.Exp(logExcess)) - logRatio;
        double shape = Mismatch(LeastLogExcess) <= 0 ? 1 : 1 + Math.Exp(Root(Mismatch, LeastLogExcess, MostLogExcess));
        return new(mean, deviation, shift, 2, shape, Math.Pow(mean - shift, 2) * Math.Exp(2 * LogGammaRatio(shape)));
    }

    public static InverseGammaDistribution Type2(double mean, double deviation, double shift)
    {
        double shape = 2 + Math.Pow((mean - shift) / deviation, 2);
        return new(mean, deviation, shift, 1, shape, (mean - shift) * (shape - 1));
    }

    public override PriorShape Shape => power == 2 ? PriorShape.InverseGamma : PriorShape.InverseGamma2;

    public override double Mode => Support.Lower + Math.Pow(power * scale / (power * shape + 1), 1 / power);

    public override (double, double) Hyperparameters => (2 * scale, 2 * shape);

    public override double Derivative(double x) => (power * (Exponent(x) - shape) - 1) / (x - Support.Lower);

    protected override double LogDensityWithin(double x) =>
        x == Support.Lower
            ? double.NegativeInfinity
            : logConstant - (power * shape + 1) * Math.Log(x - Support.Lower) - Exponent(x);

    protected override double CdfWithin(double x) =>
        Exponent(x) > HugeExponent ? 0 : SpecialFunctions.GammaUpperRegularized(shape, Exponent(x));

    private double Exponent(double x)
    {
        double y = x - Support.Lower;
        return scale / (power == 2 ? y * y : y);
    }

    // log(G(shape) / G(shape - 1/2)). For a tight prior the two logarithms cancel, so their difference comes from its series.
    private static double LogGammaRatio(double shape)
    {
        if (shape < SeriesShape) return SpecialFunctions.GammaLn(shape) - SpecialFunctions.GammaLn(shape - 0.5);
        double z = shape - 0.5;
        return 0.5 * Math.Log(z) - 1 / (8 * z) + 1 / (192 * z * z * z);
    }
}

/// <summary>With y = (x - shift) / scale, density proportional to y^(shape - 1) exp(-y^shape).</summary>
internal sealed class WeibullDistribution : Prior
{
    // The bracket holds every ratio of deviation to mean from a millionth to far beyond any use.
    private const double LeastLogShape = -6, MostLogShape = 16;

    private readonly double shape, scale;

    public WeibullDistribution(double mean, double deviation, double shift) : base(mean, deviation, Interval.From(shift))
    {
        // E y^k = G(1 + k / shape), with G the gamma function.
        double logRatio = double.LogP1(Math.Pow(deviation / (mean - shift), 2));
        static double LogMoment(int k, double logShape) => SpecialFunctions.GammaLn(1 + k * Math.Exp(-logShape));
        double Mismatch(double logShape) => LogMoment(2, logShape) - 2 * LogMoment(1, logShape) - logRatio;
        shape = deviation == mean - shift ? 1 : Math.Exp(Root(Mismatch, LeastLogShape, MostLogShape));
        scale = (mean - shift) / SpecialFunctions.Gamma(1 + 1 / shape);
    }

    public override PriorShape Shape => PriorShape.Weibull;

    public override double Mode => Support.Lower + scale * Math.Pow(Math.Max(0, 1 - 1 / shape), 1 / shape);

    public override (double, double) Hyperparameters => (shape, scale);

    public override double Derivative(double x) =>
        (LogPowerDerivative(Scaled(x), shape - 1) - shape * Math.Pow(Scaled(x), shape - 1)) / scale;

    protected override double LogDensityWithin(double x) =>
        Math.Log(shape / scale) + LogPower(Scaled(x), shape - 1) - Math.Pow(Scaled(x), shape);

    protected override double CdfWithin(double x) => 1 - Math.Exp(-Math.Pow(Scaled(x), shape));

    private double Scaled(double x) => (x - Support.Lower) / scale;
}
