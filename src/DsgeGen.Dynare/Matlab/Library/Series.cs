using System.Numerics;
using DsgeGen.Analysis;
using MathNet.Numerics.LinearAlgebra;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Polynomials, interpolation and filters.</summary>
internal static class Series
{
    public static Builtin? Find(string name) => name switch
    {
        "roots" => One(1, Roots),
        "polyval" => One(2, Polynomial),
        "polyfit" => One(3, call => call.Numeric(0).Count == call.Numeric(1).Count
            ? Numbers.Row(Fit(call, call.Numeric(0).Data, call.Numeric(1).Data, call.Whole(2)))
            : throw call.NotRun()),
        "conv" => One(2, call => call.Vector(0).Length * (double)call.Vector(1).Length > 0 && call.Vector(1) is var weights
            ? new Numbers(call[call[0].Count > weights.Length ? 0 : 1].Rows == 1
                ? [1, call[0].Count + weights.Length - 1]
                : [call[0].Count + weights.Length - 1, 1],
                Filtered(call, weights, [1], [.. call.Vector(0), .. new double[weights.Length - 1]]))
            : throw call.NotRun()),
        "filter" => One(3, call => EachLine(call, 2, line => Filtered(call, call.Vector(0), call.Vector(1), line))),
        "detrend" => One(2, Detrended),
        "demean" => One(1, call => Detrended(call.With(call[0], Numbers.Of(0)))),
        "interp1" => One(5, Interpolated),
        "trapz" =>
            One(2, call =>
                Reductions.Reduce(call.With(call[call.Count > 1 ? 1 : 0]), 1, y => call.Count == 1 || call[0].Count == y.Length
            ? Enumerable.Range(1, Math.Max(0, y.Length - 1)).Sum(i =>
                (y[i] + y[i - 1]) / 2 * (call.Count == 1 ? 1 : call.Vector(0)[i] - call.Vector(0)[i - 1]))
            : throw call.NotRun())),
        "sample_hp_filter" or "hpfilter" => Many(2, call =>
            Split(call, call.Scalar(1), (y, lambda) => [.. y.Zip(new HpFilter(y.Length, lambda).Cycle(y), (a, b) => a - b)])),
        "one_sided_hp_filter" => Many(2, call => Split(call, call.Has(1) ? call.Scalar(1) : 1600, OneSidedTrend)),
        _ => null,
    };

    private static Numbers EachLine(Call call, int place, Func<double[], double[]> map)
    {
        Numbers x = call.Numeric(place);
        int dimension = call.Dimension(call.Count, x);
        return call.Along(x, dimension, x.Length(dimension), map);
    }

    /// <summary>The eigenvalues of the companion matrix, then the roots at zero.</summary>
    private static Numbers Roots(Call call)
    {
        double[] all = [.. call.Vector(0).SkipWhile(c => c == 0)], p = all[..(Array.FindLastIndex(all, c => c != 0) + 1)];
        if (!all.All(c => Math.Abs(c / all[0]) < 1e150))
            throw call.Fails("is given NaN or Inf. Check how the coefficients are computed.");
        int n = Math.Max(0, p.Length - 1);
        Numbers companion = call.Build(n, n, (i, j) => i == 0 ? -p[j + 1] / p[0] : i == j + 1 ? 1 : 0);
        Complex[] roots = [.. n == 0
            ? []
            : Matrices.Converging(call, () => Spectrum.Of(Matrices.Dense(call.With(companion)))),
            .. new Complex[all.Length - p.Length]];
        return Broadcasting.FromComplex([roots.Length, Math.Min(1, roots.Length)], roots);
    }

    private static Numbers Polynomial(Call call)
    {
        double[] coefficients = call.Vector(0);
        call.Charge((double)coefficients.Length * call[1].Count);
        return Broadcasting.FromComplex(call[1].Size,
            Array.ConvertAll(call.Numeric(1).ToComplex(), x => coefficients.Aggregate(Complex.Zero, (sum, c) => sum * x + c)));
    }

