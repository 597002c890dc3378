using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>Variance decompositions, of outputs in natural units.</summary>
internal static class VarianceShares
{
    /// <summary>A variance this small beside the largest is the square of a rounding error.</summary>
    private const double Noise = 1e-26;

    /// <summary>Whether each output has no variance but rounding error. NaN stands for one that does not exist.</summary>
    public static bool[] AreConstant(IReadOnlyList<double> variances)
    {
        double floor = Noise * variances.Where(double.IsFinite).DefaultIfEmpty().Max();
        return [.. variances.Select(variance => variance <= floor)];
    }

    /// <summary>Each row divided by its sum; NaN for an output without variance.</summary>
    public static Matrix Of(Matrix byShock)
    {
        double[] totals = [.. Enumerable.Range(0, byShock.Rows).Select(i => byShock.Row(i).ToArray().Sum())];
        return byShock.ScaleRows([.. totals.Zip(AreConstant(totals), (total, constant) => constant ? double.NaN : 1 / total)]);
    }

    /// <summary>
    /// The shares in the error of a forecast so many periods ahead, whose variance is the sum of the squared responses.
    /// </summary>
    public static SortedDictionary<int, Matrix> ByHorizon(StateSystem system, IReadOnlyList<int> horizons)
    {
        var shares = new SortedDictionary<int, Matrix>();
        var sums = new Matrix(system.D.Rows, system.D.Columns);
        foreach ((int lag, Matrix response) in system.Responses().Take(horizons.DefaultIfEmpty().Max()).Index())
        {
            for (int i = 0; i < sums.Rows; i++)
            {
                for (int j = 0; j < sums.Columns; j++) sums[i, j] += response[i, j] * response[i, j];
            }
            if (horizons.Contains(lag + 1)) shares[lag + 1] = Of(sums);
        }
        return shares;
    }
}
