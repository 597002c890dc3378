using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// Says what a file asks for and we do not do: as an error if it changes the model, otherwise to the tasks that it affects.
/// </summary>
internal sealed class Unsupported(ModSyntax syntax, Messages messages)
{
    private static readonly Dictionary<string, string> Refused = new()
    {
        ["ramsey_model"] = "Ramsey policy",
        ["ramsey_policy"] = "Ramsey policy",
        ["discretionary_policy"] = "Optimal policy under discretion",
    };

    private static readonly Dictionary<string, (Tasks Tasks, string Feature)> Obstacles = new()
    {
        ["heteroskedastic_shocks"] = (Tasks.Likelihood, "Filtering with shocks of changing variance"),
        ["prior"] = (Tasks.Likelihood, "A prior given outside estimated_params"),
        ["filter_initial_state"] = (Tasks.Likelihood, "A given initial state for the filter"),
        ["deterministic_trends"] = (Tasks.Likelihood, "A deterministic trend in an unobserved variable"),
        ["occbin_constraints"] = (Tasks.Likelihood | Tasks.Foresight | Tasks.Simulate, "OccBin's piecewise-linear solution"),
        ["initval_file"] = (Tasks.Foresight, "Reading a path from a file"),
        ["histval_file"] = (Tasks.Foresight, "Reading a history from a file"),
        ["smoother2histval"] = (Tasks.Foresight, "Starting from smoothed values"),
        ["perfect_foresight_controlled_paths"] = (Tasks.Foresight, "A controlled path"),
        ["shocks"] = (Tasks.Foresight, "A shock that comes as a surprise"),
        ["mshocks"] = (Tasks.Foresight, "A shock that comes as a surprise"),
        ["endval"] = (Tasks.Foresight, "A terminal condition that comes as a surprise"),
    };

    /// <summary>Options of estimation that change the likelihood, each with the value at which it does not.</summary>
    private static readonly Dictionary<string, (string Neutral, string Remedy)> EstimationOptions = new()
    {
        ["loglinear"] = ("", "Observe variables that are defined as logs, give the data in logs, and remove the option."),
        ["order"] = ("1", "Set order=1."),
        ["dsge_var"] = ("", "Remove the option to estimate the model itself."),
        ["endogenous_prior"] = ("", "Remove the option."),
        ["partial_information"] = ("", "Remove the option."),
    };

    /// <summary>
    /// Optimal policy adds equations, wherever its command stands. True if the file has any, so that counts mean nothing.
    /// </summary>
    public bool RefuseOptimalPolicy(bool modelIsSquare)
    {
        var commands = syntax.Statements.OfType<Command>().ToList();
        int stop = commands.FindIndex(command => Keywords.Computing.Contains(command.Name));
        int found = commands.FindIndex(command => Refused.ContainsKey(command.Name));
        if (found < 0 || (stop >= 0 && found > stop && modelIsSquare)) return false;
        messages.Error(commands[found].At, Ids.Unsupported,
            $"{Refused[commands[found].Name]} ({commands[found].Name}) is not supported. "
            + "Add the planner's first-order conditions or a policy rule to the model, and remove this command.");
        return true;
    }

    public void Review(IEnumerable<Command> reached, Command? stop, DefaultsReader defaults)
    {
        if (stop is { Name: "osr" or "method_of_moments" or "extended_path" or "dynare_sensitivity" or "sensitivity" })
        {
            messages.Warn(stop.At, $"{stop.Name} is not supported, and is not carried out: results are for the model and the "
                + "calibration as they stand above this line.", id: Ids.Unsupported);
        }
        if (stop is not null) ReviewLaterRuns(stop);
        foreach (var command in reached)
        {
            if (Obstacles.TryGetValue(command.Name, out var obstacle))
                messages.Obstruct(command.At, obstacle.Tasks,
                    $"{obstacle.Feature} ({command.Name}) is not supported. Remove this statement.");
            if (command.Name == "occbin_constraints")
                messages.Warn(command.At,
                    "OccBin is not supported: the results are those of the regime in which no constraint binds.", Tasks.Solve);
        }
        if (defaults.StochasticSimulation is { } stochastic) ReviewStochastic(stochastic);
        if (defaults.Estimation is { } estimation) ReviewEstimation(estimation);
        foreach (var option in defaults.First("data")?.Options.Where(option => option.Name != "file") ?? [])
            messages.Obstruct(option.At, Tasks.Likelihood, "Of data only file is read. Choose the window with DataSet.Window().");
        ReviewForesight(defaults);
        ReviewLateChangesToPath(stop, defaults);
    }

