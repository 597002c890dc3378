using System.Diagnostics.CodeAnalysis;

namespace DsgeGen.Symbolics;

/// <summary>
/// A value for each of some nodes. A pass over a large model spends most of its time in such a map, and a Dictionary would
/// make two virtual calls for each look.
/// </summary>
internal sealed class NodeMap<T>
{
    private Pages<(Expr? Node, T Value)> entries;
    private int length = 8;

    /// <param name="expected">The number of nodes for which there is room at first.</param>
    public NodeMap(int expected = 4)
    {
        while (2 * length <= 3 * expected) length *= 2;
        entries = new(length);
    }

    public int Count { get; private set; }

    public T this[Expr node]
    {
        get => TryGetValue(node, out T? value) ? value : throw new KeyNotFoundException();
        set => At(node) = value;
    }

    /// <summary>The node's value, which starts as the default. It stays in place only until another node is added.</summary>
    public ref T At(Expr node)
    {
        if (3 * Count >= 2 * length) Grow();
        ref (Expr? Node, T Value) entry = ref entries[PlaceOf(node)];
        if (entry.Node is null) (entry.Node, Count) = (node, Count + 1);
        return ref entry.Value;
    }

    public bool ContainsKey(Expr node) => entries[PlaceOf(node)].Node is not null;

    public bool TryGetValue(Expr node, [MaybeNullWhen(false)] out T value)
    {
        (Expr? found, value) = entries[PlaceOf(node)];
        return found is not null;
    }

    public T ValueOr(Expr node, T otherwise) => TryGetValue(node, out T? value) ? value : otherwise;

    public bool TryAdd(Expr node, T value)
    {
        if (ContainsKey(node)) return false;
        this[node] = value;
        return true;
    }

    // Neighbours in the graph stay neighbours in memory. Ids come in long runs, so a second try must leap.
    private int PlaceOf(Expr node)
    {
        int mask = length - 1, place = node.Id & mask;
        while (entries[place].Node is { } other && other != node)
            place = (place + (int)(unchecked((uint)node.Id * 2654435769) >> 8 | 1)) & mask;
        return place;
    }

    private void Grow()
    {
        Pages<(Expr? Node, T Value)> old = entries;
        entries = new(length *= 2);
        for (int place = 0; place < length / 2; place++)
        {
            (Expr? Node, T Value) entry = old[place];
            if (entry.Node is not null) entries[PlaceOf(entry.Node)] = entry;
        }
    }
}
