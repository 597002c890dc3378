using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Says wherever a single computation gives another number than the file asks for, and what gives that one.</summary>
internal sealed class Departures(Rehearsals rehearsals, Rehearsal main, ModSyntax syntax)
{
    private const string Whole = "ModProgram.Run() carries out the whole file.";
    private const Tasks Linear = Tasks.Solve | Tasks.Simulate;

    /// <summary>The computations that each later command has a counterpart in.</summary>
    private static readonly (string Command, Tasks Tasks, string Here)[] Counterparts =
    [
        ("shock_decomposition", Tasks.Filter, "the smoothed history has a decomposition only where one is asked for"),
        ("realtime_shock_decomposition", Tasks.Filter, "the smoothed history is that of the whole sample"),
        ("conditional_forecast", Tasks.Filter, "a forecast has only the conditions of ForecastOptions.Conditions"),
        ("forecast", Tasks.Filter, "a forecast starts at the end of the data"),
    ];

    private readonly Messages messages = main.Messages;

    /// <summary>For a program that computes with a file which was loaded for something else.</summary>
    public static IEnumerable<ModMessage> OtherCalibrations(Rehearsals rehearsals, Rehearsal main)
    {
        foreach (var (purpose, tasks) in new[] { (ModPurpose.Filter, Tasks.Filter), (ModPurpose.Estimate, Tasks.Estimate) })
        {
            if (rehearsals.For(purpose) is not { Stop: { } stop } other || !main.HasOtherNumbersThan(other)) continue;
            yield return new ModMessage(ModSeverity.Warning, Ids.Doubtful,
                $"The calibration has changed by this line, and the model was loaded as it stands on {main.Session.At.SeenFrom(stop.At)}. "
                + $"ModFile.TryLoad with ModPurpose.{purpose} gives it as it stands here.", stop.At) { Tasks = tasks };
        }
    }

    public void Review(Rehearsal filtering, SymbolicModel model)
    {
        ReviewRefused();
        if (rehearsals.First.Stop is { } first) ReviewLaterRuns(first);
        if (rehearsals.Stochastic is { Stop: not null } stochastic) ReviewStochastic(stochastic);
        if (filtering.Stop is { Name: "estimation" or "calib_smoother" }) ReviewPoint(filtering, model);
        if (rehearsals.Foresight is { Stop: not null } path) ReviewForesight(path);
        foreach (var (command, error) in new[] { main, filtering, rehearsals.Stochastic, rehearsals.Foresight }.SelectMany(run => run?.BadOptions ?? []))
        {
            if (command.Name is "estimation" or "calib_smoother" or "data") messages.Obstruct(error.At, Tasks.Likelihood, error.Message);
            else if (command.Name is "simul" or "perfect_foresight_setup" or "perfect_foresight_solver")
                messages.Obstruct(error.At, Tasks.Foresight, error.Message);
            else messages.Warn(error.At, error.Message, id: error.Id);
        }
        foreach (var (name, tasks, here) in Counterparts)
        {
            if (First(name) is { } command) messages.Note(command.At, $"{name} is not carried out: {here}. {Whole}", tasks);
        }
    }

    private Command? First(string name) => syntax.Statements.Find(statement => statement.Head?.Name == name)?.Head;

    private void ReviewRefused()
    {
        if (main.Stop is { } stop && Vocabulary.Entries.GetValueOrDefault(stop.Name) is null or { Support: Support.Refused }
            && stop.Name is not ("occbin_setup" or "perfect_foresight_with_expectation_errors_setup"))
        {
            messages.Warn(stop.At, $"{stop.Name} is not supported, and is not carried out: results are for the model and the "
                + "calibration as they stand above this line.", id: Ids.Unsupported);
        }
        if (First("occbin_constraints") is { } constraints)
        {
            messages.Obstruct(constraints.At, Tasks.Likelihood | Tasks.Foresight | Tasks.Simulate,
                "OccBin's piecewise-linear solution (occbin_constraints) is not supported. Remove this statement.");
            messages.Warn(constraints.At,
                "OccBin is not supported: the results are those of the regime in which no constraint binds.", Tasks.Solve);
        }
        if (First("perfect_foresight_with_expectation_errors_setup") is { } errors)
            messages.Obstruct(errors.At, Tasks.Foresight, "Paths with expectation errors are not supported. Use perfect_foresight_setup.");
        foreach (string name in (string[])["perfect_foresight_controlled_paths", "smoother2histval"])
        {
            if (rehearsals.For(ModPurpose.Foresight).Reached.Find(head => head.Name == name) is { } start)
                messages.Obstruct(start.At, Tasks.Foresight, $"{name} is not supported for a path on its own. Remove this statement.");
        }
    }

