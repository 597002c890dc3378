using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;
using OxyPlot;
using static System.FormattableString;

namespace DsgeGen.Reports.Sections;

/// <summary>What the smoother makes of the data.</summary>
internal static class HistorySections
{
    private const int MostDecompositions = 8;

    /// <summary>In a longer history a bar is the mean of several periods, so that it can be seen.</summary>
    private const int MostBars = 320;

    public static void Write(Contents page, ResultDescription description, FilterResult result)
    {
        IReadOnlyList<string> variables = result.Variables.Names;
        page.Begin(description);
        PathSections.Draw(page, page.Take(description, "smoothed-shocks")[0], Unit.Shock, _ => 0);

        page.Begin("Historical decomposition");
        ResultTable[] decompositions = page.Take(description, "decomposition");
        if (decompositions is [])
        {
            string[] usual = page.Subject.Observed.Intersect(variables).ToArray() is [_, ..] observed ? observed : [.. variables];
            string[] wanted = page.Subject.Asked(variables) is [_, ..] asked ? asked : usual;
            decompositions = result.Describe(page.Subject.Choose(wanted, most: MostDecompositions).Names).All("decomposition");
        }

        WriteDecompositions(page, decompositions, description.InLogs);
        page.Begin("Smoothed variables");
        PathSections.Draw(page, page.Take(description, "smoothed-variables")[0], Unit.Level);
        page.Begin("Fit");
    }

    /// <summary>The last series of each table is what the shocks leave unexplained.</summary>
    public static void WriteDecompositions(Contents page, ResultTable[] tables, IEnumerable<string> inLogs)
    {
        if (tables is []) return;
        NamedSeries first = tables[0].Lines[0].Series;
        double[][][] parts = [.. tables.Select(table => table.Lines[0].Series.Series)];
        static double Size(double[] series) => series.Sum(Math.Abs);
        var stack = new Contributors(
            [.. first.Names.SkipLast(1)],
            shock => parts.Select(all => Size(all[shock]) / all.Sum(Size)).Where(double.IsFinite).Sum());
        stack.Groups.Add((new Key(first.Names[^1], Pen.Rest), [first.Count - 1]));
        int width = (first.Periods + MostBars - 1) / MostBars;

        foreach ((ResultTable table, double[][] contributions) in tables.Zip(parts))
        {
            string name = table.Topic!;
            var unit = Unit.Deviation(inLogs.Contains(name));
            string? meaning = page.Subject.Describe(name);
            string axis = unit.TitleFor(page.Subject, name);
            var panel = new Panel(name, "", axis) { Description = meaning, Dates = first.Dates, Reference = 0 };
            page.Figure(
                table.FullName, table.Title, [Stack(panel, contributions, stack, unit, width)],
                [.. stack.Legend, new("total", Pen.Data)]);
            page.Data(table);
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
