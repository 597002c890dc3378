using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Symbolics;

public class ReverseDifferentiatorTests
{
    private readonly Graph graph = new();

    [Fact]
    public void EveryOperationAgreesWithForwardDifferentiation()
    {
        Expr x = graph.Parameter(0), y = graph.Parameter(1);
        foreach (Op op in Enum.GetValues<Op>().Where(op => op.Arity() > 0 && op != Op.Expectation))
        {
            Expr first = op == Op.Acosh ? 1 + x * y : x * y;
            Expr node = graph.Make(op, first, op.Arity() > 1 ? x + y : null, op.Arity() > 2 ? y * y : null);
            Expr[] adjoints = ReverseDifferentiator.Gradient([node, node * x], i => graph.Constant(2 + i), [x, y]);
            var at = new Evaluation(symbol => symbol == x ? 0.6 : 0.7);
            Close.To(at[Differentiator.Derivative(2 * node + 3 * node * x, x)], at[adjoints[0]], 1e-14, $"{op} in x");
            Close.To(at[Differentiator.Derivative(2 * node + 3 * node * x, y)], at[adjoints[1]], 1e-14, $"{op} in y");
        }
    }

    [Fact]
    public void AMaximumHidesTheInfiniteSlopeOfItsLesserOperand()
    {
        Expr x = graph.Parameter(0), root = graph.Make(Op.Max, x.Apply(Op.Sqrt), 1 + 3 * x);
        Assert.Equal(3, new Evaluation(_ => 0)[ReverseDifferentiator.Gradient([root], _ => graph.One, [x])[0]]);
    }

    [Fact]
    public void AllDerivativesTakeAFewTimesTheOperationsOfTheExpression()
    {
        Expr[] symbols = [.. Enumerable.Range(0, 2000).Select(graph.Parameter)];
        Expr chain = symbols.Aggregate((product, next) => (product * next).Apply(Op.Sin));
        Expr[] adjoints = ReverseDifferentiator.Gradient([chain], graph.Local, symbols);
        Assert.InRange(Traversal.PostOrder(adjoints).Count, symbols.Length, 3 * Traversal.PostOrder([chain]).Count);
    }
}
