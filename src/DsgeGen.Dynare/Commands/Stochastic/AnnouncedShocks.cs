using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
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
            Matrix effect = rule.Linear.Impact.ColumnRange(first, count), earlier = OnePeriodEarlier(model, rule.Linear);
            var items = new Value[periods];
            for (int k = 0; k < periods; k++, effect = earlier * effect) items[k] = DynareArrays.NumbersOf(effect.RowsAt(rows));
            return new Cells([periods, 1], items);
        }

        List<(string Name, Value Value)> fields = [("ghud", new Deferred(Effects))];
        if (rule is not PolynomialRule) return fields;
        var missing = new Unknown(new Cause(session.At, Ids.Unsupported,
            "The second-order terms in the shocks of varexo_det are not computed. Give order=1."));
        return [.. fields, ("ghxud", missing), ("ghuud", missing), ("ghudud", missing)];
    }

    /// <summary>If news moves y[+1] by d beyond the rule, it moves y by -inv(Current + Lead g_x) Lead d.</summary>
    private static Matrix OnePeriodEarlier(LinearizedModel model, DecisionRule rule)
    {
        int size = rule.Size;
        Matrix current = new(size, size), lead = new(size, size);
        for (int slot = 0; slot < model.Jacobian.Length; slot++)
        {
            int row = model.Definition.JacobianRows[slot], column = model.Definition.JacobianColumns[slot];
            if (column / size == 1) current[row, column % size] = model.Jacobian[slot];
            if (column / size == 2) lead[row, column % size] = model.Jacobian[slot];
        }
        Matrix feedback = lead * rule.Transition, earlier = -lead;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < rule.States.Length; j++) current[i, rule.States[j]] += feedback[i, j];
        }
        var lu = new Lu(size);
        if (!lu.Factor(current)) throw new ModelException(ModelFailure.SingularModel, Solving.FirstOrder.SolutionFailures.IllConditioned);
        lu.Solve(earlier);
        return earlier;
    }
}
