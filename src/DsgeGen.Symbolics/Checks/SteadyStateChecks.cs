namespace DsgeGen.Symbolics;

/// <summary>Whether the given steady state can be computed in its order, and then satisfies the equations.</summary>
internal static class SteadyStateChecks
{
    // The runtime accepts given values up to this share of an equation's terms, plus rounding. A warning must not be stricter.
    private const double Tolerance = 3e-6, Noise = 1e-12;

    /// <summary>A variable that no step assigns is solved for, so any step may read it.</summary>
    public static IEnumerable<Finding> ReadsBeforeAssignment(SymbolicModel model)
    {
        var ahead = new HashSet<Expr>(model.SteadyState.Select(step => step.Target));
        var seen = new NodeMap<bool>();
        for (int i = 0; i < model.SteadyState.Count; i++)
        {
            List<Expr> reads = Traversal.PostOrder(
                [model.SteadyState[i].Value], node => node.Has(SymbolKinds.Steady) && seen.TryAdd(node, true));
            foreach (Expr early in reads.Where(ahead.Remove))
            {
                yield return new Finding(Rule.ReadBeforeAssigned, new(Part.SteadyState, i),
                    $"'{model.NameOf(early)}' is read before it has been given its steady state. Assign it first, on every path.",
                    early);
            }

            ahead.Remove(model.SteadyState[i].Target);
        }
    }

    /// <summary>Checks the equations that the given values settle. The others are for the solver.</summary>
    public static IEnumerable<Finding> Residuals(CheckedModel subject)
    {
        SymbolicModel model = subject.Model;
        if (model.SteadyState.Count == 0) yield break;
        // Hidden variables add no row at rest.
        var system = new SteadySystem(new ExpandedModel(model, [], [], []));
        var values = new Evaluation(symbol => symbol.Op switch
        {
            Op.Parameter when system.ColumnOf(symbol) < 0 => subject.ValueOf(symbol),
            Op.Shock => model.Shocks[symbol.Index].Mean,
            _ => double.NaN,
        });
        var unknowable = new NodeMap<bool>();
        foreach (Expr node in Traversal.PostOrder(system.Residuals))
        {
            bool isUnknown = node.Arity == 0 ? double.IsNaN(values[node]) : !Arithmetic.CanApply(node.Op);
            if (isUnknown || HasOperandIn(node, unknowable)) unknowable[node] = true;
        }

        string[] failing = [.. Enumerable.Range(0, system.Residuals.Count)
            .Where(row => !unknowable.ContainsKey(system.Residuals[row])
                && Fails(values[system.Residuals[row]], values[system.Magnitudes[row]]))
            .Select(row => $"'{system.RowNames[row]}' (residual {Wording.Number(values[system.Residuals[row]])})")];
        if (failing.Length == 0) yield break;
        yield return new Finding(Rule.WrongSteadyState, new(Part.SteadyStateBlock),
            $"At the calibration, the given steady state does not satisfy {Wording.Join(failing, most: 6)}. "
            + "Mend the formulas or the equation.");
    }

    private static bool HasOperandIn(Expr node, NodeMap<bool> nodes) => node.Arity > 0
        && (nodes.ContainsKey(node.A) || nodes.ContainsKey(node[node.Arity / 2]) || nodes.ContainsKey(node[node.Arity - 1]));

    private static bool Fails(double residual, double magnitude) =>
        !Arithmetic.IsFinite(residual) || Math.Abs(residual) > Tolerance * magnitude + Noise;
}
