using DsgeGen.Kernels;

namespace DsgeGen.Analysis;

/// <summary>
/// The moments of a sample simulated from a solution. Sums of products are divided by the number of their terms.
/// </summary>
internal static class SampleMoments
{
    /// <returns>
    /// The levels at the mean deviations, and the second moments of the deviations or of their cycle, in natural units.
    /// </returns>
    public static (double[] Means, SecondMoments Moments) Of(Solution solution, int periods, MomentOptions options)
    {
        int n = solution.Variables.Count;
        double perPeriod = BytesPerPeriod(n, options.HpFilter);
        MemoryLimit.Require(
            $"The moments of {n} variables over {options.BurnIn + periods:N0} simulated periods",
            periods * perPeriod + (double)sizeof(double) * n * options.BurnIn,
            new("options.SimulatedPeriods", periods, perPeriod, Least: options.Lags + 3),
            new("options.BurnIn", options.BurnIn, sizeof(double) * n));
        HpFilter? filter = options.HpFilter is { } lambda ? new HpFilter(periods, lambda) : null;
        double[][] Centred(double[][] paths)
        {
            // Each path gives way to its cycle, so that the sample is held only once.
            for (int i = 0; i < n; i++) paths[i] = Demeaned(filter?.Cycle(paths[i]) ?? paths[i], solution.Rule.NaturalUnits[i]);
            return paths;
        }

        double[][] series = Simulate(solution, periods, options, onlyShock: null);
        double[] means = [.. series.Select((path, i) => solution.Simulator.Level(i, path.Average()))];
        series = Centred(series);
        var moments = new SecondMoments(n, options.Lags, solution.Shocks.Count);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
                moments.Covariance[i, j] = moments.Covariance[j, i] = MeanProduct(series[i], series[j], 0);
            for (int lag = 1; lag <= options.Lags; lag++)
                moments.Autocovariances[i, lag - 1] = MeanProduct(series[i], series[i], lag);
        }
        for (int shock = 0; shock < solution.Shocks.Count; shock++)
        {
            Array.Clear(series);
            series = Centred(Simulate(solution, periods, options, shock));
            for (int i = 0; i < n; i++) moments.ByShock[i, shock] = MeanProduct(series[i], series[i], 0);
        }
        return (means, moments);
    }

    /// <summary>The sample, a series in the making, and the filter's factors.</summary>
    public static double BytesPerPeriod(int variables, double? hpFilter) =>
        sizeof(double) * (variables + (hpFilter is null ? 2 : 7));

    // Every run takes the draws of Solution.Simulate, so the runs with one shock add up to the run with all.
    private static double[][] Simulate(Solution solution, int periods, MomentOptions options, int? onlyShock)
    {
        Matrix factor = solution.Rule.ShockFactor.Clone();
        for (int j = 0; j < factor.Columns; j++)
        {
            if (j != (onlyShock ?? j)) factor.ColumnRange(j, 1).Clear();
        }
        double[][] paths = solution.Simulator.Deviations(options.BurnIn + periods, options.Seed, factor);
        for (int i = 0; i < paths.Length; i++) paths[i] = paths[i][options.BurnIn..];
        return paths;
    }

    private static double[] Demeaned(double[] series, double unit)
    {
        double mean = series.Average();
        return Array.ConvertAll(series, value => (value - mean) / unit);
    }

    private static double MeanProduct(double[] x, double[] y, int lag) =>
        Dense.Dot(x.AsSpan(lag), y.AsSpan(0, y.Length - lag)) / (x.Length - lag);
}
