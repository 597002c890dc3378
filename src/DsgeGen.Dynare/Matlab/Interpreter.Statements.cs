using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

internal sealed partial class Interpreter
{
    private const int FailureCost = 300;

    /// <summary>How many try blocks are open.</summary>
    private int tries;

    /// <summary>The latest statement within the open try block that was not run, and so may have failed.</summary>
    private Cause? mayHaveFailed;

    /// <summary>A break, continue or return that the code of an eval has come to.</summary>
    private Flow pendingJump;

    private SourceError? raised;
    private bool hasQuit;

    /// <summary>The last error that was raised or caught, with the fields of an MException.</summary>
    public Struct LastError { get; private set; } = ErrorValue("", "");

    public static Struct ErrorValue(string identifier, string message) => Struct.Of(
        ("message", new Characters(message)), ("identifier", new Characters(identifier)),
        ("stack", new Unknown(Cause.NotRun(Cause.Nowhere, "The stack of an error"))));

    /// <summary>What MATLAB's error() throws. A catch clause can take it.</summary>
    public SourceError Raise(string identifier, string message, Place at)
    {
        LastError = ErrorValue(identifier, message);
        return raised = new(at, Ids.Failed, $"The file stops itself here: {Hints.Quote(message.Trim())}. Check its settings.");
    }

    /// <summary>Runs code as in a try block. False if it fails, with <see cref="LastError"/> saying why.</summary>
    public bool Succeeds(Action code)
    {
        tries++;
        try
        {
            code();
            return true;
        }
        catch (Exception error) when (error is NoValue { Cause.IsError: true } or SourceError { Id: Ids.Failed })
        {
            Budget.Spent += FailureCost;
            if (error != raised) LastError = ErrorValue("", error.Message).With("identifier", UnknownIdentifier);
            return false;
        }
        finally
        {
            tries--;
        }
    }

    private static Unknown UnknownIdentifier => new(Cause.NotRun(Cause.Nowhere, "The identifier of this error"));

    /// <summary>Whether an error here would be caught.</summary>
    public bool IsTrying => tries > 0;

    private Flow Try(MatlabBlock block)
    {
        var (flow, outer) = (Flow.Next, mayHaveFailed);
        mayHaveFailed = null;
        bool succeeds = Succeeds(() => flow = RunBody(block.Clauses[0].Body, block.At));
        var doubt = Doubt ?? mayHaveFailed;
        mayHaveFailed = outer;
        if (block.Clauses is not [_, var (head, body), ..] || flow == Flow.Stop || (succeeds && doubt is null)) return flow;
        if (head.Variable is not null) Assign(Current, head.Variable, succeeds ? new Unknown(doubt!) : LastError, head.At);
        if (!succeeds) return RunBody(body, head.At);
        return InDoubt(doubt!, [body]) == Flow.Stop ? Flow.Stop : flow;
    }

    private Flow RunSimple(MatlabStatement statement)
    {
        // Within a function the sources add up, and go to whatever the caller does with its results.
        if (Current == Base) Sources = [];
        var cause = Doubt;
        try
        {
            if (cause is null && statement is MatlabAssignment assignment) Assign(assignment);
            else if (cause is null) RunCall((MatlabCall)statement);
        }
        catch (NoValue failure) when (!(failure.Cause.IsError && tries > 0))
        {
            cause = Abandon(failure, statement.At);
        }
        if (cause is not null) Skip(statement, cause);
        (var flow, pendingJump) = (pendingJump, Flow.Next);
        return hasQuit ? Flow.Stop : flow;
    }

    private void RunCall(MatlabCall call)
    {
        bool isVariable = call.Expression is NameNode name && Current.Peek(name.Name) is not null;
        if (!isVariable && RunsBare(call)) return;
        List<Value> values = [];
        Expand(call.Expression, values, results: 0);
        foreach (var value in values)
        {
            if (!isVariable) Assign(Current, "ans", value, call.At);
            if (call.Prints && host.Listens) Show(isVariable ? ((NameNode)call.Expression).Name : "ans", value, call.At);
        }
    }

    private void Show(string name, Value value, Place at)
    {
        string text = Echo.Of(name, value);
        Budget.Spend(50 + text.Length, at);
        host.Write(text);
    }

    /// <summary>The value of the expression after a keyword, or why it has none.</summary>
    private Value Attempt(Node node, Func<Interpreter, Node, Value> evaluate)
    {
        if (Current == Base) Sources = [];
        var cause = Doubt;
        try
        {
            if (cause is null) return evaluate(this, node);
        }
        catch (NoValue failure) when (!(failure.Cause.IsError && tries > 0))
        {
            cause = Abandon(failure, node.At);
        }
        Skipped.Add(node.At);
        SpoilReach(node, cause);
        return new Unknown(cause);
    }

    private Cause Abandon(NoValue failure, Place at)
    {
        var cause = Settled(failure, at);
        if (failure.Cause.IsError && AsideDraws is null)
            messages.Warn(cause.At, $"MATLAB would stop here; DsgeGen goes on. {cause.Text}");
        mayHaveFailed = cause;
        return cause;
    }

    /// <summary>A cause to keep. A later use of the value that it spoils is no error of MATLAB's.</summary>
    private Cause Settled(NoValue failure, Place at)
    {
        Budget.Spend(FailureCost, at);
        return failure.Cause.Placed(at) with { IsError = false };
    }
}
