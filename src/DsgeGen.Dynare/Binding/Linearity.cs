using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>Whether equations are linear in the sense of model(linear): no kink, and no second derivative.</summary>
internal static class Linearity
{
    /// <summary>A nonlinear term would vanish from the solution. Dynare lets one pass only under perfect foresight.</summary>
    public static void Check(Structure structure, Messages messages)
    {
        if (!structure.Syntax.Linear || IsPlainlyLinear(structure.Model.Equations.Select(equation => equation.Residual))) return;
        var model = new Transformation(structure, new WrittenModel(structure));
        var binder = new TermBinder(new Graph(), structure.At);
        bool isPath = structure.Syntax.HasPath && !structure.Syntax.IsStochastic;
        foreach (var (row, equation) in model.BeforeLeads.Index())
        {
            var residual = binder.Bind(equation);
            string Name(Expr symbol) => $"'{model.NameOf(symbol)}'";
            var kink = Kink(residual, SymbolKinds.Variable);
            string? fault = (kink ?? Kink(residual, SymbolKinds.Shock)) is { } inKink ? $"has a kink or a step in {Name(inKink)}"
                : Curved(residual) is not var (first, second) ? null
                : Name(first) == Name(second) ? $"is not linear in {Name(first)}"
                : $"is not linear in {Name(first)} and {Name(second)} together";
            if (fault is null) continue;
            int source = model.SourceOf(row);
            string text = $"The model is declared linear, but {structure.Describe(source)} {fault}. ";
            if (isPath && kink is null)
            {
                messages.Warn(structure.EquationPlaces[source], text
                    + "With both leads and lags, Dynare then finds the path of its linearisation at the steady state. "
                    + "To keep the term, remove 'linear'.");
            }
            else
            {
                messages.Error(structure.EquationPlaces[source], Ids.Invalid,
                    text + "Look for a variable in the place of a parameter, or remove 'linear'.");
            }
        }
    }

    /// <summary>M_.hessian_eq_zero.</summary>
    public static bool HasNoCurvature(IEnumerable<Expr> residuals) => residuals.All(residual => Curved(residual) is null);

    private static bool IsPlainlyLinear(IEnumerable<Expr> residuals) =>
        Traversal.PostOrder(residuals, node => node.Has(SymbolKinds.Dated)).TrueForAll(node => node.Op switch
        {
            Op.Add or Op.Subtract or Op.Negate or Op.Variable or Op.Shock or Op.Expectation => true,
            Op.Multiply => !node.A.Has(SymbolKinds.Dated) || !node.B.Has(SymbolKinds.Dated),
            Op.Divide => !node.B.Has(SymbolKinds.Dated),
            _ => false,
        });

    private static Expr? Kink(Expr residual, SymbolKinds kind) => Traversal.PostOrder([residual], node => node.Has(kind))
        .Find(node => node.Op is Op.Max or Op.Min or Op.Abs or Op.Sign || node.Op.IsComparison())?.Symbols(kind).First();

    /// <summary>Two symbols by which a second derivative is not zero, at a point where nothing cancels by chance.</summary>
    private static (Expr, Expr)? Curved(Expr residual)
    {
        if (IsPlainlyLinear([residual])) return null;
        var point = new Evaluation(ArbitraryPoint.ValueOf);
        foreach (var first in residual.Symbols(SymbolKinds.Dated))
        {
            var slope = Differentiator.Derivative(residual, first);
            foreach (var second in slope.Symbols(SymbolKinds.Dated))
            {
                if (!(Math.Abs(point[Differentiator.Derivative(slope, second)]) <= 1e-13 * Math.Abs(point[slope])))
                    return (first, second);
            }
        }
        return null;
    }
}
