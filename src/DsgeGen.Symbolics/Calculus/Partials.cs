namespace DsgeGen.Symbolics;

/// <summary>The derivative of each operation in each of its operands.</summary>
internal static class Partials
{
    private const double TwoOverSqrtPi = 1.1283791670955126;

    /// <summary>The partial derivative of the node in one operand.</summary>
    /// <param name="node">An operation.</param>
    /// <param name="operand">0, 1 or 2.</param>
    /// <param name="guardPowers">
    /// Makes the derivative of x^p zero where p is zero, even at x = 0.
    /// The third derivative of x^p with a parameter p = 2 needs it.
    /// </param>
    public static Expr Of(Expr node, int operand, bool guardPowers = false)
    {
        Graph graph = node.Graph;
        if (node.Arity == 1) return OfFunction(node, node.A);
        Expr a = node.A, b = node.B;
        bool first = operand == 0;
        return node.Op switch
        {
            Op.Add => graph.One,
            Op.Subtract => first ? graph.One : -graph.One,
            Op.Multiply => first ? b : a,
            Op.Divide => first ? 1 / b : -node / b,
            Op.Power when !first => node * a.Apply(Op.Log),
            Op.Power when guardPowers => graph.If(b, b * a.Pow(b - 1), graph.Zero),
            Op.Power => b * a.Pow(b - 1),
            Op.Min or Op.Max => first ? TakesFirst(node) : 1 - TakesFirst(node),
            Op.Atan2 => (first ? b : -a) / (a * a + b * b),
            Op.If when !first => graph.Make(operand == 1 ? Op.NotEqual : Op.Equal, a, graph.Zero),
            _ => graph.Zero,
        };
    }

    /// <summary>Whether a minimum or maximum follows its first operand. At a tie it follows the second, as in Dynare.</summary>
    public static Expr TakesFirst(Expr node) =>
        node.Op == Op.Max ? node.Graph.Make(Op.Less, node.B, node.A) : node.Graph.Make(Op.Less, node.A, node.B);

    private static Expr OfFunction(Expr y, Expr x) => y.Op switch
    {
        Op.Negate => -y.Graph.One,
        Op.Exp => y,
        Op.Log => 1 / x,
        Op.Log10 => 1 / (x * y.Graph.Constant(10).Apply(Op.Log)),
        Op.Log2 => 1 / (x * y.Graph.Constant(2).Apply(Op.Log)),
        Op.Sqrt => 0.5 / y,
        Op.Cbrt => 1 / (3 * (y * y)),
        Op.Sin => x.Apply(Op.Cos),
        Op.Cos => -x.Apply(Op.Sin),
        Op.Tan => 1 + y * y,
        Op.Asin => 1 / (1 - x * x).Apply(Op.Sqrt),
        Op.Acos => -1 / (1 - x * x).Apply(Op.Sqrt),
        Op.Atan => 1 / (1 + x * x),
        Op.Sinh => x.Apply(Op.Cosh),
        Op.Cosh => x.Apply(Op.Sinh),
        Op.Tanh => 1 - y * y,
        Op.Asinh => 1 / (x * x + 1).Apply(Op.Sqrt),
        Op.Acosh => 1 / (x * x - 1).Apply(Op.Sqrt),
        Op.Atanh => 1 / (1 - x * x),
        Op.Abs => x.Apply(Op.Sign),
        Op.Sign => y.Graph.Zero,
        Op.Erf => TwoOverSqrtPi * (-(x * x)).Apply(Op.Exp),
        Op.Erfc => -TwoOverSqrtPi * (-(x * x)).Apply(Op.Exp),
        Op.NormalPdf => -x * y,
        Op.NormalCdf => x.Apply(Op.NormalPdf),
        Op.NormalQuantile => 1 / y.Apply(Op.NormalPdf),
        _ => throw new ArgumentOutOfRangeException(nameof(y), y.Op, "No derivative is known."),
    };
}
