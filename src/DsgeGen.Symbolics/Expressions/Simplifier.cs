namespace DsgeGen.Symbolics;

/// <summary>
/// Rules that change no finite result, not even in its last bit. Nothing is reassociated, and x / x, exp(log x) and
/// sqrt(x^2) stay as written, since they differ from x or 1 somewhere. Only a written zero factor can hide a NaN.
/// </summary>
internal static class Simplifier
{
    /// <summary>A simpler expression of the same value, or null.</summary>
    public static Expr? Simplify(Op op, Expr a, Expr? b, Expr? c)
    {
        if (b is null) return Unary(op, a);
        if (c is not null) return a.IsConstant ? (a.Value != 0 ? b : c) : b == c ? b : null;
        return Fold(op, a, b) ?? op switch
        {
            Op.Add => Sum(a, b),
            Op.Subtract => Difference(a, b),
            Op.Multiply => Product(a, b),
            Op.Divide => Quotient(a, b),
            Op.Power => b.Is(0) || a.Is(1) ? a.Graph.One : b.Is(1) ? a : null,
            Op.Min or Op.Max => a == b ? a : null,
            _ => null,
        };
    }

    private static Expr? Unary(Op op, Expr a) => op switch
    {
        Op.Negate or Op.Abs or Op.Sign when a.IsConstant => a.Graph.Constant(Arithmetic.Apply(op, a.Value, 0)),
        Op.Negate when a.Op == Op.Negate => a.A,
        Op.Abs when a.Op == Op.Negate => a.A.Apply(Op.Abs),
        Op.Abs when a.Op is Op.Abs or Op.Exp or Op.Sqrt => a,
        Op.Exp when a.Is(0) => a.Graph.One,
        Op.Log when a.Is(1) => a.Graph.Zero,
        _ => null,
    };

    // Only short binary fractions are folded: 1 / 3 stays readable, and no platform's pow enters the graph.
    private static Expr? Fold(Op op, Expr a, Expr b)
    {
        if (!a.IsConstant || !b.IsConstant || op is Op.Power or Op.Atan2) return null;
        double value = Arithmetic.Apply(op, a.Value, b.Value);
        bool isShort = Math.Abs(value) < 1e12 && value * 64 == Math.Floor(value * 64);
        return isShort ? a.Graph.Constant(value) : null;
    }

    private static Expr? Sum(Expr a, Expr b)
    {
        if (a.Is(0)) return b;
        if (b.Is(0)) return a;
        return IsNegated(b) ? a - -b : null;
    }

    private static Expr? Difference(Expr a, Expr b)
    {
        if (b.Is(0)) return a;
        if (a.Is(0)) return -b;
        if (a == b && a.IsSymbol) return a.Graph.Zero;
        return IsNegated(b) ? a + -b : null;
    }

    private static Expr? Product(Expr a, Expr b)
    {
        if (a.Is(0) || b.Is(1)) return a;
        if (b.Is(0) || a.Is(1)) return b;
        if (IsNegated(a)) return -(-a * b);
        return IsNegated(b) ? -(a * -b) : null;
    }

    private static Expr? Quotient(Expr a, Expr b)
    {
        if (b.Is(1)) return a;
        if (IsNegated(a)) return -(-a / b);
        return IsNegated(b) ? -(a / -b) : null;
    }

    // Signs move outwards, so that a term and its negative share their work.
    private static bool IsNegated(Expr x) => x.Op == Op.Negate || (x.IsConstant && x.Value < 0);
}
