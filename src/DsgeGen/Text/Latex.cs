using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>Users' names and text in LaTeX, where they must stay text.</summary>
internal static partial class Latex
{
    /// <summary>The accented letters and signs that pdfLaTeX reads in UTF-8 with no package.</summary>
    private const string Known = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
        + "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽžȘșȚț–—‘’“”…";

    /// <summary>The characters that <see cref="Escape(string)"/> spells otherwise, by that spelling.</summary>
    private static readonly Dictionary<string, string> Originals = "&%#_{}$[]*`\\~^<>|\"".Concat(TexCommands.Letters.Values)
        .ToDictionary(c => Escape(new Rune(c)), c => c.ToString());

    /// <summary>For text mode, anywhere: after a line break a bracket or a star would be taken for its argument.</summary>
    public static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(Escape))
        .Replace("--", "-{}-", StringComparison.Ordinal).Replace("--", "-{}-", StringComparison.Ordinal);

    /// <summary>The text that <see cref="Escape(string)"/> was given.</summary>
    public static string Unescape(string latex) => Escaped().Replace(latex, part => part.Groups[1] is { Success: true } code
        ? char.ConvertFromUtf32(int.Parse(code.Value, CultureInfo.InvariantCulture))
        : Originals.GetValueOrDefault(part.Value, ""));

    /// <summary>After a line for each font in it that needs a package, so that it compiles without that package too.</summary>
    public static string WithStandIns(string latex) => string.Concat(TexCommands.Fonts
        .Where(font => font.Value is not null && latex.Contains($@"\{font.Key}{{", StringComparison.Ordinal))
        .Select(font => $@"\providecommand{{\{font.Key}}}{{\{font.Value}}}%" + "\n")) + latex;

    private static string Escape(Rune rune) => (rune.IsBmp ? (char)rune.Value : '\uFFFD') switch
    {
        '&' or '%' or '#' or '_' or '{' or '}' or '$' => $@"\{rune}",
        '[' or ']' or '*' or '`' => $"{{{rune}}}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => @"\texttt{\char34}",
        char c when char.IsControl(c) || char.IsWhiteSpace(c) => " ",
        char c when char.IsAscii(c) || Known.Contains(c) => c.ToString(),
        char c when TexCommands.NameOf(c) is { } letter => $@"\ensuremath{{\{letter}}}",
        // XeLaTeX and LuaLaTeX set the character. pdfLaTeX would stop at it, and gets its number.
        _ => FormattableString.Invariant($@"\ifdefined\Umathchar\symbol{{{rune.Value}}}\else{{[U+{rune.Value:X4}]}}\fi{{}}"),
    };

    [GeneratedRegex(@"\\ifdefined\\Umathchar\\symbol\{(\d+)\}.*?\\fi\{\}|\\[a-z]+\{[^}]*\}|\\.|\{.?\}")]
    private static partial Regex Escaped();
}
