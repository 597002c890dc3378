using DsgeGen.Data.Dates;
using static DsgeGen.Filtering.DataCheck;

namespace DsgeGen.Filtering;

/// <summary>
/// Looks for data in other units than the model's: percent for fractions, annual rates for quarterly ones, levels for logs.
/// Starting values are rough, so a factor of 4 needs two witnesses: the mean and the spread, or the spread and the other series.
/// </summary>
internal sealed class UnitsCheck(SeriesComparison series, List<SeriesComparison> all, ModelLikelihood model, Leeway? leeway)
{
    /// <summary>No calibration misses a spread by this factor.</summary>
    private const double GrossFactor = 25;

    /// <summary>A ratio of spreads is rough: it agrees with a factor that is within this of it. Means are held closer.</summary>
    private const double SpreadSlack = 4, MeanSlack = 2.5;

    /// <summary>A mean nearer to zero than this share of its spread says nothing about units.</summary>
    private const double LeastMean = 0.1;

    /// <summary>A level, such as output or hours, lies at least this many of its standard deviations above zero.</summary>
    private const double Level = 5;

    private readonly SeriesSample data = series.Data;
    private readonly double ratio = SpreadRatio(series);

    /// <summary>Whether the slope is off by the factor that the spread is off by.</summary>
    public bool ExplainsSlope => IsWithin(data.Slope / series.ModelSlope, series.ChangeRatio, SpreadSlack);

    /// <summary>How many times an annual rate is a period's. Undated periods are most often quarters.</summary>
    private (int Factor, string Name)? Annual => model.Data.LastPeriod.Frequency switch
    {
        Frequency.Quarter or Frequency.Count => (4, "quarterly"),
        Frequency.Month => (12, "monthly"),
        _ => null,
    };

    /// <summary>
    /// 1 or 100, if that many times the logarithm of a positive series changes about as much as the model's series does, while
    /// the series itself changes far more.
    /// </summary>
    public static int? FactorOfLogs(SeriesComparison series)
    {
        if (series.Data.Values.Min() <= 0) return null;
        double ratio = series.Data.Map(Math.Log).ChangeSpread / series.ModelChangeSpread;
        int factor = ratio < 0.1 ? 100 : 1;
        return IsWithin(factor * ratio, 1, SpreadSlack) && series.ChangeRatio > SpreadSlack * factor * ratio ? factor : null;
    }

    public static string Logs(int factor) => factor == 1 ? "logarithms" : "100 times the logarithms";

    public string? Warning()
    {
        if ((Logarithms() ?? Factor()) is not { } suspicion) return null;
        string at = leeway is null ? "" : $" {leeway.Point}";
        return series.HasUnitRoot
            ? $"'{series.Name}' has changes with a standard deviation of {Figure(data.ChangeSpread)} in the data, but "
                + $"{Figure(series.ModelChangeSpread)} in the model{at}. {suspicion}"
            : $"'{series.Name}' has mean {Figure(data.Mean)} and standard deviation {Figure(Spread(series))} "
                + $"in the data, but {Figure(series.ModelMean)} and {Figure(series.ModelSpread)} in the model{at}. {suspicion}";
    }

    /// <summary>Units scale levels and changes alike. Persistence moves only one of them far, so the milder counts.</summary>
    private static double SpreadRatio(SeriesComparison series)
    {
        if (series.HasUnitRoot) return series.ChangeRatio;
        double levels = Spread(series) / series.ModelSampleSpread, changes = series.ChangeRatio;
        return Math.Clamp(1, Math.Min(levels, changes), Math.Max(levels, changes));
    }

    /// <summary>Of the data, about their own trend if the model has one.</summary>
    private static double Spread(SeriesComparison series) =>
        series.Data.SpreadAbout(series.ModelSlope == 0 ? 0 : series.Data.Slope);

    private static bool IsWithin(double value, double target, double factor) =>
        value > target / factor && value < target * factor;

