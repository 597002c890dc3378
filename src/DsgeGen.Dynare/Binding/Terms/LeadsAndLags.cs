using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>Replaces leads and lags of more than one period, and all dates on shocks, by chains of auxiliary variables.</summary>
internal sealed class LeadsAndLags(Transformation model, bool isStochastic)
{
    private readonly TermTable table = model.Table;

    public void Shorten()
    {
        ShortenLeads(AuxiliaryKind.VariableLead, term => term.VariableLead, allowed: 1);
        ShortenLeads(AuxiliaryKind.ShockLead, term => term.ShockLead, allowed: 0);
        ShortenLags(SymbolKind.Variable, allowed: -1);
        ShortenLags(SymbolKind.Shock, allowed: 0);
    }

    /// <summary>differentiate_forward_vars: x[+1] is x + a[+1], where a = x - x[-1]. No names stand for all.</summary>
    public void DifferenceLeads(List<string> names) => model.Substitute(term =>
    {
        if (term is not { Symbol: { Kind: SymbolKind.Variable } symbol, Lag: 1 }
            || (names.Count > 0 && !names.Contains(symbol.Name)))
            return term;
        var change = table.Make("-", table.Name(symbol), table.Name(symbol, -1));
        var variable =
            model.Declare($"AUX_DIFF_FWRD_{model.NumberOf(symbol) + 1}", AuxiliaryKind.ForwardDifference, change, symbol);
        model.Equate(variable, change);
        return table.Make("+", table.Name(symbol), table.Shift(variable, 1));
    });

    /// <summary>
    /// Under uncertainty E(g) = E(a[+1]) for a = g[-1] only if the equation is linear in g, with a coefficient known today. So
    /// the
    /// whole nonlinear term is replaced there, and under perfect foresight the variable inside it.
    /// </summary>
    private void ShortenLeads(AuxiliaryKind kind, Func<Term, int> leadOf, int allowed)
    {
        var replaced = new Dictionary<Term, Term>();
        bool Descend(Term term) => leadOf(term) > allowed && term.Symbol is null && (!isStochastic || PassesExpectation(term));
        model.Rewrite((term, rebuilt) =>
        {
            if (leadOf(term) <= allowed || Descend(term)) return rebuilt;
            if (replaced.TryGetValue(term, out var whole)) return whole;
            int steps = leadOf(term) - allowed;
            var value = table.Shift(term, -steps);
            while (--steps >= 0)
            {
                var dated = table.Shift(term, -steps);
                if (!replaced.TryGetValue(dated, out var known))
                {
                    var variable = model.Declare($"AUX_{(allowed == 1 ? "ENDO" : "EXO")}_LEAD_{dated.Id}", kind, value);
                    model.Equate(variable, value);
                    replaced[dated] = known = table.Shift(variable, 1);
                }
                value = known;
            }
            return value;
        }, Descend);
    }

    private static bool PassesExpectation(Term term) => term.Operation switch
    {
        "+" or "-" or Term.Negate or Term.Equation => true,
        "*" => IsKnownToday(term.A) || IsKnownToday(term.B),
        "/" => IsKnownToday(term.B),
        _ => false,
    };

    private static bool IsKnownToday(Term term) => term is { VariableLead: 0, ShockLead: 0 };

    // x[-k] is a[-1], where a = x[-k+1].
    private void ShortenLags(SymbolKind kind, int allowed)
    {
        var chains = new Dictionary<Symbol, List<Term>>();
        var (prefix, type) = kind == SymbolKind.Shock ? ("EXO", AuxiliaryKind.ShockLag) : ("ENDO", AuxiliaryKind.VariableLag);
        model.Substitute(term =>
        {
            if (term.Symbol is not { } symbol || symbol.Kind != kind || term.Lag >= allowed) return term;
            if (!chains.TryGetValue(symbol, out var chain)) chains[symbol] = chain = [table.Name(symbol, allowed)];
            for (int lag = allowed - chain.Count + 1; lag > term.Lag; lag--)
            {
                var variable = model.Declare($"AUX_{prefix}_LAG_{model.NumberOf(symbol)}_{-lag}", type, chain[^1], symbol, lag);
                model.Equate(variable, chain[^1]);
                chain.Add(table.Shift(variable, -1));
            }
            return chain[allowed - term.Lag];
        });
    }
}
