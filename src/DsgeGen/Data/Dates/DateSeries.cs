namespace DsgeGen.Data.Dates;

/// <summary>
/// A column of text read as dates. Periods are evenly spaced, and that tells the readings apart: 1/4/1965, 1/7/1965, 1/10/1965,
/// 1/1/1966 are quarters if the day comes first, and no time series otherwise.
/// </summary>
internal sealed class DateSeries
{
    /// <summary>In a longer column the readings are tried on each date once, however many series repeat it.</summary>
    private const int ManyRows = 5000;

    private readonly Period?[] parsed;

    private DateSeries(IReadOnlyList<string> texts, DateReading reading)
    {
        (Texts, Reading) = (texts, reading);

        // A long table has each date many times.
        Dictionary<string, int> firstAt = [];
        parsed = new Period?[texts.Count];
        for (int i = 0; i < parsed.Length; i++)
            parsed[i] = firstAt.TryAdd(texts[i], i) ? DateText.Parse(texts[i], reading) : parsed[firstAt[texts[i]]];
        Periods = AtCommonFrequency(parsed);
        var sorted = Periods.OfType<Period>().OrderBy(period => period.Index).ToArray();
        Dated = sorted.Length;
        Breaks = sorted.Zip(sorted.Skip(1)).Count(pair => !pair.First.IsFollowedBy(pair.Second));
    }

    public DateReading Reading { get; }

    /// <summary>A period for each text, or null where it is no date.</summary>
    public Period?[] Periods { get; }

    public IReadOnlyList<string> Texts { get; }

    /// <summary>Each text's period at the frequency at which it is written: a year among quarters is a year.</summary>
    public Period?[] Written => field ??= Reading is DateReading.Count or DateReading.Fractions or DateReading.Serial
        ? parsed
        : [.. parsed.Select((period, i) => period ?? DateText.Parse(Texts[i], DateReading.Years) ?? MonthAmongOthers(Texts[i]))];

    /// <summary>Whether the dates are written at several frequencies, and are not just one series in several spellings.</summary>
    public bool IsMixed => (Breaks > 0 || Dated < Periods.Length) && Kinds().OfType<Frequency>().Distinct().Count() > 1
        && (Breaks > 0 || Written.Count(period => period is not null) > Dated);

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
        texts = DateLabels.Spelled(texts);
        var readings = Enum.GetValues<DateReading>().ToList();
        if (order is not null) readings.Remove(order == DateOrder.DayFirst ? DateReading.MonthFirst : DateReading.DayFirst);
        if (texts.Any(DateText.LooksLikeMonth)) readings.Insert(0, DateReading.Months);

        // Years among quarters are neither serial numbers nor the Januaries of years with fractions.
        var tried = texts.Count > ManyRows ? texts.Distinct().ToList() : texts;
        var numbers = tried.Where(text => text.Length > 0 && text.All(c => char.IsAsciiDigit(c) || c is '.' or ','));
        if (numbers.All(text => text is ['1' or '2', _, _, _] && text.All(char.IsAsciiDigit)))
            readings.RemoveAll(reading => reading is DateReading.Fractions or DateReading.Serial);

        var trials = readings.ConvertAll(reading => new DateSeries(tried, reading));
        var best = trials.MaxBy(trial => (trial.Regular, trial.Dated))!;
        var swapped = trials.Find(trial => trial.Reading == DateReading.MonthFirst);
        bool isTied = best.Reading == DateReading.DayFirst && (swapped?.Regular, swapped?.Dated) == (best.Regular, best.Dated);
        if (tried != texts) best = new DateSeries(texts, best.Reading);
        if (isTied)
            best.AmbiguousAt = texts.ToList().FindIndex(DependsOnOrder) is >= 0 and int at ? at : null;
        return best;
    }

    /// <summary>The frequency of each date. Days, and months among days, have the one that their distance shows.</summary>
    public Frequency?[] Kinds()
    {
        var kinds = Array.ConvertAll(Written, period => period?.Frequency);
        if (!kinds.Contains(Frequency.Day)) return kinds;
        var spaced = AtCommonFrequency(
            Array.ConvertAll(Written, period => period?.Frequency is Frequency.Day or Frequency.Month ? period : null));
        return [.. kinds.Select((kind, i) => spaced[i]?.Frequency ?? kind)];
    }

    /// <summary>The first row to which the two give different periods.</summary>
    public int? FirstDifference(DateSeries other)
    {
        for (int i = 0; i < Periods.Length; i++)
            if (Periods[i] is { } mine && other.Periods[i] is { } theirs && mine != theirs) return i;
        return null;
    }

    private static Period? MonthAmongOthers(string text) =>
        DateText.LooksLikeMonth(text) ? DateText.Parse(text, DateReading.Months) : null;

    private static bool DependsOnOrder(string text) =>
        DateText.Parse(text, DateReading.DayFirst) != DateText.Parse(text, DateReading.MonthFirst);

    /// <summary>Days and months stand for the longer periods that their usual distance shows.</summary>
    public static Period?[] AtCommonFrequency(Period?[] written)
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
