using System.Globalization;
using System.Text.RegularExpressions;

namespace DsgeGen.Data.Files;

/// <summary>Reads a number as people write it: grouped in thousands, with an exponent, negative as (1.5) or 1.5-.</summary>
internal static partial class NumberText
{
    public static bool IsNumber(string text) =>
        IsPlain(text) || Parse(text, DecimalMark.Point) is not null || Parse(text, DecimalMark.Comma) is not null;

    /// <summary>The finite number that the text is under the given mark, if any.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        text = text switch
        {
            ['(', .. var size, ')'] => "-" + size,
            [not '-', .., '-'] => "-" + text[..^1],
            _ => text,
        };
        if (!(mark == DecimalMark.Point ? WithPoint() : WithComma()).IsMatch(text)) return null;

        Span<char> plain = text.Length <= 64 ? stackalloc char[64] : new char[text.Length];
        int length = 0;
        foreach (char c in text)
        {
            if (c == Symbol(mark)) plain[length++] = '.';
            else if (char.IsAsciiLetter(c)) plain[length++] = 'e';
            else if (char.IsAsciiDigit(c) || c is '+' or '-') plain[length++] = c;
        }
        double value = double.Parse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : null;
    }

    public static char Symbol(DecimalMark mark) => mark == DecimalMark.Point ? '.' : ',';

    public static DecimalMark Other(DecimalMark mark) => mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;

    /// <summary>Digits with a point, as most cells are, need no pattern. So few of them cannot overflow.</summary>
    private static bool IsPlain(string text)
    {
        var size = text.AsSpan(text.StartsWith('-') ? 1 : 0);
        int point = size.IndexOf('.');
        return point > 0 && size.Length < 40
            && !size[..point].ContainsAnyExceptInRange('0', '9') && !size[(point + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    // The D of an exponent is Fortran's.
    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}([, '’][0-9]{3})+)(\.[0-9]*)?|\.[0-9]+)([eEdD][-+]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}([. '’][0-9]{3})+)(,[0-9]+)?|,[0-9]+)([eEdD][-+]?[0-9]+)?$")]
    private static partial Regex WithComma();
}
