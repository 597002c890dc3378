using static DsgeGen.Dynare.Matlab.Builtins.Forms;
using static DsgeGen.Dynare.Matlab.Builtins.Reductions;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>The moments and quantiles of samples.</summary>
internal static class Statistics
{
    public static Builtin? Find(string name) => name switch
    {
        "var" or "nanvar" => One(4, call => Reduce(call, 2, x => Covariance(x, x, Lost(call, 1)))),
        "std" or "nanstd" => One(4, call => Reduce(call, 2, x => Math.Sqrt(Covariance(x, x, Lost(call, 1))))),
        "median" or "nanmedian" =>
            One(3, call => Reduce(call, 1, x => x.Any(double.IsNaN) ? double.NaN : Quantile([.. x.Order()], 0.5))),
        "skewness" => One(1, call => Reduce(call, 1, x => Central(x, 3) / Math.Pow(Central(x, 2), 1.5))),
        "kurtosis" => One(1, call => Reduce(call, 1, x => Central(x, 4) / Math.Pow(Central(x, 2), 2))),
        "quantile" => One(3, call => Quantiles(call, 1)),
        "prctile" => One(3, call => Quantiles(call, 100)),
        "cov" => One(2, call => call.Count == 2 && call[1].Count == 1
            ? Pairwise(call, Sample(call.With(call[0])), (x, y) => Covariance(x, y, Lost(call, 1)))
            : Pairwise(call, Sample(call), (x, y) => Covariance(x, y, 1))),
        "corrcoef" => One(2, call => Pairwise(call, Sample(call), Correlation)),
        "corr" => One(2, call => call.Matrix(0).Rows == call.Matrix(call.Count - 1).Rows && call[0].Rows > 1
            ? Pairwise(call, Columns(call.Matrix(0)), Correlation, Columns(call.Matrix(call.Count - 1)))
            : throw call.NotRun()),
        _ => null,
    };

    /// <summary>The degrees of freedom that are lost: one, or none if the argument is 1.</summary>
    private static int Lost(Call call, int place) => !call.Has(place) || call[place] is Characters ? 1
        : call.Scalar(place) is 0 or 1 ? 1 - call.Whole(place) : throw call.NotRun();

    private static double Central(double[] x, int power)
    {
        double mean = Mean(x);
        return Mean(Array.ConvertAll(x, value => Math.Pow(value - mean, power)));
    }

    private static double Covariance(double[] x, double[] y, int lost)
    {
        var (meanX, meanY) = (Mean(x), Mean(y));
        return x.Zip(y, (a, b) => (a - meanX) * (b - meanY)).Sum() / (x.Length > 1 ? x.Length - lost : x.Length);
    }

    private static double Correlation(double[] x, double[] y) =>
        Covariance(x, y, 0) / Math.Sqrt(Covariance(x, x, 0) * Covariance(y, y, 0));

    private static double[][] Columns(Numbers x) => [.. x.Data.Chunk(Math.Max(1, x.Rows))];

    /// <summary>Two arguments are two variables, as in MATLAB. Octave before version 9 gives only their covariance.</summary>
    private static double[][] Sample(Call call) => call.Count == 2
        ? call[0].Count == call[1].Count ? [call.Numeric(0).Data, call.Numeric(1).Data] : throw call.NotRun()
        : call[0].IsVector() ? [call.Vector(0)] : Columns(call.Matrix(0));

    private static Numbers Pairwise(Call call, double[][] rows, Func<double[], double[], double> moment,
        double[][]? columns = null)
    {
        columns ??= rows;
        call.Charge(4.0 * rows.Length * columns.Sum(column => (double)column.Length));
        return call.Build(rows.Length, columns.Length, (i, j) => moment(rows[i], columns[j]));
    }

    /// <summary>The k-th of n sorted values is the quantile at (k - 0.5) / n.</summary>
    private static double Quantile(double[] sorted, double share)
    {
        if (sorted.Length == 0) return double.NaN;
        double place = Math.Clamp(share * sorted.Length - 0.5, 0, sorted.Length - 1), weight = place % 1;
        return weight == 0 ? sorted[(int)place] : (1 - weight) * sorted[(int)place] + weight * sorted[(int)place + 1];
    }

    private static Numbers Quantiles(Call call, double whole)
    {
        double[] shares = Array.ConvertAll(call.Vector(1), part =>
            part >= 0 && part <= whole ? part / whole : throw call.NotRun());
        Numbers result = call.Along(call.Numeric(0), call.Dimension(2, call[0]), shares.Length, line =>
        {
            double[] sorted = [.. line.Where(x => !double.IsNaN(x)).Order()];
            return Array.ConvertAll(shares, share => Quantile(sorted, share));
        });
        return call[0].IsVector() && call.Count == 2 ? new(call[1].Size, result.Data) : result;
    }
}
