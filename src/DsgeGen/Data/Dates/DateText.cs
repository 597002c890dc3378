using System.Globalization;
using System.Text.RegularExpressions;

namespace DsgeGen.Data.Dates;

/// <summary>The ways to read a date that does not say what it is. Only a whole column can tell which is meant.</summary>
internal enum DateReading
{
    /// <summary>1965.</summary>
    Years,

    /// <summary>1965:2, 1965.2 or 19652 as a quarter.</summary>
    Quarters,

    /// <summary>1965:2, 1965-02 or 196502 as a month.</summary>
    Months,

    /// <summary>1965.25 for the start of April.</summary>
    Fractions,
    DayFirst,
    MonthFirst,

    /// <summary>1, 2, 3.</summary>
    Count,

    /// <summary>Days since 30 December 1899, as spreadsheets count them, or since the year 0, as MATLAB does.</summary>
    Serial,
}

/// <summary>Reads one date as written: a day stays a day until its column shows it to stand for more.</summary>
internal static partial class DateText
{
    // Years of two digits run from 1940 to 2039.
    private const int CenturyPivot = 40;
    private const int MatlabSerialOfZero = 693_960;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Year = "(?<year>[0-9]{4})", AnyYear = "(?<year>[0-9]{4}|[0-9]{2})", Gap = "[-:./_ ,']{0,2}";
    private const string Day = "(?<day>[0-9]{1,2})", MonthName = "(?<name>[a-zäçéû]{3,10})", Part = "(?<part>[0-9]{1,2})";
    private const string Unit = "(?<unit>[qtkmhsw]|qtr|quarter)";
    private const string Ordinal =
        @"(?<part>[1-4])(\.|st|nd|rd|th|er|e|\.?[º°])? ?(?<unit>quartal|trimestre|quarter|qtr|kwartaal|kvartal)";
    private const string Time = @"([t ]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)? ?([ap]m|z|utc|[-+][0-9]{2}(:?[0-9]{2})?)?)?";

    private static readonly DateOnly SerialZero = new(1899, 12, 30);
    private static readonly string[] RomanQuarters = ["I", "II", "III", "IV"];

    public static bool IsDate(string text) =>
        (Parse(text, DateReading.Months) ?? Parse(text, DateReading.DayFirst) ?? Parse(text, DateReading.MonthFirst)) is not null;

    public static Period? Parse(string text, DateReading reading)
    {
        if (text.Length > 40 || !text.AsSpan().ContainsAnyInRange('0', '9')) return null;
        return ParsePlain(text) ?? reading switch
        {
            DateReading.Quarters => ParseNumberedPart(text, Frequency.Quarter),
            DateReading.Months => ParseNumberedPart(text, Frequency.Month),
            DateReading.DayFirst => ParseDayAndMonth(text, "first", "second"),
            DateReading.MonthFirst => ParseDayAndMonth(text, "second", "first"),
            _ => ParseNumber(text, reading),
        };
    }

    /// <summary>Whether the text is spelled as ISO 8601 spells a month.</summary>
    public static bool LooksLikeMonth(string text) => text is [_, _, _, _, '-' or '/', _, _];

    /// <summary>1964-12-31T23:00Z is an evening of 1964, or the start of 1965 in Paris as a program saves it.</summary>
    public static bool MayBeNextMonth(string text) =>
        Instant(text) is { Offset.Ticks: 0, TimeOfDay.TotalHours: > 12 } instant && instant.Month != instant.AddDays(1).Month;

