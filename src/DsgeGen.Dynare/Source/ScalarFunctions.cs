using MathNet.Numerics;

namespace DsgeGen.Dynare.Source;

/// <summary>Functions of numbers under the names that Dynare, its macro language and MATLAB share.</summary>
internal static class ScalarFunctions
{
    private static readonly Dictionary<string, Func<double, double>> OfOne = new(StringComparer.Ordinal)
    {
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["ln"] = Math.Log,
        ["log10"] = Math.Log10,
        ["log2"] = Math.Log2,
        ["log1p"] = SpecialFunctions.Log1p,
        ["expm1"] = SpecialFunctions.Expm1,
        ["sqrt"] = Math.Sqrt,
        ["cbrt"] = Math.Cbrt,
        ["abs"] = Math.Abs,
        ["sign"] = x => double.IsNaN(x) ? x : Math.Sign(x),
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["sinh"] = Math.Sinh,
        ["cosh"] = Math.Cosh,
        ["tanh"] = Math.Tanh,
        ["asinh"] = Math.Asinh,
        ["acosh"] = Math.Acosh,
        ["atanh"] = Math.Atanh,
        ["floor"] = Math.Floor,
        ["ceil"] = Math.Ceiling,
        ["trunc"] = Math.Truncate,
        ["fix"] = Math.Truncate,
        ["round"] = x => Math.Round(x, MidpointRounding.AwayFromZero),
        ["erf"] = SpecialFunctions.Erf,
        ["erfc"] = SpecialFunctions.Erfc,
        ["erfinv"] = x => Math.Abs(x) <= 1 ? SpecialFunctions.ErfInv(x) : double.NaN,
        ["gamma"] = SpecialFunctions.Gamma,
        ["lgamma"] = SpecialFunctions.GammaLn,
        ["gammaln"] = SpecialFunctions.GammaLn,
        ["isnan"] = x => double.IsNaN(x) ? 1 : 0,
        ["isinf"] = x => double.IsInfinity(x) ? 1 : 0,
    };

    private static readonly Dictionary<string, Func<double, double, double>> OfTwo = new(StringComparer.Ordinal)
    {
        ["max"] = double.MaxNumber,
        ["min"] = double.MinNumber,
        ["power"] = Math.Pow,
        ["atan2"] = Math.Atan2,
        ["rem"] = (x, y) => x % y,
        ["mod"] = (x, y) => y == 0 ? x : x - y * Math.Floor(x / y),
    };

    /// <summary>Of a value, a location and a scale, which are 0 and 1 unless given.</summary>
    private static readonly Dictionary<string, Func<double, double, double, double>> Distributions = new(StringComparer.Ordinal)
    {
        ["normcdf"] = NormalCdf,
        ["normpdf"] = NormalPdf,
        ["norminv"] = NormalQuantile,
        ["logncdf"] = (x, mean, deviation) => x <= 0 ? 0 : NormalCdf(Math.Log(x), mean, deviation),
        ["lognpdf"] = (x, mean, deviation) => x <= 0 ? 0 : NormalPdf(Math.Log(x), mean, deviation) / x,
        ["logninv"] = (p, mean, deviation) => Math.Exp(NormalQuantile(p, mean, deviation)),
    };

    /// <summary>Null if no function of that name takes so many arguments.</summary>
    public static Func<double[], double>? Find(string name, int count) => count switch
    {
        1 when OfOne.TryGetValue(name, out var f) => x => f(x[0]),
        2 when OfTwo.TryGetValue(name, out var f) => x => f(x[0], x[1]),
        1 when Distributions.TryGetValue(name, out var f) => x => f(x[0], 0, 1),
        3 when Distributions.TryGetValue(name, out var f) => x => f(x[0], x[1], x[2]),
        _ => null,
    };

    private static double NormalCdf(double x, double mean, double deviation) =>
        SpecialFunctions.Erfc((mean - x) / (deviation * Constants.Sqrt2)) / 2;

    private static double NormalPdf(double x, double mean, double deviation) =>
        Math.Exp(-Math.Pow((x - mean) / deviation, 2) / 2) / (deviation * Constants.Sqrt2Pi);

    private static double NormalQuantile(double p, double mean, double deviation) =>
        p is >= 0 and <= 1 ? mean - deviation * Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p) : double.NaN;
}
