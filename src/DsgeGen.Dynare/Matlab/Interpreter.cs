using System.Collections.Immutable;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

/// <summary>Runs the MATLAB of a model's file. What it does not run leaves <see cref="Unknown"/> values behind.</summary>
internal sealed partial class Interpreter(IHost host, NearbyFiles files, Messages messages)
{
    private const int ElementsPerStep = 8, CommandCost = 1_000;

    private readonly Dictionary<(object, object), ImmutableHashSet<Symbol>> unions = [];
    private double reservedSinceCount;
    private Dialect dialect = Dialect.Matlab;

    public IHost Host => host;

    public NearbyFiles Files => files;

    public Messages Messages => messages;

    public Budget Budget { get; } =
        new(Limits.InterpreterSteps, "The work of this file's MATLAB code", "Look for a loop that never ends.");

    /// <summary>The global variables, M_, oo_ and options_ among them.</summary>
    public Dictionary<string, Value> Globals { get; } = [];

    /// <summary>The file's own variables.</summary>
    public Workspace Base => field ??= new(Globals);

    /// <summary>The variables of the function that is running, or else the file's own.</summary>
    public Workspace Current => Frame.Variables;

    public Frame Frame { get => field ??= new(Base); private set; }

    /// <summary>Set inside a branch that may or may not be taken: nothing computed there can be trusted.</summary>
    public Cause? Doubt { get; private set; }

    /// <summary>The statements that were passed over.</summary>
    public HashSet<Place> Skipped { get; } = [];

    /// <summary>Where code last assigned the file's and the global variables, by paths such as "options_.irf".</summary>
    public Dictionary<string, Place> Assigned { get; } = [];

    /// <summary>The parameters that the present statement has read so far.</summary>
    public ImmutableHashSet<Symbol> Sources { get; private set; } = [];

    /// <summary>Never throws <see cref="NoValue"/>: the outcome is then unknown.</summary>
    public Outcome Evaluate(Node node, Dialect dialect)
    {
        if (Doubt is not null) return Outcome.Without(Doubt);
        var outer = (this.dialect, Sources, subscript, isHostsTurn);
        (this.dialect, Sources, subscript, isHostsTurn) = (dialect, [], default, false);
        try
        {
            return new Outcome(Evaluate(node), Sources);
        }
        catch (NoValue failure)
        {
            var cause = Settled(failure, node.At);
            SpoilReach(node, cause);
            return Outcome.Without(cause);
        }
        finally
        {
            (this.dialect, Sources, subscript, isHostsTurn) = outer;
            ShareGlobals();
        }
    }

    /// <summary>Counts an array against the limits before it is made.</summary>
    public void Reserve(double elements, Place at)
    {
        if (!(elements <= Limits.ArrayElements))
            throw Limits.Exceeded(at, "The number of elements in this array", Limits.ArrayElements, "Make it smaller.");
        if (sizeof(double) * elements is var bytes && !MemoryLimit.Fits(bytes))
            throw new LimitExceeded(at, $"This array {MemoryLimit.Shortage(bytes)}. Make it smaller, or clear other variables.");
        Budget.Spend(1 + Math.Max(0, (long)elements) / ElementsPerStep, at);
        reservedSinceCount += elements;
        if (reservedSinceCount < Limits.LiveElements / 10) return;
        reservedSinceCount = 0;
        long live = Globals.Values.Concat(persistents.Values.SelectMany(store => store.Values)).Sum(value => value.Extent.Weight);
        for (var frame = Frame; frame is not null; frame = frame.Caller) live += frame.Variables.Weight;
        CheckWeight(live + (long)elements, at);
    }

    /// <summary>Runs code that the host calls over and over, such as a steady-state file, on a budget of its own.</summary>
    public T WithOwnBudget<T>(Func<T> run)
    {
        var outer = (Budget.Spent, isHostsTurn);
        (Budget.Spent, isHostsTurn) = (0, false);
        try
        {
            return run();
        }
        finally
        {
            (Budget.Spent, isHostsTurn) = outer;
        }
    }

    private static void CheckWeight(long elements, Place at)
    {
        if (elements > Limits.LiveElements)
            throw Limits.Exceeded(at, "The number of elements in MATLAB's variables", Limits.LiveElements, "Keep fewer results.");
    }

    /// <summary>No value is kept that a walk through it could not finish.</summary>
    private static void CheckExtent(Value value, Place at)
    {
        if (value is Numbers) return;
        CheckWeight(value.Extent.Weight, at);
        if (value.Extent.Depth > Limits.ValueDepth)
            throw Limits.Exceeded(at, "The nesting of cells and structures", Limits.ValueDepth, "Keep them side by side.");
    }

    /// <summary>The host may hold on to any part of a global, so none may be written into after it has had its turn.</summary>
    private void ShareGlobals()
    {
        foreach (var value in Globals.Values) value.IsPrivate = false;
    }

    private void AddSources(ImmutableHashSet<Symbol> more)
    {
        if (more.IsEmpty || more == Sources) return;
        if (Sources.IsEmpty)
        {
            Sources = more;
            return;
        }
        if (!unions.TryGetValue((Sources, more), out var union))
        {
            if (unions.Count > 10_000) unions.Clear();
            Budget.Spent += 4 * more.Count;
            union = unions[(Sources, more)] = more.IsSupersetOf(Sources) ? more : Sources.Union(more);
        }
        Sources = union;
    }
}
