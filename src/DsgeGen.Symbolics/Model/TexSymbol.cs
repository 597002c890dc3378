namespace DsgeGen.Symbolics;

/// <summary>A symbol in LaTeX's math mode. Its scripts are kept apart, so that an index or a date can join them.</summary>
internal sealed record TexSymbol(string Core, string Below = "", string Above = "")
{
    /// <summary>With one more subscript, after a comma.</summary>
    public TexSymbol Sub(string script) => this with { Below = Listed(Below, script) };

    public TexSymbol Super(string script) => this with { Above = Listed(Above, script) };

    public TexSymbol Accented(string command) => this with { Core = $@"\{command}{{{Core}}}" };

    public override string ToString() => Core + (Above == "" ? "" : $"^{{{Above}}}") + (Below == "" ? "" : $"_{{{Below}}}");

    private static string Listed(string first, string second) =>
        first == "" || second == "" ? first + second : $"{first},{second}";
}
