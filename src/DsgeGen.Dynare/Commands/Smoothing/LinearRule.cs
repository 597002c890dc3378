using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// x - Steady = Transition (x[-1] - Steady)[States] + Impact e, in the order of M_.endo_names and for the shocks of varexo. Under
/// loglinear x is in logarithms.
/// </summary>
internal sealed record LinearRule(double[] Steady, int[] States, Matrix Transition, Matrix Impact)
{
    public int Size => Steady.Length;

    /// <summary>For each of M_.endo_names, whether results give its logarithm. A copy of a shock stays as it is.</summary>
    public static bool[] InLogs(Session session) =>
        session.IsOn("options_.loglinear") ? LogLinear.Logged(session) : new bool[session.Layout.VariableCount];

    /// <summary>What a deviation of each level is divided by: its steady state, for a variable in logs.</summary>
    /// <exception cref="ModelException">A steady state has no logarithm.</exception>
    public static double[] Units(ModelDefinition model, double[] levels, bool[] inLogs) => [.. levels.Select((level, i) =>
        i >= inLogs.Length || !inLogs[i] ? 1 : level > 0 ? level : throw new ModelException(ModelFailure.InvalidModel,
            $"loglinear takes the logarithm of '{model.Variables[i]}', but its steady state is not positive. "
            + "Remove the option, or write the model without that variable."))];

    /// <summary>From a solution in levels. Variables that the runtime adds come last.</summary>
    public static LinearRule Of(FirstOrderSolver solver, double[] levels, double[] units, bool[] inLogs, int shocks)
    {
        int[] states = solver.Lagged;
        return new([.. levels.Select((level, i) => i < inLogs.Length && inLogs[i] ? Math.Log(level) : level)], states,
            Matrices.Build(levels.Length, states.Length, (i, j) => solver.Transition[i, j] * units[states[j]] / units[i]),
            Matrices.Build(levels.Length, shocks, (i, j) => solver.Impact[i, j] / units[i]));
    }

    /// <summary>The rule in oo_.dr, whenever it was computed.</summary>
    public static LinearRule Stored(Session session)
    {
        if (session.Find("oo_.dr.ghu") is null)
            throw session.Failure("The model has not been solved yet. Put stoch_simul or estimation before this command.");
        var (rule, steady) = RuleReader.Read(session);
        return new(steady, rule.Linear.States, rule.Linear.Transition, rule.Linear.Impact);
    }

    /// <summary>Deviations, a row a period, after those of period 0 and with what each period's shocks add.</summary>
    public Matrix Path(ReadOnlySpan<double> start, Matrix effects)
    {
        Matrix path = effects.Clone();
        var states = new double[States.Length];
        for (int t = 0; t < path.Rows; t++)
        {
            for (int i = 0; i < states.Length; i++) states[i] = t == 0 ? start[States[i]] : path[t - 1, States[i]];
            Dense.MultiplyAdd(Transition, states, path.Row(t));
        }
        return path;
    }

    /// <summary>The same for each column: the next period's deviations without shocks.</summary>
    public Matrix Step(Matrix deviations) => Transition * deviations.RowsAt(States);

    /// <summary>The next period's covariance.</summary>
    public Matrix Step(Matrix covariance, Matrix shocks) =>
        Step(Step(covariance).Transpose()) + Impact * shocks * Impact.Transpose();

    /// <summary>The variances of forecasts from a known state, a row for each horizon: sums of squared responses.</summary>
    public Matrix Variances(Matrix shocks, int periods)
    {
        var variances = new Matrix(periods, Size);
        Matrix response = Impact;
        for (int t = 0; t < periods; t++, response = Step(response))
        {
            Matrix weighted = response * shocks;
            for (int i = 0; i < Size; i++)
                variances[t, i] = (t == 0 ? 0 : variances[t - 1, i]) + Dense.Dot(weighted.Row(i), response.Row(i));
        }
        return variances;
    }
}
