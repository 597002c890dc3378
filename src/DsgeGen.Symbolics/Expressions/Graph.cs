namespace DsgeGen.Symbolics;

/// <summary>Makes expressions, simplified and with equal sub-expressions shared. Safe to use from several threads.</summary>
internal sealed class Graph
{
    private readonly Dictionary<Key, Expr> nodes = [];
    private Walker? idle;

    public Graph()
    {
        Zero = Constant(0);
        One = Constant(1);
    }

    public Expr Zero { get; }

    public Expr One { get; }

    /// <summary>The number of nodes, which is above every id.</summary>
    public int Count => nodes.Count;

    // Adding zero turns -0 into 0, so that there is one zero.
    public Expr Constant(double value) => Intern(Op.Constant, value: value + 0.0);

    public Expr Variable(int index, int lag = 0) => Symbol(Op.Variable, index, lag);

    public Expr Shock(int index, int lag = 0) => Symbol(Op.Shock, index, lag);

    public Expr Parameter(int index) => Symbol(Op.Parameter, index);

    /// <summary>The steady state of a variable.</summary>
    public Expr Steady(int variable) => Symbol(Op.Steady, variable);

    /// <summary>A local of the steady-state assignments, or any further input that a derived routine needs.</summary>
    public Expr Local(int index) => Symbol(Op.Local, index);

    public Expr Symbol(Op kind, int index, int lag = 0) => Intern(kind, index: index, lag: lag);

    public Expr If(Expr condition, Expr then, Expr otherwise) => Make(Op.If, condition, then, otherwise);

    public Expr Expectation(int knownAt, Expr operand) =>
        operand.Has(SymbolKinds.Dated) ? Intern(Op.Expectation, operand, lag: knownAt) : operand;

    public Expr Make(Op op, Expr a, Expr? b = null, Expr? c = null)
    {
        if (op.Arity() != (c is not null ? 3 : b is not null ? 2 : 1))
            throw new ArgumentException($"Wrong number of operands for {op}.", nameof(op));
        if (a.Graph != this || (b ?? a).Graph != this || (c ?? a).Graph != this)
            throw new ArgumentException("An operand belongs to another graph.", nameof(a));
        return Simplifier.Simplify(op, a, b, c) ?? Intern(op, a, b, c);
    }

    /// <summary>The node's operation applied to other operands.</summary>
    public Expr Rebuild(Expr node, Func<Expr, Expr> operand)
    {
        if (node.Arity == 0) return node;
        Expr a = operand(node.A);
        Expr? b = node.Arity > 1 ? operand(node.B) : null, c = node.Arity > 2 ? operand(node.C) : null;
        if (a == node.A && (b is null || b == node.B) && (c is null || c == node.C)) return node;
        return node.Op == Op.Expectation ? Expectation(node.Lag, a) : Make(node.Op, a, b, c);
    }

    /// <summary>A walk within a walk, or on another thread, gets a walker of its own.</summary>
    public Walker BorrowWalker()
    {
        Walker walker = Interlocked.Exchange(ref idle, null) ?? new Walker();
        walker.Restart();
        return walker;
    }

    public void Return(Walker walker) => Volatile.Write(ref idle, walker);

    private Expr Intern(Op op, Expr? a = null, Expr? b = null, Expr? c = null, double value = 0, int index = 0, int lag = 0)
    {
        int first = a?.Id ?? index, second = b?.Id ?? lag;
        // x + y and y + x are one node, which keeps the order in which it was first written.
        if (op is Op.Add or Op.Multiply && first > second) (first, second) = (second, first);
        var key = new Key(op, first, second, c?.Id ?? BitConverter.DoubleToInt64Bits(value));
        lock (nodes)
        {
            if (!nodes.TryGetValue(key, out Expr? node))
                nodes.Add(key, node = new Expr(this, nodes.Count, op, a, b, c, value, index, lag));
            return node;
        }
    }

    private readonly record struct Key(Op Op, int First, int Second, long Third);
}
