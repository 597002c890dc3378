using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Dynare's classes of variables, and the order of its decision rule. They go by what is written, so a state here may be none to
/// the runtime, as in 0.0*x(-1). Places count from zero, in the order of M_.endo_names.
/// </summary>
internal sealed class Ordering
{
    /// <summary>For the last, the present and the next period, whether each variable appears.</summary>
    private readonly bool[][] appears;

    public Ordering(IReadOnlyList<Term> equations, int count)
    {
        appears = [new bool[count], new bool[count], new bool[count]];
        foreach (var term in Term.PostOrder(equations))
        {
            if (term.Symbol?.Kind == SymbolKind.Variable) appears[term.Lag + 1][term.Symbol.Index] = true;
        }
        int[] Class(bool lagged, bool led) =>
            [.. Enumerable.Range(0, count).Where(i => Appears(i, -1) == lagged && Appears(i, 1) == led)];
        (Static, Backward, Mixed, Forward) = (Class(false, false), Class(true, false), Class(true, true), Class(false, true));
        Order = [.. Static, .. Backward, .. Mixed, .. Forward];
        States = [.. Backward, .. Mixed];
        Inverse = new int[count];
        for (int row = 0; row < count; row++) Inverse[Order[row]] = row;
    }

    public int[] Static { get; }

    /// <summary>With a lag and no lead: M_.npred of them.</summary>
    public int[] Backward { get; }

    /// <summary>With a lag and a lead: M_.nboth of them.</summary>
    public int[] Mixed { get; }

    /// <summary>With a lead and no lag: M_.nfwrd of them.</summary>
    public int[] Forward { get; }

    /// <summary>order_var: the variable in each row of the decision rule.</summary>
    public int[] Order { get; }

    /// <summary>inv_order_var: the row of each variable.</summary>
    public int[] Inverse { get; }

    /// <summary>state_var: the variable in each column of ghx.</summary>
    public int[] States { get; }

    /// <summary>M_.maximum_endo_lag, which is 0 or 1.</summary>
    public int MaximumLag => Math.Sign(States.Length);

    /// <summary>M_.maximum_endo_lead, which is 0 or 1.</summary>
    public int MaximumLead => Math.Sign(Mixed.Length + Forward.Length);

    /// <summary>Whether an equation has the variable at a date from -1 to 1.</summary>
    public bool Appears(int variable, int lag) => appears[lag + 1][variable];
}
