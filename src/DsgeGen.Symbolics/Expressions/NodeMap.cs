using System.Diagnostics.CodeAnalysis;

namespace DsgeGen.Symbolics;

/// <summary>
/// A value for each of some nodes. A pass over a large model spends most of its time in such a map, and a Dictionary would
/// make two virtual calls for each look.
/// </summary>
internal sealed class NodeMap<T>
{
    private (Expr? Node, T Value)[] entries;

    /// <param name="expected">The number of nodes for which there is room at first.</param>
    public NodeMap(int expected = 4)
    {
        int length = 8;
        while (length < 2 * expected) length *= 2;
        entries = new (Expr?, T)[length];
    }

    public int Count { get; private set; }

    public T this[Expr node]
    {
        get => TryGetValue(node, out T? value) ? value : throw new KeyNotFoundException();
        set
        {
            int place = PlaceOf(node);
            if (entries[place].Node is null) Count++;
            entries[place] = (node, value);
            if (2 * Count > entries.Length) Grow();
        }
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

    // Ids come in long runs, which the golden ratio spreads evenly.
    private int PlaceOf(Expr node)
    {
        int place = (int)((ulong)unchecked((uint)node.Id * 2654435769) * (uint)entries.Length >> 32);
        while (entries[place].Node is { } other && other != node) place = (place + 1) & (entries.Length - 1);
        return place;
    }

    private void Grow()
    {
        (Expr? Node, T Value)[] old = entries;
        entries = new (Expr?, T)[2 * old.Length];
        foreach ((Expr? Node, T Value) entry in old)
        {
            if (entry.Node is not null) entries[PlaceOf(entry.Node)] = entry;
        }
    }
}
