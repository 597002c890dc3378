namespace DsgeGen.Symbolics;

/// <summary>The working memory of a walk. A graph lends it out again and again, so a short walk costs little.</summary>
internal sealed class Walker
{
    private (Expr Node, int NextOperand)[] path = new (Expr, int)[16];
    private int[] lastWalk = [];
    private int walk;

    /// <summary>Forgets which nodes have been seen.</summary>
    public void Restart()
    {
        if (walk == int.MaxValue) (lastWalk, walk) = ([], 0);
        walk++;
    }

    /// <summary>Adds the nodes below the root that have not been seen, operands before their users.</summary>
    public void Walk(Expr root, Func<Expr, bool>? enter, List<Expr> order)
    {
        int depth = 0;
        if (IsNew(root, enter)) path[depth++] = (root, 0);
        while (depth > 0)
        {
            Expr node = path[depth - 1].Node;
            int next = path[depth - 1].NextOperand++;
            if (next == node.Arity)
            {
                order.Add(node);
                depth--;
            }
            else if (IsNew(node[next], enter))
            {
                if (depth == path.Length) Array.Resize(ref path, 2 * depth);
                path[depth++] = (node[next], 0);
            }
        }
    }

    private bool IsNew(Expr node, Func<Expr, bool>? enter)
    {
        if (node.Id >= lastWalk.Length) Array.Resize(ref lastWalk, 2 * node.Graph.Count);
        if (lastWalk[node.Id] == walk || enter?.Invoke(node) == false) return false;
        lastWalk[node.Id] = walk;
        return true;
    }
}