    /// <summary>Where Dynare would print a second set of results, the user is told that we give only the first.</summary>
    private void ReviewLaterRuns(Command first)
    {
        if (Preview.OptimalPolicyIn(syntax) is { } policy)
        {
            messages.Warn(policy.At, $"{Preview.FeatureOf(policy)} is not supported: {Standing(main.Stop ?? first, policy)}", id: Ids.Unsupported);
        }
        Again(first, Linear, "stoch_simul");
        Again(rehearsals.Foresight?.Stop, Tasks.Foresight, "simul", "perfect_foresight_solver");
        Again(rehearsals.Estimating?.Stop, Tasks.Estimate, "estimation");
        Again(rehearsals.Filtering?.Stop, Tasks.Filter, "estimation", "calib_smoother");
    }

    private static string Standing(Command stop, Command later) =>
        $"results are for the file as it stands at {stop.Name} on {stop.At.SeenFrom(later.At)}.";

    private void Again(Command? stop, Tasks tasks, params string[] commands)
    {
        if (stop is null) return;
        bool changed = stop.Name is "estimation" or "osr" or "method_of_moments";
        foreach (var statement in syntax.Statements.SkipWhile(statement => !ReferenceEquals(statement, stop)).Skip(1))
        {
            changed |= statement is NameAssignment or Syntax.Block or Command { Name: "estimation" }
                || (statement is MatlabStatement code && code.Words.Any(word => word is "set_param_value" or "M_" or "options_"));
            if (statement is not Command later || !commands.Contains(later.Name) || !(changed || tasks != Linear)) continue;
            string numbers = stop.Name == "estimation" && tasks == Linear ? " They are at the calibration, not at the estimates." : "";
            messages.Note(later.At, $"This is not run: {Standing(stop, later)}{numbers} For other values use With(). {Whole}", tasks);
            return;
        }
    }

    private void ReviewStochastic(Rehearsal run)
    {
        var (session, command) = (run.Session, run.Stop!);
        void Note(string field, string text, Tasks tasks)
        {
            string path = $"options_.{field}";
            if (!OptionValues.AreSame(session.Peek(path), Vocabulary.Defaults.Find(field))) messages.Note(session.PlaceOf(path), text, tasks);
        }

        Note("loglinear", "loglinear changes nothing here: results are for the variables as declared. "
            + "To approximate some in logs, name them in WithLogs().", Linear);
        if (command["order"] is { Text: not "1" } order)
        {
            messages.Note(order.At, $"order={order.Text} changes nothing here: it is the default of simulate alone. "
                + "solve is of first order unless Solve(order) says otherwise.", Tasks.Solve);
        }
        else if (!command.Has("order") && !syntax.Linear && session.Peek("M_.hessian_eq_zero") is not Numbers { Raw: [not 0] })
        {
            messages.Note(command.At, "Without an order, Dynare's stoch_simul is of order 2, which moves the means and the responses. "
                + "These results are of first order unless Solve(order) says otherwise, which solve and simulate take.", Linear);
        }
        if (command.Names is [var first, ..])
            messages.Note(first.At, "This list of variables changes nothing here: results are given for every variable.", Tasks.Solve);
        Note("hp_filter", "hp_filter is the default of moments alone: solve's variances are unfiltered.", Tasks.Solve);
        foreach (var (option, field) in new[]
            { ("one_sided_hp_filter", "one_sided_hp_filter"), ("bandpass_filter", "bandpass.indicator"), ("relative_irf", "relative_irf") })
        {
            Note(field, $"{option} changes nothing here: variances are unfiltered, and responses are to one standard deviation. {Whole}",
                Tasks.Solve);
        }
        Note("conditional_variance_decomposition", "conditional_variance_decomposition changes nothing here: the horizons of the "
            + "decomposition are those of MomentOptions.Horizons.", Tasks.Solve);
        Note("periods", "periods is the default of simulate alone: moments are theoretical here, unless "
            + "MomentOptions.SimulatedPeriods asks for a sample.", Tasks.Solve);
        if (run.Reached.Find(head => head.Name == "histval") is { } history)
            messages.Note(history.At, "histval changes nothing here: simulate starts at the steady state.", Tasks.Simulate);
        if (command["order"] is { Text: not "1" } higher && session.Peek("options_.pruning") is Numbers { Raw: [0] })
            messages.Note(higher.At, $"The simulation is pruned, though the file does not ask for pruning. {Whole}", Tasks.Simulate);
        try
        {
            session.Runner.Review("stoch_simul");
        }
        catch (SourceError error)
        {
            if (error.Message.Contains("partial_information")) messages.Obstruct(error.At, Linear, error.Message);
            else messages.Warn(error.At, error.Message, Linear, error.Id);
        }
    }

