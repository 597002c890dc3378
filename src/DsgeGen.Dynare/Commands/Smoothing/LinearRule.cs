using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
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
    public static bool[] InLogs(Session session)
    {
        bool isOn = session.IsOn("options_.loglinear");
        return [.. Enumerable.Range(0, session.Layout.VariableCount).Select(i => isOn && !IsShockCopy(session, i))];
    }

    public static bool IsShockCopy(Session session, int variable) =>
        session.Layout.Auxiliaries.ElementAtOrDefault(variable - session.Declared.Variables.Length)
            is { Kind: AuxiliaryKind.ShockLead or AuxiliaryKind.ShockLag };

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
        int count = session.Layout.Model.Variables.Count;
        int[] states = Places(session, "oo_.dr.state_var", null);
        bool[] inLogs = session.IsOn("options_.logged_steady_state") ? new bool[count] : InLogs(session);
        double[] steady = [.. session.Array("oo_.dr.ys", count).Data.Select((level, i) => inLogs[i] ? Math.Log(level) : level)];
        return new(steady, states, Rows(session, session.Array("oo_.dr.ghx", count * states.Length)),
            Rows(session, session.Array("oo_.dr.ghu", count * session.Declared.StochasticCount)));
    }

    /// <summary>A matrix of oo_.dr with its rows in the order of declaration.</summary>
    public static Matrix Rows(Session session, Numbers stored)
    {
        int count = session.Layout.Model.Variables.Count;
        int[] rows = Places(session, "oo_.dr.inv_order_var", count);
        return Matrices.Build(count, stored.Count / count, (i, j) => stored[rows[i] + j * count]);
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

    private static int[] Places(Session session, string path, int? count) => Array.ConvertAll(session.Array(path, count).Data, place =>
        double.IsInteger(place) && place >= 1 && place <= session.Layout.Model.Variables.Count
            ? (int)place - 1
            : throw new SourceError(session.PlaceOf(path), Ids.Invalid,
                $"{path} has to hold the numbers of variables. Correct what it is set to."));
}
