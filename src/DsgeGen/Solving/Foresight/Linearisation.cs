using DsgeGen.Symbolics;

namespace DsgeGen.Solving.Foresight;

/// <summary>A model's equations to first order around its steady state, without the residuals that they may have there.</summary>
internal static class Linearisation
{
    /// <summary>The shocks' values at rest become parameters, after the model's own.</summary>
    public static SymbolicModel Of(SymbolicModel model)
    {
        Graph graph = model.Graph;
        Expr[] residuals = [.. model.Equations.Select(equation => equation.Residual)];
        Expr[] dated = [.. Traversal.Symbols(residuals, SymbolKinds.Dated)];
        Dictionary<Expr, int> columns = dated.Index().ToDictionary(one => one.Item, one => one.Index);
        var pattern = new SparsePattern(residuals, dated.Length, SymbolKinds.Dated, symbol => columns[symbol]);
        Expr[] slopes = Traversal.Substitute(pattern.Differentiate(), SymbolKinds.Dated, AtRest);

        Expr[] sums = [.. residuals.Select(_ => graph.Zero)];
        foreach ((int entry, Expr slope) in slopes.Index())
        {
            Expr symbol = dated[pattern.Columns[entry]];
            sums[pattern.Rows[entry]] += slope * (symbol - AtRest(symbol));
        }
        return model with
        {
            Parameters = [.. model.Parameters, .. model.Shocks.Select(shock => new ParameterDeclaration(shock.Name, double.NaN))],
            Equations =
                [.. model.Equations.Zip(sums, (equation, sum) => new EquationDeclaration(equation.Name, sum, graph.Zero))],
        };

        Expr AtRest(Expr symbol) =>
            symbol.Op == Op.Shock ? graph.Parameter(model.Parameters.Count + symbol.Index) : graph.Steady(symbol.Index);
    }
}
