namespace DsgeGen.Symbolics;

/// <summary>Walks and rewrites expressions without recursion, visiting a shared node once.</summary>
internal static class Traversal
{
    /// <summary>
    /// The nodes below the roots, operands before their users. Nodes that fail <paramref name="enter"/> are left out with all
    /// below them.
    /// </summary>
    public static List<Expr> PostOrder(IEnumerable<Expr> roots, Func<Expr, bool>? enter = null)
    {
        (Graph Graph, Walker Walker)? borrowed = null;
        foreach (Expr root in roots)
        {
            (Graph graph, Walker walker) = borrowed ??= (root.Graph, root.Graph.BorrowWalker());
            if (root.Graph != graph) throw new ArgumentException("The roots belong to different graphs.", nameof(roots));
            walker.Walk(root, enter);
        }

        List<Expr> order = borrowed?.Walker.Order() ?? [];
        borrowed?.Graph.Return(borrowed.Value.Walker);
        return order;
    }

    /// <summary>How often each node is a root, or an operand of one of the nodes.</summary>
    public static NodeMap<int> CountUses(IEnumerable<Expr> roots, List<Expr> nodes)
    {
        var uses = new NodeMap<int>(nodes.Count);
        foreach (Expr root in roots) uses.At(root)++;
        foreach (Expr node in nodes)
        {
            for (int i = 0; i < node.Arity; i++) uses.At(node[i])++;
        }

        return uses;
    }

    /// <summary>The symbols of the given kinds, in order of first appearance.</summary>
    public static IEnumerable<Expr> Symbols(this Expr root, SymbolKinds kinds = SymbolKinds.All) => Symbols([root], kinds);

    public static IEnumerable<Expr> Symbols(IEnumerable<Expr> roots, SymbolKinds kinds = SymbolKinds.All) =>
        PostOrder(roots, node => node.Has(kinds)).Where(node => node.IsSymbol);

    /// <summary>
    /// Rebuilds the roots from the bottom up. <paramref name="change"/> gets each node and that node with its operands rewritten;
    /// what it returns is not visited again. Parts with no symbol of the given kinds are kept as they are.
    /// </summary>
    public static Expr[] Rewrite(IReadOnlyList<Expr> roots, SymbolKinds kinds, Func<Expr, Expr, Expr> change) =>
        new Rewriter(kinds, change).Of(roots);

    /// <summary>Replaces symbols, all at once. Null keeps a symbol.</summary>
    public static Expr[] Substitute(IReadOnlyList<Expr> roots, SymbolKinds kinds, Func<Expr, Expr?> replacement) =>
        Rewrite(roots, kinds, (node, rebuilt) => node.IsSymbol ? replacement(node) ?? node : rebuilt);

    public static Expr Substitute(this Expr root, SymbolKinds kinds, Func<Expr, Expr?> replacement) =>
        Substitute([root], kinds, replacement)[0];

    /// <summary>
    /// Moves every variable and shock by a number of periods. The expression has no <see cref="Op.Expectation"/>.
    /// </summary>
    public static Expr Shift(this Expr root, int periods) =>
        root.Substitute(SymbolKinds.Dated, symbol => root.Graph.Symbol(symbol.Op, symbol.Index, symbol.Lag + periods));

    /// <summary>The expressions at rest: variables become their steady states, and shocks lose their dates.</summary>
    public static Expr[] AtRest(IReadOnlyList<Expr> roots) => ToRest().Of(roots);

    public static Rewriter ToRest() => new(SymbolKinds.Dated, (_, node) => node.Op switch
    {
        Op.Variable => node.Graph.Steady(node.Index),
        Op.Shock => node.Graph.Shock(node.Index),
        Op.Expectation => node.A,
        // C[+1] / C says nothing about C. Were C zero, the dynamic Jacobian would show it.
        Op.Divide when node.A == node.B => node.Graph.One,
        _ => node,
    });

    public static Expr AtRest(this Expr root) => AtRest([root])[0];
}