    /// <summary>Where Dynare would print a second set of results, the user is told that we give only the first.</summary>
    private void ReviewLaterRuns(Command stop)
    {
        bool changed = false;
        foreach (var statement in syntax.Statements.SkipWhile(statement => !ReferenceEquals(statement, stop)))
        {
            changed |= statement is NameAssignment or ShocksBlock or ValuesBlock
                || (statement is MatlabCall call && call.Words.Contains("set_param_value"));
            if (statement is not Command later) continue;
            string first = $"results are for the file as it stands at {stop.Name} on {stop.At.SeenFrom(later.At)}.";
            if (Refused.TryGetValue(later.Name, out string? feature))
                messages.Warn(later.At, $"{feature} ({later.Name}) is not supported: {first}", id: Ids.Unsupported);
            else if (changed && later.Name is "stoch_simul" or "simul" or "perfect_foresight_setup")
                messages.Note(later.At, $"This is not run: {first} For other values use With().", Tasks.All & ~Tasks.Likelihood);
            else continue;
            return;
        }
    }

    private void ReviewStochastic(Command command)
    {
        if (command["loglinear"] is { } loglinear)
        {
            messages.Note(loglinear.At, "loglinear changes nothing here: results are for the variables as declared. "
                + "To approximate some in logs, name them in WithLogs().", Tasks.Solve | Tasks.Simulate);
        }
        if (command["order"] is { Text: not "1" } order)
            messages.Note(order.At, $"order={order.Text} changes nothing here: it is the default of simulate alone. "
                + "solve is of first order unless Solve(order) says otherwise.", Tasks.Solve);
        if (command.Names is [var first, ..])
            messages.Note(first.At,
                "This list of variables changes nothing here: results are given for every variable.", Tasks.Solve);
        if (command["partial_information"] is { } partial)
            messages.Obstruct(partial.At, Tasks.Solve | Tasks.Simulate,
                "partial_information is not supported. Remove it to assume full information.");
        if (command["hp_filter"] is { Text: not "0" } filter)
            messages.Note(filter.At, "hp_filter is the default of moments alone: solve's variances are unfiltered.", Tasks.Solve);
        foreach (var option in command.Options.Where(
            option => option.Name is "one_sided_hp_filter" or "bandpass_filter" or "relative_irf"))
            messages.Note(option.At, $"{option.Name} changes nothing here: variances are unfiltered, and responses are "
                + "to one standard deviation.", Tasks.Solve);
    }

    private void ReviewEstimation(Command command)
    {
        foreach (var option in command.Options)
        {
            if (EstimationOptions.TryGetValue(option.Name, out var known) && option.Text != known.Neutral)
                messages.Obstruct(option.At, Tasks.Likelihood,
                    $"This option {option.Name} changes the likelihood, and is not supported. {known.Remedy}");
        }
        if (command["prefilter"] is { Text: not "0" } demean && syntax.Statements.OfType<TrendsBlock>().Any())
            messages.Obstruct(demean.At, Tasks.Likelihood, "prefilter with observation_trends is not supported. Remove one.");
        if (command["mode_file"] is { } mode)
            messages.Note(mode.At,
                "mode_file is not read: filter uses the calibration, and estimate searches afresh.", Tasks.Likelihood);
    }

    /// <summary>
    /// Reading stops at the first computing command, and Dynare's path may still change between there and its solver.
    /// </summary>
    private void ReviewLateChangesToPath(Command? stop, DefaultsReader defaults)
    {
        if (stop is null || (defaults.First("perfect_foresight_solver") ?? defaults.First("simul")) is not { } solver) return;
        Statement? late = syntax.Statements
            .SkipWhile(statement => !ReferenceEquals(statement, stop))
            .TakeWhile(statement => !ReferenceEquals(statement, solver))
            .FirstOrDefault(statement => statement is ValuesBlock or NameAssignment or ShocksBlock { Paths.Count: > 0 }
                or MatlabAssignment { Words: ["oo_" or "M_", ..] } or MatlabCall { Words: ["set_param_value", ..] });
        if (late is null) return;
        messages.Warn(late.At, $"This comes after {stop.Name}, where reading stops, so it is no part of the path, which may then "
            + $"differ from Dynare's. State it above {stop.Name}, with a parameter, initval, endval, histval or shocks.",
            Tasks.Foresight, Ids.Unsupported);
    }

    private void ReviewForesight(DefaultsReader defaults)
    {
        foreach (var option in defaults.ForesightOptions)
        {
            if (option.Name is "lmmcp" or "linear_approximation" or "datafile"
                || (option.Name, option.Text) is ("solve_algo", "10" or "11"))
            {
                messages.Obstruct(option.At, Tasks.Foresight, $"The option {option.Name} changes the path, and is not supported. "
                    + (option.Name is "lmmcp" or "solve_algo"
                        ? "Write each mcp bound with max or min in its equation, and remove the option."
                        : "Remove it."));
            }
        }
        if (defaults.First("perfect_foresight_with_expectation_errors_setup") is { } errors)
            messages.Obstruct(errors.At, Tasks.Foresight,
                "Paths with expectation errors are not supported. Use perfect_foresight_setup.");
    }
}
