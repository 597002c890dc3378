namespace DsgeGen.Symbolics;

/// <summary>
/// Reverse differentiation: the derivatives of one weighted sum of expressions in any number of symbols, in a few times the
/// operations of the expressions themselves. A node's adjoint is the derivative of that sum in the node.
/// </summary>
internal sealed class ReverseDifferentiator(int nodes)
{
    /// <summary>The nodes that move with the symbols. One that has had no term yet has no value.</summary>
    private readonly NodeMap<Adjoint> moving = new(nodes);

    /// <summary>For each symbol, the derivative of Σ weight(i) roots[i]. The weights count as constants.</summary>
    public static Expr[] Gradient(IReadOnlyList<Expr> roots, Func<int, Expr> weight, IReadOnlyList<Expr> symbols)
    {
        if (symbols.Count == 0) return [];
        List<Expr> order = Traversal.PostOrder(roots, node => node.Has(SymbolKinds.All));
        var pass = new ReverseDifferentiator(order.Count);
        foreach (Expr node in symbols.Concat(order.Where(pass.Moves))) pass.moving[node] = default;
        for (int i = 0; i < roots.Count; i++) pass.Add(roots[i], new Adjoint(weight(i), false, false));
        for (int i = order.Count - 1; i >= 0; i--)
        {
            if (order[i].Arity > 0 && pass.moving.ValueOr(order[i], default) is { Value: not null } adjoint)
                pass.HandDown(order[i], adjoint);
        }

        return [.. symbols.Select(symbol => pass.moving[symbol].Value ?? symbol.Graph.Zero)];
    }

    private static bool CanHaveInfiniteSlope(Expr node) =>
        node.Op is Op.Sqrt or Op.Cbrt or Op.Asin or Op.Acos or Op.Acosh
        || (node.Op == Op.Power && !(node.B.IsConstant && node.B.Value >= 1));

    private bool Moves(Expr node) => node.Op switch
    {
        Op.If => moving.ContainsKey(node.B) || moving.ContainsKey(node.C),
        _ when node.Op == Op.Sign || node.Op.IsComparison() => false,
        _ => node.Arity > 0 && (moving.ContainsKey(node.A) || moving.ContainsKey(node[node.Arity - 1])),
    };

    private void Add(Expr node, Adjoint term)
    {
        if (!moving.TryGetValue(node, out Adjoint sum) || term.Value.Is(0)) return;
        moving[node] = sum.Value is not null
            ? new Adjoint(sum.Value + term.Value, sum.InBranch && term.InBranch, sum.MayBeInfinite || term.MayBeInfinite)
            : term;
    }

    private void HandDown(Expr node, Adjoint adjoint)
    {
        switch (node.Op)
        {
            case Op.If:
                Branch(node.A, node.B, node.C, adjoint);
                break;
            case Op.Min or Op.Max:
                Branch(Partials.TakesFirst(node), node.A, node.B, adjoint);
                break;
            default:
                bool mayBeInfinite = adjoint.MayBeInfinite || CanHaveInfiniteSlope(node);
                for (int i = 0; i < node.Arity; i++)
                {
                    if (moving.ContainsKey(node[i]))
                        Add(node[i], new Adjoint(GuardedTerm(node, i, adjoint), adjoint.InBranch, mayBeInfinite));
                }
                break;
        }
    }

    private void Branch(Expr condition, Expr then, Expr otherwise, Adjoint adjoint)
    {
        Graph graph = condition.Graph;
        Add(then, adjoint with { Value = graph.If(condition, adjoint.Value, graph.Zero), InBranch = true });
        Add(otherwise, adjoint with { Value = graph.If(condition, graph.Zero, adjoint.Value), InBranch = true });
    }

    /// <summary>Zero times infinity is NaN, so a zero that is known to be meant is tested for and not multiplied.</summary>
    private Expr GuardedTerm(Expr node, int operand, Adjoint adjoint)
    {
        Graph graph = node.Graph;
        Expr term = Term(node, operand, adjoint.Value);
        if (node.Op is Op.Add or Op.Subtract or Op.Negate) return term;

        // sqrt(a x) with a fixed at zero does not move with x.
        bool isScaled = node.Op == Op.Multiply || (node.Op == Op.Divide && operand == 1);
        if (adjoint.MayBeInfinite && isScaled && !moving.ContainsKey(node[1 - operand]))
            term = graph.If(node[1 - operand], term, graph.Zero);
        return adjoint.InBranch ? graph.If(adjoint.Value, term, graph.Zero) : term;
    }

    private static Expr Term(Expr node, int operand, Expr adjoint) => (node.Op, operand) switch
    {
        (Op.Divide, 0) => adjoint / node.B,
        (Op.Divide, _) => -(adjoint / node.B * node),
        (Op.Log, _) => adjoint / node.A,

        // 0^p is zero whatever p is, although log 0 is not finite.
        (Op.Power, 1) => node.Graph.If(node, adjoint * Partials.Of(node, operand), node.Graph.Zero),
        _ => adjoint * Partials.Of(node, operand, guardPowers: true),
    };

    /// <param name="Value">The adjoint.</param>
    /// <param name="InBranch">Only branches use the node. If none is taken its adjoint is zero and it may be NaN.</param>
    /// <param name="MayBeInfinite">The node lies under a root or a power.</param>
    private readonly record struct Adjoint(Expr Value, bool InBranch, bool MayBeInfinite);
}
