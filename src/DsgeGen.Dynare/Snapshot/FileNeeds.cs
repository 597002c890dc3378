using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>What a file's own commands need of the model as it stands at the first of them that computes.</summary>
/// <param name="statements">The file's.</param>
/// <param name="rehearsal">The run up to that command.</param>
internal sealed class FileNeeds(List<Statement> statements, Rehearsal rehearsal)
{
    private static readonly HashSet<string> Paths = Keywords.Words(
        "simul perfect_foresight_setup perfect_foresight_with_expectation_errors_setup extended_path");

    private readonly Command[] commands = [.. statements.Select(statement => statement.Head).OfType<Command>()];
    private readonly List<Command> before = rehearsal.Reached;
    private readonly bool isQuiet = rehearsal.Number("noprint") == 1;

    public Command? First { get; } = rehearsal.Stop;

    public Command? Estimation => commands.FirstOrDefault(command => command.Name == "estimation");

    public bool HasPath => commands.Any(command => Paths.Contains(command.Name));

    /// <summary>The other commands that compute, but for the first estimation.</summary>
    public Command[] Later => Array.FindAll(commands, one =>
        Keywords.Computing.Contains(one.Name) && !ReferenceEquals(one, First) && !ReferenceEquals(one, Estimation));

    /// <summary>With MATLAB's loops and branches a file may try many values, and test the status of each.</summary>
    private bool MayTryValues => statements.Exists(statement => statement is MatlabKeyword);

    /// <summary>Why a failure need not be a mistake in this file, as the start of a sentence. Null if it is one.</summary>
    public string? ExcuseFor(ModelFailure failure, bool hasSteadyState)
    {
        bool checks = before.Exists(command => command.Name == "check");
        bool rests = checks || before.Exists(command => command.Name == "steady" && !command.Has("nocheck"));
        if (hasSteadyState ? checks : rests) return null;
        if (First is null)
        {
            return !rests || failure == ModelFailure.SingularModel ? null
                : "The file asks only for the steady state, so this need not matter.";
        }
        if (Paths.Contains(First.Name))
        {
            return hasSteadyState ? "A perfect-foresight path may exist all the same, so this need not matter."
                : "A perfect-foresight path needs no steady state, so this matters only to solve and its like.";
        }
        return First.Name is "stoch_simul" or CalledCommands.Name && isQuiet && MayTryValues
            ? "Under noprint the file goes on without a solution, as a loop over parameters may mean to. This is its first pass."
            : null;
    }
}
