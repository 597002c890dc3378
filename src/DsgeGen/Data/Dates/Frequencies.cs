namespace DsgeGen.Data.Dates;

/// <summary>Frequencies in words and in options.</summary>
internal static class Frequencies
{
    public static string Noun(this Frequency frequency) => frequency switch
    {
        Frequency.Year => "year",
        Frequency.HalfYear => "half-year",
        Frequency.Quarter => "quarter",
        Frequency.Month => "month",
        Frequency.Week => "week",
        _ => "day",
    };

    public static string Adjective(this Frequency frequency) => frequency switch
    {
        Frequency.Year => "annual",
        Frequency.Day => "daily",
        _ => frequency.Noun() + "ly",
    };

    public static DataFrequency? Option(this Frequency frequency) => frequency switch
    {
        Frequency.Year => DataFrequency.Annual,
        Frequency.Quarter => DataFrequency.Quarterly,
        Frequency.Month => DataFrequency.Monthly,
        _ => null,
    };

    public static Frequency Length(this DataFrequency option) => option switch
    {
        DataFrequency.Annual => Frequency.Year,
        DataFrequency.Quarterly => Frequency.Quarter,
        DataFrequency.Monthly => Frequency.Month,
        _ => throw new InputException("DataFileOptions.Frequency must be annual, quarterly or monthly."),
    };
}
