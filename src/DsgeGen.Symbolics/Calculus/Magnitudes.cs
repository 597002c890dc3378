namespace DsgeGen.Symbolics;

/// <summary>
/// The size that an expression would have if its terms did not cancel. A residual is judged against it,
/// so that neither small units nor a variable running off to infinity passes for a solution.
/// </summary>
internal static class Magnitudes
{
    /// <summary>Parts with no symbol of the given kinds count as single numbers.</summary>
    public static Expr[] Of(IReadOnlyList<Expr> roots, SymbolKinds kinds = SymbolKinds.Steady)
    {
        List<Expr> order = Traversal.PostOrder(roots, node => node.Has(kinds));
        var sizes = new NodeMap<Expr>(order.Count);
        foreach (Expr node in order)
        {
            sizes[node] = node.Op switch
            {
                Op.Add or Op.Subtract => Size(node.A) + Size(node.B),
                Op.Negate => Size(node.A),
                Op.Multiply => Size(node.A) * Size(node.B),
                Op.Divide => Size(node.A) / node.B.Apply(Op.Abs),
                Op.If => node.Graph.If(node.A, Size(node.B), Size(node.C)),
                // A relative error in x is an absolute one in log x, even where that is zero.
                Op.Log or Op.Log10 or Op.Log2 => node.Apply(Op.Abs) + 1,
                _ => node.Apply(Op.Abs),
            };
        }

        return [.. roots.Select(Size)];

        Expr Size(Expr node) => sizes.TryGetValue(node, out Expr? size) ? size : node.Apply(Op.Abs);
    }
}
