namespace DsgeGen.Symbolics;

/// <summary>
/// A Jacobian needs x^(p-1) for the slope of x^p, and often x^p itself. One call then serves both, as x^p = x x^(p-1).
/// Calls are most of a nonlinear Jacobian's time: see the benchmark row jacobian-nonlinear.
/// </summary>
internal static class SharedPowers
{
    public static Expr[] In(IReadOnlyList<Expr> jacobian)
    {
        List<Expr> nodes = Traversal.PostOrder(jacobian, node => node.Has(SymbolKinds.Dated));
        var present = new NodeMap<bool>(nodes.Count);
        foreach (Expr node in nodes) present[node] = true;
        // At x = 0 the product is NaN only where the slope is not finite either. But a condition would hide that NaN.
        var decisive = new HashSet<Expr>(Traversal.PostOrder(
            nodes.Where(node => node.Op.IsComparison() || node.Op is Op.Sign or Op.Min or Op.Max)
                .Concat(nodes.Where(node => node.Op == Op.If).Select(node => node.A))));
        var shared = new HashSet<Expr>(nodes.Where(node => node.Op == Op.Power && node.A.Has(SymbolKinds.Dated)
            && !node.B.Is(2) && !decisive.Contains(node) && present.ContainsKey(node.A.Pow(node.B - 1))));
        return Traversal.Rewrite(jacobian, SymbolKinds.Dated, (node, rebuilt) =>
            node.Op == Op.Power && shared.Contains(node) ? rebuilt.A * rebuilt.A.Pow(rebuilt.B - 1) : rebuilt);
    }
}
