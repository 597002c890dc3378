using System.Collections;
using System.Globalization;
using DsgeGen.Models;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>One series for each name, all of the same length, in the order of declaration.</summary>
public class NamedSeries : IReadOnlyCollection<KeyValuePair<string, double[]>>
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

    /// <summary>The length of each series.</summary>
    public int Periods => Series.Length == 0 ? 0 : Series[0].Length;

    /// <summary>The number of series.</summary>
    public int Count => Series.Length;

    internal double[][] Series { get; }

    /// <summary>The series for a name, matched exactly or else without regard to case and underscores.</summary>
    /// <exception cref="InputException">No name matches, or several do.</exception>
    public double[] this[string name] => Series[Text.Names.Find(Names, name, "series")];

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, double[]>> GetEnumerator() => Names.Zip(Series, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A table with a column for each name and a row for each period.</summary>
    public override string ToString() => PlainTable.Of(
        [.. Enumerable.Range(1, Periods).Select(t => t.ToString(CultureInfo.InvariantCulture))], Names, (t, i) => Series[i][t]);
}

/// <summary>One series for each member of a model's enum.</summary>
/// <typeparam name="TName">The generated enum.</typeparam>
public sealed class NamedSeries<TName> : NamedSeries where TName : struct, Enum
{
    internal NamedSeries(NamedSeries untyped) : base(untyped.Names, untyped.Series) { }

    /// <summary>The series for a member of the enum.</summary>
    public double[] this[TName name] => Series[EnumIndex.Of(name)];
}
