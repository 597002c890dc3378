namespace DsgeGen.Filtering;

/// <summary>
/// A short sample understates a series' persistence, the more so under noise, and an estimation is free to raise it. So this
/// tries every autoregression, with and without noise, that the data leave plausible. They are judged by the restricted
/// likelihood, which leaves the mean and the slope free and has no bias against a root near one.
/// </summary>
internal static class PersistenceDoubt
{
    /// <summary>Akaike's price for the noise's variance, in twice the log likelihood.</summary>
    private const double PriceOfNoise = 2;

    /// <summary>
    /// Beyond this root the mean's standard error grows without bound, and would excuse almost any gap.
    /// There a root pays for its rarity, as under a flat prior: twice the log of how many times nearer to one it is.
    /// </summary>
    private const double UsualRoot = 0.98;

    private static readonly double[] Roots =
        [0, 0.15, 0.3, 0.4, 0.5, 0.6, 0.7, 0.77, 0.83, 0.88, 0.92, 0.95, 0.97, 0.985, 0.995, SeriesSample.MostPersistence];

    /// <summary>The noise's variance, in units of the innovation's.</summary>
    private static readonly double[] Noises = [0, 0.25, 1, 3, 8, 20];

    /// <summary>The largest standard error of the slope or of the mean, each shrunk by how badly its process fits.</summary>
    /// <param name="data">The series.</param>
    /// <param name="slope">The slope about which the mean is judged. Null to judge the slope itself.</param>
    /// <param name="hasNoise">Whether the model can put noise on a persistent part.</param>
    /// <param name="ruledOut">The shortfall in twice the log likelihood at which a process no longer counts.</param>
    /// <returns>The standard error, and the larger one that roots beyond the usual would give at no price.</returns>
    public static (double Likely, double Possible) StandardError(
        SeriesSample data, double? slope, bool hasNoise, double ruledOut)
    {
        double[] values = data.About(slope ?? data.Slope), weights = slope is null ? data.SlopeWeights : data.MeanWeights;
        List<(double Deviance, double Rarity, double Error)> fits = [];
        foreach (double noise in Noises.AsSpan(0, hasNoise ? Noises.Length : 1))
        {
            foreach (double root in Roots)
            {
                (double deviance, double variance) = Fit(values, slope is null ? weights : null, root, noise);
                double sum = SeriesSample.VarianceOfSum(weights, root) + noise * weights.Sum(weight => weight * weight);
                double rarity = slope is null ? 0 : 2 * Math.Log(Math.Max(1, (1 - UsualRoot) / (1 - root)));
                fits.Add((deviance + (noise > 0 ? PriceOfNoise : 0), rarity, Math.Sqrt(variance * sum)));
            }
        }
        return (Largest(fit => fit.Deviance + fit.Rarity), Largest(fit => fit.Deviance));

        double Largest(Func<(double Deviance, double Rarity, double Error), double> deviance)
        {
            double best = fits.Min(deviance);
            return fits.Max(fit => fit.Error * Math.Sqrt(Math.Max(0, 1 - (deviance(fit) - best) / ruledOut)));
        }
    }

    /// <summary>
    /// Minus twice the restricted log likelihood, and the innovation's variance. One scalar Kalman filter whitens the constant,
    /// the time, if given, and the values; the first two are then regressed out.
    /// </summary>
    private static (double Deviance, double Variance) Fit(double[] values, double[]? time, double root, double noise)
    {
        double[] means = new double[3], errors = new double[3];
        double[,] products = new double[3, 3];
        double variance = 1 / (1 - root * root), logDeterminant = 0;
        for (int j = 0; j < values.Length; j++)
        {
            double forecast = variance + noise, gain = variance / forecast;
            (errors[0], errors[1], errors[2]) = (1 - means[0], (time?[j] ?? 0) - means[1], values[j] - means[2]);
            for (int a = 0; a < 3; a++)
            {
                for (int b = 0; b < 3; b++) products[a, b] += errors[a] * errors[b] / forecast;
                means[a] = root * (means[a] + gain * errors[a]);
            }
            logDeterminant += Math.Log(forecast);
            variance = root * root * variance * (1 - gain) + 1;
        }

        int regressors = time is null ? 1 : 2, free = values.Length - regressors;
        for (int k = 0; k < regressors; k++)
        {
            logDeterminant += Math.Log(products[k, k]);
            for (int a = k + 1; a < 3; a++)
            {
                for (int b = k + 1; b < 3; b++) products[a, b] -= products[a, k] * products[k, b] / products[k, k];
            }
        }
        return (free * Math.Log(products[2, 2]) + logDeterminant, products[2, 2] / free);
    }
}
