using System.Text;

namespace DsgeGen.Reports.Pages;

/// <summary>Users' text in HTML, MathML and SVG, where it must stay text.</summary>
internal static class Markup
{
    /// <summary>For the content of an element or a quoted attribute.</summary>
    public static string Escape(string text) => System.Security.SecurityElement.Escape(Printable(text));

    /// <summary>
    /// On one line, with a replacement character for each that XML forbids or that would reverse the text after it.
    /// </summary>
    public static string Printable(string text) => text.All(c => c is >= ' ' and <= '~')
        ? text
        : string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
        {
            >= '\t' and <= '\r' or 0x85 or 0x2028 or 0x2029 => new Rune(' '),
            >= 0x202A and <= 0x202E or >= 0x2066 and <= 0x2069 or 0xFFFE or 0xFFFF => Rune.ReplacementChar,
            _ => Rune.IsControl(rune) ? Rune.ReplacementChar : rune,
        }));

    /// <summary>A number with true minus signs.</summary>
    public static string Minus(string number) => number.Replace('-', '−');
}
