using DsgeGen.Dynare.Source;
using DsgeGen.Forecasting;

namespace DsgeGen.Dynare.Commands;

/// <summary>Forecasts whose distribution is normal, and their tables.</summary>
internal static class NormalBands
{
    private static readonly int[] ShownPeriods = [1, 4];

    public static double Coverage(double probability, Place at) => probability is > 0 and < 1 ? probability
        : throw new SourceError(at, Ids.Invalid,
            "conf_sig is the probability within a band. Give one between 0 and 1, such as 0.9.");

    /// <summary>From the mean and the variance of each series in each period.</summary>
    public static Bands<NamedSeries> Of(string[] names, int periods, double coverage, Func<int, int, (double, double)> moments)
    {
        double quantile = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + coverage) / 2);
        return Band.Arrange(names.Length, periods, coverage, (i, t) =>
        {
            var (mean, variance) = moments(i, t);
            double width = quantile * Math.Sqrt(Math.Max(0, variance));
            return new Band(mean, mean, mean - width, mean + width);
        }, value => new NamedSeries(names, periods, value));
    }

    /// <summary>Adds the series, of which a screen shows a few periods.</summary>
    public static ResultDescription With(this ResultDescription description, string kind, string title, Bands<NamedSeries> bands)
    {
        if (bands.Mean.Periods == 0) return description;
        int[] rows = ResultDescription.RowsUpTo(bands.Mean.Periods, ShownPeriods);
        description.Series([kind], kind, title, bands).Excerpt = BandTables.Excerpt(bands, title, "", bands.Mean.Names,
            [.. rows.Select(t => FormattableString.Invariant($"period {t + 1}"))], (part, i, j) => part.Series[i][rows[j]]);
        return description;
    }
}