    /// <summary>The filter works at the calibration, and Dynare's at the starting values or the estimates.</summary>
    private void ReviewPoint(Rehearsal run, SymbolicModel model)
    {
        var (session, command) = (run.Session, run.Stop!);
        if (command.Name == "calib_smoother")
        {
            if (command["parameter_set"] is { Text: not "calibration" } set)
                messages.Note(set.At, $"parameter_set changes nothing here: the filter uses the calibration. {Whole}", Tasks.Filter);
            return;
        }
        if (session.Peek("options_.mode_file") is Characters { Count: > 0 })
        {
            messages.Note(session.PlaceOf("options_.mode_file"),
                $"mode_file is not read: filter uses the calibration, and estimate searches afresh. {Whole}", Tasks.Likelihood);
            return;
        }
        bool searches = session.Peek("options_.mode_compute") is not Numbers { Raw: [0] };
        if (!searches)
            messages.Note(session.PlaceOf("options_.mode_compute"), "mode_compute=0 changes nothing here: estimate searches.", Tasks.Estimate);
        string[] moved = [.. model.Estimated.Where(one => one.Start is { } start && start != CalibratedValue(model, one.Quantity))
            .Select(one => model.NameOf(one.Quantity))];
        if (searches && model.Estimated.Count > 0)
        {
            messages.Note(command.At, "These results are at the calibration, and this command's are at the estimates. "
                + $"AtStartingValues() gives those at the start of its search. {Whole}", Tasks.Filter);
        }
        else if (moved.Length > 0)
        {
            messages.Warn(command.At, "These results are at the calibration, and this command's are at the starting values of "
                + $"estimated_params, which differ in {Names.List(moved)}. AtStartingValues() gives those.", Tasks.Filter);
        }
    }

    private static double CalibratedValue(SymbolicModel model, Quantity quantity) => quantity.Kind switch
    {
        QuantityKind.Parameter => model.Parameters[quantity.Index].Value,
        QuantityKind.ShockDeviation => model.Shocks[quantity.Index].StandardDeviation,
        QuantityKind.MeasurementDeviation => model.Observables[quantity.Index].MeasurementError,
        _ => (quantity.Kind == QuantityKind.ShockCorrelation ? model.ShockCorrelations : model.MeasurementCorrelations)
            .Where(one => one.First + one.Second == quantity.Index + quantity.Second && (one.First == quantity.Index || one.First == quantity.Second))
            .Sum(one => one.Value),
    };

    private void ReviewForesight(Rehearsal run)
    {
        var session = run.Session;
        bool Is(string field, params double[] values) => session.Peek($"options_.{field}") is Numbers { Raw: [var x] } && values.Contains(x);
        var (option, field) = Is("lmmcp.status", 1) ? ("lmmcp", "lmmcp.status")
            : Is("solve_algo", 10, 11) && syntax.Equations.Exists(one => one.Tags.ContainsKey("mcp")) ? ("solve_algo", "solve_algo")
            : Is("linear_approximation", 1) ? ("linear_approximation", "linear_approximation")
            : (null, null);
        if (option is not null)
        {
            messages.Obstruct(session.PlaceOf($"options_.{field}"), Tasks.Foresight, $"The option {option} changes the path, and is not supported. "
                + (option == "linear_approximation" ? $"Remove it. {Whole}" : "Write each mcp bound with max or min in its equation, and remove the option."));
            return;
        }
        try
        {
            session.Runner.Review(run.Stop!.Name);
        }
        catch (SourceError error)
        {
            messages.Obstruct(error.At, Tasks.Foresight, error.Message);
        }
    }
}
