namespace DsgeGen.Symbolics;

/// <summary>A <see cref="Traversal.Rewrite"/> that remembers, so that what many roots share is rewritten once.</summary>
internal sealed class Rewriter
{
    private readonly Func<Expr, Expr, Expr> change;
    private readonly Func<Expr, bool> isDue;
    private readonly Func<Expr, Expr> result;
    private NodeMap<Expr> rewritten = new();

    public Rewriter(SymbolKinds kinds, Func<Expr, Expr, Expr> change)
    {
        this.change = change;
        isDue = node => node.Has(kinds) && !rewritten.ContainsKey(node);
        result = node => node.Has(kinds) ? rewritten[node] : node;
    }

    public Expr this[Expr root] => Of([root])[0];

    public Expr[] Of(IReadOnlyList<Expr> roots)
    {
        List<Expr> order = Traversal.PostOrder(roots, isDue);
        if (rewritten.Count == 0) rewritten = new(order.Count);
        foreach (Expr node in order) rewritten[node] = change(node, node.Graph.Rebuild(node, result));
        return [.. roots.Select(result)];
    }

    /// <summary>From now on the symbol is changed into something else.</summary>
    public void Forget(Expr symbol)
    {
        if (rewritten.ContainsKey(symbol)) rewritten = new();
    }
}
