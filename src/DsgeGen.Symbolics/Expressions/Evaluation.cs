namespace DsgeGen.Symbolics;

/// <summary>The value of every node of some expressions at one point. For checks and messages; the tape is for speed.</summary>
internal sealed class Evaluation(Func<Expr, double> symbolValue)
{
    private readonly NodeMap<double> values = new();

    public double this[Expr root]
    {
        get
        {
            if (values.TryGetValue(root, out double known)) return known;
            foreach (Expr node in Traversal.PostOrder([root], node => !values.ContainsKey(node))) values[node] = Compute(node);
            return values[root];
        }
    }

    /// <summary>
    /// The innermost node that makes the root infinite or NaN: its operands are finite. Null if the root is finite.
    /// </summary>
    public Expr? FirstNotFinite(Expr root)
    {
        if (Arithmetic.IsFinite(this[root])) return null;
        Expr culprit = root;
        while (OperandsInUse(culprit).FirstOrDefault(operand => !Arithmetic.IsFinite(values[operand])) is { } deeper)
            culprit = deeper;
        return culprit;
    }

    private IEnumerable<Expr> OperandsInUse(Expr node) =>
        node.Op == Op.If ? [values[node.A] != 0 ? node.B : node.C] : Enumerable.Range(0, node.Arity).Select(i => node[i]);

    private double Compute(Expr node) => node.Arity switch
    {
        0 => node.IsConstant ? node.Value : symbolValue(node),
        1 => Arithmetic.Apply(node.Op, values[node.A], 0),
        2 => Arithmetic.Apply(node.Op, values[node.A], values[node.B]),
        _ => values[node.A] != 0 ? values[node.B] : values[node.C],
    };
}
