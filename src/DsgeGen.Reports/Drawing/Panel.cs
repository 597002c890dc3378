using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace DsgeGen.Reports.Drawing;

/// <summary>One plot of a figure. Its axes grow to hold whatever is drawn on it; what is drawn later lies on top.</summary>
internal sealed class Panel(string name, string xTitle, string yTitle)
{
    /// <summary>A longer line keeps the lowest and the highest point of this many stretches, about one for each pixel.</summary>
    private const int Stretches = 300;

    private const int MostTicks = 11;

    private readonly List<Series> layers = [];
    private double left = double.PositiveInfinity, right = double.NegativeInfinity;
    private double bottom = double.PositiveInfinity, top = double.NegativeInfinity;

    public string Name => name;

    public string XTitle => xTitle;

    public string YTitle => yTitle;

    public string? Description { get; init; }

    /// <summary>The dates of the periods 1, 2, 3 and so on.</summary>
    public IReadOnlyList<string>? Dates { get; init; }

    /// <summary>Names down the side, at -1, -2, -3 and so on.</summary>
    public IReadOnlyList<string>? Rows { get; init; }

    /// <summary>The horizontal axis has whole numbers.</summary>
    public bool Counts { get; init; }

    /// <summary>The height of a thin line across the panel.</summary>
    public double? Reference { get; init; }

    /// <summary>The vertical axis starts at zero.</summary>
    public bool StandsOnZero { get; init; }

    /// <summary>What is drawn fills the panel, with no margin.</summary>
    public bool IsFilled { get; init; }

    /// <summary>The panel is square.</summary>
    public bool IsSquare { get; init; }

    private double Size => bottom > top ? 0 : Math.Max(-bottom, top);

    /// <summary>A series with its periods counted from <paramref name="first"/>.</summary>
    public static DataPoint[] Points(IEnumerable<double> values, double factor = 1, int first = 1) =>
        [.. values.Select((value, t) => new DataPoint(first + t, factor * value))];

    /// <summary>Draws a panel flat if all in it is rounding error beside the others' numbers, as a zero often is.</summary>
    public static Panel[] WithoutNoise(Panel[] panels)
    {
        double floor = 1e-14 * panels.Select(panel => panel.Size).DefaultIfEmpty().Max();
        foreach (Panel panel in panels.Where(panel => panel.Size < floor)) (panel.bottom, panel.top) = (0, 0);
        return panels;
    }

    /// <summary>A value that does not exist leaves a gap, and one between two gaps is a dot.</summary>
    public Panel Line(IReadOnlyList<DataPoint> points, Pen pen) => Join(Thinned(points), pen);

    /// <summary>The line of a series' <see cref="Points"/>. Those of a long one would take several times its memory.</summary>
    public Panel Line(double[] values, double factor, Pen pen) =>
        Join(Thinned(values.Length, t => new(t + 1, factor * values[t])), pen);

