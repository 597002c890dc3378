namespace DsgeGen.Symbolics;

/// <summary>Makes expressions, simplified and with equal sub-expressions shared. Safe to use from several threads.</summary>
internal sealed class Graph
{
    // A node is listed at its youngest operand, which has just been made or read and so is in the processor's cache. Only
    // symbols, constants and the later users of a popular operand go into the dictionary, where each look misses that cache.
    private const int MostListed = 4;

    private readonly Dictionary<Key, Expr> unlisted = [];
    private Walker? idle;

    public Graph()
    {
        Zero = Constant(0);
        One = Constant(1);
    }

    public Expr Zero { get; }

    public Expr One { get; }

    /// <summary>The number of nodes.</summary>
    public int Count { get; private set; }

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
        var key = Key.Of(op, a, b, c, value, index, lag);
        Expr? youngest = Younger(Younger(a, b), c);
        lock (unlisted)
        {
            int listed = 0;
            for (Expr? user = youngest?.LastListed; user is not null; user = user.ListedBefore, listed++)
            {
                if (user.Op == op && Key.Of(user) == key) return user;
            }

            bool hasRoom = youngest is not null && listed < MostListed;
            if (!hasRoom && unlisted.TryGetValue(key, out Expr? known)) return known;
            var node = new Expr(this, Count++, op, a, b, c, value, index, lag);
            if (hasRoom) (node.ListedBefore, youngest!.LastListed) = (youngest.LastListed, node);
            else unlisted.Add(key, node);
            return node;
        }

        static Expr? Younger(Expr? x, Expr? y) => y is null || x!.Id > y.Id ? x : y;
    }

    private readonly record struct Key(Op Op, int First, int Second, long Third)
    {
        public static Key Of(Expr user) =>
            Of(user.Op, user.A, user.Arity > 1 ? user.B : null, user.Arity > 2 ? user.C : null, 0, 0, user.Lag);

        public static Key Of(Op op, Expr? a, Expr? b, Expr? c, double value, int index, int lag)
        {
            int first = a?.Id ?? index, second = b?.Id ?? lag;
            // x + y and y + x are one node, which keeps the order in which it was first written.
            if (op is Op.Add or Op.Multiply && first > second) (first, second) = (second, first);
            return new Key(op, first, second, c?.Id ?? BitConverter.DoubleToInt64Bits(value));
        }
    }
}
