using DsgeGen.Data;
using DsgeGen.Forecasting;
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

    public static void Write(Contents page, ResultDescription description, PosteriorBands bands)
    {
        Panel Draw(int shock, string name, Unit unit) => Fan(
            Empty(page, name, unit, 0), [bands.Responses[shock]], series => Panel.Points(series[name], unit.Factor));

        page.Begin(description);
        new ResponseFigures(page.Take(description, "responses"), description.InLogs)
            .Write(page, Draw, Legend([bands.VarianceDecomposition.Coverage]));
        MomentSections.WriteShares(
            page, description, bands.VarianceDecomposition.Mean,
            bands.VarianceDecompositionByHorizon.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Mean)),
            " (posterior means)");
    }

    public static void WriteFan(Contents page, Forecast[] given, DataSet? history)
    {
        if (given.Length == 0 || !given.All(other => IsSame(given[0], other)))
            throw new InputException(
                "A fan is one forecast made with several values of Coverage. Change no other option between them.");
        Forecast[] fan = [.. given.OrderByDescending(forecast => forecast.Observables.Coverage)];
        page.Warn(fan[0].Warnings);
        Write(page, fan[0].Describe(), fan, history);
    }

    /// <summary>The fan starts with its widest forecast, which is the one described.</summary>
    public static void Write(Contents page, ResultDescription description, Forecast[] fan, DataSet? history)
    {
        IReadOnlyList<string> observables = fan[0].Observables.Mean.Names;
        ObservedData? data = history is null ? null
            : ObservedData.Bind(history, page.Subject.Model is { } model ? ObservedData.ColumnsOf(model) : observables);
        page.Subject.TurnTo(description);
        page.Begin(description);
        WriteFans(page, page.Take(description, "forecast")[0], [.. fan.Select(one => one.Observables)], data, []);
        WriteFans(
            page, page.Take(description, "forecast-variables")[0], [.. fan.Select(one => one.Variables)], null, observables);
        foreach (ResultTable shocks in page.Take(description, "forecast-shocks"))
            PathSections.Draw(page, shocks, Unit.Shock, _ => 0);
    }

    /// <summary>A table of series that is one band around a median.</summary>
    public static void Write(Contents page, ResultTable table, Unit unit, double? line)
    {
        NamedSeries Part(int i) => table.Lines[i].Series;
        Panel Draw(string name) => Empty(page, name, unit, line)
            .Band(Panel.Points(Part(2)[name]), Panel.Points(Part(3)[name]), Shade(0, 1))
            .Line(Panel.Points(Part(1)[name]), Pen.Main);

        (string[] shown, string? note) = page.Subject.Choose(Part(1).Names);
        page.Figure(table.FullName, table.Title, shown.Select(Draw), Legend([table.Coverage!.Value]), columns: 3, most: 12);
        page.Data(table);
        page.Add(note);
    }

    private static Panel Empty(Contents page, string name, Unit unit, double? line) =>
        new(name, "period", unit.TitleFor(page.Subject, name))
        {
            Description = page.Subject.Describe(name),
            Counts = true,
            Reference = line,
        };

    private static bool IsSame(Forecast first, Forecast second) => first.Dates.SequenceEqual(second.Dates)
        && first.Variables.Mean.Series.SelectMany(path => path)
            .SequenceEqual(second.Variables.Mean.Series.SelectMany(path => path));

    private static void WriteFans(
        Contents page, ResultTable table, Bands<NamedSeries>[] fan, ObservedData? data, IEnumerable<string> drawnBefore)
    {
        (string name, string title, string[] dates) = (table.Kind, table.Title, [.. table.Labels]);
        int past = Math.Min(data?.Periods ?? 0, Math.Max(LeastPast, PastLengths * dates.Length));
        string[] span = [.. data?.Dates.TakeLast(past) ?? [], .. dates];
        List<string> names = [.. fan[0].Mean.Names];
        Panel Draw(string series)
        {
            DataPoint[] seen = Panel.Points(data?.Series(names.IndexOf(series)).TakeLast(past) ?? []);
            string unit = Unit.Level.TitleFor(page.Subject, series);
            var panel = new Panel(series, "", unit) { Description = page.Subject.Describe(series), Dates = span };
            // The fan opens from the last observation.
            return Fan(panel, fan, part => [.. seen.TakeLast(1), .. Panel.Points(part[series], first: past + 1)])
                .Line(seen, Pen.Data);
        }

        (string[] shown, string? note) = page.Subject.Choose([.. names.Except(drawnBefore)]);
        Key[] legend = Legend([.. fan.Select(bands => bands.Coverage)]);
        page.Figure(
            name, title, shown.Select(Draw), data is null ? legend : [new("data", Pen.Data), .. legend], columns: 3, most: 12);
        page.Data(ResultTable.Of(name, title, BandTables.Lines(fan)));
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
}
