using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>Dynare's functions for the steady state. NAME stands for the name of the file.</summary>
internal static class SteadyFunctions
{
    public static void Register(Handlers handlers)
    {
        handlers.Function("steady", Steady, changes: true, computes: true);
        handlers.Function("resid", Resid, computes: true);
        handlers.Function("steady_", (session, call) => Evaluate(session, SteadyInputs.Of(call, 0, 2, 1)), computes: true);
        handlers.Function("evaluate_steady_state", EvaluateFrom, computes: true);
        handlers.Function("model_diagnostics", Diagnose, computes: true);
        handlers.Function("get_mean", Mean, computes: true);
        handlers.Function("save_params_and_steady_state", Save);
        handlers.Function("NAME.static", Static);
        handlers.Function("NAME.steadystate", ClosedForm);
    }

    private static Value[] Steady(Session session, Call call)
    {
        session.Runner.Review("steady");
        SteadyCommands.Steady(session);
        return [];
    }

    private static Value[] Resid(Session session, Call call)
    {
        double[] residuals = SteadyCommands.Residuals(session);
        if (call.Results > 0) return [Numbers.Column(residuals)];
        SteadyCommands.ShowResiduals(session, residuals, onlyNonZero: false);
        return [];
    }

    private static Value[] Diagnose(Session session, Call call)
    {
        ModelDiagnostics.Show(session, SteadyInputs.Of(call, 0, 2, 1));
        return [];
    }

    private static Value[] Save(Session session, Call call)
    {
        SavedValues.Save(session, call.Text(0));
        return [];
    }

    private static Value[] EvaluateFrom(Session session, Call call) =>
        Evaluate(session, SteadyInputs.Of(call, 1, 3, 2).With("oo_.steady_state", call[0]).Checking(call.Scalar(4) != 0));

    /// <summary>[ys, params, info]. After a failure info also has the sum of the squared residuals.</summary>
    private static Value[] Evaluate(Session session, SteadyInputs inputs)
    {
        var outcome = SteadyStates.TryFind(session, inputs with { NeedsCovariance = false, AllowsNaN = true });
        var values = Numbers.Column(outcome.Found.Values);
        if (outcome.Info is 0 or 25) return [values, outcome.Parameters, Numbers.Of(outcome.Info)];
        var at = inputs.WithoutGiven().With("oo_.steady_state", values).With("M_.params", outcome.Parameters);
        var calibration = SteadyStates.Calibrate(session, at with { NeedsCovariance = false, AllowsNaN = true });
        double squares = StaticModel.Residuals(calibration, values.Data).Sum(residual => residual * residual);
        return [values, outcome.Parameters, Numbers.Row(outcome.Info, squares)];
    }

    /// <summary>get_mean('y', 'c') is the steady state, and with a last argument '2' has the constant of order 2 added.</summary>
    private static Value[] Mean(Session session, Call call)
    {
        string[] names = [.. Enumerable.Range(0, call.Count).Select(call.Text)];
        string order = names is [.., [>= '0' and <= '9', ..] last] ? last : "";
        double[] means = order switch
        {
            "" or "1" => SteadyStates.TryFind(session, SteadyCommands.Inputs(session)).OrThrow().Values,
            "2" => WithRisk(session),
            _ => throw call.NotRun(),
        };
        return [Numbers.Column([.. names.SkipLast(order == "" ? 0 : 1).Select(name =>
            means[session.Symbols.Get(new NameNode(call.At, name), SymbolKind.Variable, "get_mean needs a variable").Index])])];
    }

    private static double[] WithRisk(Session session)
    {
        int count = session.Layout.Model.Variables.Count;
        double[] means = [.. session.Array("oo_.dr.ys", count).Data], risk = session.Array("oo_.dr.ghs2", count).Data;
        double[] places = session.Array("oo_.dr.order_var", count).Data;
        return [.. means.Zip(risk.Zip(places).OrderBy(row => row.Second), (mean, row) => mean + row.First / 2)];
    }

    /// <summary>[residuals, jacobian] = NAME.static(y, x, params).</summary>
    private static Value[] Static(Session session, Call call)
    {
        if (call.Results > 2) throw call.NotRun();
        var calibration = SteadyStates.Calibrate(session, Point(session, call).WithoutGiven());
        double[] variables = call.Numeric(0).Data;
        var residuals = Numbers.Column(StaticModel.Residuals(calibration, variables));
        return call.Results < 2 ? [residuals] : [residuals, StaticModel.Jacobian(calibration, variables)];
    }

    /// <summary>[ys, params, info] = NAME.steadystate(ys, x, params), which Dynare makes of steady_state_model.</summary>
    private static Value[] ClosedForm(Session session, Call call)
    {
        if (!session.File.Structure.HasClosedForm)
            throw NoValue.Error(call.At, $"There is no {call.Name}, since the file has no steady_state_model. Write one.");
        var inputs = Point(session, call).With("options_.steadystate_flag", Numbers.Of(2)).Checking(false);
        var outcome = SteadyStates.TryFind(session, inputs);
        return [Numbers.Column(outcome.Found.Values), outcome.Parameters, Numbers.Of(0)];
    }

    private static SteadyInputs Point(Session session, Call call)
    {
        double[] shocks = call.Numeric(1).Data;
        int stochastic = session.Declared.StochasticCount, count = session.Declared.Shocks.Length;
        if (shocks.Length < count || call[0].Count != session.Layout.Model.Variables.Count
            || call[2].Count != session.Declared.Parameters.Length)
            throw NoValue.Error(call.At, $"'{call.Name}' takes all variables, shocks and parameters. Pass those three vectors.");
        return (SteadyCommands.Inputs(session) with { AllowsNaN = true })
            .With("oo_.steady_state", call.Numeric(0)).With("M_.params", call.Numeric(2))
            .With("oo_.exo_steady_state", Numbers.Column(shocks[..stochastic]))
            .With("oo_.exo_det_steady_state", Numbers.Column(shocks[stochastic..count]));
    }
}
