using System.Text.RegularExpressions;

namespace DsgeGen.Symbolics;

/// <summary>
/// Reads the TeX name that a user gives. What it accepts it writes anew, with every argument in braces, so that no name can break
/// a document or a page.
/// </summary>
internal sealed class TexName
{
    private const int LongestName = 200;

    private static readonly Regex Token = new(
        @"\\(?:text(?:rm|it|bf|sf|tt|normal)?|mbox) *\{(?:[^\\{}]|\\[^A-Za-z])*\}|\\[A-Za-z]+|\\.|[^ ]");

    private static readonly Regex Words = new(@"^(?:[A-Za-z0-9 ,.:;/()*'+\-]|\\[%&#$_])*$");

    private readonly string[] tokens;
    private string? problem;
    private int at;

    // A name is not tall, so its brackets need not stretch.
    private TexName(string tex) =>
        tokens = [.. Token.Matches(tex).Cast<Match>().Select(one => one.Value).Where(one => one is not (@"\left" or @"\right"))];

    private string Next => problem is null && at < tokens.Length ? tokens[at] : "";

    /// <summary>The symbol or, if there is none, what is wrong with the name and what to do.</summary>
    public static (TexSymbol? Symbol, string? Problem) Read(string tex)
    {
        if (tex.Length > LongestName) return (null, $"is longer than {LongestName} characters. Shorten it");
        if (tex.Any(char.IsControl))
            return (null, "has a control character, which C# makes of the \\b in \"\\beta\". Write it as @\"\\beta\"");
        var name = new TexName(tex);
        List<TexSymbol> terms = name.Terms();
        if (name.Next != "") name.Fail("has a '}' that closes nothing. Remove it, or add its '{'");
        if (terms.Count == 0) name.Fail("is empty. Write a symbol, or leave it out");
        if (name.problem is not null) return (null, name.problem);
        return (IsCompound(terms) ? new($"({Text(terms)})") : Joined(terms), null);
    }

    /// <summary>A sentence on a declaration's TeX name that cannot be used, or null.</summary>
    public static string? Complaint(string name, string tex) => Read(tex).Problem is { } problem
        ? $"The TeX name of '{name}' {problem}. Until then its symbol is made from its name."
        : null;

    /// <summary>What the elements of an array, and the instances of a block, have in common: Rho for Firm[1].Rho.</summary>
    public static string Member(string name) => name.Substring(name.LastIndexOf('.') + 1).Split('[')[0];

    /// <summary>A sum or a ratio such as K/Y, which needs brackets before it takes a date or stands in a formula.</summary>
    private static bool IsCompound(List<TexSymbol> terms)
    {
        int depth = 0;
        int DepthAfter(TexSymbol term) => depth += term.Core is "(" or "[" ? 1 : term.Core is ")" or "]" ? -1 : 0;
        return terms.Count > 1
            && terms.Exists(term => DepthAfter(term) == 0 && term.Core is "+" or "-" or "/" or @"\cdot" or @"\times");
    }

    /// <summary>The scripts of the last term become those of the whole.</summary>
    private static TexSymbol Joined(List<TexSymbol> terms)
    {
        TexSymbol last = terms.LastOrDefault() ?? new("{}");
        return last with { Core = Text([.. terms.Take(terms.Count - 1), new TexSymbol(last.Core)]) };
    }

    // A space ends a command before a letter.
    private static string Text(List<TexSymbol> terms) => string.Concat(terms.Select((term, i) =>
        (i > 0 && char.IsLetter(term.Core[0]) && terms[i - 1] is { Below: "", Above: "" } before
            && before.Core[0] == '\\' && char.IsLetter(before.Core[before.Core.Length - 1]) ? " " : "") + term));

    /// <summary>Up to the end of a group. Braces that only group are dropped.</summary>
    private List<TexSymbol> Terms()
    {
        List<TexSymbol> terms = [];
        while (Next is not ("" or "}"))
        {
            List<TexSymbol> atom = Next is "_" or "^" or "'" ? [] : Atom();
            terms.AddRange(Next is "_" or "^" or "'" ? [.. atom.Take(atom.Count - 1), Scripted(atom.LastOrDefault())] : atom);
        }

        return terms;
    }

