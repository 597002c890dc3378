using System.Globalization;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>The values that one index takes: a dimension of an array, or an argument of an equation.</summary>
/// <param name="Values">In rising order. Those of an array count from 0.</param>
/// <param name="Enum">The enum whose members name them, if there is one.</param>
internal sealed record Axis(IReadOnlyList<int> Values, INamedTypeSymbol? Enum = null)
{
    private readonly Dictionary<int, string> names = Enum is null ? [] : MembersOf(Enum);

    public int Length => Values.Count;

    public static Axis Range(int start, int end) => new([.. Enumerable.Range(start, Math.Max(0, end - start))]);

    public static Axis Of(INamedTypeSymbol enumType) => new([.. MembersOf(enumType).Keys.OrderBy(value => value)], enumType);

    /// <summary>Every combination of values, the last index running fastest.</summary>
    public static IEnumerable<int[]> Combinations(IEnumerable<Axis> axes) => axes.Aggregate<Axis, IEnumerable<int[]>>(
        [[]], (earlier, axis) => earlier.SelectMany(start => axis.Values.Select(value => (int[])[.. start, value])));

    /// <summary>The value as results show it.</summary>
    public string Label(int value) =>
        names.TryGetValue(value, out string? name) ? name : value.ToString(CultureInfo.InvariantCulture);

    // Of two members with one value, the first names it.
    private static Dictionary<int, string> MembersOf(INamedTypeSymbol enumType) => enumType.GetMembers().OfType<IFieldSymbol>()
        .Where(member => member.ConstantValue is not null)
        .GroupBy(member => (int)Convert.ToDouble(member.ConstantValue, CultureInfo.InvariantCulture))
        .ToDictionary(same => same.Key, same => same.First().Name);
}
