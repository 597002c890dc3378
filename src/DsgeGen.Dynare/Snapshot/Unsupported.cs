using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// Commands and options that are not carried out. Each stands in the way only of the computations that it changes.
/// </summary>
internal sealed class Unsupported(Rehearsals rehearsals, Rehearsal main)
{
    private const string Errors = "perfect_foresight_with_expectation_errors_setup";

    private readonly Messages messages = main.Messages;
    private readonly ModSyntax syntax = main.Session.File.Syntax;

    public void Review(Rehearsal filtering)
    {
        ReviewCommands();
        if (rehearsals.Foresight is { Stop: not null } path) ReviewPath(path);
        foreach (var run in new[] { main, filtering, rehearsals.Stochastic, rehearsals.Foresight })
        {
            foreach (var (command, error) in run?.BadOptions ?? [])
            {
                if (Purposes.OnlyUserOf(command) is { } tasks) messages.Obstruct(error.At, tasks, error.Message);
                else messages.Warn(error.At, error.Message, id: error.Id);
            }
        }
    }

    private void ReviewCommands()
    {
        if (rehearsals.First.Stop is { Name: CalledCommands.Name } call)
        {
            messages.Warn(call.At, "This call is not carried out: results are for the model and the calibration as they stand "
                + "when it is first reached, and its arguments are not read.", id: Ids.Unsupported);
        }
        else if (rehearsals.First.Stop is { Name: not ("occbin_setup" or Errors) } stop
            && Vocabulary.Accepted(stop.Name) is null)
        {
            messages.Warn(stop.At, $"{stop.Name} is not supported, and is not carried out: results are for the model and the "
                + (main == rehearsals.First ? "calibration as they stand above this line." : "calibration without it."),
                id: Ids.Unsupported);
        }
        if (main.Stop is { } own && Preview.OptimalPolicyIn(syntax) is { } policy)
        {
            messages.Warn(policy.At, $"{Preview.FeatureOf(policy)} is not supported: {LaterCommands.Standing(own, policy.At)}",
                id: Ids.Unsupported);
        }
        if (rehearsals.Written("occbin_constraints") is { } constraints)
        {
            messages.Obstruct(constraints.At, Tasks.Likelihood | Tasks.Foresight | Tasks.Simulate,
                "OccBin's piecewise-linear solution (occbin_constraints) is not supported. Remove this statement.");
            messages.Warn(constraints.At,
                "OccBin is not supported: the results are those of the regime in which no constraint binds.", Tasks.Solve);
        }
        if (rehearsals.Written(Errors) is { } errors)
        {
            messages.Obstruct(errors.At, Tasks.Foresight,
                "Paths with expectation errors are not supported. Use perfect_foresight_setup.");
        }
        foreach (var head in rehearsals.For(ModPurpose.Foresight).Reached)
        {
            if (head.Name is not ("perfect_foresight_controlled_paths" or "smoother2histval")) continue;
            messages.Obstruct(head.At, Tasks.Foresight, $"{head.Name} is not supported for a path on its own. "
                + (head.Name == "smoother2histval" ? Purposes.Whole : "Remove this statement."));
        }
    }

    private void ReviewPath(Rehearsal run)
    {
        const string Bounds = "Write each mcp bound with max or min in its equation, and remove the option.";
        void Refuse(string option, string field, string remedy) => messages.Obstruct(run.PlaceOf(field), Tasks.Foresight,
            $"The option {option} changes the path, and is not supported. {remedy}");

        if (run.Number("lmmcp.status") == 1)
            Refuse("lmmcp", "lmmcp.status", Bounds);
        else if (run.Number("solve_algo") is 10 or 11 && syntax.Equations.Exists(one => one.Tags.ContainsKey("mcp")))
            Refuse("solve_algo", "solve_algo", Bounds);
        else if (run.Number("linear_approximation") == 1)
            Refuse("linear_approximation", "linear_approximation", $"Remove it. {Purposes.Whole}");
        else if (run.Fault("The path", () => run.Session.Runner.Review(run.Stop!.Name)) is { } error)
            run.Obstruct(error, Tasks.Foresight);
    }
}
