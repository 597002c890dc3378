using System.Collections;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// The sequences that loops, sums and LINQ run over. A method that gives null has counted its failure.
internal sealed partial class BodyReader
{
    private IEnumerable<Expr?>? Enumerate(IOperation collection)
    {
        int before = failures;
        Expr value = Read(collection);
        return failures > before && heap[value] is null ? null : Enumerate(value, collection);
    }

    private IEnumerable<Expr?>? Enumerate(Expr? value, IOperation collection)
    {
        if (value is null) return null;
        if (heap[Keep("value", value, collection.Syntax)] is Table table)
            return new Walked(table, Walk(table, collection.Syntax));
        if (heap[value] is Sequence sequence) return sequence.Items;
        RefuseReference(collection, value);
        return null;
    }

    private IEnumerable<Expr> Walk(Table table, SyntaxNode term)
    {
        table.Lengths.CopyTo(table.Reached, 0);
        for (int offset = 0; offset < table.Items.Count; offset++)
        {
            Expr item = ItemOf(table, offset, term);
            yield return table.Keys is { } keys ? NewTable([keys[offset], item]) : item;
        }
    }

    private IEnumerable<Expr?>? Count(int? start, int? end, SyntaxNode term)
    {
        return start is { } first && end is { } beyond ? From() : null;

        IEnumerable<Expr?> From()
        {
            if ((long)beyond - first > MostTurns && !CanTurn(MostTurns, term)) yield return null;
            else
            {
                for (int index = first; index < beyond; index++) yield return graph.Constant(index);
            }
        }
    }

    private IEnumerable<Expr?>? MembersOf(ITypeSymbol type) => type is INamedTypeSymbol { TypeKind: TypeKind.Enum } names
        ? Axis.Of(names).Values.Select(value => graph.Constant(value))
        : null;

    // A lambda of LINQ may take the place of an item as a second argument.
    private IEnumerable<Expr?>? Map(IEnumerable<Expr?>? items, IOperation lambda) =>
        items is not null && Find<Closure>(lambda) is { } closure
            ? items.Select((item, place) => item is null ? null : Apply(closure, item, place))
            : null;

    private IEnumerable<Expr?>? Filter(IEnumerable<Expr?> items, IOperation lambda, bool endsAtFirstMiss = false)
    {
        return Find<Closure>(lambda) is { } closure ? Passing(closure) : null;

        IEnumerable<Expr?> Passing(Closure test)
        {
            int place = 0;
            foreach (Expr? item in items)
            {
                int before = failures;
                Expr? passes = item is null ? null : Known(Apply(test, item, place++));
                if (passes is { IsConstant: true } && failures == before)
                {
                    if (!passes.Is(0)) yield return item;
                    else if (endsAtFirstMiss) yield break;
                    continue;
                }

                if (passes is not null && failures == before) RefuseUnknown(lambda, "The condition", passes);
                yield return null;
                yield break;
            }
        }
    }

    /// <summary>Whether any of the conditions has this value. As in C#, none is read after one that is known to.</summary>
    private Expr? AnyIs(bool sought, IEnumerable<Expr?>? conditions)
    {
        Expr found = graph.Zero;
        foreach (Expr? condition in conditions ?? [null])
        {
            if (condition is null) return null;
            Expr hit = Known(sought ? condition : Not(condition));
            if (hit.Is(1)) return graph.One;
            found = Select(found, graph.One, hit);
        }

        return found;
    }

    private Expr Apply(Closure closure, Expr item, int place) =>
        closure.Method.Parameters.Length == 2 ? Invoke(closure, item, graph.Constant(place)) : Invoke(closure, item);

    /// <summary>A sequence that needs all of another one first.</summary>
    private static IEnumerable<Expr?> Behind(IEnumerable<Expr?> items, Func<List<Expr>, IEnumerable<Expr>> choose)
    {
        List<Expr> all = [];
        foreach (Expr? item in Gather(items, all) ? choose(all) : (IEnumerable<Expr?>)[null]) yield return item;
    }

    /// <summary>Adds the items to a list, and says whether all could be read.</summary>
    private static bool Gather(IEnumerable<Expr?> items, List<Expr> into)
    {
        foreach (Expr? item in items)
        {
            if (item is null) return false;
            into.Add(item);
        }

        return true;
    }

    private Expr? Lazy(IEnumerable<Expr?>? items) => items is null ? null : heap.Add(new Sequence(items));

    private Expr? Materialise(IEnumerable<Expr?>? items)
    {
        List<Expr> all = [];
        return items is not null && Gather(items, all) ? NewTable(all) : null;
    }

    private sealed record Sequence(IEnumerable<Expr?> Items);

    /// <summary>The items of a whole array, and which one that is.</summary>
    private sealed record Walked(Table Table, IEnumerable<Expr?> Items) : IEnumerable<Expr?>
    {
        public IEnumerator<Expr?> GetEnumerator() => Items.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
