using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Solving.HigherOrder;

namespace DsgeGen.Dynare.Commands;

/// <summary>The part of oo_.dr for the shocks of varexo_det, whose paths everybody knows.</summary>
internal static class AnnouncedShocks
{
    /// <summary>ghud{k} is the effect now of a shock k - 1 periods ahead.</summary>
    public static List<(string Name, Value Value)> Fields(Session session, LinearizedModel model, IDecisionRule rule)
    {
        int first = session.Declared.StochasticCount, count = rule.Linear.Shocks.Count - first;
        int periods = Math.Max(1, session.Count("M_.exo_det_length"));
        int[] rows = VariableOrder.Of(session).Variables;
        Value Effects()
        {
            var (linear, impact) = (rule.Linear, rule.Linear.Impact.ColumnRange(first, count));
            var responses =
                new Anticipation(model.Definition, model.Jacobian, linear.States, linear.Transition, impact).Responses();
            return new Cells([periods, 1],
                [.. responses.Take(periods).Select(effect => DynareArrays.NumbersOf(effect.RowsAt(rows)))]);
        }

        List<(string Name, Value Value)> fields = [("ghud", new Deferred(Effects))];
        if (rule is not PolynomialRule) return fields;
        var missing = new Unknown(new Cause(session.At, Ids.Unsupported,
            "The second-order terms in the shocks of varexo_det are not computed. Give order=1."));
        return [.. fields, ("ghxud", missing), ("ghuud", missing), ("ghudud", missing)];
    }
}
