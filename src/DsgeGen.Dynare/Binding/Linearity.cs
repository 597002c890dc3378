using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>Whether equations are linear in the sense of model(linear): every second derivative vanishes.</summary>
internal static class Linearity
{
    /// <summary>The first residual with a second derivative, and the two variables or shocks that it is taken by.</summary>
    public static (int Row, Expr First, Expr Second)? FirstNonlinear(IEnumerable<Expr> residuals)
    {
        foreach (var (row, residual) in residuals.Index())
        {
            if (Traversal.PostOrder([residual], node => node.Has(SymbolKinds.Dated)).TrueForAll(IsLinear)) continue;
            foreach (var first in residual.Symbols(SymbolKinds.Dated))
            {
                var slope = Differentiator.Derivative(residual, first);
                foreach (var second in slope.Symbols(SymbolKinds.Dated))
                {
                    if (!Differentiator.Derivative(slope, second).Is(0)) return (row, first, second);
                }
            }
        }
        return null;
    }

    private static bool IsLinear(Expr node) => node.Op switch
    {
        Op.Add or Op.Subtract or Op.Negate or Op.Variable or Op.Shock => true,
        Op.Multiply => !node.A.Has(SymbolKinds.Dated) || !node.B.Has(SymbolKinds.Dated),
        Op.Divide => !node.B.Has(SymbolKinds.Dated),
        _ => false,
    };
}
