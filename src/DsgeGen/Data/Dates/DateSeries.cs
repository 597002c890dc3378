namespace DsgeGen.Data.Dates;

/// <summary>
/// A column of text read as dates. Periods are evenly spaced, and that tells the readings apart: 1/4/1965, 1/7/1965, 1/10/1965,
/// 1/1/1966 are quarters if the day comes first, and no time series otherwise.
/// </summary>
internal sealed class DateSeries
{
    private DateSeries(IReadOnlyList<string> texts, DateReading reading)
    {
        Reading = reading;
        Periods = AtCommonFrequency([.. texts.Select(text => DateText.Parse(text, reading))]);
        var sorted = Periods.OfType<Period>().OrderBy(period => period.Index).ToArray();
        Dated = sorted.Length;
        Breaks = sorted.Zip(sorted.Skip(1)).Count(pair => !pair.First.IsFollowedBy(pair.Second));
    }

    public DateReading Reading { get; }

    /// <summary>A period for each text, or null where it is no date.</summary>
    public Period?[] Periods { get; }

    public int Dated { get; }

    /// <summary>The number of skipped and repeated periods.</summary>
    public int Breaks { get; }

    /// <summary>The number of periods that follow on from another, and one for the first.</summary>
    public int Regular => Dated - Breaks;

    public bool IsCount => Periods.Any(period => period?.Frequency == Frequency.Count);

    /// <summary>If both orders of day and month fit the column, the first text whose meaning depends on it.</summary>
    public int? AmbiguousAt { get; private set; }

    public static DateSeries Read(IReadOnlyList<string> texts, DateOrder? order)
    {
        var readings = Enum.GetValues<DateReading>().ToList();
        if (order is not null) readings.Remove(order == DateOrder.DayFirst ? DateReading.MonthFirst : DateReading.DayFirst);
        if (texts.Any(DateText.LooksLikeMonth)) readings.Insert(0, DateReading.Months);

        var trials = readings.ConvertAll(reading => new DateSeries(texts, reading));
        var best = trials.MaxBy(trial => (trial.Regular, trial.Dated))!;
        var swapped = trials.Find(trial => trial.Reading == DateReading.MonthFirst);
        if (best.Reading == DateReading.DayFirst && (swapped?.Regular, swapped?.Dated) == (best.Regular, best.Dated))
            best.AmbiguousAt = texts.ToList().FindIndex(DependsOnOrder) is >= 0 and int at ? at : null;
        return best;
    }

    /// <summary>The first row to which the two give different periods.</summary>
    public int? FirstDifference(DateSeries other)
    {
        for (int i = 0; i < Periods.Length; i++)
            if (Periods[i] is { } mine && other.Periods[i] is { } theirs && mine != theirs) return i;
        return null;
    }

    private static bool DependsOnOrder(string text) =>
        DateText.Parse(text, DateReading.DayFirst) != DateText.Parse(text, DateReading.MonthFirst);

    /// <summary>Days and months stand for the longer periods that their usual distance shows.</summary>
    private static Period?[] AtCommonFrequency(Period?[] written)
    {
        var known = written.OfType<Period>().ToList();
        if (known.Count == 0) return written;
        var unit = Commonest(known.Select(period => period.Frequency));
        if (unit == Frequency.Count) return Array.ConvertAll(written, period => period?.Frequency == unit ? period : null);

        var days = known.Where(period => period.Frequency != Frequency.Count).Select(period => period.FirstDay.DayNumber);
        var frequency = unit is Frequency.Day or Frequency.Month ? FromSpacing([.. days.Distinct().Order()], unit) : unit;
        return Array.ConvertAll(written, period => Convert(period, frequency));
    }

    /// <summary>A longer period among shorter ones, such as a year's average among its quarters, is none of them.</summary>
    private static Period? Convert(Period? period, Frequency frequency) =>
        period is { Frequency: not Frequency.Count } known && (known.Frequency <= frequency || known.Frequency == Frequency.Day)
            ? Period.Containing(known.FirstDay, frequency)
            : null;

    private static Frequency FromSpacing(int[] days, Frequency unit) =>
        days.Length < 2 ? unit : Commonest(days.Zip(days.Skip(1), (day, next) => (next - day) switch
        {
            < 7 => Frequency.Day,
            < 25 => Frequency.Week,
            < 80 => Frequency.Month,
            < 170 => Frequency.Quarter,
            < 350 => Frequency.HalfYear,
            _ => Frequency.Year,
        }));

    /// <summary>In a tie the shorter wins, so that a skipped period shows as one.</summary>
    private static Frequency Commonest(IEnumerable<Frequency> frequencies) =>
        frequencies.CountBy(frequency => frequency).MaxBy(count => (count.Value, -(int)count.Key)).Key;
}