    /// <summary>The spellings that have one meaning.</summary>
    private static Period? ParsePlain(string text)
    {
        // The World Bank repeats each date as a code: 1965 [YR1965].
        if (text is [.., ']'] && text.IndexOf(" [", StringComparison.Ordinal) is > 3 and int code
            && text.AsSpan(code).Contains(text.AsSpan(0, 4), StringComparison.Ordinal))
            return Parse(text[..code], DateReading.Years);
        if (NamedYear().Match(text) is { Success: true } year) return PartOfYear(YearOf(year), Frequency.Year, 1);
        if (NamedPart().Match(text) is { Success: true } named)
        {
            return named.Groups["unit"].Value is "W" or "w"
                ? WeekOf(YearOf(named), Integer(named, "part"))
                : PartOfYear(YearOf(named), FrequencyOf(named.Groups["unit"].Value), Integer(named, "part"));
        }
        if (RomanQuarter().Match(text) is { Success: true } roman)
        {
            int quarter = Array.IndexOf(RomanQuarters, roman.Groups["part"].Value.ToUpperInvariant()) + 1;
            return PartOfYear(YearOf(roman), Frequency.Quarter, quarter);
        }
        if (YearFirst().Match(text) is { Success: true } iso)
            return MayBeNextMonth(text) ? null
                : UniversalMidnight(text) ?? DayOf(YearOf(iso), Integer(iso, "part"), Integer(iso, "day"));
        if (WithMonthName().Match(text) is not { Success: true } spelled) return null;


        // Names of series such as out10 or gen_20 are no months.
        bool mayBeName = spelled.Groups["year"].Length == 2 && !text.AsSpan().ContainsAny("-./ ");
        int month = MonthNames.Number(spelled.Groups["name"].Value, onlyEnglish: mayBeName);
        return spelled.Groups["day"].Success
            ? DayOf(YearOf(spelled), month, Integer(spelled, "day"))
            : PartOfYear(YearOf(spelled), Frequency.Month, month);
    }

    /// <summary>1964-12-31T19:00-05:00 is a date of 1965 shown in another time zone.</summary>
    private static Period? UniversalMidnight(string text) =>
        Instant(text)?.UtcDateTime is { TimeOfDay.Ticks: 0 } day ? DayOf(day.Year, day.Month, day.Day) : null;

    /// <summary>Only a round time in a stated zone is a midnight elsewhere. 23:59:59.999999999 ends its own day.</summary>
    private static DateTimeOffset? Instant(string text) =>
        RoundTimeInZone().IsMatch(text)
        && DateTimeOffset.TryParse(
            text.Replace("utc", "Z", StringComparison.OrdinalIgnoreCase), CultureInfo.InvariantCulture, out var instant)
        && instant.Year < 3000
            ? instant
            : null;

    private static Period? ParseNumberedPart(string text, Frequency frequency) =>
        NumberedPart().Match(text) is { Success: true } match
            ? PartOfYear(YearOf(match), frequency, Integer(match, "part"))
            : null;

    private static Period? ParseDayAndMonth(string text, string day, string month) =>
        YearLast().Match(text) is { Success: true } match
            ? DayOf(YearOf(match), Integer(match, month), Integer(match, day))
            : null;

    private static Period? ParseNumber(string text, DateReading reading)
    {
        var style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        if (!double.TryParse(text.Replace(',', '.'), style, CultureInfo.InvariantCulture, out double number)) return null;
        double months = Math.Round(12 * number);
        return reading switch
        {
            DateReading.Count when double.IsInteger(number) && Math.Abs(number) < 1e9 => new Period(Frequency.Count, (int)number),
            DateReading.Serial when number is > 366 and < 110_000 =>
                Period.Containing(SerialZero.AddDays((int)number), Frequency.Day),
            DateReading.Serial when number - MatlabSerialOfZero is > 366 and < 110_000 =>
                Period.Containing(SerialZero.AddDays((int)number - MatlabSerialOfZero), Frequency.Day),
            DateReading.Years when double.IsInteger(number) && number < 1e4 => PartOfYear((int)number, Frequency.Year, 1),

            // Twelfths are often rounded to two decimals.
            DateReading.Fractions when Math.Abs(12 * number - months) < 0.07 && number < 1e4 =>
                PartOfYear((int)months / 12, Frequency.Month, (int)months % 12 + 1),
            _ => null,
        };
    }

    private static Frequency FrequencyOf(string unit) => char.ToUpperInvariant(unit[0]) switch
    {
        'M' => Frequency.Month,
        'H' or 'S' => Frequency.HalfYear,
        _ => Frequency.Quarter,
    };

