namespace DsgeGen.Symbolics;

/// <summary>
/// Finds the columns that each row depends on. A thousand rows may share a long sum that has only a few columns in it, as when
/// a steady state is given in terms of one unknown price. So a shared node keeps its columns, and is walked once.
/// </summary>
internal sealed class ColumnSets
{
    /// <summary>With more columns than this, a row's walk costs about what its entries do.</summary>
    private const int MostKept = 64;

    private readonly Func<Expr, int> columnOf;
    private readonly Func<Expr, bool> enter;
    private readonly NodeMap<int[]> kept = new();
    private readonly List<int> found = [];

    private ColumnSets(SymbolKinds kinds, Func<Expr, int> columnOf)
    {
        this.columnOf = columnOf;
        enter = node => node.Has(kinds) && !Takes(node);
    }

    /// <summary>For each root, its columns in rising order.</summary>
    public static int[][] Of(IReadOnlyList<Expr> roots, SymbolKinds kinds, Func<Expr, int> columnOf)
    {
        var sets = new ColumnSets(kinds, columnOf);
        List<Expr> order = Traversal.PostOrder(roots, node => node.Has(kinds));
        NodeMap<int> uses = Traversal.CountUses(roots, order);
        var wide = new NodeMap<bool>();
        foreach (Expr node in order)
        {
            if (node.Arity == 0) continue;
            if (wide.ContainsKey(node.A) || wide.ContainsKey(node[node.Arity - 1])) wide[node] = true;
            else if (uses[node] == 1) continue;
            else if (sets.Of(node) is { Length: <= MostKept } columns) sets.kept[node] = columns;
            else wide[node] = true;
        }

        return [.. roots.Select(sets.Of)];
    }

    private int[] Of(Expr root)
    {
        found.Clear();
        Traversal.PostOrder([root], enter);
        found.Sort();
        int count = 0;
        for (int i = 0; i < found.Count; i++)
        {
            if (count == 0 || found[i] != found[count - 1]) found[count++] = found[i];
        }

        found.RemoveRange(count, found.Count - count);
        return [.. found];
    }

    private bool Takes(Expr node)
    {
        if (node.IsSymbol)
        {
            if (columnOf(node) is >= 0 and int column) found.Add(column);
            return true;
        }

        if (!kept.TryGetValue(node, out int[]? columns)) return false;
        found.AddRange(columns);
        return true;
    }
}
