namespace DsgeGen.Symbolics;

/// <summary>The commands that a TeX name may hold: those that both LaTeX and a report's page can set.</summary>
internal static class TexCommands
{
    /// <summary>The letter that each command stands for.</summary>
    public static readonly Dictionary<string, char> Letters = Table(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varepsilon vartheta varpi varrho varsigma varphi ell",
        "αβγδϵζηθικλμνξπρστυϕχψωΓΔΘΛΞΠΣΥΦΨΩεϑϖϱςφℓ");

    public static readonly Dictionary<string, char> Signs = Table(
        "ast star prime dagger ddagger circ bullet diamond cdot times pm le ne ge to leftarrow uparrow downarrow "
        + "mid sim perp top infty partial nabla aleph hbar imath jmath wp Re Im flat sharp natural triangle % & # $ _ { }",
        "∗⋆′†‡∘∙⋄⋅×±≤≠≥→←↑↓∣∼⊥⊤∞∂∇ℵℏıȷ℘ℜℑ♭♯♮△%&#$_{}");

    /// <summary>The mark of each accent. Lines above and below have none.</summary>
    public static readonly Dictionary<string, char> Accents = Table(
        "hat widehat tilde widetilde dot ddot check breve acute grave mathring vec bar overline underline", "ˆˆ˜˜˙¨ˇ˘´`˚→   ");

    public static readonly string[] Operators = ["log", "ln", "exp", "min", "max"];

    /// <summary>The fonts of mathematics. One that needs a package has the font that stands in for it without.</summary>
    public static readonly Dictionary<string, string?> Fonts = new()
    {
        ["mathrm"] = null,
        ["mathit"] = null,
        ["mathbf"] = null,
        ["mathsf"] = null,
        ["mathtt"] = null,
        ["mathcal"] = null,
        ["mathbb"] = "mathbf",
        ["mathfrak"] = "mathbf",
        ["mathscr"] = "mathcal",
        ["boldsymbol"] = "mathbf",
        ["bm"] = "mathbf",
    };

    public static readonly string[] TextFonts = ["textrm", "textit", "textbf", "textsf", "texttt"];

    /// <summary>The command for a letter such as α, without its backslash, or null.</summary>
    public static string? NameOf(char letter) => Letters.FirstOrDefault(entry => entry.Value == letter).Key;

    private static Dictionary<string, char> Table(string commands, string signs) =>
        commands.Split(' ').Select((command, i) => (command, sign: signs[i])).ToDictionary(one => one.command, one => one.sign);
}
