using System.Globalization;
using DsgeGen.Data;
using DsgeGen.Text;

namespace DsgeGen.Reports.Pages;

/// <summary>A number or a text in a table. The format is for reading: CSV has every digit.</summary>
internal readonly record struct Cell(double Number, string Format = "g6", string? Text = null)
{
    public static implicit operator Cell(double? number) => new(number ?? double.NaN);

    public static implicit operator Cell(string? text) => new(double.NaN, Text: text ?? "");

    public static Cell Whole(double number) => new(number, "F0");

    public string ToCsv() =>
        Text is not null ? CsvText.Field(Markup.Printable(Text)) : double.IsNaN(Number) ? "" : CsvText.Number(Number + 0.0);

    public string ToHtml() => Text is not null ? Markup.Escape(Text) : Parts() switch
    {
        _ when double.IsNaN(Number) => "–",
        _ when double.IsInfinity(Number) => Number > 0 ? "∞" : "−∞",
        (string digits, { } power) => Markup.Minus($"{digits}×10<sup>{power}</sup>"),
        (string digits, null) => Markup.Minus(digits),
    };

    public string ToLatex() => Text is not null ? Latex.Escape(Text) : Parts() switch
    {
        _ when double.IsNaN(Number) => "--",
        _ when double.IsInfinity(Number) => Number > 0 ? @"$\infty$" : @"$-\infty$",
        (string digits, { } power) => $@"${digits} \times 10^{{{power}}}$",
        (string digits, null) => $"${digits}$",
    };

    public override string ToString() => Text is not null ? Markup.Printable(Text) : double.IsNaN(Number) ? "-" : Rounded();

    private string Rounded()
    {
        string text = Number.ToString(Math.Abs(Number) < 1e12 ? Format : "g6", CultureInfo.InvariantCulture);
        return text.All(c => c is '-' or '0' or '.') ? text.TrimStart('-') : text;
    }

    private (string Digits, string? Power) Parts() => Rounded().Split('e') is [string digits, string power]
        ? (digits, int.Parse(power, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture))
        : (Rounded(), null);
}
