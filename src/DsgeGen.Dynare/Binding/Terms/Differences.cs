namespace DsgeGen.Dynare.Binding;

/// <summary>Replaces diff. The differences of one expression at several dates share a variable and a chain of its lags.</summary>
internal sealed class Differences(Transformation model)
{
    private readonly TermTable table = model.Table;
    private readonly Dictionary<Term, SortedDictionary<int, Term>> families = [];
    private readonly Dictionary<Term, Term> variables = [];

    public void Replace(Term[] roots)
    {
        var byShape = new Dictionary<Term, SortedDictionary<int, Term>>();
        foreach (var term in Term.PostOrder(roots).Where(term => term.Operation == Term.Diff))
        {
            int latest = Term.PostOrder([term]).Where(part => part.IsDated).Select(part => part.Lag).DefaultIfEmpty().Max();
            var shape = table.Shift(term, -latest);
            if (!byShape.TryGetValue(shape, out var family)) byShape[shape] = family = [];
            (family[latest], families[term]) = (term, family);
        }
        if (families.Count > 0) model.Rewrite(Change);
    }

    private Term Change(Term term, Term rebuilt)
    {
        if (term.Operation != Term.Diff) return rebuilt;
        if (variables.TryGetValue(term, out var known)) return known;
        Term? variable = null;
        int reached = 0;
        foreach (var (date, member) in families[term].Reverse())
        {
            var operand = table.Rewrite([member.A], Change)[0];
            if (variable is null)
            {
                variable = model.Declare($"AUX_DIFF_{operand.Id}", AuxiliaryKind.Difference, member, operand.Symbol,
                    operand.Symbol is null ? 0 : operand.Lag);
                model.Equate(variable, table.Make("-", operand, table.Shift(operand, -1)));
                reached = date;
            }
            for (var namesake = operand; reached > date; reached--)
            {
                var earlier =
                    model.Declare($"AUX_DIFF_LAG_{namesake.Id}", AuxiliaryKind.DifferenceLag, member, variable.Symbol, -1);
                model.Equate(earlier, table.Shift(variable, -1));
                namesake = variable = earlier;
            }
            variables[member] = variable;
        }
        return variables[term];
    }
}