    private TexSymbol Scripted(TexSymbol? inner)
    {
        string? below = null, above = null;
        string primes = "";
        while (Next is "_" or "^" or "'")
        {
            string sign = tokens[at++];
            if (sign == "'") primes += @"\prime ";
            else if ((sign == "_" ? below : above) is not null)
                Fail($"has two '{sign}' on one letter. Put both scripts in one {{ }}");
            else if (sign == "_") below = Text(Argument(sign));
            else above = Text(Argument(sign));
        }

        (below, above, inner) = (below ?? "", (primes + above).TrimEnd(), inner ?? new("{}"));
        // Without the empty group, TeX drops the braces around an accented letter and finds two scripts on it.
        bool clash = (below != "" && inner.Below != "") || (above != "" && inner.Above != "");
        return clash ? new($"{{{inner}{{}}}}", below, above) : inner.Sub(below).Super(above);
    }

    private List<TexSymbol> Argument(string of) =>
        Next is "" or "}" or "_" or "^" ? Fail($"has nothing after '{of}'. Add its argument in {{ }}") : Atom();

    private List<TexSymbol> Atom()
    {
        string token = tokens[at++];
        if (token.Length > 1) return token.IndexOf('{') > 1 ? Prose(token) : Command(token.Substring(1));
        char sign = token[0];
        if (sign == '{')
        {
            List<TexSymbol> inner = Terms();
            if (Next != "}") return Fail("has a '{' that is never closed. Add its '}'");
            at++;
            return inner;
        }

        if (sign < 128 && (char.IsLetterOrDigit(sign) || ",.;:*+-/()[]|=<>!".Contains(token))) return [new(token)];
        if (TexCommands.NameOf(sign) is { } letter) return Command(letter);
        return sign switch
        {
            '~' => Command(","),
            '\'' => Command("prime"),
            '$' => Fail(@"has a '$'. It is in math mode already, so leave that out, or write \$ for a dollar"),
            '%' or '&' or '#' => Fail($@"has a bare '{sign}'. Write \{sign}"),
            '\\' => Fail("ends in a backslash. Remove it"),
            _ => Fail($"has the character U+{(int)sign:X4}, which LaTeX does not set in a formula. Write it as a command"),
        };
    }

    private List<TexSymbol> Command(string name)
    {
        if (TexCommands.Letters.ContainsKey(name) || TexCommands.Signs.ContainsKey(name) || TexCommands.Operators.Contains(name))
            return [new(@"\" + name)];
        string Braced() => $"{{{Text(Argument(@"\" + name))}}}";
        if (TexCommands.Fonts.ContainsKey(name))
        {
            // The package breqn cannot make a bracket bold in this way.
            string text = Braced();
            return [new($@"\{(name is "boldsymbol" or "bm" && text.IndexOfAny([.. "()[]|/<>"]) >= 0 ? "mathbf" : name)}{text}")];
        }

        if (TexCommands.Accents.ContainsKey(name))
        {
            List<TexSymbol> under = Argument(@"\" + name);
            return [(IsCompound(under) ? new(Text(under)) : Joined(under)).Accented(name)];
        }

        return name switch
        {
            "," or ";" or ":" or " " or "quad" => [new(@"\,")],
            "!" => [],
            "rightarrow" => Command("to"),
            "frac" or "tfrac" or "dfrac" => [new($@"\frac{Braced()}{Braced()}")],
            "sqrt" when Next != "[" => [new($@"\sqrt{Braced()}")],
            "operatorname" => [new($@"\mathrm{Braced()}")],
            "rm" or "it" or "bf" or "sf" or "tt" or "cal" => [new($@"\math{name}{{{Text(Terms())}}}")],
            "text" or "mbox" or "textnormal" => NoProse(),
            _ when TexCommands.TextFonts.Contains(name) => NoProse(),
            _ => Fail($@"has \{name}, which is no letter, sign, accent or font that DsgeGen can set. Write it with those"),
        };
    }

    // Unlike \text, \textrm needs no package.
    private List<TexSymbol> Prose(string token)
    {
        int open = token.IndexOf('{');
        string font = token.Substring(1, open - 1).TrimEnd(), words = token.Substring(open + 1, token.Length - open - 2);
        if (!TexCommands.TextFonts.Contains(font)) font = "textrm";
        return Words.IsMatch(words) ? [new($@"\{font}{{{words}}}")] : NoProse();
    }

    private List<TexSymbol> NoProse() => Fail(@"has a \text without plain words in { }. Keep scripts and commands outside it");

    private List<TexSymbol> Fail(string reason)
    {
        problem ??= reason;
        return [];
    }
}
