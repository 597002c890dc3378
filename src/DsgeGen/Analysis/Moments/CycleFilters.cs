namespace DsgeGen.Analysis;

/// <summary>Filters that take the cycle out of a finite sample, besides <see cref="HpFilter"/>.</summary>
internal static class CycleFilters
{
    /// <summary>
    /// The Hodrick-Prescott cycle of each period from the sample up to it: Stock and Watson (1999). A Kalman filter follows the
    /// trend and its last value, which the first two observations determine. The cycle has variance 1.
    /// </summary>
    public static double[] OneSidedHp(double[] y, double lambda)
    {
        double[] cycle = new double[y.Length];
        if (y.Length < 3) return cycle;
        double trend = y[1], last = y[0], variance = 1, covariance = 0, lastVariance = 1;
        for (int t = 2; t < y.Length; t++)
        {
            (trend, last) = (2 * trend - last, trend);
            (variance, covariance, lastVariance) =
                (4 * variance - 4 * covariance + lastVariance + 1 / lambda, 2 * variance - covariance, variance);
            double spread = variance + 1;
            cycle[t] = (y[t] - trend) / spread;
            (trend, last) = (trend + variance * cycle[t], last + covariance * cycle[t]);
            (variance, covariance, lastVariance) =
                (variance / spread, covariance / spread, lastVariance - covariance * covariance / spread);
        }
        return cycle;
    }

    /// <summary>
    /// Baxter and King's (1999) band-pass filter: the ideal weights up to some lag, shifted to add up to zero. It loses that
    /// many periods at each end.
    /// </summary>
    public static double[] BaxterKing(double[] y, double shortest, double longest, int lags)
    {
        double low = Math.Tau / longest, high = Math.Tau / Math.Max(2, shortest);
        double[] weights = new double[2 * lags + 1], cycle = new double[Math.Max(0, y.Length - 2 * lags)];
        for (int j = -lags; j <= lags; j++)
            weights[lags + j] = (j == 0 ? high - low : (Math.Sin(j * high) - Math.Sin(j * low)) / j) / Math.PI;
        double shift = weights.Average();
        for (int t = 0; t < cycle.Length; t++)
        {
            for (int j = 0; j < weights.Length; j++) cycle[t] += (weights[j] - shift) * y[t + j];
        }
        return cycle;
    }
}