    private string? Factor()
    {
        bool larger = ratio > 1;
        (double spread, string side) = larger ? (ratio, "larger") : (1 / ratio, "smaller");
        double? mean = larger ? MeanRatio() : 1 / MeanRatio();
        if (spread > GrossFactor || (mean > GrossFactor && spread > SpreadSlack))
        {
            // Where other series are far off too, the shocks' sizes are in doubt, and a spread cannot tell 400 from 100.
            bool isAlone = all.TrueForAll(other => other == series || IsWithin(SpreadRatio(other), 1, GrossFactor));
            int annual = mean is not null || isAlone ? Annual?.Factor ?? 1 : 1;

            // Halfway between the two factors, in logs. A spread alone must come nearer than that.
            int factor = (mean ?? spread / 1.25) > 100 * Math.Sqrt(annual) ? 100 * annual : 100;
            if (mean is { } witness ? IsWithin(witness, factor, MeanSlack) : spread < SpreadSlack * factor)
            {
                return $"The data look about {factor} times {side}: " + (factor == 100
                    ? "is one in percent and the other in fractions?"
                    : $"is one an annual rate in percent and the other a {Annual!.Value.Name} fraction?");
            }
            return spread > GrossFactor
                ? $"The data's movements are about {Figure(spread)} times {side}: check the units of the series, and of the "
                    + "shocks' standard deviations."
                : null;
        }

        if (Annual is not var (times, name)) return null;
        bool othersFit = all.Count > 2 && all.TrueForAll(other => other == series || IsWithin(SpreadRatio(other), 1, MeanSlack));
        bool fits = mean is { } means
            ? means > 0.7 * times && means < MeanSlack * times && spread > 0.5 * times
            : spread > 0.8 * times && spread < MeanSlack * times && othersFit;
        return fits ? $"The data look about {times} times {side}: is one an annual rate and the other a {name} one?" : null;
    }

    /// <summary>Null where a mean is too near zero, or too uncertain, to say anything about units.</summary>
    private double? MeanRatio() =>
        data.Mean * series.ModelMean > 0 && Math.Abs(series.ModelMean) > LeastMean * series.ModelSpread
            && Math.Abs(series.ModelMean) > series.ModelMeanError && Math.Abs(data.Mean) > LeastMean * data.SpreadAbout(0)
            ? data.Mean / series.ModelMean
            : null;

    /// <summary>The logarithm or the exponential of the data has both the mean and the movements that the data lack.</summary>
    private string? Logarithms()
    {
        if (series.HasUnitRoot || model.Data.IsLogged || model.Data.RemovedMeans is not null) return null;
        double gap = Math.Abs(data.Mean - series.ModelMean), near = 3 * series.ModelSpread;

        // The logarithm of a gross rate is the net rate, which is the plainer name for it. A demeaned series fits by chance.
        if (gap < near || MeanAndTrend.AreGrossAndNet(series) || MeanAndTrend.IsDemeaned(series)) return null;
        if (series.ModelMean > Level * series.ModelSpread && Fits(data.Map(Math.Exp)))
            return "Their exponentials fit the model: are the data in logs and the model's series in levels?";
        if (data.Values.Min() <= 0 || data.Mean < Level * data.SpreadAbout(0)) return null;

        const string Question = "logarithms fit the model: are the data in levels and the model's series in logs?";
        if (Fits(data.Map(Math.Log))) return $"Their {Question}";
        if (Fits(data.Map(value => 100 * Math.Log(value)))) return $"100 times their {Question}";
        bool isDeviation = Math.Abs(series.ModelMean) < LeastMean * series.ModelSpread;
        return isDeviation && ratio > GrossFactor && FactorOfLogs(series) is { } factor
            ? $"The data look like levels, and the model's series like a log deviation. Take {Logs(factor)}, and demean them."
            : null;

        // The mean must be close beside the gap that there was, or any wide model would fit.
        bool Fits(SeriesSample sample) => IsWithin(sample.ChangeSpread, series.ModelChangeSpread, 2)
            && Math.Abs(sample.Mean - series.ModelMean) < Math.Min(near, gap / 10);
    }
}
