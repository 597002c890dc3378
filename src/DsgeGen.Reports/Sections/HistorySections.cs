using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;
using DsgeGen.Text;
using OxyPlot;
using static System.FormattableString;

namespace DsgeGen.Reports.Sections;

/// <summary>What the smoother makes of the data.</summary>
internal static class HistorySections
{
    private const int MostDecompositions = 8;

    /// <summary>In a longer history a bar is the mean of several periods, so that it can be seen.</summary>
    private const int MostBars = 320;

    public static void Write(Contents page, FilterResult result, string[] decompose)
    {
        IReadOnlyList<string> dates = result.Dates, variables = result.Variables.Names;
        string[] named = [.. decompose.Select(name => variables[Names.Find(variables, name, "variable")]).Distinct()];
        page.Warn(result.Warnings);

        page.Begin("Smoothed shocks");
        page.Add($"Filtered from {dates[0]} to {dates[^1]}, with the {result.Start.ToString().ToLowerInvariant()} start. "
            + Invariant($"The log likelihood is {result.LogLikelihood:F4}."));
        PathSections.Draw(page, "smoothed-shocks", "Smoothed shocks", new([("", result.Shocks)]), Unit.Shock, _ => 0, dates);

        page.Begin("Historical decomposition");
        string[] usual = page.Subject.Observed.Intersect(variables).ToArray() is [_, ..] observed ? observed : [.. variables];
        WriteDecompositions(
            page, result, named.Length > 0 ? named : page.Subject.Choose(
                page.Subject.Asked(variables) is [_, ..] asked ? asked : usual, most: MostDecompositions).Names);

        page.Begin("Smoothed variables");
        PathSections.Draw(
            page, "smoothed-variables", "Smoothed variables", new([("", result.Variables)]), Unit.Level, dates: dates);
    }

    private static void WriteDecompositions(Contents page, FilterResult result, string[] variables)
    {
        double[][][] parts = [.. variables.Select(name => result.Decomposition(name).Series)];
        static double Size(double[] series) => series.Sum(Math.Abs);
        var stack = new Contributors(
            result.Shocks.Names, shock => parts.Select(all => Size(all[shock]) / all.Sum(Size)).Where(double.IsFinite).Sum());
        stack.Groups.Add((new Key(FilterResult.InitialState, Pen.Rest), [result.Shocks.Count]));
        int width = (result.Dates.Count + MostBars - 1) / MostBars;

        foreach ((string name, double[][] contributions) in variables.Zip(parts))
        {
            string title = $"Contributions of the shocks to {name}";
            var unit = Unit.Deviation(Subject.LogsOf(result.Calibration).Contains(name));
            string? meaning = page.Subject.Describe(name);
            var panel = new Panel(name, "", unit.Title) { Description = meaning, Dates = result.Dates, Reference = 0 };
            page.Figure(
                $"decomposition-{name}", title, [Stack(panel, contributions, stack, unit, width)],
                [.. stack.Legend, new("total", Pen.Data)]);
            page.Data(
                $"decomposition-{name}", title, result.Dates,
                result.Shocks.Names.Append(FilterResult.InitialState).Zip(contributions));
        }

        page.Add("The contributions add up to the variable's deviation from its steady state."
            + (width > 1 ? Invariant($" A bar is the mean of {width} periods.") : ""));
    }

    /// <summary>Positive contributions pile up from zero, and negative ones down.</summary>
    private static Panel Stack(Panel panel, double[][] contributions, Contributors stack, Unit unit, int width)
    {
        int[][] bars = [.. Enumerable.Range(0, contributions[0].Length).Chunk(width)];
        double[] up = new double[bars.Length], down = new double[bars.Length];
        foreach ((Key key, int[] shocks) in stack.Groups)
        {
            var boxes = bars.Select((periods, bar) =>
            {
                double part = unit.Factor * periods.Average(t => shocks.Sum(shock => contributions[shock][t]));
                double[] pile = part > 0 ? up : down;
                return (periods[0] + 0.5, pile[bar], periods[^1] + 1.5, pile[bar] += part);
            });
            panel.Boxes([.. boxes], key.Pen);
        }

        return panel.Line(
            [.. bars.Select((periods, bar) => new DataPoint(periods.Average() + 1, up[bar] + down[bar]))], Pen.Data);
    }
}
