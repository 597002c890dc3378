using System.Numerics;
using DsgeGen.Dynare.Source;
using MathNet.Numerics;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Functions that act on each element by itself.</summary>
internal static class Elementary
{
    public static Builtin? Find(string name) => name switch
    {
        "exp" => Unary(Math.Exp, Complex.Exp),
        "sqrt" => Unary(Math.Sqrt, Complex.Sqrt),
        "log" or "ln" => Unary(Math.Log, Complex.Log),
        "log10" => Unary(Math.Log10, z => Complex.Log(z) / Math.Log(10)),
        "log2" => Unary(Math.Log2, z => Complex.Log(z) / Math.Log(2)),
        "log1p" => Unary(SpecialFunctions.Log1p, z => Complex.Log(1 + z)),
        "abs" => Unary(Math.Abs, z => z.Magnitude),
        "real" => Unary(x => x, z => z.Real),
        "imag" => Unary(_ => 0, z => z.Imaginary),
        "conj" => Unary(x => x, Complex.Conjugate),
        "angle" => Unary(x => Math.Atan2(0, x), z => z.Phase),
        "sin" => Unary(Math.Sin, Complex.Sin),
        "cos" => Unary(Math.Cos, Complex.Cos),
        "asin" or "acos" or "acosh" or "atanh" or "gammaln" => One(1, call => WithinDomain(call, ScalarFunctions.Find(name, 1)!)),
        "gamma" => Real(1, x => Gamma(x[0])),
        "factorial" => One(1, call => call.Elementwise(x => call.Whole(x[0]) >= 0 ? Gamma(x[0] + 1) : throw call.NotRun())),
        "nchoosek" => One(2, call => Numbers.Of(call.Whole(1) >= 0 && call.Whole(0) >= call.Whole(1)
            ? SpecialFunctions.Binomial(call.Whole(0), call.Whole(1))
            : throw call.NotRun())),
        "erfcinv" => Real(1, x => x[0] is >= 0 and <= 2 ? SpecialFunctions.ErfcInv(x[0]) : double.NaN),
        "cot" => Real(1, x => 1 / Math.Tan(x[0])),
        "hypot" => Real(2, x => double.Hypot(x[0], x[1])),
        "atan2" => Real(2, x => Math.Atan2(x[0], x[1])),
        "mod" => Real(2, x => x[1] == 0 ? x[0] : Remainder(x[0], x[1], Math.Floor)),
        "rem" => Real(2, x => Remainder(x[0], x[1], Math.Truncate)),
        "nthroot" => One(2, call => call.Count == 2 && call.Whole(1) is not 0 and var n
            ? call.Elementwise(x => x[0] < 0 && n % 2 == 0 ? throw call.NotRun() : double.RootN(x[0], n))
            : throw call.NotRun()),
        "round" => One(2, Round),
        "xor" => One(2, call =>
            call.Count == 2 ? call.Elementwise(x => (x[0] != 0) != (x[1] != 0) ? 1 : 0).AsLogical() : throw call.NotRun()),
        "isnan" => Test(z => double.IsNaN(z.Real) || double.IsNaN(z.Imaginary)),
        "isinf" => Test(Complex.IsInfinity),
        "isfinite" => Test(Complex.IsFinite),
        "logical" => One(1, call => call[0] is Numbers x && !x.Data.Any(double.IsNaN)
            ? Arrays.Truths(x.Size, x.Data.Select(value => value != 0))
            : throw call.NotRun()),
        "double" => One(1, call => call.Numeric(0) switch
        {
            { IsLogical: true } x => new Numbers(x.Size, x.Data),
            { Cause.IsInteger: true } x when Array.TrueForAll(x.Origins!, origin => origin?.Cause is { IsInteger: true }) =>
                new Numbers(x.Size, x.Raw) { Imaginary = x.Imaginary },
            var x => x,
        }),
        "full" => One(1, call => call[0] as Numbers ?? throw call.NotRun()),
        "complex" => One(2, call => call.Numeric(0).Size.SequenceEqual(call.Numeric(1).Size)
            ? Broadcasting.FromComplex(call[0].Size,
                [.. call.Numeric(0).Data.Zip(call.Numeric(1).Data, (a, b) => new Complex(a, b))])
            : throw call.NotRun()),
        _ => ScalarFunctions.Find(name, 1) is { } function ? Real(1, function) : null,
    };

    /// <summary>A function of exactly so many real numbers.</summary>
    public static Builtin Real(int count, Func<double[], double> function) =>
        One(count, call => call.Count == count ? call.Elementwise(function) : throw call.NotRun());

    /// <summary>The complex function takes over where the real one has no value.</summary>
    private static Builtin Unary(Func<double, double> real, Func<Complex, Complex> complex) => One(1, call =>
    {
        Numbers x = call.Numeric(0);
        double[] values = x.Real, result = new double[call.Allot(x.Size)];
        bool isReal = x.Imaginary is null;
        for (int i = 0; i < values.Length && isReal; i++)
            isReal = !double.IsNaN(result[i] = real(values[i])) || double.IsNaN(values[i]);
        return isReal ? new Numbers(x.Size, result) : Broadcasting.FromComplex(x.Size, Array.ConvertAll(x.ToComplex(),
            z => z.Imaginary == 0 && real(z.Real) is var y && (!double.IsNaN(y) || double.IsNaN(z.Real)) ? y : complex(z)));
    });

    private static Numbers WithinDomain(Call call, Func<double[], double> function) => call.Count == 0
        ? throw call.NotRun()
        : call.Elementwise(x =>
            function(x) is var y && (double.IsNaN(x[0]) || !double.IsNaN(y) && (call.Name != "gammaln" || x[0] >= 0))
            ? y
            : throw new NoValue(Cause.Complex));

    private static Builtin Test(Func<Complex, bool> test) =>
        One(1, call => Arrays.Truths(call[0].Size, call.Numeric(0).ToComplex().Select(test)));

    private static double Gamma(double x) => !double.IsInteger(x) ? SpecialFunctions.Gamma(x)
        : x is >= 1 and <= 171 ? SpecialFunctions.Factorial((int)x - 1) : double.PositiveInfinity;

    /// <summary>A quotient within rounding of a whole number counts as whole, so that mod(0.3, 0.1) is 0.</summary>
    private static double Remainder(double x, double y, Func<double, double> whole)
    {
        double quotient = x / y, nearest = Math.Round(quotient);
        return !double.IsInteger(y) && Math.Abs(quotient - nearest) < Math.Abs(nearest) * Constructors.Epsilon
            ? 0
            : x - y * whole(quotient);
    }

    private static Numbers Round(Call call)
    {
        double scale = call.Count == 2 ? Math.Pow(10, call.Whole(1)) : 1;
        return call.With(call[0]).Elementwise(x => Math.Round(x[0] * scale, MidpointRounding.AwayFromZero) / scale);
    }
}
