using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

internal static class ModelInputs
{
    /// <summary>
    /// The symbols whose given values matter: those that the equations read, traced back through steady_state_model.
    /// </summary>
    public static HashSet<Expr> Of(SymbolicModel model)
    {
        const SymbolKinds Kinds = SymbolKinds.Parameter | SymbolKinds.Steady | SymbolKinds.Local;
        var roots = model.Equations.SelectMany(equation => new[] { equation.Left, equation.Right, equation.StaticResidual })
            .Concat(model.Observables.Select(observable => observable.Trend)).OfType<Expr>();
        HashSet<Expr> needed =
            [.. Traversal.Symbols(roots, Kinds), .. Enumerable.Range(0, model.Variables.Count).Select(model.Graph.Steady)];
        foreach (var step in model.SteadyState.Reverse())
        {
            if (needed.Remove(step.Target)) needed.UnionWith(step.Value.Symbols(Kinds));
        }
        return needed;
    }
}
