using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

// Where a condition has no value, every branch is run once in doubt, so that all it assigns loses its value: the file is
// then refused only if a result depends on one of those.
internal sealed partial class Interpreter
{
    /// <summary>The cause of a break, continue or return that may or may not have happened.</summary>
    private (Flow Flow, Cause Cause)? doubtfulJump;

    /// <exception cref="SourceError">The code stops itself, or the host does.</exception>
    public Flow Run(List<Statement> statements, Place at)
    {
        Frame.File ??= new CodeFile("driver", [new MatlabKeyword(at, "script"), .. statements]);
        try
        {
            return RunBody(statements, at);
        }
        catch (NoValue failure)
        {
            throw new SourceError(failure.Cause.Placed(at).At, failure.Cause.Id, failure.Cause.Text);
        }
        finally
        {
            ShareGlobals();
        }
    }

    private Flow RunBody(List<Statement> statements, Place at)
    {
        Limits.CheckStack(at);
        Budget.Spend(4, at);
        foreach (var statement in statements)
        {
            Budget.Spend(2, statement.At);
            Flow flow;
            try
            {
                flow = statement switch
                {
                    MatlabStatement simple => RunSimple(simple),
                    MatlabBlock block => RunBlock(block),
                    MatlabKeyword { Keyword: "break" } => Jump(Flow.Break),
                    MatlabKeyword { Keyword: "continue" } => Jump(Flow.Continue),
                    MatlabKeyword { Keyword: "return" } => Jump(Flow.Return),
                    MatlabKeyword stray => Stray(stray),
                    _ => RunDynare(statement),
                };
            }
            catch (OutOfMemoryException)
            {
                throw Limits.OutOfMemory(statement.At);
            }
            if (flow != Flow.Next) return flow;
        }
        return Flow.Next;
    }

    private Flow RunDynare(Statement statement)
    {
        Budget.Spend(statement is NameAssignment ? 100 : CommandCost, statement.At);
        RefuseAfterHazard();
        return ByHost(() => host.Execute(statement));
    }

    private Flow Stray(MatlabKeyword word)
    {
        // After a word that is no command and no script, this most likely closes a block whose keyword is misspelt.
        if (Base.Clouded is not null && !messages.HasErrors)
            throw new SourceError(word.At, Ids.Syntax,
                $"This '{word.Keyword}' belongs to no block. "
                + "Remove it, or check the spelling of the keyword that opens the block.");
        messages.Warn(word.At, $"This '{word.Keyword}' belongs to no MATLAB block, and is ignored. Remove it.");
        return Flow.Next;
    }

    private Flow Jump(Flow flow)
    {
        if (Doubt is null) return flow;
        if (doubtfulJump?.Flow != Flow.Return) doubtfulJump = (flow, Doubt);
        return Flow.Next;
    }

    private Flow RunBlock(MatlabBlock block)
    {
        var (head, body) = block.Clauses[0];
        return head.Keyword switch
        {
            "if" or "switch" => Branch(block),
            "for" => For(head, body),
            "while" => While(head, body, holds: true),
            "do" => Iterate(head, body) ?? (block.Clauses is [_, var (until, _)] ? While(until, body, holds: false) : Flow.Next),
            "try" => Try(block),
            _ => Flow.Next,
        };
    }

    private Flow Branch(MatlabBlock block)
    {
        Value? subject = null;
        var head = block.Clauses[0].Head;
        if (head.Keyword == "switch") subject = Attempt(head.Value!, static (matlab, node) => matlab.Evaluate(node));
        for (int i = subject is null ? 0 : 1; i < block.Clauses.Count; i++)
        {
            var (clause, body) = block.Clauses[i];
            if (clause.Value is null) return RunBody(body, clause.At);
            var test = subject is null ? Test(clause.Value) : Case(subject, clause.Value);
            if (test is Unknown unknown) return InDoubt(unknown.Cause, block.Clauses[i..].Select(rest => rest.Body));
            if (test is Numbers { Buffer: [1] }) return RunBody(body, clause.At);
        }
        return Flow.Next;
    }

    private Value Case(Value subject, Node label) =>
        Attempt(label, (matlab, node) => Numbers.Of(Matches(subject, matlab.Evaluate(node), node.At)));

