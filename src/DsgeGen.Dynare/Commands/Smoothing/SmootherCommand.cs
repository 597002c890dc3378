using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Filtering;

namespace DsgeGen.Dynare.Commands;

/// <summary>calib_smoother, and the function evaluate_smoother that it stands for.</summary>
internal static class SmootherCommand
{
    public static void Prepare(Session session, Command command)
    {
        session.Merge("options_", ("smoother", Numbers.Of(true)), ("order", Numbers.Of(1)));
        if (!command.Has("parameter_set")) session.Set("options_.parameter_set", new Characters("calibration"));
    }

    public static void Run(Session session, Command command)
    {
        int[] listed = SmootherResults.Listed(session, command.Names);
        var smoothed = Evaluate(session, () => ParameterSets.Apply(session, session.Text("options_.parameter_set")), listed);
        session.Warn(DataCheck.Warnings(smoothed.Model));
        SmootherResults.Show(session, command.Name, smoothed, listed);
    }

    /// <summary>
    /// evaluate_smoother(parameters, names, M_, oo_, options_, bayestopt_, estim_params_) gives four of them back.
    /// </summary>
    public static Value[] Function(Session session, Call call)
    {
        string[] structures = ["M_", "oo_", "options_", "bayestopt_", "estim_params_"];
        string[] results = ["oo_", "M_", "options_", "bayestopt_"];
        if (call.Count != 2 + structures.Length || call.Results > results.Length || Session.TextsOf(call[1]) is not { } names)
            throw call.NotRun();
        return Aside(session, structures, () =>
        {
            foreach (var (i, name) in structures.Index()) session.Set(name, call[2 + i]);
            session.Runner.Review("calib_smoother");
            int[] listed = SmootherResults.Listed(session, names.Select(name => new NameNode(call.At, name)));
            Evaluate(session, () => ApplyArgument(session, call), listed);
            return Array.ConvertAll(results, name => session.Peek(name)!);
        });
    }

    /// <summary>Reads the data, lets the caller put its parameters into M_, smooths, and stores the results.</summary>
    public static SmoothedSample Evaluate(Session session, Action setParameters, int[]? listed)
    {
        LogLinear.UndoLogs(session);
        var sample = Sample.Read(session);
        sample.Record(session);
        if (SmootherResults.StepsAhead(session) is [_, ..] steps)
        {
            session.Merge("options_", ("filtered_vars", Numbers.Of(1)), ("nk", Numbers.Of(steps.Max())),
                ("filter_step_ahead", Numbers.Column([.. steps.Select(step => (double)step)])));
        }
        session.Set("oo_.steady_state", Numbers.Column(SteadyStateAtTheStart(session)));
        setParameters();
        var smoothed = SmootherResults.Smooth(session, sample);
        SmootherResults.Store(session, smoothed, listed);
        return smoothed;
    }

    /// <summary>Runs a step whose changes to these structures are not to last.</summary>
    public static T Aside<T>(Session session, string[] structures, Func<T> step)
    {
        Value?[] before = Array.ConvertAll(structures, session.Peek);
        try
        {
            return step();
        }
        finally
        {
            foreach (var (name, value) in structures.Zip(before)) session.Set(name, value);
        }
    }

    private static void ApplyArgument(Session session, Call call)
    {
        if (call[0] is Characters)
        {
            ParameterSets.Apply(session, call.Text(0));
        }
        else if (call.Numeric(0).Data is [_, ..] point)
        {
            var rows = EstimatedRow.All(session);
            ParameterSets.Apply(session, rows, rows.Length == point.Length ? point : throw NoValue.Error(call.At,
                "evaluate_smoother takes one number for each line of estimated_params. Correct the vector's length."));
        }
    }

    /// <summary>Dynare leaves the steady state of the point where an estimation would start, whatever is smoothed.</summary>
    private static double[] SteadyStateAtTheStart(Session session) => Aside(session, ["M_"], () =>
    {
        if (EstimatedRow.All(session) is [_, ..] rows)
        {
            double[] start = EstimationStart.Prepare(session, rows);
            if (session.Text("options_.mode_file") != "") ModeFile.Read(session, rows, start, EstimationRun.Searches(session));
            ParameterSets.Apply(session, rows, start);
        }
        var outcome = SteadyStates.TryFind(session, SteadyInputs.Of(session) with { NeedsCovariance = false });
        return outcome.Failure is { } failure ? throw failure : outcome.Found.Values;
    });
}
