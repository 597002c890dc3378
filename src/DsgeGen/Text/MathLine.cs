using System.Text.RegularExpressions;

namespace DsgeGen.Text;

/// <summary>An equation in LaTeX, in the pieces between which a line may break.</summary>
internal sealed partial class MathLine
{
    /// <summary>The letters and signs that fill about one line of a page.</summary>
    private const int LineLength = 80;

    /// <param name="label">Plain text; empty for none.</param>
    /// <param name="left">The terms of the left side, each but the first after its sign.</param>
    /// <param name="right">Those of the right side.</param>
    public MathLine(string label, IEnumerable<string> left, IEnumerable<string> right) =>
        (Label, Pieces) = (label, [.. left, .. right.Select((term, i) => i == 0 ? " = " + term : term)]);

    public string Label { get; }

    public string[] Pieces { get; }

    /// <summary>An align* environment for the package amsmath, which may run over several pages.</summary>
    public static string Align(IEnumerable<MathLine> lines) => Latex.WithStandIns(string.Join(
        "\n",
        @"\begin{align*}",
        string.Join(@" \displaybreak[0] \\" + "\n", lines.Select(line => line.Row())),
        @"\end{align*}"));

    /// <summary>Roughly: a command such as \alpha is one letter, and those that only shape others are none.</summary>
    private static int Width(string latex) => Command().Replace(Shaping().Replace(latex, "{"), "x").Count(c => c != '{');

    [GeneratedRegex(@"\\(left|right|frac|math[a-z]+|text[a-z]*|operatorname|wide[a-z]+|overline|bar|hat|tilde|,)|[}^_]")]
    private static partial Regex Shaping();

    [GeneratedRegex(@"\\[A-Za-z]*")]
    private static partial Regex Command();

    private string Row()
    {
        List<string> lines = [""];
        foreach (string piece in Pieces)
        {
            int used = Width(lines[^1]) + (lines.Count == 1 ? Label.Length : 0);
            if (lines[^1].Length > 0 && used + Width(piece) > LineLength) lines.Add("{}");
            lines[^1] += piece;
        }

        string label = Label.Length > 0 ? $@"\text{{{Latex.Escape(Label)}:}}\quad " : "";
        return "&" + label + string.Join(@" \\" + "\n" + @"&\qquad ", lines);
    }
}
