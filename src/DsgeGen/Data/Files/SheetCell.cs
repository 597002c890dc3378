using System.Globalization;
using DsgeGen.Data.Dates;

namespace DsgeGen.Data.Files;

internal enum CellKind
{
    Blank,

    /// <summary>A mark for a missing value, such as NA.</summary>
    Missing,
    Number,
    Date,
    Text,
}

/// <summary>A cell of a text file or a workbook. A number written as text stays text until its decimal mark is known.</summary>
internal readonly struct SheetCell
{
    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA", "N/A", "N.A.", "N.A", "<NA>", "NaN", "-NaN", "ND", "null", "None", "missing", ".", "..", "...", "…", ":",
        "#N/A", "#NA", "#N/A N/A", "#NV", "#N/D", "#N/B", "(NA)", "....", ".....",
    };

    private readonly string? text;
    private readonly int flagLength;

    private SheetCell(CellKind kind, string? text, double stored, int flagLength = 0)
    {
        Kind = kind;
        this.text = text;
        Stored = stored;
        this.flagLength = flagLength;
    }

    /// <summary>A formula that was saved without its value.</summary>
    public static SheetCell Unsaved => new(CellKind.Missing, "=", double.NaN);

    public CellKind Kind { get; }

    /// <summary>The number itself, if <see cref="IsStored"/>.</summary>
    public double Stored { get; }

    /// <summary>Whether the number came in binary, from a workbook or from memory.</summary>
    public bool IsStored => Kind == CellKind.Number && text is null;

    public bool IsBlank => Kind == CellKind.Blank;

    public bool IsValue => Kind is CellKind.Number or CellKind.Date;

    public string Text => IsStored ? Stored.ToString("R", CultureInfo.InvariantCulture) : text ?? "";

    /// <summary>The text without its flag.</summary>
    public string Bare => flagLength == 0 ? Text : Text[..^flagLength];

    /// <summary>The flag beside a number or a date, such as the p of "1.5 p"; empty if there is none.</summary>
    public string Flag => flagLength == 0 ? "" : Text[^flagLength..].Trim(' ', '(', ')', '[', ']');

    public bool IsUnsaved => Kind == CellKind.Missing && text == "=";

    /// <summary>The text in quotes, cut to a length that suits a message.</summary>
    public string Quoted => Text.Length <= 40 ? $"'{Text}'" : $"'{Text[..37]}...'";

    /// <summary>A name that needs no tidying. The cell keeps the very string.</summary>
    public static SheetCell OfName(string name) => new(CellKind.Text, name, double.NaN);

    public static SheetCell Of(double number) =>
        double.IsFinite(number) ? new(CellKind.Number, null, number) : Of(number.ToString(CultureInfo.InvariantCulture));

    public static SheetCell Of(string raw)
    {
        string text = Tidy(raw);
        var kind = KindOf(text);
        if (kind == CellKind.Text && FlagText.Start(text) is int start && start < text.Length
            && KindOf(text[..start]) is not CellKind.Text and var flagged)
            return new SheetCell(flagged, text, double.NaN, text.Length - start);
        return new SheetCell(kind, text, double.NaN);
    }

    private static CellKind KindOf(string text) =>
        text.Length == 0 ? CellKind.Blank
        : MissingMarks.Contains(text) ? CellKind.Missing
        : NumberText.IsNumber(text) ? CellKind.Number
        : DateText.IsDate(text) ? CellKind.Date
        : CellKind.Text;

    /// <summary>Undoes what word processors, web pages and East Asian keyboards do to plain characters.</summary>
    public static string Tidy(string raw)
    {
        if (!raw.AsSpan().ContainsAnyExceptInRange(' ', '~')) return raw.Trim();
        return string.Concat(raw.Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format).Select(c => c switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
            '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
            _ => char.IsWhiteSpace(c) || char.IsControl(c) ? ' ' : c,
        })).Trim();
    }
}
