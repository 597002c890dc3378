using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// A run up to the first command of some kind, to see how the file stands there. It prints and writes nothing, goes on after an
/// error, and passes over the commands that compute, whose results it leaves unknown.
/// </summary>
internal sealed partial class Rehearsal
{
    /// <summary>In a file with errors, only these are carried out, to find theirs too. They do not need the equations.</summary>
    private static readonly HashSet<string> Numeric = Keywords.Words("initval endval histval shocks mshocks sigma_e "
        + "estimated_params estimated_params_init estimated_params_bounds observation_trends load_params_and_steady_state");

    private readonly HashSet<Statement> reached = new(ReferenceEqualityComparer.Instance);

    /// <param name="file">The file. Its messages are left alone.</param>
    /// <param name="statements">The file's, or some of them.</param>
    /// <param name="stops">The commands to stop at.</param>
    /// <param name="computes">Whether to carry out the commands on the way, since a number depends on one.</param>
    public Rehearsal(ParsedFile file, List<Statement> statements, HashSet<string> stops, bool computes)
    {
        IsSound = !file.Messages.HasErrors;
        (Statements, Stops, Computes) = (statements, stops, computes);
        Session = new Session(file with { Messages = Messages }, AllCommands.Handlers, new Output(Messages))
        {
            At = file.Main.Start,
        };
        Session.Runner.HasModel = IsSound;
        Steady = new PutOffSteadyState(Session);
        try
        {
            Session.Runner.Rehearse(statements, Take, computes);
        }
        catch (LimitExceeded limit)
        {
            Messages.Stop(limit);
        }
        Steady.HasEnded = true;
    }

    public List<Statement> Statements { get; }

    public HashSet<string> Stops { get; }

    public bool Computes { get; }

    /// <summary>Whether the file's syntax and equations are free of errors.</summary>
    public bool IsSound { get; }

    public Messages Messages { get; } = new();

    public Session Session { get; }

    public PutOffSteadyState Steady { get; }

    /// <summary>Null if the file ended first. The command's options are in options_.</summary>
    public Command? Stop => Session.Runner.Stop;

    /// <summary>Why it is not known whether Dynare comes to the stop.</summary>
    public Cause? Doubt { get; private set; }

    /// <summary>The heads of the commands and blocks before it, once each.</summary>
    public List<Command> Reached { get; } = [];

    /// <summary>Options that are not understood. They matter only to what their commands stand for.</summary>
    public List<BadOption> BadOptions { get; } = [];

    /// <summary>Whether no computing command lies before the stop.</summary>
    public bool IsFirst => !Reached.Exists(head => Keywords.Computing.Contains(head.Name));

    /// <summary>Null for a statement that the runner is to carry out as usual.</summary>
    private Flow? Take(Statement statement)
    {
        // The error has been reported, and a missing value would only echo it.
        if (statement is BrokenStatement { Reported: true, Assigns: { Kind: SymbolKind.Parameter } parameter })
            Session.AssignParameter(parameter, Setting.Of(1, statement.At));
        if (statement.Head is not { } head) return null;
        var entry = Vocabulary.Accepted(head.Name);
        var handler = entry is null ? null : AllCommands.Handlers.Statements.GetValueOrDefault(head.Name);
        bool stops = Stops.Contains(head.Name);
        if (Session.Peek("options_") is Struct)
        {
            if (entry is not null) Session.Runner.StoreOptions(entry, head, error => BadOptions.Add(new(head, error)), stops);
            handler?.Prepare?.Invoke(Session, head);
        }
        if (stops)
        {
            Doubt = Session.Matlab.Doubt;
            return Flow.Stop;
        }
        if (reached.Add(statement)) Reached.Add(head);
        if (IsSound || Numeric.Contains(head.Name)) CarryOut(head, statement, handler);
        return Flow.Next;
    }

    private void CarryOut(Command head, Statement statement, Handler? handler)
    {
        // A search for the parameters is never started on the way to another command.
        if (Keywords.Searches.Contains(head.Name)) Spoil(head, ["M_.params", .. handler?.Leaves ?? []]);
        else if (head.Name == "steady") Steady.Find(head);
        else if (handler is null) return;
        else if (handler.Leaves is not null) Compute(head, statement, handler);
        else if (head.Name is "initval" or "endval") Steady.KeepLogarithms(() => handler.Run(Session, statement));
        else if (Purposes.OnlyUserOf(head) is not { } tasks) handler.Run(Session, statement);
        else if (Fault(head.Name, () => handler.Run(Session, statement)) is { } error) Obstruct(error, tasks);
    }

    private void Compute(Command head, Statement statement, Handler handler)
    {
        if (Computes && !Messages.HasErrors && handler.Leaves is not [])
        {
            Session.Runner.Compute(statement, handler);
            return;
        }
        if (head.Name is "resid" or "check" || Keywords.Computing.Contains(head.Name)) Steady.AssignParameters(head);
        Spoil(head, handler.Leaves!);
    }

    private void Spoil(Command head, string[] paths)
    {
        foreach (string path in paths) Session.Set(path, new Unknown(Runner.PassedOver(head.At, head.Name)));
    }

    internal sealed record BadOption(Command Command, SourceError Error);
}