    private static Period? PartOfYear(int year, Frequency frequency, int part)
    {
        int perYear = 12 / (int)frequency;
        return year is >= 1000 and < 3000 && part >= 1 && part <= perYear
            ? new Period(frequency, year * perYear + part - 1)
            : null;
    }

    /// <summary>The Monday of a week of ISO 8601.</summary>
    private static Period? WeekOf(int year, int week) =>
        year is >= 1000 and < 3000 && week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? Period.Containing(DateOnly.FromDateTime(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)), Frequency.Day)
            : null;

    private static Period? DayOf(int year, int month, int day) =>
        PartOfYear(year, Frequency.Month, month) is not null && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Period.Containing(new DateOnly(year, month, day), Frequency.Day)
            : null;

    private static int YearOf(Match match)
    {
        int year = Integer(match, "year");
        return match.Groups["year"].Length == 4 ? year : year + (year < CenturyPivot ? 2000 : 1900);
    }

    private static int Integer(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    // 1965Q1, 1965-M01, Q1 1965, Q1-65, 1Q65, 65Q1, 1. Quartal 1965. T and K are the quarters of Romance and Germanic languages.
    [GeneratedRegex(
        $"^({Year}{Gap}{Unit} ?{Part}|{Unit}{Part}[-:./_ ,']{{1,2}}{AnyYear}|{Unit}(?<part>[1-4]){Year}"
        + $"|(?<part>[1-4])(?<unit>[qth]){Gap}{AnyYear}|(?<year>[0-9]{{2}}){Gap}(?<unit>q){Part}|{Year}[-:/ ]{Part}(?<unit>q)"
        + $"|{Ordinal}{Gap}{Year}|{Year}[-, ]{{1,2}}{Ordinal}|(?<unit>qtr|quarter) {Part}[-, ]{{1,2}}{Year})$",
        Options)]
    private static partial Regex NamedPart();

    // 1965Y and 1965A, as Dynare writes a year; 1965-A1, as SDMX does; FY1965
    [GeneratedRegex($"^({Year}([ya]|-a1)|[fc]y ?{Year})$", Options)]
    private static partial Regex NamedYear();

    // 1965-II, 1965:IV, IV/1965
    [GeneratedRegex($"^({Year}{Gap}(?<part>i{{1,3}}|iv)|(?<part>i{{1,3}}|iv)[-./ ]{{1,2}}{Year})$", Options)]
    private static partial Regex RomanQuarter();

    // 1965-01-31, 1965/1/31, 19650131
    [GeneratedRegex($"^{Year}([-/.]{Part}[-/.]{Day}{Time}|(?<part>[0-9]{{2}})(?<day>[0-9]{{2}}))$", Options)]
    private static partial Regex YearFirst();

    // 31 Jan 1965, 31jan1965, January 31, 1965, Jan-65, 1965 Jan
    [GeneratedRegex(
        $"^(({Day}{Gap})?{MonthName}{Gap}{AnyYear}|{MonthName}{Gap}{Day}[-/ ,]{{1,2}}{AnyYear}"
        + $"|{Year}{Gap}{MonthName}({Gap}{Day})?){Time}$",
        Options)]
    private static partial Regex WithMonthName();

    // 1965:1, 1965-01, 1965(1), 196501, 01.1965; and 1965:01:00, which Excel makes of 1965:1, taking it for hours
    [GeneratedRegex($@"^({Year}[-:./_, ]?{Part}|{Year}:{Part}:00|{Year} ?\({Part}\)|{Part}[-/.]{Year})$", Options)]
    private static partial Regex NumberedPart();

    [GeneratedRegex(@"[t ][0-9]{1,2}:(00|15|30|45)(:00(\.0+)?)? ?(z|utc|[-+][0-9]{2}(:?[0-9]{2})?)$", Options)]
    private static partial Regex RoundTimeInZone();

    // 3/31/1965, 31.03.65
    [GeneratedRegex($"^(?<first>[0-9]{{1,2}})[-/.](?<second>[0-9]{{1,2}})[-/.]{AnyYear}{Time}$", Options)]
    private static partial Regex YearLast();
}
