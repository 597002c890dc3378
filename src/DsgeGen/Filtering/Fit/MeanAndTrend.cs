using static DsgeGen.Filtering.DataCheck;

namespace DsgeGen.Filtering;

/// <summary>
/// Looks for a slope or a mean that the model cannot give a series. A gap counts in the larger of two standard errors, the
/// model's and that of an autoregression on the data, so that it takes both to call a persistent series far off.
/// </summary>
internal sealed class MeanAndTrend(SeriesComparison series, ModelLikelihood model, Leeway? leeway)
{
    /// <summary>In standard errors. Chance gives a normal gap beyond this once in 16,000 series.</summary>
    private const double Far = 4;

    /// <summary>
    /// A long sample makes any gap significant. To matter, the mean must be off by this many of the series' standard deviations,
    /// or the trend must move it by that many over the sample. The first lets pass the mean of US output growth, half a standard
    /// deviation, which a textbook model without growth leaves out.
    /// </summary>
    private const double LeastShift = 0.6, LeastRise = 1;

    /// <summary>A third of those sizes matters if the gap is this many standard errors. The US growth's is 5.7.</summary>
    private const double VeryFar = 8;

    /// <summary>A random walk wanders less than this share of what is expected of it in under one sample of a thousand.</summary>
    private const double LeastWandering = 0.3;

    /// <summary>
    /// In twice the log likelihood: the data rule the true persistence out in one sample of 200. Where they agree with the
    /// starting values, those are a second witness, and one in 25 will do.
    /// </summary>
    private const double RuledOut = 6.6, RuledOutNearStart = 3;

    private const string Trends = "observation_trends in a .mod file";

    private readonly SeriesSample data = series.Data;

    private string At => leeway is null ? "" : $" {leeway.Point}";

    /// <summary>One mean is near 1 and the other near 0, as for a rate that moves by a few percent.</summary>
    public static bool AreGrossAndNet(SeriesComparison series)
    {
        double gap = Math.Abs(series.Data.Mean - series.ModelMean), net = Math.Min(series.Data.Mean, series.ModelMean);
        return Math.Abs(gap - 1) < 0.05 && Math.Abs(net) < 0.2 && series.Data.SpreadAbout(0) < 0.1;
    }

    /// <summary>A mean this near zero has been taken out, up to the rounding of the file.</summary>
    public static bool IsDemeaned(SeriesComparison series) =>
        Math.Abs(series.Data.Mean) < 0.01 * series.Data.SpreadAbout(series.ModelSlope);

    public string? Trend()
    {
        double gap = data.Slope - series.ModelSlope, span = data.Periods[^1] - data.Periods[0];
        double least = Math.Max(LeastRise * data.SpreadAbout(data.Slope), 1e-9 * Math.Abs(data.Mean)) / span;
        if (Judge(gap, least, ofSlope: true) is not { } off) return null;

        string moves = $"{(data.Slope > 0 ? "rises" : "falls")} by {Figure(Math.Abs(data.Slope))} a period in the data";
        if (series.ModelSlope != 0)
        {
            string remedy = Math.Abs(data.Slope) < Math.Abs(series.ModelSlope) / 10
                ? "If the data are detrended or differenced already, remove the model's trend."
                : "Change the slope in observation_trends.";
            return $"'{series.Name}' {moves}, but its trend in the model{At} has a slope of {Figure(series.ModelSlope)}"
                + $"{off.Distance}. {off.Limit ?? remedy}";
        }

        string lacks = series.HasUnitRoot ? "its unit root in the model has no drift" : $"it has no trend in the model{At}";
        string detrend = series.HasUnitRoot
            ? "Observe its change, with a constant for the drift,"
            : "Detrend or difference the series,";
        return $"'{series.Name}' trends: it {moves}, but {lacks}{off.Distance}. {Exponential()}"
            + (off.Limit ?? $"{detrend} or give it a trend in the model ({Trends}).");
    }

    public string? Mean()
    {
        if (series.HasUnitRoot || model.Data.RemovedMeans is not null) return null;
        double spread = data.SpreadAbout(series.ModelSlope), gap = data.Mean - series.ModelMean;
        if (Judge(gap, LeastShift * spread, ofSlope: false) is not { } off) return null;

        bool isDemeaned = IsDemeaned(series), modelHasNone = Math.Abs(series.ModelMean) < 1e-6 * spread;
        string remedy =
            AreGrossAndNet(series) ? $"The means differ by 1: is the rate {(gap > 0 ? "gross" : "net")} in the data and "
                + $"{(gap > 0 ? "net" : "gross")} in the model?"
            : isDemeaned ? "The data look demeaned. Use the series with its mean, or observe the deviation from the steady state."
            : off.Limit ?? (modelHasNone
                ? "Demean the series (prefilter=1 in a .mod file), or add a constant to its measurement equation."
                : "Change the parameters that set its steady state, or add a constant to its measurement equation.");
        return $"'{series.Name}' has a mean of {Figure(isDemeaned ? 0 : data.Mean)} in the data, but "
            + $"{Figure(modelHasNone ? 0 : series.ModelMean)} in the model{At}: the means are far apart{off.Distance}. {remedy}";
    }

