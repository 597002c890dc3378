using DsgeGen.Reports.Drawing;
using DsgeGen.Text;

namespace DsgeGen.Reports;

/// <summary>A figure of a <see cref="Report"/>: one plot, or a grid of them.</summary>
public sealed class ReportFigure
{
    private readonly Lazy<string> svg;

    internal ReportFigure(string name, string title, Grid grid) =>
        (Name, Title, svg) = (name, title, new(() => grid.ToSvg(title)));

    /// <summary>The name in its report, and of its exported file, such as <c>responses-e</c>.</summary>
    public string Name { get; }

    /// <summary>The caption. It is not drawn, since a paper sets its own.</summary>
    public string Title { get; }

    /// <summary>The figure as a standalone SVG document.</summary>
    public string ToSvg() => svg.Value;

    /// <summary>Writes an .svg file. If that fails, an earlier file stays whole.</summary>
    /// <exception cref="InputException">The path has another extension, or cannot be written.</exception>
    public void Save(string path)
    {
        FileKinds.Of(path, "A figure", ".svg");
        OutputFile.Write(path, ToSvg());
    }

    /// <summary>The name and the caption.</summary>
    public override string ToString() => $"{Name}: {Title}";
}
