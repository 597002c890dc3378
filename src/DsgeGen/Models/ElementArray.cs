using System.Collections;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// The members of a model's enum that make up one array, such as <c>Network.Variable.P</c>, or the blocks of an array of blocks.
/// It is indexed as in the model, and enumerated row by row. Only generated code derives from it.
/// </summary>
/// <typeparam name="T">The enum, or the generated class that has a block's members.</typeparam>
public abstract class ElementArray<T> : IReadOnlyCollection<T>
{
    private readonly string name;
    private readonly Func<int, T> element;
    private readonly IList<int>[] axes;

    /// <summary>For generated code.</summary>
    /// <param name="name">The array's name in the class.</param>
    /// <param name="element">The element at a place, counted row by row.</param>
    /// <param name="axes">The values that each index takes.</param>
    protected ElementArray(string name, Func<int, T> element, IEnumerable<int>[] axes) =>
        (this.name, this.element, this.axes) = (name, element, [.. axes.Select(axis => axis as IList<int> ?? [.. axis])]);

    /// <summary>The number of elements, in all dimensions together.</summary>
    public int Length => axes.Aggregate(1, (length, axis) => length * axis.Count);

    int IReadOnlyCollection<T>.Count => Length;

    /// <summary>The number of values that one index takes. The first dimension is 0.</summary>
    /// <exception cref="InputException">There is no such dimension.</exception>
    public int GetLength(int dimension) => axes.ElementAtOrDefault(dimension)?.Count ?? throw new InputException(
        Invariant($"'{name}' has no dimension {dimension}. The first is 0, and the last {axes.Length - 1}."));

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Length).Select(element).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The name, and the values of each index.</summary>
    public override string ToString() => $"{name}[{string.Join(", ", axes.Select(Values))}]";

    /// <summary>For generated code: the element at one value of each index.</summary>
    /// <exception cref="InputException">An index is out of range.</exception>
    protected T At(ReadOnlySpan<int> indices)
    {
        int place = 0;
        for (int dimension = 0; dimension < axes.Length; dimension++)
        {
            int step = axes[dimension].IndexOf(indices[dimension]);
            if (step < 0)
                throw new InputException($"There is no {name}[{Join(indices.ToArray(), ", ")}]. The elements are {this}.");
            place = place * axes[dimension].Count + step;
        }

        return element(place);
    }

    private static string Values(IList<int> axis) =>
        axis.Count == 0 ? "none"
        : axis.Count > 1 && axis[^1] - axis[0] == axis.Count - 1 ? Invariant($"{axis[0]} to {axis[^1]}")
        : Join(axis, " or ");

    private static string Join(IEnumerable<int> numbers, string joint) =>
        string.Join(joint, numbers.Select(i => Invariant($"{i}")));
}
