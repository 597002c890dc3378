using System.Text.RegularExpressions;

namespace DsgeGen.Text;

/// <summary>Users' names and text in LaTeX, where they must stay text.</summary>
internal static partial class Latex
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψω";

    private static readonly string[] Greek =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega".Split(' ');

    /// <summary>The commands that a TeX name of a .mod file may use: letters and signs, and accents and fonts with an argument.</summary>
    private static readonly HashSet<string> Harmless =
    [
        .. Greek,
        .. "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varepsilon vartheta varpi varrho varsigma varphi".Split(' '),
        .. "ast star prime ell log ln hat widehat tilde widetilde bar overline dot mathcal mathrm mathit mathbf text".Split(' '),
    ];

    /// <summary>For text mode.</summary>
    public static string Escape(string text) => string.Concat(text.Select(c => c switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{c}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        _ when GreekLetters.Contains(c) => $@"\ensuremath{{\{Greek[GreekLetters.IndexOf(c)]}}}",
        _ => char.IsControl(c) ? " " : c.ToString(),
    }));

    /// <summary>A symbol in math mode for each name: its TeX name, or else \rho_{a} for rho_a or RhoA. No two names look alike.</summary>
    public static Dictionary<string, string> Symbols(IEnumerable<(string Name, string? Tex)> names) => names
        .DistinctBy(entry => entry.Name)
        .GroupBy(entry => entry.Tex is { } tex && IsHarmless(tex) ? tex : Guess(entry.Name))
        .SelectMany(alike => alike.Select(entry => (entry.Name, Symbol: alike.Count() == 1 ? alike.Key : Verbatim(entry.Name))))
        .ToDictionary(entry => entry.Name, entry => entry.Symbol);

    private static string Guess(string name)
    {
        if (HeadAndSubscript().Match(name) is not { Success: true } parts) return Verbatim(name);
        string head = parts.Groups[1].Value, tail = parts.Groups[2].Value;
        string? letter = head.Length == 1 ? head : Greek.Contains(head.ToLowerInvariant()) ? @"\" + head.ToLowerInvariant() : null;
        return letter is null ? Verbatim(name) : tail.Length == 0 ? letter : $@"{letter}_{{\mathit{{{tail}}}}}";
    }

    private static string Verbatim(string name) => $@"\textit{{{Escape(name)}}}";

    private static bool IsHarmless(string tex)
    {
        int depth = 0;
        return MathOnly().IsMatch(tex)
            && Commands().Matches(tex).All(command => Harmless.Contains(command.Groups[1].Value))
            && tex.All(c => (depth += c == '{' ? 1 : c == '}' ? -1 : 0) >= 0)
            && depth == 0;
    }

    [GeneratedRegex("^([A-Za-z][a-z]*)_?([A-Za-z0-9]*)$")]
    private static partial Regex HeadAndSubscript();

    // No ^^, by which TeX spells any character, and no script at the end.
    [GeneratedRegex(@"^(?!.*\^\^)[A-Za-z0-9 \\{}^_,.*+\-/()']+(?<![\^_])\z")]
    private static partial Regex MathOnly();

    [GeneratedRegex(@"\\([A-Za-z]*)")]
    private static partial Regex Commands();
}
