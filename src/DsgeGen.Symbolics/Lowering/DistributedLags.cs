namespace DsgeGen.Symbolics;

/// <summary>
/// Sticky-information models add up many variables, each at another lag. A chain of hidden variables for each would take
/// K^2 / 2 states for K lags. Horner's scheme takes K: the sum of c_k x_k[-k] is a_1[-1], where a_k = c_k x_k + a_(k+1)[-1].
/// </summary>
internal static class DistributedLags
{
    /// <summary>Below this an equation keeps Dynare's states, which a wide start of the filter depends on.</summary>
    private const int LeastSaving = 100;

    /// <param name="residual">An equation without expectations.</param>
    /// <param name="hide">Gives the hidden variable that equals an expression.</param>
    public static Expr Fold(Expr residual, Func<Expr, Expr> hide)
    {
        if (!residual.HasLongLag) return residual;
        List<Expr> lags = [.. residual.Symbols(SymbolKinds.Variable).Where(symbol => symbol.Lag < -1)];
        if (Saving(lags) < LeastSaving) return residual;
        lags = [.. lags.Except(InNonlinearTerms(residual))];
        if (Saving(lags) < LeastSaving) return residual;

        var columns = new Dictionary<Expr, int>();
        foreach (Expr symbol in lags) columns[symbol] = columns.Count;
        var weights = Differentiator.Gradients(
            [residual], SymbolKinds.Variable, symbol => columns.TryGetValue(symbol, out int column) ? column : -1)[0];
        Graph graph = residual.Graph;
        Expr sum = graph.Zero;
        ILookup<int, Expr> byLag = lags.ToLookup(symbol => symbol.Lag);
        for (int lag = lags.Min(symbol => symbol.Lag); lag < 0; lag++)
        {
            foreach (Expr symbol in byLag[lag])
                sum += weights.TryGetValue(columns[symbol], out Expr? weight) ? weight * symbol.Shift(-lag) : graph.Zero;
            sum = hide(sum).Shift(-1);
        }

        return residual.Substitute(SymbolKinds.Variable, symbol => columns.ContainsKey(symbol) ? graph.Zero : null) + sum;
    }

    private static int Saving(List<Expr> lags) => lags.Count == 0
        ? 0
        : lags.GroupBy(symbol => symbol.Index).Sum(chain => -1 - chain.Min(symbol => symbol.Lag))
        + lags.Min(symbol => symbol.Lag);

    private static IEnumerable<Expr> InNonlinearTerms(Expr residual) => Traversal.Symbols(
        Traversal.PostOrder([residual], node => node.Has(SymbolKinds.Dated)).Where(node => !node.IsSymbol && !IsLinear(node)),
        SymbolKinds.Variable);

    private static bool IsLinear(Expr node) => node.Op switch
    {
        Op.Add or Op.Subtract or Op.Negate => true,
        Op.Multiply => !node.A.Has(SymbolKinds.Dated) || !node.B.Has(SymbolKinds.Dated),
        Op.Divide => !node.B.Has(SymbolKinds.Dated),
        _ => false,
    };
}
