using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>An array, a list, a dictionary or a tuple whose elements are expressions.</summary>
internal sealed class Table(int[] lengths, ImmutableList<Expr> items)
{
    public int[] Lengths { get; private set; } = lengths;

    /// <summary>Row by row. While a body writes to it, the reader's state has the newer elements.</summary>
    public ImmutableList<Expr> Items { get; set; } = items;

    /// <summary>How many helpers deep the body is that may write to it. Null if none may.</summary>
    public int? Depth { get; set; }

    /// <summary>How many branches on unknown conditions were around its creation. A list grows only there.</summary>
    public int OpenBranches { get; set; }

    /// <summary>The keys of a dictionary, one for each item.</summary>
    public List<Expr>? Keys { get; init; }

    /// <summary>To the survey, it holds parameters or variables, which will not keep their first values.</summary>
    public bool IsLive { get; set; }

    /// <summary>It was created by its length alone, and nothing has been put into it.</summary>
    public bool IsBlank { get; set; }

    /// <summary>The field or property that holds it.</summary>
    public ISymbol? Member { get; set; }

    /// <summary>That member's name in results.</summary>
    public string? Name { get; set; }

    /// <summary>Its elements are variables, shocks, parameters or blocks.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>It is an input whose elements are given one by one.</summary>
    public bool IsInput { get; init; }

    /// <summary>The dimensions with their names, if it has been declared with them.</summary>
    public IReadOnlyList<Axis>? Axes { get; init; }

    /// <summary>In each dimension, one more than the largest index that has been read.</summary>
    public int[] Reached { get; } = new int[lengths.Length];

    public bool Has(IEnumerable<Axis> axes) => axes.Select(axis => axis.Length).SequenceEqual(Lengths);

    public Table Copy() => new(Lengths, Items) { Keys = Keys?.ToList() };

    public void Append(Expr item) => (Items, Lengths) = (Items.Add(item), [Items.Count + 1]);
}
