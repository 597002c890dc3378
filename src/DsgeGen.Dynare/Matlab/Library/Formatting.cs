using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>The formats of sprintf and fprintf.</summary>
internal static class Formatting
{
    private const int MostDigits = 400;

    /// <summary>Text, then one conversion such as %-8.3f. The last piece has text only.</summary>
    private sealed record Piece(string Text, string Flags = "", string Width = "", string? Precision = null, char Kind = '\0');

    /// <summary>The argument at this place is the format, which is used again until those after it are spent.</summary>
    public static string Format(this Call call, int place)
    {
        List<Piece> pieces = Split(call, call.Text(place));
        Value[] data = [.. call.Arguments[(place + 1)..].Where(value => value.Count > 0 || call.Count > place + 2)];
        var (output, argument, element) = (new StringBuilder(), 0, 0);

        // A number, or a whole string where one is wanted. An empty array prints as an empty string.
        (double Number, string? Text) Next(bool wantsText)
        {
            Value value = data[argument];
            bool whole = value.Count == 0 || element == 0 && value is Characters text && (wantsText || text.IsString);
            (double, string?) item = whole ? (0, (value as Characters)?.Text ?? "")
                : value is Characters codes ? (codes.Text[element], null) : value is Numbers x
                    ? (x[element], null) : throw call.NotRun();
            if (whole || ++element == value.Count) (argument, element) = (argument + 1, 0);
            return item;
        }
        int Length(string digits) => digits != "*" ? int.Parse("0" + digits, CultureInfo.InvariantCulture)
            : argument + 1 < data.Length ? call.Whole(Next(false).Number) : throw call.NotRun();

        do
        {
            foreach (var piece in pieces)
            {
                call.Reserve(piece.Text.Length);
                output.Append(piece.Text);
                if (piece.Kind == '\0' || data.Length == 0) continue;
                if (argument == data.Length) return output.ToString();
                var (width, precision) = (Length(piece.Width), piece.Precision is null ? -1 : Length(piece.Precision));
                if (precision > MostDigits) throw call.NotRun();
                var (number, text) = Next(piece.Kind == 's');
                call.Reserve(Math.Abs(width) + 1.0 + (text?.Length ?? 0));
                text = text is null ? Convert(number, piece, width, precision) : precision >= 0
                    ? text[..Math.Min(precision, text.Length)] : text;
                output.Append(width < 0 || piece.Flags.Contains('-') ? text.PadRight(Math.Abs(width)) : text.PadLeft(width));
            }
        }
        while (argument < data.Length && pieces.Count > 1);
        return output.ToString();
    }

    /// <summary>As %g: so many significant digits, without trailing zeros.</summary>
    public static string General(double x, int digits) => Convert(x, new("", Kind: 'g'), 0, digits);

    public static string Unescape(string text)
    {
        var plain = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            int escape = text[i] == '\\' && i + 1 < text.Length ? "abfnrtv\\".IndexOf(text[i + 1]) : -1;
            plain.Append(escape < 0 ? text[i] : "\a\b\f\n\r\t\v\\"[escape]);
            if (escape >= 0) i++;
        }
        return plain.ToString();
    }

    private static List<Piece> Split(Call call, string format)
    {
        var (pieces, text, i) = (new List<Piece>(), new StringBuilder(), 0);
        format = Unescape(format);
        string Run(string allowed)
        {
            int start = i;
            while (i < format.Length && allowed.Contains(format[i])) i++;
            return i - start < 8 ? format[start..i] : throw call.NotRun();
        }
        string Length() => Run("*") is "*" ? "*" : Run("0123456789");
        while (i < format.Length)
        {
            char c = format[i++];
            if (c != '%' || i < format.Length && format[i] == '%')
            {
                text.Append(c);
                if (c == '%') i++;
                continue;
            }
            var piece = new Piece(text.ToString(), Run("-+ 0"), Length(), Run(".") == "." ? Length() : null);
            Run("l");
            if (i == format.Length || !"diufeEgGscxX".Contains(format[i])) throw call.NotRun();
            pieces.Add(piece with { Kind = format[i++] });
            text.Clear();
        }
        return [.. pieces, new(text.ToString())];
    }

    private static string Convert(double x, Piece piece, int width, int precision)
    {
        bool isWhole = double.IsInteger(x) && Math.Abs(x) < 1e18;
        if (piece.Kind is 's' or 'c' && isWhole && x is >= 0 and <= char.MaxValue) return ((char)x).ToString();
        bool negative = x < 0 || double.IsNegative(x) && x == 0 && "feEgG".Contains(piece.Kind);
        string sign = negative ? "-" : piece.Flags.Contains('+') ? "+" : piece.Flags.Contains(' ') ? " " : "";
        if (!double.IsFinite(x)) return sign + (double.IsNaN(x) ? "NaN" : "Inf");
        var (size, digits) = (Math.Abs(x), precision < 0 ? 6 : precision);
        string text = piece.Kind switch
        {
            'f' => Rounded(size, 'F', digits),
            'g' or 'G' => Shortest(size, Math.Max(1, digits)),
            'x' or 'X' when isWhole => Invariant($"{(long)size:x}"),
            'd' or 'i' or 'u' when isWhole => Invariant($"{(long)size}").PadLeft(Math.Max(0, precision), '0'),
            _ => Scientific(Rounded(size, 'E', digits), trim: false),
        };
        if (char.IsUpper(piece.Kind)) text = text.ToUpperInvariant();
        return sign + (piece.Flags.Contains('0') && !piece.Flags.Contains('-')
            ? text.PadLeft(Math.Max(0, width - sign.Length), '0')
            : text);
    }

    private static string Shortest(double size, int digits)
    {
        string scientific = Rounded(size, 'E', digits - 1);
        int exponent = Exponent(scientific);
        return exponent < -4 || exponent >= digits
            ? Scientific(scientific, trim: true)
            : Trim(Rounded(size, 'F', digits - 1 - exponent));
    }

    /// <summary>An exact tie goes to the even digit, as in C, where .NET would round it up.</summary>
    private static string Rounded(double size, char kind, int digits)
    {
        const string Tie = "500000000000000000000000000000";
        string Text(double x, int count) => x.ToString(Invariant($"{kind}{count}"), CultureInfo.InvariantCulture);
        string[] exact = Text(size, digits + Tie.Length).Split('E');
        string kept = exact[0][..^Tie.Length].TrimEnd('.');
        return exact[0].EndsWith(Tie, StringComparison.Ordinal) && kept[^1] % 2 == 0
            ? string.Join('E', [kept, .. exact[1..]])
            : Text(size, digits);
    }

    private static int Exponent(string scientific) => int.Parse(scientific.Split('E')[1], CultureInfo.InvariantCulture);

    private static string Scientific(string text, bool trim) =>
        Invariant($"{(trim ? Trim(text.Split('E')[0]) : text.Split('E')[0])}e{Exponent(text):+00;-00}");

    private static string Trim(string number) => number.Contains('.') ? number.TrimEnd('0').TrimEnd('.') : number;
}
