using System.Collections;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>One number for each name, in the order of declaration.</summary>
public partial class NamedValues : IReadOnlyCollection<KeyValuePair<string, double>>, IResult
{
    private readonly double[] values;

    internal NamedValues(IReadOnlyList<string> names, ReadOnlySpan<double> values)
    {
        Names = names;
        // Hidden variables follow the declared ones and are dropped here.
        this.values = values[..names.Count].ToArray();
    }

    /// <summary>The names, in order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The numbers, in the order of the names.</summary>
    public IReadOnlyList<double> Values => values;

    /// <inheritdoc/>
    public int Count => values.Length;

    /// <summary>The number for a name, matched exactly or else without regard to case and underscores.</summary>
    /// <exception cref="InputException">No name matches, or several do.</exception>
    public double this[string name] => values[Text.Names.Find(Names, name, "value for")];

    /// <summary>Copies numbers from a program, such as for a report.</summary>
    /// <exception cref="InputException">A name is empty or repeated.</exception>
    public static NamedValues From(params IEnumerable<(string Name, double Value)> values)
    {
        (string Name, double Value)[] given = [.. values];
        return new(Text.Names.Distinct(given.Select(one => one.Name)), [.. given.Select(one => one.Value)]);
    }

    /// <summary>The table <c>values</c>.</summary>
    public ResultDescription Describe() => new ResultDescription("Values").Add("values", "Values", this);

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() => Names.Zip(values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A table with a row for each name.</summary>
    public override string ToString() => PlainTable.Of(Names, [""], (row, _) => values[row]);
}

/// <summary>One number for each member of a model's enum.</summary>
/// <typeparam name="TName">The generated enum.</typeparam>
public sealed class NamedValues<TName> : NamedValues where TName : struct, Enum
{
    internal NamedValues(NamedValues untyped) : base(untyped.Names, [.. untyped.Values]) { }

    /// <summary>The number for a member of the enum.</summary>
    public double this[TName name] => Values[EnumIndex.In(Names, name)];
}