    private static bool Matches(Value subject, Value label, Place at) => (subject, label) switch
    {
        (Unknown unknown, _) => throw new NoValue(unknown.Cause),
        (_, Unknown unknown) => throw new NoValue(unknown.Cause),
        (Characters or Numbers, Cells list) => list.Items.Any(item => Matches(subject, item, at)),
        (Characters a, Characters b) => a.Text == b.Text,
        (Numbers { Count: <= 1 } a, Numbers b) => a.Data.SequenceEqual(b.Data) && !a.Data.Contains(double.NaN),
        (Characters, Numbers) or (Numbers, Characters) => false,
        _ => throw NoValue.NotRun(at, "This case"),
    };

    private Value Test(Node condition) => Attempt(condition, static (matlab, node) => Numbers.Of(matlab.Holds(node)));

    /// <summary>In a condition, | and &amp; stop at a scalar that decides the matter.</summary>
    private bool Holds(Node condition)
    {
        var site = new Site(this, condition.At);
        if (condition is not ChainNode { Links: [{ Operator: "|" or "&" }, ..] } chain)
            return Operators.Truth(Evaluate(condition), site);
        var value = Evaluate(chain.First);
        foreach (var (_, op, operand) in chain.Links)
        {
            if (value.Count == 1 && Operators.Truth(value, site) == (op == "|")) break;
            value = Operators.Binary(op, value, Evaluate(operand), site);
        }
        return Operators.Truth(value, site);
    }

    private Flow For(MatlabKeyword head, List<Statement> body)
    {
        // A range is not laid out, so that a loop which is left early may run to Inf.
        bool isRange = head.Value is ChainNode { First: not StringNode, Links: [{ Operator: ":" }, ..] };
        var values = Attempt(head.Value!, (matlab, node) => !isRange ? matlab.Evaluate(node)
            : matlab.Bounds((ChainNode)node) is var (first, step, last) ? Numbers.Row(first, step, last) : Numbers.Row(1, 1, 0));
        var sources = Sources;
        if (values is Unknown unknown)
        {
            Current.Set(head.Variable!, new Outcome(unknown, []));
            return LoopInDoubt(unknown.Cause, body);
        }
        double[] range = isRange ? ((Numbers)values).Raw : [];
        double count = isRange ? Operators.RangeCount(range[0], range[1], range[2])
            : values is Characters { IsString: true } or FunctionHandle ? 1
            : values.Count == 0 ? 0 : Indexing.End(values.Size, 1, 2);
        if (count == 0) Current.Set(head.Variable!, new Outcome(Numbers.Empty, []));
        for (double i = 0; i < count; i++)
        {
            var value = isRange ? Numbers.Of(Operators.RangeElement(range[0], range[1], range[2], i))
                : values is Characters { IsString: true } ? values
                : Indexing.Pick(values, [Indexing.Colon, Numbers.Of(i + 1)], new Site(this, head.At));
            Current.Set(head.Variable!, new Outcome(value, sources));
            if (Iterate(head, body) is { } flow) return flow;
        }
        return Flow.Next;
    }

    private Flow While(MatlabKeyword head, List<Statement> body, bool holds)
    {
        while (true)
        {
            var test = Test(head.Value!);
            if (test is Unknown unknown) return LoopInDoubt(unknown.Cause, body);
            if (test is Numbers { Buffer: [1] } != holds) return Flow.Next;
            if (Iterate(head, body) is { } flow) return flow;
        }
    }

    /// <summary>One pass through a loop; null if the loop goes on.</summary>
    private Flow? Iterate(MatlabKeyword head, List<Statement> body)
    {
        var flow = RunBody(body, head.At);
        if (flow is Flow.Stop or Flow.Return) return flow;
        if (doubtfulJump is not { } jump) return flow == Flow.Break ? Flow.Next : null;
        if (head.Variable is not null) Current.Set(head.Variable, Outcome.Without(jump.Cause));
        return LoopInDoubt(jump.Cause, body);
    }

    private Flow LoopInDoubt(Cause cause, List<Statement> body)
    {
        var outer = doubtfulJump;
        var flow = InDoubt(cause, [body]);
        if (doubtfulJump?.Flow != Flow.Return) doubtfulJump = Doubt is null ? null : outer;
        return flow;
    }

    private Flow InDoubt(Cause cause, IEnumerable<List<Statement>> bodies)
    {
        var outer = Doubt;
        Doubt ??= cause;
        try
        {
            return bodies.Any(body => RunBody(body, cause.At) == Flow.Stop) ? Flow.Stop : Flow.Next;
        }
        finally
        {
            // After a return that may have happened, all the rest may not be run.
            Doubt = outer ?? (doubtfulJump is { Flow: Flow.Return } jump ? jump.Cause : null);
        }
    }
}
