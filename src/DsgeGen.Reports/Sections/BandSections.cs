using DsgeGen.Data;
using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;
using OxyPlot;
using static System.FormattableString;

namespace DsgeGen.Reports.Sections;

/// <summary>Results with bands: responses over a posterior, and fan charts.</summary>
internal static class BandSections
{
    /// <summary>The data before a forecast span this many of its lengths, and at least so many periods.</summary>
    private const int PastLengths = 2, LeastPast = 20;

    public static void Write(Contents page, PosteriorBands bands)
    {
        IReadOnlyList<string> shocks = bands.VarianceDecomposition.Mean.Columns;
        HashSet<string> inLogs = Subject.LogsOf(bands.Calibration);
        Unit UnitOf(string name) => Unit.Deviation(inLogs.Contains(name));
        Panel Draw(int shock, string name) => Fan(
            new(name, "period", UnitOf(name).Title) { Description = page.Subject.Describe(name), Counts = true, Reference = 0 },
            [bands.Responses[shock]], series => Panel.Points(series[name], UnitOf(name).Factor));

        page.Warn(bands.Warnings);
        page.Begin("Impulse responses");
        new ResponseFigures(shocks, [.. bands.Responses.Select(responses => Parts([responses]))]).Write(
            page, shock => ResponseFigures.Caption(page.Subject, shock), UnitOf, Draw,
            Legend([bands.VarianceDecomposition.Coverage]));
        MomentSections.WriteShares(
            page, bands.VarianceDecomposition.Mean,
            bands.VarianceDecompositionByHorizon.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Mean)),
            " (posterior means)");
    }

    public static void Write(Contents page, Forecast[] given, DataSet? history)
    {
        if (given.Length == 0 || !given.All(other => IsSame(given[0], other)))
            throw new InputException(
                "A fan is one forecast made with several values of Coverage. Change no other option between them.");
        Forecast[] fan = [.. given.OrderByDescending(forecast => forecast.Observables.Coverage)];
        Forecast widest = fan[0];
        ObservedData? data = history is null ? null
            : ObservedData.Bind(
                history, page.Subject.Model is { } model ? ObservedData.ColumnsOf(model) : widest.Observables.Mean.Names);
        page.Warn(widest.Warnings);
        page.Begin("Forecast");
        WriteFans(
            page, "forecast", "Forecast of the observables", [.. fan.Select(one => one.Observables)], widest.Dates, data, []);
        WriteFans(
            page, "forecast-variables", "Forecast of the variables", [.. fan.Select(one => one.Variables)], widest.Dates, null,
            widest.Observables.Mean.Names);
        if (widest.Shocks.Series.Any(series => series.Any(value => value != 0)))
        {
            PathSections.Draw(
                page, "forecast-shocks", "Expected shocks under the conditions", new([("", widest.Shocks)]), Unit.Shock, _ => 0,
                widest.Dates);
        }
    }

    private static bool IsSame(Forecast first, Forecast second) => first.Dates.SequenceEqual(second.Dates)
        && first.Variables.Mean.Series.SelectMany(path => path)
            .SequenceEqual(second.Variables.Mean.Series.SelectMany(path => path));

    private static void WriteFans(
        Contents page, string name, string title, Bands<NamedSeries>[] fan, IReadOnlyList<string> dates, ObservedData? data,
        IEnumerable<string> drawnBefore)
    {
        int past = Math.Min(data?.Periods ?? 0, Math.Max(LeastPast, PastLengths * dates.Count));
        string[] span = [.. data?.Dates.TakeLast(past) ?? [], .. dates];
        List<string> names = [.. fan[0].Mean.Names];
        Panel Draw(string series)
        {
            DataPoint[] seen = Panel.Points(data?.Series(names.IndexOf(series)).TakeLast(past) ?? []);
            var panel = new Panel(series, "", Unit.Level.Title) { Description = page.Subject.Describe(series), Dates = span };
            // The fan opens from the last observation.
            return Fan(panel, fan, part => [.. seen.TakeLast(1), .. Panel.Points(part[series], first: past + 1)])
                .Line(seen, Pen.Data);
        }

        (string[] shown, string? note) = page.Subject.Choose([.. names.Except(drawnBefore)]);
        Key[] legend = Legend([.. fan.Select(bands => bands.Coverage)]);
        page.Figure(
            name, title, shown.Select(Draw), data is null ? legend : [new("data", Pen.Data), .. legend], columns: 3, most: 12);
        page.Data(name, title, dates, Parts(fan).Columns);
        page.Add(note);
    }

    /// <summary>The bands, widest first, under the median.</summary>
    private static Panel Fan(Panel panel, Bands<NamedSeries>[] fan, Func<NamedSeries, DataPoint[]> points)
    {
        foreach ((int i, var bands) in fan.Index()) panel.Band(points(bands.Lower), points(bands.Upper), Shade(i, fan.Length));
        return panel.Line(points(fan[0].Median), Pen.Main);
    }

    private static Pen Shade(int band, int count) => Pen.Tint(count == 1 ? 0.24 : 0.16 + 0.34 * band / (count - 1));

    private static Key[] Legend(double[] coverages) =>
    [
        new("median", Pen.Main),
        .. coverages.Select((share, i) => new Key(Invariant($"{100 * share:g4}% band"), Shade(i, coverages.Length))).Reverse(),
    ];

    private static Curves Parts(Bands<NamedSeries>[] fan) => new(
    [
        ("mean", fan[0].Mean), ("median", fan[0].Median),
        .. fan.SelectMany(bands => new[]
        {
            (Invariant($"{50 - 50 * bands.Coverage:g6}%"), bands.Lower),
            (Invariant($"{50 + 50 * bands.Coverage:g6}%"), bands.Upper),
        }),
    ]);
}