    public Panel Dots(IEnumerable<DataPoint> points, Pen pen, double radius = 3.2)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = pen.Color };
        dots.Points.AddRange(points.Where(Include).Select(point => new ScatterPoint(point.X, point.Y)));
        if (dots.Points.Count > 0) layers.Add(dots);
        return this;
    }

    /// <summary>The area between two lines with the same horizontal places.</summary>
    public Panel Band(IReadOnlyList<DataPoint> lower, IReadOnlyList<DataPoint> upper, Pen pen)
    {
        int[] known = [.. Enumerable.Range(0, lower.Count).Where(i => Include(lower[i]) && Include(upper[i]))];
        if (known is [int only]) return Boxes([(lower[only].X - 0.3, lower[only].Y, upper[only].X + 0.3, upper[only].Y)], pen);
        var area = new AreaSeries { Fill = pen.Color, Color = pen.Color, StrokeThickness = 0, MinimumSegmentLength = 0 };
        area.Points.AddRange(Thinned([.. known.Select(i => lower[i])]));
        area.Points2.AddRange(Thinned([.. known.Select(i => upper[i])]));
        if (known.Length > 0) layers.Add(area);
        return this;
    }

    public Panel Boxes(IEnumerable<(double X0, double Y0, double X1, double Y1)> boxes, Pen pen)
    {
        var bars = new RectangleBarSeries { FillColor = pen.Color, StrokeThickness = 0 };
        foreach ((double x0, double y0, double x1, double y1) in boxes)
        {
            if (Include(new(x0, y0)) && Include(new(x1, y1)) && x0 != x1 && y0 != y1)
                bars.Items.Add(new RectangleBarItem(x0, y0, x1, y1));
        }

        if (bars.Items.Count > 0) layers.Add(bars);
        return this;
    }

    /// <summary>Widens the horizontal axis to hold these places.</summary>
    public Panel Spanning(double first, double last)
    {
        (left, right) = (Math.Min(left, first), Math.Max(right, last));
        return this;
    }

    public Scale Vertical(double height)
    {
        if (Rows is not null) return Scale.Rows(Rows);
        if (yTitle.Length == 0) return new Scale(bottom, top, [], []);
        double low = Math.Min(bottom, Reference ?? bottom), high = Math.Max(top, Reference ?? top);
        int most = Math.Clamp((int)(height / 19), 3, 9);
        return StandsOnZero && high > 0
            ? Scale.Numbers(0, 1.06 * high, most)
            : Scale.Numbers(low, high, most, IsFilled ? 0 : 0.06);
    }

    /// <summary>Draws the axes and the data in this area, and the ticks' labels around it.</summary>
    public void Draw(SvgCanvas canvas, OxyRect area)
    {
        Scale across = Horizontal(area.Width);
        var plot = new PlotModel
        {
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(0),
            PlotAreaBorderThickness = new OxyThickness(0),
            DefaultFontSize = Scale.FontSize,
            Axes = { new TickedAxis(across, AxisPosition.Bottom), new TickedAxis(Vertical(area.Height), AxisPosition.Left) },
        };
        if (Reference is { } level && double.IsFinite(level))
        {
            var reference = new LineSeries { Color = Pen.Reference.Color, StrokeThickness = Pen.Reference.Thickness };
            reference.Points.AddRange([new(across.Min, level), new(across.Max, level)]);
            layers.Insert(layers.FindLastIndex(layer => layer is AreaSeries or RectangleBarSeries) + 1, reference);
        }

        foreach (Series layer in layers) plot.Series.Add(layer);
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(canvas, area);
        // OxyPlot keeps an exception to itself, and would draw its text in place of the plot.
        if (plot.GetLastPlotException() is { } failure)
            throw new InvalidOperationException($"'{name}' cannot be drawn.", failure);
    }

    private Scale Horizontal(double width)
    {
        Scale With(int most) => Dates is not null
            ? Scale.Dates(Dates, left, right, most)
            : Scale.Numbers(left, right, most, IsSquare ? 0.06 : 0, Counts);
        int most = Math.Clamp((int)(width / 32), 5, MostTicks);
        while (most > 2 && !With(most).Fits(width)) most--;
        Scale scale = With(most), marked = scale with { Ticks = [1, .. scale.Ticks], Labels = ["1", .. scale.Labels] };
        // Periods start at 1, which is worth a tick of its own.
        return Counts && Dates is null && left == 1 && marked.Fits(width) ? marked : scale;
    }

    private Panel Join(IEnumerable<DataPoint> points, Pen pen)
    {
        DataPoint[] shown = [.. points.Select(point => Include(point) ? point : DataPoint.Undefined)];
        var line = new LineSeries
        {
            Color = pen.Color,
            StrokeThickness = pen.Thickness,
            Dashes = pen.Dashes,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(shown);
        layers.Add(line);
        bool Gap(int i) => i < 0 || i >= shown.Length || !shown[i].IsDefined();
        return Dots(shown.Where((_, i) => Gap(i - 1) && Gap(i + 1)), pen, radius: 1.8);
    }

    private static IEnumerable<DataPoint> Thinned(IReadOnlyList<DataPoint> points) => Thinned(points.Count, i => points[i]);

    private static IEnumerable<DataPoint> Thinned(int count, Func<int, DataPoint> at) => count <= 2 * Stretches
        ? Enumerable.Range(0, count).Select(at)
        : Enumerable.Range(0, count).Select(at).Chunk((count + Stretches - 1) / Stretches)
            .Select(stretch => stretch.Where(point => !double.IsNaN(point.Y)).DefaultIfEmpty(stretch[0]))
            .SelectMany(known => new[] { known.MinBy(point => point.Y), known.MaxBy(point => point.Y) }.OrderBy(point => point.X))
            .Prepend(at(0))
            .Append(at(count - 1));

    /// <summary>False for a point that does not exist, or is so far out that a range to it would overflow.</summary>
    private bool Include(DataPoint point)
    {
        if (!(Math.Abs(point.X) < 1e300)) return false;
        Spanning(point.X, point.X);
        if (!(Math.Abs(point.Y) < 1e300)) return false;
        (bottom, top) = (Math.Min(bottom, point.Y), Math.Max(top, point.Y));
        return true;
    }

    private sealed class TickedAxis : LinearAxis
    {
        private readonly Scale scale;

        public TickedAxis(Scale scale, AxisPosition position)
        {
            (this.scale, Position, Minimum, Maximum) = (scale, position, scale.Min, scale.Max);
            (AxislineStyle, AxislineThickness, MajorTickSize, AxisTickToLabelDistance) = (LineStyle.Solid, 0.8, 3, 3);
            AxislineColor = TicklineColor = OxyColor.Parse("#555555");
            LabelFormatter = tick => Array.IndexOf(scale.Ticks, tick) is >= 0 and int i ? SvgCanvas.Literal(scale.Labels[i]) : "";
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (scale.Ticks, scale.Ticks, []);
    }
}
