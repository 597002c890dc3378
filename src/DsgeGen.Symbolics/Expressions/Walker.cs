namespace DsgeGen.Symbolics;

/// <summary>The working memory of a walk. A graph lends it out again and again, so a short walk costs little.</summary>
internal sealed class Walker
{
    private (Expr Node, int NextOperand)[] path = new (Expr, int)[16];
    private Pages<int> lastWalk = new();
    private int walk;

    // A list of its own for each walk would grow by doubling, and fill the large object heap.
    private readonly List<Expr> order = [];

    /// <summary>Forgets which nodes have been seen.</summary>
    public void Restart()
    {
        if (walk == int.MaxValue) (lastWalk, walk) = (new(), 0);
        walk++;
        order.Clear();
    }

    /// <summary>The nodes that have been seen, operands before their users.</summary>
    public List<Expr> Order() => new(order);

    /// <summary>Adds the nodes below the root that have not been seen.</summary>
    public void Walk(Expr root, Func<Expr, bool>? enter)
    {
        if (!IsNew(root, enter)) return;
        (Expr node, int next, int depth) = (root, 0, 0);
        while (true)
        {
            if (next == node.Arity)
            {
                order.Add(node);
                if (depth == 0) return;
                (node, next) = path[--depth];
                continue;
            }

            Expr operand = node[next++];
            if (!IsNew(operand, enter)) continue;
            if (depth == path.Length) Array.Resize(ref path, 2 * depth);
            path[depth++] = (node, next);
            (node, next) = (operand, 0);
        }
    }

    private bool IsNew(Expr node, Func<Expr, bool>? enter)
    {
        ref int last = ref lastWalk[node.Id];
        if (last == walk || enter?.Invoke(node) == false) return false;
        last = walk;
        return true;
    }
}
