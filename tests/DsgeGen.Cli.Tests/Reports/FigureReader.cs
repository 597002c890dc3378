using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace DsgeGen.Cli.Tests;

/// <summary>Reads numbers off a figure of one panel as a reader does: by the labels of its vertical axis.</summary>
internal sealed partial class FigureReader(string svg)
{
    public const string Blue = "#1f5fa6", Orange = "#d55e00";

    /// <summary>A label's baseline lies this far below its tick.</summary>
    private const double Baseline = 3.6;

    private readonly XElement root = XElement.Parse(svg);

    public string[] Texts => [.. Elements("text").Select(text => text.Value)];

    /// <summary>The heights of the points of the first line or area that has this colour.</summary>
    public double[] Values(string color, string paint = "stroke")
    {
        (double Value, double Y)[] ticks = [.. Elements("text")
            .Where(text => (string)text.Attribute("text-anchor") == "end")
            .Select(text => (Parse(text.Value), (double)text.Attribute("y") - Baseline))];
        double perPixel = (ticks[^1].Value - ticks[0].Value) / (ticks[^1].Y - ticks[0].Y);
        return [.. Points(color, paint).Select(point => ticks[0].Value + (point.Y - ticks[0].Y) * perPixel)];
    }

    /// <summary>In pixels.</summary>
    public (double X, double Y)[] Points(string color, string paint = "stroke")
    {
        string path = (string)Elements("path").First(element => (string)element.Attribute(paint) == color).Attribute("d");
        double x = 0, y = 0;
        return [.. path.Split('M', StringSplitOptions.RemoveEmptyEntries).SelectMany(part => Number().Matches(part)
            .Select(number => Parse(number.Value)).Chunk(2)
            .Select((step, i) => (x, y) = i == 0 ? (step[0], step[1]) : (x + step[0], y + step[1])))];
    }

    /// <summary>Where a label stands across the figure.</summary>
    public double PlaceOf(string label) => (double)Elements("text").First(text => text.Value == label).Attribute("x");

    private static double Parse(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);

    private IEnumerable<XElement> Elements(string name) => root.Elements().Where(element => element.Name.LocalName == name);

    [GeneratedRegex(@"-?[0-9.]+")]
    private static partial Regex Number();
}
