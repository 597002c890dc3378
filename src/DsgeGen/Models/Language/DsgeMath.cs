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

    /// <summary>The sum of the terms from 0 up to but not including <paramref name="end"/>.</summary>
    public static double Sum(int end, Func<int, double> term) => Sum(0, end, term);

    /// <summary>The sum of the terms from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public static double Sum(int start, int end, Func<int, double> term) => Indices(start, end).Sum(term);

    /// <summary>The sum over the members of an enum.</summary>
    public static double Sum<TIndex>(Func<TIndex, double> term) where TIndex : struct, Enum => Enum.GetValues<TIndex>().Sum(term);

    /// <summary>The sum of variables, which LINQ's <c>Sum</c> does not take.</summary>
    public static double Sum(this IEnumerable<Dated> terms) => terms.Sum(term => (double)term);

    /// <summary>The product of the factors from 0 up to but not including <paramref name="end"/>.</summary>
    public static double Product(int end, Func<int, double> factor) => Product(0, end, factor);

    /// <summary>The product from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public static double Product(int start, int end, Func<int, double> factor) => Multiply(Indices(start, end).Select(factor));

    /// <summary>The product over the members of an enum.</summary>
    public static double Product<TIndex>(Func<TIndex, double> factor) where TIndex : struct, Enum =>
        Multiply(Enum.GetValues<TIndex>().Select(factor));

    private static IEnumerable<int> Indices(int start, int end) => Enumerable.Range(start, Math.Max(0, end - start));

    private static double Multiply(IEnumerable<double> factors) => factors.Aggregate(1.0, (product, next) => product * next);
}
