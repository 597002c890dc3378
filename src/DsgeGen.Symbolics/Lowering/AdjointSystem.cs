namespace DsgeGen.Symbolics;

/// <summary>
/// The derivatives in the estimated parameters that a gradient needs, each as one weighted sum whose weights are Local symbols.
/// As in <see cref="SteadySystem"/> the assignments are substituted in, so only unknowns and parameters remain.
/// </summary>
internal sealed class AdjointSystem(ExpandedModel model, DynamicSystem dynamic, SteadySystem steady)
{
    private readonly Graph graph = model.Graph;

    /// <summary>The symbols of the estimated parameters, in the order of their adjoints.</summary>
    public IReadOnlyList<Expr> Parameters { get; } =
    [
        .. model.Declared.Estimated
            .Where(item => item.Quantity.Kind == QuantityKind.Parameter)
            .Select(item => model.Graph.Parameter(item.Quantity.Index)),
    ];

    /// <summary>The unknowns of the steady state. Without an estimated parameter nothing moves them.</summary>
    public IReadOnlyList<Expr> Unknowns => Parameters.Count > 0 ? steady.Unknowns : [];

    /// <summary>
    /// The adjoints of the unknowns and then of the parameters. The weights are those of the Jacobian's entries at the steady
    /// state, then of the observables' steady states, then of their trends.
    /// </summary>
    public Expr[] OfLinearization()
    {
        if (Parameters.Count == 0) return [];
        Expr[] linearization = Traversal.AtRest(
        [
            .. dynamic.Jacobian,
            .. model.ObservedVariables.Select(graph.Steady),
            .. model.Declared.Observables.Select(observable => observable.Trend ?? graph.Zero),
        ]);
        Expr[] resolved = Traversal.Substitute(linearization, SymbolKinds.Steady | SymbolKinds.Parameter, symbol =>
            (symbol.Op == Op.Steady ? steady.Values : steady.Parameters)[symbol.Index]);
        return ReverseDifferentiator.Gradient(resolved, graph.Local, [.. Unknowns, .. Parameters]);
    }

    /// <summary>The adjoints of the parameters, for a weight on each steady-state residual that has an unknown.</summary>
    public Expr[] OfSteadyResiduals() => ReverseDifferentiator.Gradient(
        steady.Residuals, row => steady.Pattern.ColumnsByRow[row].Length > 0 ? graph.Local(row) : graph.Zero, Parameters);
}
