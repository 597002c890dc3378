using System.Text;
using System.Text.RegularExpressions;

namespace DsgeGen.Text;

/// <summary>Users' names and text in LaTeX, where they must stay text.</summary>
internal static partial class Latex
{
    private const string GreekLetters = "αβγδϵζηθικλμνξπρστυϕχψωΓΔΘΛΞΠΣΥΦΨΩεϑϖϱςφℓ";

    /// <summary>The accented letters and signs that pdfLaTeX reads in UTF-8 with no package.</summary>
    private const string Known = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
        + "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽžȘșȚț–—‘’“”…";

    private static readonly string[] Greek =
    [
        .. "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau".Split(' '),
        .. "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".Split(' '),
        .. "varepsilon vartheta varpi varrho varsigma varphi ell".Split(' '),
    ];

    /// <summary>The letter that a command such as alpha stands for, or null.</summary>
    public static char? Letter(string command) => Array.IndexOf(Greek, command) is >= 0 and int i ? GreekLetters[i] : null;

    /// <summary>For text mode, anywhere: after a line break a bracket or a star would be taken for its argument.</summary>
    public static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(Escape))
        .Replace("--", "-{}-", StringComparison.Ordinal).Replace("--", "-{}-", StringComparison.Ordinal);

    /// <summary>
    /// A symbol in math mode for each name: its TeX name, or else \rho_{a} for rho_a or RhoA. No two names look alike.
    /// </summary>
    public static Dictionary<string, string> Symbols(IEnumerable<(string Name, string? Tex)> names) => names
        .DistinctBy(entry => entry.Name)
        .GroupBy(entry => entry.Tex is { } tex && TexName.IsSound(tex) ? tex : Guess(entry.Name))
        .SelectMany(alike => alike.Select(entry => (entry.Name, Symbol: alike.Count() == 1 ? alike.Key : Verbatim(entry.Name))))
        .ToDictionary(entry => entry.Name, entry => entry.Symbol);

    private static string Guess(string name)
    {
        if (HeadAndSubscript().Match(name) is not { Success: true } parts) return Verbatim(name);
        string head = parts.Groups[1].Value, tail = parts.Groups[2].Value;
        string lower = head.ToLowerInvariant();
        string? letter = head.Length == 1 ? head : Letter(lower) is not null ? @"\" + lower : null;
        return letter is null ? Verbatim(name) : tail.Length == 0 ? letter : $@"{letter}_{{\mathit{{{tail}}}}}";
    }

    private static string Verbatim(string name) => $@"\textit{{{Escape(name)}}}";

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
        char c when GreekLetters.Contains(c) => $@"\ensuremath{{\{Greek[GreekLetters.IndexOf(c)]}}}",
        // XeLaTeX and LuaLaTeX set the character. pdfLaTeX would stop at it, and gets its number.
        _ => FormattableString.Invariant($@"\ifdefined\Umathchar\symbol{{{rune.Value}}}\else{{[U+{rune.Value:X4}]}}\fi{{}}"),
    };

    [GeneratedRegex(@"^([A-Za-z][a-z]*)_?([A-Za-z0-9]*)\z")]
    private static partial Regex HeadAndSubscript();
}
