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
internal sealed class Rehearsal
{
    /// <summary>These set the parameters to what a search finds, which is never started on the way to another command.</summary>
    private static readonly HashSet<string> Searches = Keywords.Words("estimation osr method_of_moments");

    private static readonly string[] Calibration = ["M_.params", "M_.Sigma_e", "oo_.exo_steady_state"];

    private readonly HashSet<string> stops;
    private readonly bool computes, canSolve;
    private readonly HashSet<Statement> reached = new(ReferenceEqualityComparer.Instance);

    /// <param name="file">The file. Its messages are left alone.</param>
    /// <param name="stops">The commands to stop at.</param>
    /// <param name="last">The statement after which to stop at the latest.</param>
    /// <param name="computes">Whether to carry out the commands on the way, since a number depends on one.</param>
    public Rehearsal(ParsedFile file, HashSet<string> stops, Statement? last = null, bool computes = false)
    {
        (this.stops, this.computes, canSolve) = (stops, computes, !file.Messages.HasErrors);
        Session = new Session(file with { Messages = Messages }, AllCommands.Handlers, new Output(Messages));
        Steady = new PutOffSteadyState(Session);
        var statements = file.Syntax.Statements;
        if (last is not null) statements = statements[..(statements.FindIndex(one => ReferenceEquals(one, last)) + 1)];
        try
        {
            Session.Runner.Rehearse(statements, Take, computes);
        }
        catch (LimitExceeded limit)
        {
            Messages.Stop(limit);
        }
    }

    public Messages Messages { get; } = new();

    public Session Session { get; }

    public PutOffSteadyState Steady { get; }

    /// <summary>Null if the file ended first. The command's options are in options_.</summary>
    public Command? Stop => Session.Runner.Stop;

    /// <summary>The heads of the commands and blocks before it, once each.</summary>
    public List<Command> Reached { get; } = [];

    /// <summary>Options that are not understood. They matter only to what their commands stand for.</summary>
    public List<(Command Command, SourceError Error)> BadOptions { get; } = [];

    /// <summary>Whether no computing command lies before the stop.</summary>
    public bool IsFirst => !Reached.Exists(head => Keywords.Computing.Contains(head.Name));

    public Rehearsal? IfReached(string command) => Reached.Exists(head => head.Name == command) ? this : null;

    /// <summary>Of the numbers that both have.</summary>
    public bool HasOtherNumbersThan(Rehearsal other) => other != this && Calibration.Any(path =>
        Session.Peek(path) is not Numbers own || other.Session.Peek(path) is not Numbers theirs
        || own.Raw.Zip(theirs.Raw).Any(pair => pair.First != pair.Second && !double.IsNaN(pair.First + pair.Second)));

    /// <summary>Null for a statement that the runner is to carry out as usual.</summary>
    private Flow? Take(Statement statement)
    {
        // The error has been reported, and a missing value would only echo it.
        if (statement is BrokenStatement { Reported: true, Assigns: { Kind: SymbolKind.Parameter } parameter })
            Session.AssignParameter(parameter, Setting.Of(1, statement.At));
        if (statement.Head is not { } head) return null;
        var entry = Vocabulary.Entries.GetValueOrDefault(head.Name) is { Support: not Support.Refused } known ? known : null;
        var handler = entry is null ? null : AllCommands.Handlers.Statements.GetValueOrDefault(head.Name);
        bool isNew = reached.Add(statement);
        if (entry is not null) Session.Runner.StoreOptions(entry, head, error => BadOptions.Add((head, error)));
        handler?.Prepare?.Invoke(Session, head);
        if (stops.Contains(head.Name)) return Flow.Stop;
        if (isNew) Reached.Add(head);
        if (Searches.Contains(head.Name)) Spoil(head, ["M_.params", .. handler?.Leaves ?? []]);
        else if (head.Name == "steady" && canSolve) Steady.Find(head);
        else if (handler is { Leaves: null }) handler.Run(Session, statement);
        else if (handler is not null && canSolve) Compute(head, statement, handler);
        return Flow.Next;
    }

    private void Compute(Command head, Statement statement, Handler handler)
    {
        if (computes && !Messages.HasErrors && handler.Leaves is not [])
        {
            Session.Runner.Compute(statement, handler);
            return;
        }
        if (head.Name is "resid" or "check" || Keywords.Computing.Contains(head.Name)) Steady.AssignParameters(head);
        Spoil(head, handler.Leaves!);
    }

    private void Spoil(Command head, IEnumerable<string> paths)
    {
        foreach (string path in paths) Session.Set(path, new Unknown(Runner.PassedOver(head.At, head.Name)));
    }
}
