using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving.Foresight;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>The equations and the experiment that oo_.endo_simul, oo_.exo_simul and M_.params stand for.</summary>
internal sealed record PathProblem(DeterministicModel Model, Experiment Experiment)
{
    public static PathProblem Read(Session session, PathShape shape)
    {
        var (variables, shocks) = (shape.Variables(session), shape.Shocks(session));
        var inputs = SteadyInputs.Of(session) with { NeedsCovariance = false };
        var calibration = SteadyStates.Calibrate(session, inputs);
        var model = DeterministicModel.Of(calibration.Definition);
        int count = variables.Rows;
        double[] rest = session.Elements("oo_.steady_state", count, 1).Raw, parameters = [.. calibration.Parameters];
        if (Linearises(session, model))
        {
            if (!inputs.IsUnchecked)
                RequireRest(session, model, calibration, session.Array("oo_.steady_state").Data, inputs.Tolerance);
            model = session.Part(owner => new DeterministicModel(Linearisation.Of(owner.Layout.Model)));
            parameters = [.. parameters, .. calibration.ShockMeans];
        }

        // Of the two ends, only what the equations read has to have a value.
        int last = shape.Length - 1;
        foreach (var state in model.ElementsAt(-1)) Require(session, variables, state.Index);
        foreach (var led in model.ElementsAt(+1)) Require(session, variables, led.Index + last * count);

        var terminal = new PathEnd(rest, calibration.ShockMeans, parameters, []);
        var experiment = new Experiment(terminal with { Variables = variables.Raw[..count] }, terminal)
        {
            Periods = shape.Periods,
            Omitted = shape.Lag > 0 ? Omitted(session, variables.Raw, terminal) : [],
            GivenStart = PathEnds.Of(session).Initial is { IsSteady: false } start
                && variables.Raw.AsSpan().StartsWith(start.Variables)
                ? new(variables.Raw[..count], start.Shocks, [.. start.Parameters, .. parameters[start.Parameters.Length..]], [])
                : null,
            Guess = [.. Enumerable.Range(0, count).Select(i =>
                Enumerable.Range(shape.Lag, shape.Periods).Select(t => variables.Raw[i + t * count]).ToArray())],
        };
        for (int i = 0; i < count && shape.Lead > 0; i++) experiment.Beyond[(i, 1)] = variables.Raw[i + last * count];
        int stochastic = session.Declared.StochasticCount;
        foreach (var (shock, lag) in model.Shocks)
        {
            var (array, column) = shock < stochastic ? (shocks[0], shock) : (shocks[1], shock - stochastic);
            for (int period = 1 + lag; period <= shape.Periods + lag; period++)
            {
                double value = Require(session, array, Math.Clamp(shape.IndexOf(period), 0, last) + column * shape.Length);
                if (value != terminal.Shocks[shock]) experiment.Shocks[(shock, period)] = value;
            }
        }
        return new(model, experiment);
    }

    /// <summary>What the last histval has left out, unless MATLAB code has since put something in its place.</summary>
    private static OmittedState[] Omitted(Session session, double[] path, PathEnd terminal)
    {
        if (PathEnds.Of(session).History is not { } given || session.Peek("M_.endo_histval") is not Numbers stored) return [];
        int declared = session.Declared.Variables.Length;
        bool keepsEarlier = path.AsSpan(declared).StartsWith(stored.Raw.AsSpan(Math.Min(declared, stored.Count)));
        return Array.FindAll(
            OmittedState.Among(session.File.Structure.Model, terminal, given.Select(one => (one.IsShock, one.Index, one.Period))),
            one => one is { IsShock: false, Period: 0 } ? path[one.Index] == 0 : keepsEarlier);
    }

    private static double Require(Session session, Numbers array, int index) =>
        array.Origins?[index]?.Cause is { } cause ? throw new NoValue(cause)
        : array.Imaginary?[index] is not (null or 0) ? throw new NoValue(Cause.Complex.Placed(session.At))
        : array.Raw[index];

    /// <summary>Dynare approximates only in its usual solver of all periods, where model(linear) asks for it too.</summary>
    private static bool Linearises(Session session, DeterministicModel model)
    {
        bool asked = session.IsOn("options_.linear_approximation");
        bool applies = !PeriodSolver.Applies(model) && session.Number("options_.stack_solve_algo") is 0 or 7
            && !session.IsOn("options_.block") && !session.IsOn("options_.bytecode");
        if (asked && !applies)
            session.Warn("The path is exact: as in Dynare, linear_approximation counts only for a model with leads and lags, "
                + "without block or bytecode, and with stack_solve_algo 0 or 7. Remove the option.");
        return applies && (asked || session.IsOn("options_.linear"));
    }

    private static void RequireRest(
        Session session, DeterministicModel model, Calibration calibration, double[] rest, double tolerance)
    {
        var residuals = new double[model.Size];
        model.ResidualsAndDivisors.Run(rest, rest, rest, [], rest, calibration.Parameters, residuals,
            new double[model.Divisors.Length], [.. model.Shocks.Select(shock => calibration.ShockMeans[shock.Index])]);
        string[] failing =
            [.. Enumerable.Range(0, model.Size).Where(i => !(Math.Abs(residuals[i]) <= tolerance)).Select(model.EquationName)];
        if (failing.Length == 0) return;
        throw session.Failure("A linear path is taken around oo_.steady_state, which is no steady state here: "
            + $"{Names.List(failing, most: 6)} would not hold. Put steady before perfect_foresight_setup.");
    }
}
