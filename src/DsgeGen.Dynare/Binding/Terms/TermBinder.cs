using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>Turns terms into the symbolic graph. An equation becomes its residual.</summary>
/// <param name="graph">Where the expressions go.</param>
/// <param name="at">The model block.</param>
/// <param name="other">What a trend, a model-local variable or diff stands for, if the terms have any.</param>
internal sealed class TermBinder(Graph graph, Place at, Func<Term, Expr>? other = null)
{
    private readonly Dictionary<Term, Expr> bound = [];

    public Expr Bind(Term root)
    {
        foreach (var term in Term.PostOrder([root], term => !bound.ContainsKey(term))) bound[term] = Make(term);
        return bound[root];
    }

    private Expr Make(Term term) => term.Operation switch
    {
        Term.Number => graph.Constant(term.Value),
        Term.Name => term.Symbol!.Kind switch
        {
            SymbolKind.Variable => graph.Variable(term.Symbol.Index, term.Lag),
            SymbolKind.Shock or SymbolKind.DeterministicShock => graph.Shock(term.Symbol.Index, term.Lag),
            SymbolKind.Parameter => graph.Parameter(term.Symbol.Index),
            _ => other?.Invoke(term) ?? graph.Constant(double.NaN),
        },
        Term.Negate => -bound[term.A],
        Term.Equation => bound[term.A] - bound[term.B],
        Term.Expectation => graph.Expectation(term.Lag, bound[term.A]),
        Term.Diff => other!(term),
        Term.SteadyState => bound[term.A].AtRest(),
        _ => ExpressionBinder.Operate(term.Operation, at, Array.ConvertAll(term.Operands, operand => bound[operand])),
    };
}
