namespace DsgeGen.Filtering;

/// <summary>The observed values of one series, and what they say by themselves of its mean, trend and persistence.</summary>
internal sealed class SeriesSample
{
    /// <summary>A series more persistent than this has no mean to speak of: its half-life is 700 periods.</summary>
    public const double MostPersistence = 0.999;

    /// <summary>Errors that are smoother than this, as about a curved trend, would excuse any slope.</summary>
    private const double MostSmoothness = 0.8;

    /// <param name="periods">The period of each value, counted from 0 and rising. There are at least three.</param>
    /// <param name="values">The values, all finite.</param>
    public SeriesSample(int[] periods, double[] values)
    {
        (Periods, Values) = (periods, values);
        int[] steps = new int[Count - 1];
        for (int j = 1; j < Count; j++) steps[j - 1] = periods[j] - periods[j - 1];
        Array.Sort(steps);
        Step = steps[steps.Length / 2];

        (Mean, Middle) = (values.Average(), periods.Average());
        double squares = 0;
        foreach (int t in periods) squares += (t - Middle) * (t - Middle);
        (MeanWeights, SlopeWeights) = (new double[Count], new double[Count]);
        List<double> changes = [];
        for (int j = 0; j < Count; j++)
        {
            (MeanWeights[j], SlopeWeights[j]) = (1.0 / Count, (periods[j] - Middle) / squares);
            Slope += SlopeWeights[j] * (values[j] - Mean);
            if (Follows(j)) changes.Add(values[j] - values[j - 1]);
        }
        ChangeSpread = Deviation([.. changes]);
    }

    public int[] Periods { get; }

    public double[] Values { get; }

    public int Count => Values.Length;

    /// <summary>The usual distance between two values: 4 for an annual series among quarterly ones.</summary>
    public int Step { get; }

    /// <summary>The mean of the periods.</summary>
    public double Middle { get; }

    public double Mean { get; }

    /// <summary>Of the least-squares line, per period.</summary>
    public double Slope { get; }

    /// <summary>The standard deviation of the change over one <see cref="Step"/>. No mean or trend affects it.</summary>
    public double ChangeSpread { get; }

    /// <summary>The mean and the slope are sums of the values with these weights.</summary>
    public double[] MeanWeights { get; }

    /// <inheritdoc cref="MeanWeights"/>
    public double[] SlopeWeights { get; }

    /// <summary>The standard deviation about the line with this slope through the mean.</summary>
    public double SpreadAbout(double slope) => Deviation(About(slope));

    /// <summary>The same periods with a function of each value.</summary>
    public SeriesSample Map(Converter<double, double> function) => new(Periods, Array.ConvertAll(Values, function));

    /// <summary>The first autocorrelation about a line, less its bias in a short sample.</summary>
    public double Persistence(double slope)
    {
        double root = Regress(About(slope)).Root;
        return root + (slope == Slope ? 2 + 4 * root : 1 + 3 * root) / Count;
    }

    /// <summary>The standard error of a weighted sum, if the deviations from a line are an autoregression.</summary>
    public double StandardError(double[] weights, double slope) =>
        Deviation(Regress(About(slope)).Errors) * Smoothness(slope)
        * Math.Sqrt(VarianceOfSum(weights, Math.Clamp(Persistence(slope), 0, MostPersistence)));

    /// <summary>A hump-shaped series leaves correlated errors, which raise a standard error by this factor.</summary>
    public double Smoothness(double slope)
    {
        double correlation = Math.Clamp(Autocorrelation(Regress(About(slope)).Errors), 0, MostSmoothness);
        return Math.Sqrt((1 + correlation) / (1 - correlation));
    }

    /// <summary>The deviations from the line with this slope through the mean.</summary>
    public double[] About(double slope)
    {
        double[] deviations = new double[Count];
        for (int j = 0; j < Count; j++) deviations[j] = Values[j] - Mean - slope * (Periods[j] - Middle);
        return deviations;
    }

    /// <summary>Of a weighted sum of an autoregression whose innovations have variance 1.</summary>
    public static double VarianceOfSum(double[] weights, double root)
    {
        // Each innovation enters with the later weights, discounted by the root; the first value has the whole variance.
        double effect = 0, sum = 0;
        for (int j = weights.Length - 1; j >= 0; j--)
        {
            effect = weights[j] + root * effect;
            sum += effect * effect / (j == 0 ? 1 - root * root : 1);
        }
        return sum;
    }

    private static double Deviation(double[] x)
    {
        double mean = x.Average(), sum = 0;
        foreach (double value in x) sum += (value - mean) * (value - mean);
        return Math.Sqrt(sum / Math.Max(1, x.Length - 1));
    }

    private static double Autocorrelation(double[] x)
    {
        double products = 0, squares = x[0] * x[0];
        for (int j = 1; j < x.Length; j++) (products, squares) = (products + x[j] * x[j - 1], squares + x[j] * x[j]);
        return squares > 0 ? products / squares : 0;
    }

    private bool Follows(int j) => j > 0 && Periods[j] - Periods[j - 1] == Step;

    private (double Root, double[] Errors) Regress(double[] x)
    {
        double products = 0, squares = 0;
        for (int j = 1; j < Count; j++)
        {
            if (Follows(j)) (products, squares) = (products + x[j] * x[j - 1], squares + x[j - 1] * x[j - 1]);
        }
        double root = squares > 0 ? products / squares : 0;
        List<double> errors = [];
        for (int j = 1; j < Count; j++)
        {
            if (Follows(j)) errors.Add(x[j] - root * x[j - 1]);
        }
        return (root, [.. errors]);
    }
}
