using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>How a run of statements ended. Stop is the first computing command.</summary>
internal enum Flow { Next, Break, Continue, Return, Stop }

/// <summary>
/// MATLAB's ifs and loops. Where a condition has no value, every branch is run once in doubt, so that all it assigns
/// loses its value: the model is then refused only if it depends on one of those.
/// </summary>
internal sealed class ControlFlow(Evaluator evaluator, Workspace workspace, Budget budget, Func<Statement, Flow> execute)
{
    private const int StatementCost = 50;

    private readonly DepthGuard depth =
        new(Limits.Nesting, "The nesting of MATLAB blocks and scripts", "Look for a script that runs itself.");

    /// <summary>The cause of a break, continue or return that may or may not have happened.</summary>
    private (Flow Flow, Cause Cause)? doubtfulJump;

    public Flow Run(List<Statement> statements, Place at)
    {
        using var level = depth.Enter(at);
        budget.Spend(StatementCost, at);
        foreach (var statement in statements)
        {
            budget.Spend(StatementCost, statement.At);
            var flow = statement switch
            {
                MatlabBlock block => Run(block),
                MatlabKeyword { Keyword: "break" } => Jump(Flow.Break),
                MatlabKeyword { Keyword: "continue" } => Jump(Flow.Continue),
                MatlabKeyword { Keyword: "return" } => Jump(Flow.Return),
                _ => execute(statement),
            };
            if (flow != Flow.Next) return flow;
        }
        return Flow.Next;
    }

    private Flow Jump(Flow flow)
    {
        if (evaluator.Doubt is null) return flow;
        if (doubtfulJump?.Flow != Flow.Return) doubtfulJump = (flow, evaluator.Doubt);
        return Flow.Next;
    }

    private Flow Run(MatlabBlock block) => block.Clauses[0].Head.Keyword switch
    {
        "if" or "switch" => Branch(block),
        "for" => For(block.Clauses[0].Head, block.Clauses[0].Body),
        "while" => While(block.Clauses[0].Head, block.Clauses[0].Body),
        // Whether code that is not run would have failed cannot be known, and a catch can undo anything.
        "try" when block.Clauses.Skip(1).Any(clause => clause.Body.Count > 0) =>
            InDoubt(Cause.NotRun(block.At, "try ... catch"), block.Clauses.Select(clause => clause.Body)),
        "try" => Run(block.Clauses[0].Body, block.At),
        _ => Flow.Next,
    };

    private Flow Branch(MatlabBlock block)
    {
        var subject = block.Clauses[0].Head is { Keyword: "switch" } head ? head.Value : null;
        for (int i = subject is null ? 0 : 1; i < block.Clauses.Count; i++)
        {
            var (clause, body) = block.Clauses[i];
            if (clause.Value is null) return Run(body, clause.At);
            var test = subject is null
                ? Test(clause.Value)
                : Test(() => Matches(evaluator.Value(subject), evaluator.Value(clause.Value), clause.At));
            if (test.Cause is not null) return InDoubt(test.Cause, block.Clauses.Skip(i).Select(rest => rest.Body));
            if (test.Holds) return Run(body, clause.At);
        }
        return Flow.Next;
    }

    private static bool Matches(Value subject, Value label, Place at) => (subject, label) switch
    {
        (Characters a, Characters b) => a.Text == b.Text,
        (Characters a, Strings list) => list.Items.Contains(a.Text),
        _ => MatrixOperators.Scalar(subject, at) == MatrixOperators.Scalar(label, at),
    };

    private Flow For(MatlabKeyword head, List<Statement> body)
    {
        var range = evaluator.Attempt(Dialect.Matlab, () => MatrixOperators.Numeric(evaluator.Value(head.Value!), head.At));
        if (range.Value is not Numbers numbers)
        {
            workspace.Set(head.Variable!, range, head.At);
            return LoopInDoubt(range.Cause!, body);
        }
        for (int column = 0; column < numbers.Matrix.ColumnCount && numbers.Count > 0; column++)
        {
            budget.Spend(numbers.Matrix.RowCount, head.At);
            workspace.Set(head.Variable!,
                range with { Value = new Numbers(numbers.Matrix.Column(column).ToColumnMatrix()) }, head.At);
            if (Iterate(head, body) is { } flow) return flow;
        }
        return Flow.Next;
    }

    private Flow While(MatlabKeyword head, List<Statement> body)
    {
        while (true)
        {
            var test = Test(head.Value!);
            if (test.Cause is not null) return LoopInDoubt(test.Cause, body);
            if (!test.Holds) return Flow.Next;
            if (Iterate(head, body) is { } flow) return flow;
        }
    }

    /// <summary>One pass through a loop; null if the loop goes on.</summary>
    private Flow? Iterate(MatlabKeyword head, List<Statement> body)
    {
        var flow = Run(body, head.At);
        if (flow is Flow.Stop or Flow.Return) return flow;
        if (doubtfulJump is not { } jump) return flow == Flow.Break ? Flow.Next : null;
        if (head.Variable is not null) workspace.Set(head.Variable, Outcome.Unknown(jump.Cause), head.At);
        return LoopInDoubt(jump.Cause, body);
    }

    private Flow LoopInDoubt(Cause cause, List<Statement> body)
    {
        var flow = InDoubt(cause, [body]);
        if (doubtfulJump?.Flow != Flow.Return) doubtfulJump = null;
        return flow;
    }

    private Flow InDoubt(Cause cause, IEnumerable<List<Statement>> bodies)
    {
        var outer = evaluator.Doubt;
        evaluator.Doubt ??= cause;
        bool stopped = bodies.Any(body => Run(body, cause.At) == Flow.Stop);
        // After a return that may have happened, all the rest may not be run.
        evaluator.Doubt = outer ?? (doubtfulJump is { Flow: Flow.Return } jump ? jump.Cause : null);
        return stopped ? Flow.Stop : Flow.Next;
    }

    private (bool Holds, Cause? Cause) Test(Node condition) =>
        Test(() => MatrixOperators.Truth(evaluator.Value(condition), condition.At));

    private (bool Holds, Cause? Cause) Test(Func<bool> condition)
    {
        var outcome = evaluator.Attempt(Dialect.Matlab, () => Numbers.Of(condition()));
        return (outcome.Value is Numbers truth && truth[0] != 0, outcome.Cause);
    }
}
