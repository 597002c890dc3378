using DsgeGen.Symbolics;

namespace DsgeGen;

/// <summary>Functions for equations that <see cref="Math"/> lacks.</summary>
public static class DsgeMath
{
    /// <summary>The error function.</summary>
    public static double Erf(double x) => Arithmetic.Apply(Op.Erf, x, 0);

    /// <summary>1 - Erf(x), accurate in the tail.</summary>
    public static double Erfc(double x) => Arithmetic.Apply(Op.Erfc, x, 0);

    /// <summary>The density of the standard normal distribution.</summary>
    public static double NormalPdf(double x) => Arithmetic.Apply(Op.NormalPdf, x, 0);

    /// <summary>The density of a normal distribution.</summary>
    public static double NormalPdf(double x, double mean, double standardDeviation) =>
        NormalPdf((x - mean) / standardDeviation) / standardDeviation;

    /// <summary>The standard normal distribution function.</summary>
    public static double NormalCdf(double x) => Arithmetic.Apply(Op.NormalCdf, x, 0);

    /// <summary>A normal distribution function.</summary>
    public static double NormalCdf(double x, double mean, double standardDeviation) => NormalCdf((x - mean) / standardDeviation);

    /// <summary>The inverse of the standard normal distribution function.</summary>
    public static double NormalQuantile(double probability) => Arithmetic.Apply(Op.NormalQuantile, probability, 0);
}
