using System.Text;
using System.Text.RegularExpressions;
using DsgeGen.Reports.Drawing;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Reports.Pages;

/// <summary>
/// Turns the LaTeX that the runtime writes into MathML, which browsers typeset with no script. So a page and a paper show
/// the same formula. It reads no other LaTeX: the runtime has checked users' TeX names, and limited the depth.
/// </summary>
internal sealed partial class MathMl
{
    /// <summary>A sign with no space around it, as TeX sets one in a subscript or before a term.</summary>
    private const string Tight = "<mo lspace=\"0\" rspace=\"0\">";

    private readonly string source;
    private int at;

    private MathMl(string source) => this.source = source;

    /// <param name="latex">A formula, or a piece of one that starts with its sign.</param>
    public static string Of(string latex)
    {
        // After an empty operand, a leading sign is spaced as one between two terms.
        string before = latex.StartsWith(' ') ? "<mrow></mrow>" : "";
        return $"<math displaystyle=\"true\">{before}{new MathMl(latex).Sequence()}</math>";
    }

    /// <summary>Terms up to the end of a group, a bracket, a cell or a row.</summary>
    private string Sequence()
    {
        var terms = new StringBuilder();
        while (Next() is not ('\0' or '}' or '&') && !IsAt(@"\right") && !IsAt(@"\end") && !IsAt(@"\\")) terms.Append(Scripted());
        return terms.ToString();
    }

    private string Scripted()
    {
        string core = Next() is '_' or '^' ? "<mrow></mrow>" : Atom(wholeNumber: true);
        string? below = null, above = null;
        string Script() => Atom().Replace("<mo>", Tight, StringComparison.Ordinal);
        while (Next() is '_' or '^')
        {
            if (source[at++] == '_') below = Script();
            else above = Script();
        }

        string? tag = below is null ? above is null ? null : "msup" : above is null ? "msub" : "msubsup";
        return tag is null ? core : $"<{tag}>{core}{below}{above}</{tag}>";
    }

    /// <summary>Exactly one element.</summary>
    private string Atom(bool wholeNumber = false)
    {
        char first = Next();
        int start = at++;
        if (first == '\\') return Command(Name());
        if (first == '{') return Group();
        if (char.IsAsciiLetter(first)) return $"<mi>{first}</mi>";
        if (!char.IsAsciiDigit(first))
        {
            string sign = first switch { '-' => "−", '*' => "∗", '\'' => "′", _ => Markup.Escape(first.ToString()) };
            bool leads = first == '-' && source.AsSpan(0, start).TrimEnd() is [.., '=' or '(' or ',' or '<'];
            bool isBracket = first is '(' or ')' or '[' or ']' or '|';
            return (isBracket ? "<mo stretchy=\"false\">" : leads || first == '/' ? Tight : "<mo>") + sign + "</mo>";
        }

        while (wholeNumber && at < source.Length && (char.IsAsciiDigit(source[at]) || source[at] == '.')) at++;
        return $"<mn>{source[start..at]}</mn>";
    }

    private string Group()
    {
        string inner = Sequence();
        at++;
        return $"<mrow>{inner}</mrow>";
    }

    private string Command(string name) => name switch
    {
        "mathopen" => Atom(),
        "," => "<mspace width=\".17em\"></mspace>",
        "frac" => $"<mfrac>{Atom()}{Atom()}</mfrac>",
        "sqrt" => $"<msqrt>{Atom()}</msqrt>",
        "left" => Brackets(),
        "begin" => Cases(),
        "text" or "textrm" => $"<mtext>{Words()}</mtext>",
        "operatorname" => Upright(),
        "mathrm" when UprightWord().IsMatch(source, at) => Upright(),
        "bar" or "overline" => $"<mrow class=\"bar\">{Atom()}</mrow>",
        "underline" => $"<mrow class=\"underline\">{Atom()}</mrow>",
        _ when TexCommands.TextFonts.Contains(name) => $"<mtext class=\"{name}\">{Words()}</mtext>",
        _ when TexCommands.Operators.Contains(name) => $"<mi class=\"mathrm\">{name}</mi>",
        _ when TexCommands.Fonts.ContainsKey(name) => $"<mrow class=\"{name}\">{Atom()}</mrow>",
        // Lowered by hand: without a font for mathematics, a browser sets an accent far above its letter.
        _ when TexCommands.Accents.TryGetValue(name, out char accent) =>
            $"<mover accent=\"true\">{Atom()}"
            + $"<mpadded height=\".25em\" voffset=\"-.45em\"><mtext>{accent}</mtext></mpadded></mover>",
        _ when TexCommands.Signs.TryGetValue(name, out char sign) => $"<mo>{Markup.Escape($"{sign}")}</mo>",
        _ when TexCommands.Letters.TryGetValue(name, out char letter) =>
            char.IsUpper(letter) ? $"<mi class=\"mathrm\">{letter}</mi>" : $"<mi>{letter}</mi>",
        _ => $"<mtext>{Markup.Escape(name)}</mtext>",
    };

    private string Upright() => $"<mi class=\"mathrm\">{Words()}</mi>";

    private string Brackets()
    {
        string Fence() => source[at++] switch { '.' => "", '\\' => $"{source[at++]}", char sign => $"{sign}" };
        string open = Fence(), inner = Sequence();
        at += @"\right".Length;
        string close = Fence();
        // Only around something tall: a browser pads a bracket that may stretch.
        bool isTall = inner.Contains("<mfrac>", StringComparison.Ordinal) || inner.Contains("<mtable>", StringComparison.Ordinal);
        string Set(string fence) => fence.Length == 0 ? "" : $"<mo{(isTall ? "" : " stretchy=\"false\"")}>{fence}</mo>";
        return $"<mrow>{Set(open)}<mrow>{inner}</mrow>{Set(close)}</mrow>";
    }

    private string Cases()
    {
        at += "{array}{ll}".Length;
        var table = new StringBuilder("<mtable><mtr>");
        for (table.Append("<mtd>").Append(Sequence()); Next() == '&' || IsAt(@"\\"); table.Append(Sequence()))
        {
            table.Append(Next() == '&' ? "</mtd><mtd>" : "</mtd></mtr><mtr><mtd>");
            at += Next() == '&' ? 1 : 2;
        }

        at += @"\end{array}".Length;
        return table.Append("</mtd></mtr></mtable>").ToString();
    }

    /// <summary>The text in the braces that follow.</summary>
    private string Words()
    {
        int start = source.IndexOf('{', at) + 1, depth = 1;
        for (at = start; depth > 0; at += source[at] == '\\' ? 2 : 1) depth += source[at] switch { '{' => 1, '}' => -1, _ => 0 };
        return Markup.Escape(Latex.Unescape(source[start..(at - 1)])).Replace(' ', '\u00A0');
    }

    private string Name()
    {
        int start = at++;
        while (char.IsAsciiLetter(source[start]) && at < source.Length && char.IsAsciiLetter(source[at])) at++;
        return source[start..at];
    }

    private bool IsAt(string text) => source.AsSpan(at).StartsWith(text, StringComparison.Ordinal);

    private char Next()
    {
        while (at < source.Length && source[at] == ' ') at++;
        return at < source.Length ? source[at] : '\0';
    }

    [GeneratedRegex(@"\G\{([A-Za-z0-9]|\\_)+\}")]
    private static partial Regex UprightWord();
}
