using System.Globalization;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Emitting;

/// <summary>Numbers and the user's text as C#. Whatever the text holds, it stays text.</summary>
internal static class CSharpText
{
    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None
            ? "@" + name
            : name;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Integer(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Always a double, so that no division is one of integers.</summary>
    public static string Number(double value) => value switch
    {
        1 => "1.0",
        -1 => "-1.0",
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ => FormulaPrinter.Number(value) is var text && text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text,
    };

    /// <summary>The text without whatever could end a comment's line, or reorder it on the screen.</summary>
    public static string Comment(string text) => IsPlain(text) ? text : new([.. text.Select(letter =>
        char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        or UnicodeCategory.Format or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned ? ' ' : letter)]);

    public static string Xml(string text) => Comment(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static bool IsPlain(string text)
    {
        foreach (char letter in text)
        {
            if (letter is < ' ' or > '~') return false;
        }

        return true;
    }
}
