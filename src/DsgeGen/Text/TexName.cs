using System.Text.RegularExpressions;

namespace DsgeGen.Text;

/// <summary>
/// Checks the TeX name that a .mod file gives a symbol. A sound one holds only letters, signs, scripts, accents and fonts, and
/// compiles: every script and accent has its argument, and nothing has two subscripts.
/// </summary>
internal sealed partial class TexName(string[] tokens)
{
    private const int LongestName = 120;

    private int at;

    private string Next => at < tokens.Length ? tokens[at] : "";

    public static bool IsSound(string tex)
    {
        // TeX spells any character with ^^.
        if (tex.Length > LongestName || tex.Contains("^^", StringComparison.Ordinal)) return false;
        var name = new TexName([.. Tokens().Matches(tex).Select(token => token.Value)]);
        return name.Next != "" && name.Terms() && name.Next == "";
    }

    private bool Terms()
    {
        while (Next is not ("" or "}"))
        {
            if (!Atom(bare: true)) return false;
            HashSet<string> scripts = [];
            for (; Next == "'"; at++) scripts.Add("^");
            while (Next is "_" or "^")
                if (!scripts.Add(tokens[at++]) || !Atom(bare: false)) return false;
            if (Next == "'") return false;
        }

        return true;
    }

    /// <param name="bare">Whether a command with an argument, or an operator's name, may stand here without braces.</param>
    private bool Atom(bool bare)
    {
        string token = Next;
        at++;
        return token switch
        {
            "{" => Terms() && tokens.ElementAtOrDefault(at++) == "}",
            [char sign] => char.IsAsciiLetterOrDigit(sign) || ",.*+-/()".Contains(sign),
            @"\ast" or @"\star" or @"\prime" => true,
            @"\log" or @"\ln" => bare,
            @"\hat" or @"\widehat" or @"\tilde" or @"\widetilde" or @"\bar" or @"\overline" or @"\dot" => bare && Atom(false),
            @"\mathcal" or @"\mathrm" or @"\mathit" or @"\mathbf" => Atom(false),
            _ => token.StartsWith(@"\text{", StringComparison.Ordinal)
                || (token is ['\\', .. var name] && Latex.Letter(name) is not null),
        };
    }

    [GeneratedRegex(@"\\text\{[A-Za-z0-9 ,.+\-]*\}|\\[A-Za-z]+|[^ ]")]
    private static partial Regex Tokens();
}
