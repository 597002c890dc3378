using DsgeGen.Dynare.Matlab;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Solving.HigherOrder;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// What oo_.dr says, in the runtime's terms. Its variables are those of M_.endo_names, and its shocks those of varexo.
/// </summary>
/// <param name="Rule">The decision rule, for logs under loglinear.</param>
/// <param name="SteadyState">The point around which it holds, in the rule's own units.</param>
internal sealed record Policy(IDecisionRule Rule, double[] SteadyState)
{
    public DecisionRule Linear => Rule.Linear;

    /// <summary>Null at first order.</summary>
    public PolynomialRule? Higher => Rule as PolynomialRule;

    public int Order => Higher is null ? 1 : Higher.Cubic is null ? 2 : 3;

    public ILawOfMotion NewLaw(bool pruned) => pruned || Higher is null ? Rule.NewLaw() : new UnprunedLaw(Higher);

    public string[] NamesOf(int[] variables) => Array.ConvertAll(variables, variable => Linear.Variables[variable]);

    /// <summary>The first-order law of some variables, under shocks of variance 1 that this factor mixes.</summary>
    public StateSystem Observing(int[] variables, Matrix factor) => new(
        Linear.Transition.RowsAt(Linear.States), Linear.Impact.RowsAt(Linear.States) * factor,
        Linear.Transition.RowsAt(variables), Linear.Impact.RowsAt(variables) * factor);

    /// <summary>The variables in each period, with a column for each row of shocks.</summary>
    /// <param name="start">The variables in the period before.</param>
    /// <param name="shocks">A column for each shock.</param>
    /// <param name="pruned">Whether to prune the terms of higher order.</param>
    public Numbers Simulate(ReadOnlySpan<double> start, Matrix shocks, bool pruned)
    {
        var law = NewLaw(pruned);
        int count = SteadyState.Length;
        double[] state = new double[law.StateSize], path = new double[count * shocks.Rows];
        for (int i = 0; i < Linear.States.Length; i++) state[i] = start[Linear.States[i]] - SteadyState[Linear.States[i]];
        for (int t = 0; t < shocks.Rows; t++)
        {
            Span<double> variables = path.AsSpan(t * count, count);
            law.Step(state, shocks.Row(t), state, variables);
            Dense.Axpy(1, SteadyState, variables);
        }
        return new Numbers([count, shocks.Rows], path);
    }
}
