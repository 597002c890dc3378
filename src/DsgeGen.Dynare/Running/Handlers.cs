using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Running;

/// <summary>How one command or block is carried out, once its options are in options_.</summary>
internal sealed record Handler(Action<Session, Statement> Run)
{
    /// <summary>
    /// What the command does to options_ beyond the table, such as resetting the order. It holds even if the command is passed
    /// over.
    /// </summary>
    public Action<Session, Command>? Prepare { get; init; }

    /// <summary>
    /// For a command that computes, every path that it can change, such as "oo_.irfs". One that is passed over on the way to
    /// another command leaves these unknown. Null for a statement that only sets values, which is always carried out.
    /// </summary>
    public string[]? Leaves { get; init; }
}

/// <summary>One of Dynare's functions that MATLAB code can call, such as set_param_value or resol.</summary>
/// <param name="Run">The function.</param>
/// <param name="Changes">It changes M_, oo_ or options_ in place, so a call that cannot be made is an error.</param>
/// <param name="Computes">It solves or filters, and so is passed over with the commands that do.</param>
internal sealed record DynareFunction(Func<Session, Call, Value[]> Run, bool Changes, bool Computes);

/// <summary>The handler of each command, block and function that is carried out.</summary>
internal sealed class Handlers
{
    public Dictionary<string, Handler> Statements { get; } = [];

    public Dictionary<string, DynareFunction> Functions { get; } = [];

    public void Command(
        string name, Action<Session, Command> run, string[]? leaves = null, Action<Session, Command>? prepare = null) =>
        Statements.Add(
            name, new((session, statement) => run(session, (Command)statement)) { Leaves = leaves, Prepare = prepare });

    public void Block<TBlock>(string name, Action<Session, TBlock> run) where TBlock : Statement =>
        Statements.Add(name, new((session, statement) => run(session, (TBlock)statement)));

    public void Function(string name, Func<Session, Call, Value[]> run, bool changes = false, bool computes = false) =>
        Functions.Add(name, new(run, changes, computes));
}
