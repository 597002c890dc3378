using System.Globalization;
using static System.FormattableString;

namespace DsgeGen.Data.Dates;

/// <summary>The length of a period. Those of whole months have that number as their value.</summary>
internal enum Frequency
{
    /// <summary>Numbered periods without dates.</summary>
    Count = 0,
    Day = -1,
    Week = -7,
    Month = 1,
    Quarter = 3,
    HalfYear = 6,
    Year = 12,
}

/// <summary>One period of a time series.</summary>
/// <param name="Frequency">Its length.</param>
/// <param name="Index">Periods since the year 0; for days and weeks, the day's number.</param>
internal readonly record struct Period(Frequency Frequency, int Index)
{
    private int Months => (int)Frequency;

    public DateOnly FirstDay =>
        Months > 0 ? new DateOnly(Index * Months / 12, Index * Months % 12 + 1, 1) : DateOnly.FromDayNumber(Index);

    public DateOnly LastDay => Months > 0 ? FirstDay.AddMonths(Months).AddDays(-1) : FirstDay;

    public static Period Containing(DateOnly day, Frequency frequency) =>
        new(frequency, frequency > 0 ? (12 * day.Year + day.Month - 1) / (int)frequency : day.DayNumber);

    public Period Plus(int periods) => this with { Index = Index + periods * (Frequency == Frequency.Week ? 7 : 1) };

    /// <summary>Daily data may leave out weekends.</summary>
    public bool IsFollowedBy(Period next) =>
        next == Plus(1) || (Frequency == Frequency.Day && FirstDay.DayOfWeek == DayOfWeek.Friday && next == Plus(3));

    public override string ToString() => Frequency switch
    {
        Frequency.Count or Frequency.Year => Index.ToString(CultureInfo.InvariantCulture),
        Frequency.HalfYear => Invariant($"{Index / 2}H{Index % 2 + 1}"),
        Frequency.Quarter => Invariant($"{Index / 4}Q{Index % 4 + 1}"),
        Frequency.Month => Invariant($"{Index / 12}M{Index % 12 + 1:00}"),
        _ => FirstDay.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
    };
}
