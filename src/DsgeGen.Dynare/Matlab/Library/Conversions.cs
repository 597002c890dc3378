using System.Globalization;
using static System.FormattableString;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Numbers as text, and text as numbers.</summary>
internal static class Conversions
{
    public static Builtin? Find(string name) => name switch
    {
        "sprintf" => One(Any, call => new Characters(call.Format(0))),
        "num2str" => One(2, Spelled),
        "int2str" => One(1, call => Spelled(call.With(Library.Find("round")!(call)))),
        "mat2str" => One(2, Literal),
        "str2double" => One(1, call => call[0] is Cells or Characters { Rows: <= 1 }
            ? new Numbers(call[0] is Cells ? call[0].Size : [1, 1],
                Array.ConvertAll(call.Lines(0), text => OneNumber(call, text)))
            : throw call.NotRun()),
        "str2num" => One(1, call => Tables.Parse(call, call.Lines(0).SelectMany(line => line.Trim('[', ']', ' ').Split(';')))),
        _ => null,
    };

    /// <summary>Null if the text is no number. NA is Octave's, and the exponent D Fortran's.</summary>
    public static double? Parse(string text) => text.Trim().ToLowerInvariant() switch
    {
        "inf" or "+inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        "na" => double.NaN,
        var other => double.TryParse(other.Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
            ? x
            : null,
    };

    /// <summary>What num2str gives: four digits after the point of the largest element, and columns two blanks apart.</summary>
    public static Characters Spelled(Call call)
    {
        if (call[0] is Characters text) return text;
        Numbers x = call.Matrix(0);
        if (x.Count == 0) return new("");
        double largest = x.Data.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        int before = largest == 0 ? 1 : (int)Math.Floor(Math.Log10(largest)) + 1, sign = x.Data.Any(value => value < 0) ? 1 : 0;
        int digits = call.Count == 2 && call[1] is Numbers ? call.Whole(1) : Math.Clamp(before + 4, 5, 16);
        bool isWhole = call.Count == 1 && largest < 1e15 && x.Data.All(value =>
            double.IsInteger(value) || !double.IsFinite(value));
        Value format = call.Count == 2 && call[1] is Characters ? call[1] : new Characters(isWhole
            ? Invariant($"%{Math.Max(before + sign, x.Data.All(double.IsFinite) ? 0 : 3) + 2}d")
            : Invariant($"%{digits + 7 + sign}.{digits}g"));
        string[] rows = [.. Enumerable.Range(0, x.Rows)
            .Select(i => call.With(format, Numbers.Of(1, x.Columns, (_, j) => x[i, j])).Format(0).TrimEnd())];
        int indent = rows.Min(row => row.Length - row.TrimStart().Length);
        return call.Padded(Array.ConvertAll(rows, row => row[indent..]));
    }

    private static Characters Literal(Call call)
    {
        if (call[0] is Characters) return new($"'{call.Text(0)}'");
        Numbers x = call.Matrix(0);
        int digits = call.Count > 1 ? Math.Clamp(call.Whole(1), 1, 17) : 15;
        if (x.Count == 0) return new(Invariant($"zeros({x.Rows},{x.Columns})"));
        call.Reserve(x.Count * (digits + 8.0));
        string Element(double value) => !x.IsLogical ? Formatting.General(value, digits) : value == 0 ? "false" : "true";
        string rows = string.Join(';', Enumerable.Range(0, x.Rows)
            .Select(i => string.Join(' ', Enumerable.Range(0, x.Columns).Select(j => Element(x[i, j])))));
        return new(x.Count == 1 ? rows : $"[{rows}]");
    }

    private static double OneNumber(Call call, string text) => Parse(text.Replace(",", "", StringComparison.Ordinal))
        ?? (text.TrimEnd() is "i" or "j" or [.., >= '0' and <= '9' or '*' or '+' or '-', 'i' or 'j']
            ? throw call.NotRun()
            : double.NaN);
}
