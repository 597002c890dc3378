using DsgeGen.Data;
using DsgeGen.Data.Dates;
using static System.FormattableString;

namespace DsgeGen.Filtering;

/// <summary>
/// Holds each series against the model, and gives the one explanation that fits a gross misfit best: a constant, a stray value,
/// other units, a trend, or another mean. The data are never changed.
/// </summary>
internal static class DataCheck
{
    /// <summary>Fewer values say too little of their own spread.</summary>
    private const int FewestValues = 8;

    /// <summary>At most one for each series.</summary>
    /// <param name="model">A workspace whose last evaluation, or preparation, did not fail. It stays as it is.</param>
    /// <param name="leeway">For an estimation: what it may change. Null if the calibration is to be taken as it is.</param>
    public static List<string> Warnings(ModelLikelihood model, Leeway? leeway = null)
    {
        if (SeriesComparison.StartOf(model) is not { } initial) return [];
        List<string> warnings = [];
        List<SeriesComparison> all = [];
        for (int i = 0; i < model.Data.Count; i++)
        {
            if (Sample(model.Data, i, first: 0) is not { } whole) continue;
            var series = new SeriesComparison(model, initial, i, Sample(model.Data, i, model.Options.Presample) ?? whole);
            if ((Constant(series, model.Data) ?? Outliers.Warning(series, whole, model)) is { } warning) warnings.Add(warning);
            else if (series.ModelChangeSpread > 0 && double.IsFinite(series.ChangeRatio)) all.Add(series);
        }

        // From a stated initial state the model's path has a mean and a slope of its own.
        bool startsAtRest = model.Options.Adjustments?.InitialLevels is null or [];
        foreach (SeriesComparison series in all)
        {
            var (units, path) = (new UnitsCheck(series, all, model, leeway), new MeanAndTrend(series, model, leeway));
            string? trend = startsAtRest ? path.Trend() : null;
            string? warning = trend is not null && !units.ExplainsSlope ? trend
                : units.Warning() ?? trend ?? (startsAtRest ? path.Mean() : null);
            if (warning is not null) warnings.Add(warning);
        }
        return warnings;
    }

    /// <summary>Whether two warnings are about the same series, whatever the calibration behind their figures.</summary>
    public static bool NameOneSeries(string first, string second) =>
        first.IndexOf("' ", StringComparison.Ordinal) is > 0 and int end
        && second.StartsWith(first[..(end + 2)], StringComparison.Ordinal)
        && second.Contains(" in the data", StringComparison.Ordinal);

    /// <summary>Three digits, and no exponent for the sizes that data have.</summary>
    public static string Figure(double value) =>
        Math.Abs(value) is >= 999.5 and < 1e9 ? Invariant($"{value:0}") : Invariant($"{value + 0.0:g3}");

    /// <summary>A period's date, or its number with a word that says so.</summary>
    public static string When(ObservedData data, int period) =>
        data.LastPeriod.Frequency == Frequency.Count ? $"period {data.Dates[period]}" : data.Dates[period];

    /// <summary>A value as it stands in the file, before prefilter and loglinear.</summary>
    public static double AsGiven(double value, int observable, ObservedData data)
    {
        value += data.RemovedMeans?[observable] ?? 0;
        return data.IsLogged ? Math.Exp(value) : value;
    }

    private static SeriesSample? Sample(ObservedData data, int observable, int first)
    {
        (List<int> periods, List<double> values) = ([], []);
        for (int t = first; t < data.Periods; t++)
        {
            if (double.IsNaN(data.Row(t)[observable])) continue;
            periods.Add(t);
            values.Add(data.Row(t)[observable]);
        }
        return values.Count < FewestValues ? null : new([.. periods], [.. values]);
    }

    private static string? Constant(SeriesComparison series, ObservedData data)
    {
        double[] values = series.Data.Values;
        if (values.AsSpan().ContainsAnyExcept(values[0])) return null;
        return Invariant($"'{series.Name}' is constant in the data, at {AsGiven(values[0], series.Observable, data):g6}. ")
            + "Check its column. If that number stands for no data, leave the cells empty.";
    }
}
