using System.Collections;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>One series for each name, all of the same length, in the order of declaration.</summary>
public partial class NamedSeries : IReadOnlyCollection<KeyValuePair<string, double[]>>, IResult
{
    /// <param name="names">The names.</param>
    /// <param name="series">
    /// A series for each name, which this object then owns. Further ones, of hidden variables, are dropped.
    /// </param>
    internal NamedSeries(IReadOnlyList<string> names, IEnumerable<double[]> series)
    {
        Names = names;
        Series = [.. series.Take(names.Count)];
    }

    internal NamedSeries(IReadOnlyList<string> names, int periods, Func<int, int, double> valueOfNameAndPeriod)
        : this(names, names.Select((_, i) => Enumerable.Range(0, periods).Select(t => valueOfNameAndPeriod(i, t)).ToArray())) { }

    /// <summary>The names, in order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The date of each period, such as 1965Q1. Null if the periods count from 1, as those of responses do.</summary>
    public IReadOnlyList<string>? Dates { get; internal init; }

    /// <summary>The length of each series.</summary>
    public int Periods => Series.Length == 0 ? 0 : Series[0].Length;

    /// <summary>The number of series.</summary>
    public int Count => Series.Length;

    internal double[][] Series { get; }

    /// <summary>The series for a name, matched exactly or else without regard to case and underscores.</summary>
    /// <exception cref="InputException">No name matches, or several do.</exception>
    public double[] this[string name] => Series[Text.Names.Find(Names, name, "series")];

    /// <summary>Copies series of equal length from a program, such as for a report. NaN is a missing value.</summary>
    /// <exception cref="InputException">A name is empty or repeated, or the series differ in length.</exception>
    public static NamedSeries From(params IEnumerable<(string Name, IReadOnlyList<double> Values)> series)
    {
        (string Name, IReadOnlyList<double> Values)[] given = [.. series];
        CommonLength(given);
        return new(Text.Names.Distinct(given.Select(one => one.Name)), given.Select(one => one.Values.ToArray()));
    }

    /// <summary>The same series with these dates, such as a data set's.</summary>
    /// <exception cref="InputException">There is not one date for each period.</exception>
    public NamedSeries WithDates(IReadOnlyList<string> dates) => dates.Count == Periods || Count == 0
        ? new(Names, Series) { Dates = [.. dates.Select(date => date ?? throw new ArgumentNullException(nameof(dates)))] }
        : throw new InputException(Invariant($"There are {dates.Count} dates for {Periods} periods. Give one for each."));

    /// <summary>The table <c>series</c>.</summary>
    public ResultDescription Describe() => new ResultDescription("Series").Add("series", "Series", this);

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, double[]>> GetEnumerator() => Names.Zip(Series, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A table with a column for each name and a row for each period.</summary>
    public override string ToString() => PlainTable.Of(
        Dates ?? [.. Enumerable.Range(1, Periods).Select(t => Invariant($"{t}"))], Names, (t, i) => Series[i][t]);

    /// <summary>The length of a program's series.</summary>
    /// <exception cref="InputException">They differ in length.</exception>
    internal static int CommonLength(IReadOnlyList<(string Name, IReadOnlyList<double> Values)> series)
    {
        int periods = series.Select(one => one.Values.Count).DefaultIfEmpty().Max();
        foreach (var (name, values) in series.Where(one => one.Values.Count != periods))
            throw new InputException(Invariant(
                $"The series '{name}' has {values.Count} values where another has {periods}. Pad it with NaN."));
        return periods;
    }

    /// <summary>The dates of sets of series that share a table or a figure: the longest's, or null if none has any.</summary>
    /// <exception cref="InputException">They start at different dates, or only some have dates.</exception>
    internal static IReadOnlyList<string>? CommonDates((string Label, NamedSeries Series)[] sets)
    {
        NamedSeries longest = sets[0].Series;
        foreach (var (_, series) in sets) longest = series.Periods > longest.Periods ? series : longest;
        foreach (var (label, series) in sets)
        {
            if (series.Count == 0 || series.Dates == longest.Dates) continue;
            if (series.Dates is null || longest.Dates?.Take(series.Periods).SequenceEqual(series.Dates) != true)
                throw new InputException(
                    $"The series '{label}' are not dated as the others are. Give all the same first date, and pad with NaN.");
        }

        return longest.Dates;
    }
}

/// <summary>One series for each member of a model's enum.</summary>
/// <typeparam name="TName">The generated enum.</typeparam>
public sealed class NamedSeries<TName> : NamedSeries where TName : struct, Enum
{
    internal NamedSeries(NamedSeries untyped) : base(untyped.Names, untyped.Series) => Dates = untyped.Dates;

    /// <summary>The series for a member of the enum.</summary>
    public double[] this[TName name] => Series[EnumIndex.In(Names, name)];
}
