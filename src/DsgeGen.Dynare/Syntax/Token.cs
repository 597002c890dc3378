using System.Globalization;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>
/// The three languages in a .mod file. They differ in comments, strings, operators and the meaning of a line end.
/// </summary>
internal enum Dialect { Dynare, Matlab, Macro }

internal enum TokenKind { Name, Number, String, Tex, Symbol, NewLine, Invalid, End }

/// <summary>What precedes a token.</summary>
internal enum Gap { None, Space, Line }

/// <summary>
/// Start and End are offsets in the expanded text; At is where the user wrote it. A string's text has no quotes.
/// </summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End, Gap Gap, Place At)
{
    /// <summary>Fortran's 1.1d3 is a number too.</summary>
    public double Number =>
        double.Parse(Text.Replace('d', 'e').Replace('D', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture);

    public string Description => Kind switch
    {
        TokenKind.End => Text.Length > 0 ? $"'{Text}'" : "the end of the text",
        TokenKind.NewLine => "the end of the line",
        TokenKind.String => "a string",
        TokenKind.Tex => "a TeX name",
        _ => Text.Length > 40 ? $"'{Text[..40]}...'" : $"'{Text}'",
    };

    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    /// <summary>Dynare's keywords may be written in any case.</summary>
    public bool IsWord(string word) => Kind == TokenKind.Name && Text.Equals(word, StringComparison.OrdinalIgnoreCase);
}
