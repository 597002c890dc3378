using DsgeGen.Dynare.Source;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Distributions and random draws.</summary>
internal static class Probabilities
{
    /// <summary>Above this a shape makes the series for a distribution function slow.</summary>
    private const double LargestShape = 1e6;

    public static Builtin? Find(string name) => name switch
    {
        "normcdf" or "normpdf" or "norminv" or "logncdf" or "lognpdf" or "logninv" => One(3, call => call.Count > 0
            ? call.Elementwise(x => x is [_, _, not > 0] ? throw call.NotRun()
                : ScalarFunctions.Find(name, 3)!([x[0], x.Length > 1 ? x[1] : 0, x.Length > 2 ? x[2] : 1]))
            : throw call.NotRun()),
        "gampdf" => Shaped(3, x => x[0] < 0 ? 0 : Gamma.PDF(x[1], 1 / x[2], x[0])),
        "gamcdf" => Shaped(3, x => GammaShare(x[0] / x[2], x[1])),
        "gaminv" => Shaped(3, x => x[2] * Inverse(y => GammaShare(y, x[1]), x[0], double.PositiveInfinity)),
        "gammainc" => Shaped(2, x => GammaShare(x[0], x[1])),
        "chi2pdf" => Shaped(2, x => x[0] < 0 ? 0 : Gamma.PDF(x[1] / 2, 0.5, x[0])),
        "chi2cdf" => Shaped(2, x => GammaShare(x[0] / 2, x[1] / 2)),
        "chi2inv" => Shaped(2, x => 2 * Inverse(y => GammaShare(y, x[1] / 2), x[0], double.PositiveInfinity)),
        "betapdf" => Shaped(3, x => Beta.PDF(x[1], x[2], x[0])),
        "betacdf" or "betainc" => Shaped(3, x => Beta.CDF(x[1], x[2], x[0])),
        "betainv" => Shaped(3, x => Inverse(y => Beta.CDF(x[1], x[2], y), x[0], 1)),
        "beta" => Shaped(2, x => x[0] > 0 ? SpecialFunctions.Beta(x[0], x[1]) : double.NaN),
        "betaln" => Shaped(2, x => x[0] > 0 ? SpecialFunctions.BetaLn(x[0], x[1]) : double.NaN),
        "tcdf" => Shaped(2, x => StudentT.CDF(0, 1, x[1], x[0])),
        "rand" or "randn" => Many(Any, call => call.Arguments is [Characters { Text: "seed" or "state" or "twister" }, var seed]
            ? Seed(call.With(seed))
            : [Draws(call, call.Shape(0), name == "randn")]),
        "randi" => One(Any, call => call.Vector(0) is [.. { Length: <= 1 } least, var most] && least.FirstOrDefault(1) is var from
            ? call.With(Draws(call, call.Shape(1), isNormal: false)).Elementwise(u => from + Math.Floor(u[0] * (most - from + 1)))
            : throw call.NotRun()),
        "normrnd" => One(Any, call => call.With(call[0], call[1], Draws(call,
            call.Count > 2 ? call.Shape(2) : call[call[0].Count == 1 ? 1 : 0].Size, isNormal: true)).Elementwise(x =>
                x[0] + x[1] * x[2])),
        "rng" => Many(2, Seed),
        _ => null,
    };

    /// <summary>A function of a point and of positive parameters.</summary>
    private static Builtin Shaped(int count, Func<double[], double> function) => One(count, call =>
    {
        if (call.Count < count) throw call.NotRun();
        return call.Elementwise(x =>
        {
            if (x.Any(double.IsNaN)) return double.NaN;
            if (!x.Skip(1).All(parameter => parameter is > 1e-100 and < LargestShape)) throw call.NotRun();
            call.Charge((call.Name.EndsWith("inv", StringComparison.Ordinal) ? 64 : 1) * (100 + 10 * Math.Sqrt(x[1])));
            return function(x);
        });
    });

    private static double GammaShare(double x, double shape) =>
        x <= 0 ? 0 : x > 1e100 ? 1 : SpecialFunctions.GammaLowerRegularized(shape, x);

    /// <summary>Bisection on the bits of a positive number, which gets every digit at any magnitude.</summary>
    private static double Inverse(Func<double, double> distribution, double share, double most)
    {
        if (share is <= 0 or >= 1) return share == 0 ? 0 : share == 1 ? most : double.NaN;
        long below = 0, above = BitConverter.DoubleToInt64Bits(most);
        while (above - below > 1)
        {
            long middle = below + (above - below) / 2;
            (below, above) = distribution(BitConverter.Int64BitsToDouble(middle)) < share ? (middle, above) : (below, middle);
        }
        return BitConverter.Int64BitsToDouble(above);
    }

    private static Numbers Draws(Call call, int[] size, bool isNormal)
    {
        var stream = call.Matlab.Host.Random(call.At);
        return new(size,
            [.. Enumerable.Range(0, call.Allot(size)).Select(_ => isNormal ? stream.NextNormal() : stream.NextUniform())]);
    }

    /// <summary>'shuffle' leaves the stream as it is, so that a run can be repeated.</summary>
    private static Value[] Seed(Call call)
    {
        if (call.Results > 0 || call[0] is Characters { Text: "shuffle" }) return [];
        call.Matlab.Host.Seed(call[0] is Characters { Text: "default" } ? 0 : (long)call.Scalar(0));
        return [];
    }
}
