using DsgeGen.Dynare.Matlab;
using DsgeGen.Forecasting;
using MathNet.Numerics.Statistics;

namespace DsgeGen.Dynare.Commands;

/// <summary>What Dynare reports of the draws of one number.</summary>
internal sealed record DrawSummary(double Mean, double Median, double Variance, double Lower, double Upper, double[] Deciles)
{
    private const int GridPoints = 512;

    public Band Band => new(Mean, Median, Lower, Upper);

    /// <summary>The interval is the shortest that holds this share of the draws; NaN if fewer than three lie outside.</summary>
    public static DrawSummary Of(IEnumerable<double> draws, double coverage)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        int n = sorted.Length, outside = (int)Math.Round((1 - coverage) * n), span = n - outside - 1;
        int first = outside < 3 || span < 0 ? -1 : Enumerable.Range(0, outside + 1).MinBy(i => sorted[i + span] - sorted[i]);
        double[] deciles = [.. Enumerable.Range(1, 9).Select(k => n < 10 ? double.NaN : sorted[(int)(k * n / 10.0 - 0.5)])];
        return new(ArrayStatistics.Mean(sorted), SortedArrayStatistics.Median(sorted), ArrayStatistics.Variance(sorted),
            first < 0 ? double.NaN : sorted[first], first < 0 ? double.NaN : sorted[first + span], deciles);
    }

    /// <summary>A grid and, beside it, a Gaussian kernel estimate with Silverman's bandwidth.</summary>
    public static Numbers Density(double[] draws)
    {
        double width = 1.06 * ArrayStatistics.StandardDeviation(draws) * Math.Pow(draws.Length, -0.2);
        if (!(width > 0)) return Numbers.Filled(GridPoints, 2, double.NaN);
        double from = draws.Min() - 3 * width, step = (draws.Max() + 3 * width - from) / (GridPoints - 1);

        // Each draw is moved to the nearest point of the grid, which is far finer than the kernel.
        var shares = new double[GridPoints];
        foreach (double draw in draws) shares[(int)Math.Round((draw - from) / step)] += 1.0 / draws.Length;
        double[] kernel = [.. shares.Select((_, k) => KernelDensity.GaussianKernel(k * step / width) / width)];
        return Numbers.Of(GridPoints, 2, (i, column) =>
            column == 0 ? from + i * step : shares.Select((share, k) => share * kernel[Math.Abs(i - k)]).Sum());
    }
}
