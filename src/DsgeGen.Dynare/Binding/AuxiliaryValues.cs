using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>The steady state of the auxiliary variables, which follows from that of the declared ones.</summary>
internal static class AuxiliaryValues
{
    /// <summary>One assignment for each definition, after those of the variables that it reads.</summary>
    public static List<Assignment> InOrder(Graph graph, IReadOnlyList<(int Variable, Expr Value)> definitions)
    {
        var atRest = Traversal.AtRest([.. definitions.Select(definition => definition.Value)]);
        var waiting = definitions.Index().ToDictionary(pair => graph.Steady(pair.Item.Variable), pair => atRest[pair.Index]);
        var pending = new Stack<(Expr Target, Expr? Value)>(
            definitions.Reverse().Select(pair => (graph.Steady(pair.Variable), (Expr?)null)));
        List<Assignment> steps = [];
        while (pending.TryPop(out var next))
        {
            if (next.Value is not null) steps.Add(new(next.Target, next.Value));
            if (!waiting.Remove(next.Target, out var value)) continue;
            pending.Push((next.Target, value));
            foreach (var read in value.Symbols(SymbolKinds.Steady)) pending.Push((read, null));
        }
        return steps;
    }

    /// <summary>A closed form with the further steps that read only what it gives.</summary>
    public static List<Assignment> Extend(IEnumerable<Assignment> closedForm, List<Assignment> steps)
    {
        List<Assignment> all = [.. closedForm];
        HashSet<Expr> given = [.. all.Select(step => step.Target)];
        foreach (var step in all.Count > 0 ? steps : [])
        {
            if (step.Value.Symbols(SymbolKinds.Steady).All(given.Contains) && given.Add(step.Target)) all.Add(step);
        }
        return all;
    }
}