    /// <summary>Null unless the gap is too wide, even after the estimated parameters have closed what they can of it.</summary>
    private (string Distance, string? Limit)? Judge(double gap, double least, bool ofSlope)
    {
        double slope = ofSlope ? data.Slope : series.ModelSlope, size = Math.Abs(gap);
        double error = data.StandardError(ofSlope ? data.SlopeWeights : data.MeanWeights, slope);
        if (!(size > Allowed(error))) return null;

        error = Math.Max(error, ModelError(series, ofSlope));
        if (!(size > Allowed(error))) return null;
        if (leeway is null) return (Distance(), null);

        // A start is often just the prior's mean, so the calibration may know the persistence better.
        (double likely, double possible) = DoubtfulError(slope, ofSlope);
        if (leeway.AtCalibration(model, series) is { HasUnitRoot: false } calibrated)
            likely = Math.Max(likely, ModelError(calibrated, ofSlope));
        double allowed = Allowed(Math.Max(error, likely));
        if (!(size > allowed)) return null;

        Func<ModelLikelihood, double> figure = ofSlope ? other => other.Deviations.Means[1, series.Observable] : series.MeanIn;
        Reach reach = leeway.Toward(model, figure, gap - Math.CopySign(allowed, gap));
        string proviso = size > Far * possible ? "" : ", unless the series is all but a random walk";
        return reach.Suffices ? null : (Distance() + proviso, reach.Limit);

        double Allowed(double standard) => Math.Max(Far * standard, Math.Max(least / 3, Math.Min(least, VeryFar * standard)));

        // A line without noise has no standard error to count in.
        string Distance() => size / error is < 1e6 and var errors
            ? $" (a gap of {Figure(Math.Round(errors, errors < 10 ? 1 : 0))} standard errors)"
            : "";
    }

    /// <summary>The model's standard error, with shocks of the size that the data's changes show.</summary>
    private double ModelError(SeriesComparison at, bool ofSlope)
    {
        double error = ofSlope ? at.ModelSlopeError : at.ModelMeanError;
        if (double.IsInfinity(error)) return error;
        if (leeway is null) return error * Math.Max(1, at.ChangeRatio);

        // A starting value near one must not excuse a series that plainly keeps to its own mean.
        bool keepsToMean =
            !at.HasUnitRoot && data.SpreadAbout(at.ModelSlope) < LeastWandering * at.ChangeRatio * at.ModelSampleSpread;
        return keepsToMean ? 0 : error * at.ChangeRatio;
    }

    /// <summary>The standard error at the highest persistence that an estimation could plausibly find.</summary>
    private (double Likely, double Possible) DoubtfulError(double slope, bool ofSlope)
    {
        double start = series.ModelPersistence, sampling = Math.Sqrt(Math.Max(0, 1 - start * start) / data.Count);
        double ruledOut = series.HasUnitRoot || data.Persistence(slope) < start + sampling ? RuledOutNearStart : RuledOut;
        var (likely, possible) = PersistenceDoubt.StandardError(data, ofSlope ? null : slope, series.Sources > 1, ruledOut);
        return (likely * data.Smoothness(slope), possible * data.Smoothness(slope));
    }

    /// <summary>Advice for a series that grows by a share of itself, or whose logarithm moves as the model does.</summary>
    private string Exponential()
    {
        if (model.Data.IsLogged || data.Values.Min() <= 0) return "";
        if (UnitsCheck.FactorOfLogs(series) is { } factor && series.ChangeRatio > 10)
            return $"It looks like a level: take {UnitsCheck.Logs(factor)} first. ";

        // Box and Cox's comparison: the logarithm's errors, times the geometric mean, against the level's.
        SeriesSample logs = data.Map(Math.Log);
        return Math.Exp(logs.Mean) * logs.SpreadAbout(logs.Slope) < data.SpreadAbout(data.Slope) / 2
            ? "The trend is exponential: take logarithms first. "
            : "";
    }
}