    /// <summary>Least squares, with the highest power first.</summary>
    private static double[] Fit(Call call, double[] x, double[] y, int degree) => degree >= 0 && degree < x.Length
        ? Matrices.Dense(call.With(call.Build(x.Length, degree + 1, (i, j) => Math.Pow(x[i], degree - j))))
            .QR().Solve(CreateVector.DenseOfArray(y)).ToArray()
        : throw call.NotRun();

    private static Numbers Detrended(Call call)
    {
        int degree = TakeWord(ref call, "constant") ? 0 : TakeWord(ref call, "linear") || call.Count == 1 ? 1 : call.Whole(1);
        return EachLine(call, 0, y =>
        {
            double[] time = [.. y.Select((_, t) => (double)t / y.Length)], trend = degree == 0
                ? [Reductions.Mean(y)]
                : Fit(call, time, y, degree);
            return [.. y.Select((value, t) => value - trend.Aggregate((sum, c) => sum * time[t] + c))];
        });
    }

    /// <summary>a(L) y = b(L) x, from rest.</summary>
    private static double[] Filtered(Call call, double[] b, double[] a, double[] x)
    {
        if (a is [] or [0, ..]) throw call.NotRun();
        call.Charge(x.Length * ((double)a.Length + b.Length));
        double[] y = new double[x.Length];
        for (int t = 0; t < x.Length; t++)
        {
            for (int k = 0; k < b.Length && k <= t; k++) y[t] += b[k] * x[t - k] / a[0];
            for (int k = 1; k < a.Length && k <= t; k++) y[t] -= a[k] * y[t - k] / a[0];
        }
        return y;
    }

    private static Numbers Interpolated(Call call)
    {
        bool extends = TakeWord(ref call, "extrap");
        double[] x = [.. call.Vector(0)], y = [.. call.Vector(1)];
        if (call.Count > 3 && call.Text(3) != "linear" || x.Length != y.Length || x.Length < 2 || x.Distinct().Count() < x.Length)
            throw call.NotRun();
        double outside = call.Count > 4 ? call.Scalar(4) : double.NaN;
        Array.Sort(x, y);
        return call.With(call[2]).Elementwise(at =>
        {
            int found = Array.BinarySearch(x, at[0]), i = Math.Clamp(~found - 1, 0, x.Length - 2);
            return found >= 0 ? y[found]
                : !extends && (at[0] < x[0] || at[0] > x[^1])
                    ? outside
                    : y[i] + (y[i + 1] - y[i]) * (at[0] - x[i]) / (x[i + 1] - x[i]);
        });
    }

    /// <summary>The trend and the cycle of each column.</summary>
    private static Value[] Split(Call call, double lambda, Func<double[], double, double[]> trendOf)
    {
        Numbers y = call.Matrix(0);
        if (y.Rows < 4 || !(lambda > 0) || !y.Data.All(double.IsFinite)) throw call.NotRun();
        Numbers trend = call.Along(y, 0, y.Rows, column => trendOf(column, lambda));
        return [trend, call.With(y, trend).Elementwise(x => x[0] - x[1])];
    }

    /// <summary>
    /// The filtered τ of y = τ + e, Δ²τ = u, var e = λ var u (Stock and Watson 1999). As in Dynare, the first trend and its lag
    /// start on the line through the first two observations, one period back, with a variance of 1e5.
    /// </summary>
    private static double[] OneSidedTrend(double[] y, double lambda)
    {
        double now = 2 * y[0] - y[1], lag = 3 * y[0] - 2 * y[1], varNow = 1e5, varLag = 1e5, covariance = 0;
        return Array.ConvertAll(y, observed =>
        {
            double total = varNow + 1, surprise = (observed - now) / total, trend = now + varNow * surprise;
            (lag, varLag) = (lag + covariance * surprise, varLag - covariance * covariance / total);
            (varNow, covariance) = (varNow / total, covariance / total);
            (now, lag) = (2 * trend - lag, trend);
            (varNow, covariance, varLag) = (4 * varNow - 4 * covariance + varLag + 1 / lambda, 2 * varNow - covariance, varNow);
            return trend;
        });
    }
}
