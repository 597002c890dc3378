using System.Text.RegularExpressions;

namespace DsgeGen.Data.Files;

/// <summary>The marks with which statistical offices call a value provisional, estimated, revised and so on.</summary>
internal static partial class FlagText
{
    /// <summary>Where the flag of a text such as "1.5 p", "1.5(P)" or ": c" starts; the text's length if it has none.</summary>
    public static int Start(string text) =>
        text.Length <= 40 && (text[0] is ':' or '.' || text.AsSpan().ContainsAnyInRange('0', '9'))
        && Suffix().Match(text) is { Success: true, Index: > 0 } flag
            ? flag.Index
            : text.Length;

    /// <summary>Whether a cell holds a flag and nothing else.</summary>
    public static bool IsFlag(SheetCell cell) => cell.Kind == CellKind.Text && Alone().IsMatch(cell.Text);

    /// <summary>Whether a column of this name holds flags.</summary>
    public static bool IsName(string name) => Name().IsMatch(name);

    // Letters that stand for a magnitude, as in 1.5k, 1.5 m and 1.5 bn, are no flags.
    [GeneratedRegex(
        @"( +[abcdefinprsuvzADEFNPRU]{1,3}(?<!bn)| *[(\[](?!(?i:k|m|mn|bn)[)\]])[A-Za-z]{1,2}[)\]]| *[*†‡ᵖʳᵉ]{1,3}"
        + "|(?<=^:) *[a-zA-Z@|]{1,4}|(?<=[.,][0-9]+)[prPR]|(?<=^[12][0-9]{3}(-?Q[1-4])?)[prefPREF])$")]
    private static partial Regex Suffix();

    [GeneratedRegex(@"^([(\[]?[A-Za-z]{1,3}[)\]]?|[*†‡]{1,3})$")]
    private static partial Regex Alone();

    [GeneratedRegex(
        @"(^|[\W_])(flags?|status|footnotes?)([\W_]|$)|^(codes|symbol)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();
}
