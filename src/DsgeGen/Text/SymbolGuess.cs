using System.Text.RegularExpressions;
using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>The symbol that a name suggests: \rho_{a} for rho_a, \pi^{*} for PiStar, and upright words for OutputGap.</summary>
internal static partial class SymbolGuess
{
    private static readonly string[] Marks = ["star", "bar", "hat", "tilde", "ss"];

    /// <summary>In RhoPiStar the star is π's: these letters belong to the variable that follows them.</summary>
    private static readonly string[] OfAnother = [@"\rho", @"\sigma", @"\varepsilon", @"\epsilon", @"\eta", "e", "E"];

    /// <param name="name">A name without indices or blocks.</param>
    /// <param name="capital">Whether Omega is to be Ω. C# writes every name so, and mostly means the small letter.</param>
    /// <param name="isShock">Whether it is a shock's, so that EA is no abbreviation but the shock to A.</param>
    public static TexSymbol Of(string name, bool capital = false, bool isShock = false)
    {
        if (!Spelt().IsMatch(name)) return Upright(name);
        if (isShock && name is ['E' or 'e', not '_']) name = name.Insert(1, "_");
        List<Word> words = [.. Words().Matches(name).SelectMany(word => Parted(new(word.Value, word.Index)))];
        if (words is [var first, var second, ..] && IsMark(first) && Letter(second.Text) is not null)
            (words[0], words[1]) = (second, first);

        // A head of several words keeps all but the letters, numbers and marks at its end. LogY is no "log, of Y".
        string? letter = Letter(words[0].Text, capital);
        int kept = letter is not null ? 1 : 1 + Math.Max(0, words.FindLastIndex(word => !IsShort(word)));
        if (words[0].Text.ToLowerInvariant() is "log" or "ln" && words is [_, var logged, ..] && !IsMark(logged))
            kept = Math.Max(kept, 2);
        TexSymbol symbol = letter is null ? Upright(name[..words[kept - 1].End]) : new(letter);
        List<TexSymbol> below = [];
        foreach (Word word in words.Skip(kept))
        {
            if (!IsMark(word)) below.Add(Script(word.Text, capital && char.IsLower(name[0])));
            else if (below.Count > 0 && OfAnother.Contains(letter)) below[^1] = Marked(below[^1], word);
            else symbol = Marked(symbol, word);
        }

        return symbol.Sub(string.Join(',', below));
    }

    /// <summary>An index or a part of a name, to stand in a subscript. A t is upright there, since it is no date.</summary>
    public static TexSymbol Script(string word, bool capital = false) =>
        Number().IsMatch(word) ? new(word) : Letter(word, capital) is { } letter and not "t" ? new(letter) : Upright(word);

    /// <summary>Any text, as it is spelt.</summary>
    public static TexSymbol Upright(string text) =>
        new($@"\{(text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? "mathrm" : "textrm")}{{{Latex.Escape(text)}}}");

    private static bool IsMark(Word word) => Marks.Contains(word.Text.ToLowerInvariant());

    private static bool IsShort(Word word) => IsMark(word) || char.IsAsciiDigit(word.Text[0]) || Letter(word.Text) is not null;

    private static TexSymbol Marked(TexSymbol symbol, Word mark) => mark.Text.ToLowerInvariant() switch
    {
        "star" => symbol.Super("*"),
        "ss" => symbol.Super(@"\mathrm{ss}"),
        var accent when !symbol.Core.Contains('{') => symbol.Accented(accent),
        var accent => symbol.Accented(accent == "bar" ? "overline" : "wide" + accent),
    };

    /// <summary>Parts what is written without a break: pistar, yss, rhoa, phipi.</summary>
    private static Word[] Parted(Word word)
    {
        string text = word.Text;
        Word[] At(int i) => [.. Parted(new(text[..i], word.Start)), new(text[i..], word.Start + i)];
        if (Letter(text) is not null) return [word];
        foreach (string mark in Marks)
        {
            int stem = text.Length - mark.Length;
            if (stem > 0 && text.EndsWith(mark, StringComparison.OrdinalIgnoreCase)
                && (mark != "ss" || Letter(text[..stem]) is not null))
                return At(stem);
        }

        // From three letters on, or num would be ν with an m.
        for (int i = 3; i < Math.Min(text.Length, "varepsilon".Length + 1); i++)
        {
            string head = text[..i].ToLowerInvariant();
            if ((head == "eps" || (head != "ell" && TexCommands.Letters.ContainsKey(head))) && Letter(text[i..]) is not null)
                return At(i);
        }

        return [word];
    }

    /// <summary>The one letter that a word stands for, or null.</summary>
    private static string? Letter(string word, bool capital = false)
    {
        if (word is [char only])
            return char.IsAsciiLetter(only) ? word : TexCommands.NameOf(only) is { } command ? @"\" + command : null;
        string? name = word.ToLowerInvariant() switch
        {
            _ when word is "MU" or "NU" or "XI" => null, // Rather abbreviations, as of marginal utility.
            "eps" => "varepsilon",
            "gam" => "gamma",
            "lam" => "lambda",
            "sig" => "sigma",
            var lower when TexCommands.Letters.ContainsKey(lower) => lower,
            // Files double a letter to keep clear of MATLAB's functions: betta, siggma.
            var lower => Enumerable.Range(1, Math.Max(0, lower.Length - 1)).Where(i => lower[i] == lower[i - 1])
                .Select(i => lower.Remove(i, 1)).FirstOrDefault(TexCommands.Letters.ContainsKey),
        };
        if (name is null) return null;
        string upper = char.ToUpperInvariant(name[0]) + name[1..];
        return @"\" + (capital && char.IsUpper(word[0]) && TexCommands.Letters.ContainsKey(upper) ? upper : name);
    }

    [GeneratedRegex(@"^[A-Za-z\p{IsGreek}][A-Za-z0-9_\p{IsGreek}]{0,100}\z")]
    private static partial Regex Spelt();

    [GeneratedRegex(@"\p{IsGreek}+|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")]
    private static partial Regex Words();

    [GeneratedRegex(@"^-?[0-9]+\z")]
    private static partial Regex Number();

    private sealed record Word(string Text, int Start)
    {
        public int End => Start + Text.Length;
    }
}
