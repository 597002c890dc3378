using OxyPlot;

namespace DsgeGen.Reports.Drawing;

/// <summary>How a line, an area or a dot is drawn. A pen without thickness fills.</summary>
internal sealed record Pen(OxyColor Color, double Thickness = 1.7, double[]? Dashes = null)
{
    /// <summary>Hues that stay apart for most colour-blind readers.</summary>
    private static readonly OxyColor[] Colors =
    [
        .. "#1f5fa6 #d55e00 #009e73 #cc79a7 #e6b000 #56b4e9 #6b3f94 #8c6d46 #94b83c".Split(' ').Select(OxyColor.Parse),
    ];

    private static readonly double[]?[] Patterns = [null, [6, 3], [1.7, 2.4], [8, 2.5, 1.7, 2.5]];

    public static int ColorCount => Colors.Length;

    public static Pen Main { get; } = Line(0);

    public static Pen Thin { get; } = Main with { Thickness = 1.1 };

    public static Pen Data { get; } = new(OxyColor.Parse("#222222"), 1.2);

    public static Pen Muted { get; } = new(OxyColor.Parse("#777777"), 1.3, [5, 3]);

    /// <summary>For zero, a steady state or the unit circle.</summary>
    public static Pen Reference { get; } = new(OxyColor.Parse("#999999"), 0.7);

    /// <summary>The area of whatever the colours leave over.</summary>
    public static Pen Rest { get; } = new(OxyColor.Parse("#c4c4c4"), 0);

    /// <summary>Lines differ in their dashes too, for print in black and white.</summary>
    public static Pen Line(int index) => new(Colors[index % Colors.Length], Dashes: Patterns[index % Patterns.Length]);

    public static Pen Fill(int index) => new(Colors[index % Colors.Length], 0);

    /// <summary>The main colour as a fill, from white at 0 to full at 1.</summary>
    public static Pen Tint(double strength) => new(OxyColor.Interpolate(OxyColors.White, Colors[0], strength), 0);
}

/// <summary>An entry of a figure's legend.</summary>
internal sealed record Key(string Label, Pen Pen, bool IsDot = false);
