using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

/// <summary>Runs the MATLAB of a model's file. What it does not run leaves <see cref="Unknown"/> values behind.</summary>
internal sealed class Interpreter(IHost host, NearbyFiles files, Messages messages)
{
    public IHost Host => host;

    public NearbyFiles Files => files;

    public Messages Messages => messages;

    public Budget Budget { get; } = new(Limits.MatlabSteps, "The work of this file's MATLAB code", "Look for a loop that never ends.");

    /// <summary>The global variables, M_, oo_ and options_ among them.</summary>
    public Dictionary<string, Value> Globals { get; } = [];

    /// <summary>The file's own variables.</summary>
    public Workspace Base => field ??= new(Globals);

    /// <summary>The variables of the function that is running, or else the file's own.</summary>
    public Workspace Current => Base;

    /// <summary>Set inside a branch that may or may not be taken: nothing computed there can be trusted.</summary>
    public Cause? Doubt { get; private set; }

    /// <summary>The statements that were passed over.</summary>
    public HashSet<Place> Skipped { get; } = [];

    /// <summary>Where code last assigned each of the file's or the global variables, by its path, such as "options_.irf".</summary>
    public Dictionary<string, Place> Assigned { get; } = [];

    /// <exception cref="SourceError">The code stops itself, or the host does.</exception>
    public Flow Run(List<Statement> statements, Place at)
    {
        foreach (var statement in statements)
        {
            if (statement is not (MatlabStatement or MatlabBlock) && host.Execute(statement) == Flow.Stop) return Flow.Stop;
        }
        return Flow.Next;
    }

    /// <summary>Never throws <see cref="NoValue"/>: the outcome is then unknown.</summary>
    public Outcome Evaluate(Node node, Dialect dialect) => Outcome.Without(Doubt ?? Cause.NotRun(node.At, "This expression"));

    /// <summary>Calls a handle, or the function that a string names. A result may be <see cref="Unknown"/>.</summary>
    /// <exception cref="NoValue">The call fails as a whole.</exception>
    public Value[] Invoke(Value function, Value[] arguments, int results, Place at) => throw NoValue.NotRun(at, "This call");

    /// <summary>How many arguments and results the function in NAME.m beside the model declares; null if there is none.</summary>
    public (int Arguments, int Results)? Signature(string name, Place at) => null;

    /// <summary>Counts an array against the limits before it is made.</summary>
    public void Reserve(double elements, Place at) => Budget.Spend((long)Math.Min(elements, long.MaxValue / 2), at);
}
