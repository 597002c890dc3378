using OxyPlot;

namespace DsgeGen.Reports.Drawing;

/// <summary>Panels in rows and columns over one legend, as wide as the text of a page.</summary>
internal sealed class Grid(IReadOnlyList<Panel> panels, IReadOnlyList<Key> legend, int mostColumns)
{
    private const double FullWidth = 760, SingleWidth = 520, Edge = 8;
    private const double TitleSize = 12, TitleHeight = 26, TicksHeight = 22, AxisTitleSize = 15, Gutter = 16;
    private const int LongestDescription = 34;
    private const double KeyLength = 24, KeyHeight = 18, RowHeight = 17;

    private readonly int columns = Math.Min(mostColumns, panels.Count switch { 1 => 1, 2 or 4 => 2, <= 9 => 3, _ => 4 });

    public string ToSvg(string title)
    {
        var canvas = new SvgCanvas();
        double width = panels is [{ Dates: null, Rows: null }] ? SingleWidth : FullWidth;
        // A tick's label at the end of the last axis reaches past it.
        double cell = (width - 3 * Edge) / columns;
        double height = PlotHeight(cell), above = panels.Any(panel => panel.Name.Length > 0) ? TitleHeight : Edge;
        double rowHeight = above + height + TicksHeight;

        // A unit that all panels share is written once a row, and the horizontal title once a column.
        bool oneUnit = panels.All(panel => panel.YTitle == panels[0].YTitle);
        double[] margins = [.. Enumerable.Range(0, columns).Select(column =>
            LabelWidth(column, height) + (panels[0].YTitle.Length > 0 && (column == 0 || !oneUnit) ? AxisTitleSize : 0))];
        double plotWidth = cell - Gutter - margins.Average();
        foreach ((int i, Panel panel) in panels.Index())
        {
            int column = i % columns;
            double start = Edge + margins.Take(column).Sum() + column * (plotWidth + Gutter);
            double inset = panel.IsSquare ? Math.Max(0, plotWidth - height) / 2 : 0;
            var area = new OxyRect(
                start + margins[column] + inset, Edge + i / columns * rowHeight + above, plotWidth - 2 * inset, height);
            panel.Draw(canvas, area);
            canvas.Write(
                Heading(panel, area.Width + 1.6 * Gutter), area.Center.X, area.Top - 10, HorizontalAlignment.Center, TitleSize);
            if (column == 0 || !oneUnit)
            {
                string unit = SvgCanvas.Fit(panel.YTitle, height + TitleHeight);
                canvas.Write(unit, start + inset + 5, area.Center.Y, HorizontalAlignment.Center, turn: -90);
            }

            if (i + columns < panels.Count) continue;
            canvas.Write(SvgCanvas.Fit(panel.XTitle, area.Width), area.Center.X, area.Bottom + 26, HorizontalAlignment.Center);
        }

        double bottom =
            Edge + ((panels.Count - 1) / columns + 1) * rowHeight + (panels[^1].XTitle.Length > 0 ? AxisTitleSize : 0);
        return canvas.ToSvg(width, DrawLegend(canvas, width, bottom) + Edge / 2, title);
    }

    /// <summary>"Consumption (C)": the description or its first clause, if there is room, and the name.</summary>
    private static string Heading(Panel panel, double width)
    {
        string whole = panel.Description ?? "";
        if (whole is ['T', 'h', 'e', ' ', char first, .. string rest]) whole = char.ToUpperInvariant(first) + rest;
        string clause = whole.Split([", ", ". ", ": ", "; ", " (", " at "], StringSplitOptions.None)[0];
        return new[] { whole.Length <= LongestDescription ? whole : "", clause }
            .Where(text => text.Length > 0)
            .Select(text => text.Equals(panel.Name, StringComparison.OrdinalIgnoreCase) ? text : $"{text} ({panel.Name})")
            .FirstOrDefault(text => SvgCanvas.Width(text, TitleSize) <= width) ?? SvgCanvas.Fit(panel.Name, width, TitleSize);
    }

    private double PlotHeight(double cell) => panels[0] switch
    {
        { Rows: { } rows } => RowHeight * (rows.Count + 0.2),
        { YTitle: "" } => 2 * RowHeight,
        { IsSquare: true } => 300,
        { Dates: not null } when panels.Count > 4 => 104,
        _ => Math.Round(Math.Clamp(0.48 * cell, 96, panels.Count == 1 ? 250 : 150)),
    };

    private double LabelWidth(int column, double height) => 8 + panels
        .Where((_, i) => i % columns == column)
        .SelectMany(panel => panel.Vertical(height).Labels)
        .Select(label => SvgCanvas.Width(label, Scale.FontSize))
        .DefaultIfEmpty()
        .Max();

    /// <summary>In centred lines from <paramref name="top"/> down. Returns where they end.</summary>
    private double DrawLegend(SvgCanvas canvas, double width, double top)
    {
        static double Length(Key key) => KeyLength + 5 + SvgCanvas.Width(key.Label) + Gutter;
        List<List<Key>> lines = [];
        foreach (Key key in legend.Select(key => key with { Label = SvgCanvas.Fit(key.Label, width - 4 * KeyLength) }))
        {
            if (lines.Count == 0 || lines[^1].Sum(Length) + Length(key) > width) lines.Add([]);
            lines[^1].Add(key);
        }

        foreach ((int row, List<Key> line) in lines.Index())
        {
            double x = (width - line.Sum(Length) + Gutter) / 2, y = top + (row + 0.5) * KeyHeight;
            foreach (Key key in line)
            {
                (OxyColor color, double thickness, double[]? dashes) = key.Pen;
                if (thickness > 0)
                    canvas.DrawLine([new(x, y), new(x + KeyLength, y)], color, thickness, default, dashes, default);
                else if (key.IsDot) canvas.DrawEllipse(new(x + KeyLength - 7, y - 3.2, 6.4, 6.4), color, default, 0, default);
                else canvas.DrawRectangle(new(x + KeyLength - 14, y - 5, 14, 10), color, default, 0, default);
                canvas.Write(key.Label, x + KeyLength + 5, y, HorizontalAlignment.Left);
                x += Length(key);
            }
        }

        return top + lines.Count * KeyHeight;
    }
}
