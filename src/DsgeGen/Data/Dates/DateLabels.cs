using System.Globalization;
using System.Text.RegularExpressions;

namespace DsgeGen.Data.Dates;

/// <summary>Labels of periods that only their whole column shows to be such.</summary>
internal static partial class DateLabels
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Whether the text is a quarter or a month without its year: Q2, II, Feb.</summary>
    public static bool IsPart(string text) =>
        text.Length is > 0 and < 12 && !text.All(char.IsDigit) && !DateText.IsDate(text)
        && DateText.Parse($"2000 {text}", DateReading.Years) is { Frequency: Frequency.Quarter or Frequency.Month };

    /// <summary>Whether the text, where a quarter or a month would stand, means the whole year.</summary>
    public static bool IsWholeYear(string text) => WholeYear().IsMatch(text);

    /// <summary>Dynare dates series without dates from the year 1: 1Y, 2Y or 1Q1, 1Q2.</summary>
    public static bool CountFromYearOne(IReadOnlyList<string> texts) =>
        texts.Count > 1 && (IsYearOne(texts[0]) || IsYearOne(texts[^1]));

    /// <summary>The column in spellings that each have a meaning of their own.</summary>
    public static IReadOnlyList<string> Spelled(IReadOnlyList<string> texts)
    {
        if (CountFromYearOne(texts)) return [.. texts.Select(Counted)];
        if (texts.Count(IsFiscalYear) is > 1 and int fiscal && 2 * fiscal > texts.Count)
            return [.. texts.Select(text => IsFiscalYear(text) ? text[..4] : text)];
        if (!texts.Take(10).Any(IsPart)) return texts;

        // The year is written only where it starts.
        string year = "";
        var spelled = new List<string>();
        foreach (string text in texts)
        {
            if (DateText.Parse(text, DateReading.Years) is { } period) year = Text(period.FirstDay.Year);
            spelled.Add(year.Length > 0 && IsPart(text) ? $"{year} {text}" : text);
        }
        return spelled;
    }

    private static bool IsYearOne(string text) => text is ['0' or '1', > '9', ..] && Early().IsMatch(text);

    private static string Counted(string text)
    {
        if (Early().Match(text) is not { Success: true } match) return text;
        int year = Number(match.Groups[1].Value), perYear = match.Groups[2].Success ? 4 : 12;
        string part = match.Groups[2].Value + match.Groups[3].Value;
        return Text(part.Length == 0 ? year : perYear * (year - 1) + Number(part));
    }

    /// <summary>1965/66 or 1965-1966.</summary>
    private static bool IsFiscalYear(string text) =>
        text is [_, _, _, _, '/' or '-', .. { Length: 2 or 4 } next] && text.Remove(4, 1).All(char.IsAsciiDigit)
        && Text(Number(text[..4]) + 1).EndsWith(next, StringComparison.Ordinal);

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex("^([0-9]{1,6})(?:[ya]|q([1-4])|m([0-9]{1,2}))$", Options)]
    private static partial Regex Early();

    [GeneratedRegex(
        @"^(m13|q0?5|s03|a0?1|[ay]|fy|[0-9]{4}|(year|annual|ann|total|average|avg|jahr|ann[eé]e|a[nñ]o)\b.*)$", Options)]
    private static partial Regex WholeYear();
}
