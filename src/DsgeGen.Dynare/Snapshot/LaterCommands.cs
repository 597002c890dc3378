using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Where Dynare would print further results, the user is told that a single computation gives only the first.</summary>
internal sealed class LaterCommands(Rehearsals rehearsals, Rehearsal main)
{
    private const Tasks History = Tasks.Filter | Tasks.Forecast;

    /// <summary>The computations that each command has a counterpart in, and how those differ.</summary>
    private static readonly Counterpart[] Counterparts =
    [
        new("shock_decomposition", Tasks.Filter, "the smoothed history has a decomposition only where one is asked for"),
        new("realtime_shock_decomposition", Tasks.Filter, "the smoothed history is that of the whole sample"),
        new("initial_condition_decomposition", Tasks.Filter, "a decomposition has one share for all initial conditions"),
        new("conditional_forecast", History, "a forecast has only the conditions of ForecastOptions.Conditions"),
        new("forecast", History, "a forecast starts at the end of the data"),
        new("identification", Tasks.Estimate, "identify tests at the calibration, and not at the prior's mean or its draws"),
    ];

    private readonly List<Statement> statements = main.Session.File.Syntax.Statements;

    public static string Standing(Command stop, Place from) =>
        $"results are for the file as it stands at {stop.Name} on {stop.At.SeenFrom(from)}.";

    public void Review()
    {
        Again(rehearsals.First, Purposes.Linear, "stoch_simul");
        Again(rehearsals.Foresight, Tasks.Foresight, "simul", "perfect_foresight_solver");
        Again(rehearsals.Estimating, Tasks.Estimate, "estimation");
        Again(rehearsals.Filtering, Tasks.Filter, "estimation", "calib_smoother");
        foreach (var (name, tasks, here) in Counterparts)
        {
            if (rehearsals.Written(name) is { } command)
                main.Messages.Note(command.At, $"{name} is not carried out: {here}. {Purposes.Whole}", tasks);
        }
    }

    private void Again(Rehearsal? run, Tasks tasks, params string[] commands)
    {
        if (run?.Stop is not { } stop) return;
        if (run.Doubt is { } doubt)
        {
            main.Messages.Warn(stop.At, $"Results are for the file as it stands here, but whether {stop.Name} is reached depends "
                + $"on {doubt.Placed(stop.At).At.SeenFrom(stop.At)}. {doubt.Text}", tasks);
        }
        if (commands.Contains(stop.Name) && statements.Exists(one => one is MatlabKeyword)
            && Repeats(MatlabBlock.Nest(statements), stop, inLoop: false))
        {
            main.Messages.Note(stop.At, $"This {stop.Name} is in a loop, and results are for its first round. "
                + $"For other values use With(). {Purposes.Whole}", tasks);
        }
        else if (Next(run, tasks, commands) is { } later)
        {
            string numbers = stop.Name == "estimation" && tasks == Purposes.Linear
                ? " They are at the calibration, not at the estimates."
                : "";
            main.Messages.Note(later.At,
                $"This is not run: {Standing(stop, later.At)}{numbers} For other values use With(). {Purposes.Whole}", tasks);
        }
    }

    /// <summary>The first later command of the kind, or call of its function, that may give other numbers.</summary>
    private Statement? Next(Rehearsal run, Tasks tasks, string[] commands)
    {
        var (stop, first) = (run.Stop!, rehearsals.Stochastic);
        bool differs = tasks != Purposes.Linear || Keywords.Searches.Contains(stop.Name)
            || (first is not null && run.HasOtherNumbersThan(first));
        foreach (var statement in statements.SkipWhile(statement => !ReferenceEquals(statement, stop)).Skip(1))
        {
            differs |= statement switch
            {
                Command { Name: "stoch_simul" } again => first?.Stop is { } own && AsksForMore(again, own),
                Command other => Keywords.Searches.Contains(other.Name) || other.Name == "load_params_and_steady_state",
                MatlabStatement code => code.Words.Any(word => word is "set_param_value" or "M_" or "options_"),
                _ => statement is NameAssignment or Block,
            };
            if (statement is Command command && differs && commands.Contains(command.Name)) return statement;
            if (statement is MatlabStatement call && differs && call.Words.Any(commands.Contains)) return statement;
        }
        return null;
    }

    private static bool AsksForMore(Command later, Command first) => later != first && later.Options.Any(option =>
        option.Name is not ("nograph" or "noprint" or "nodisplay" or "graph_format" or "tex" or "nomoments" or "nofunctions")
        && first[option.Name]?.Text != option.Text);

    private static bool Repeats(List<Statement> body, Command stop, bool inLoop) => body.Exists(statement =>
        statement is MatlabBlock { Clauses: var clauses }
            ? clauses.Exists(clause =>
                Repeats(clause.Body, stop, inLoop || clause.Head.Keyword is "for" or "parfor" or "while" or "do"))
            : inLoop && ReferenceEquals(statement, stop));

    private sealed record Counterpart(string Command, Tasks Tasks, string Here);
}
