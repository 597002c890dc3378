using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// A loop is written out, so how often it runs must be known when the model is built.
internal sealed partial class BodyReader
{
    // A loop without end must not stop the editor.
    private const int MostTurns = 100_000, MostTurnsAfterFailure = 2000, MostSteps = 3_000_000;

    // The survey needs only the shape of a large table, and gives up on its values.
    private const int MostStepsOfSurvey = 20_000;

    // How many loops, lambdas and indexed equations are around the code that is being read.
    private int unrolled;
    private int steps;

    private enum Jump
    {
        None,
        Break,
        Continue,
    }

    private void Loop(ILoopOperation loop)
    {
        unrolled++;
        bool isRead = !isUntaken && loop switch
        {
            IForLoopOperation counted => For(counted),
            IWhileLoopOperation { Condition: { } test, ConditionIsTop: var testsFirst } => Repeat(loop, test, testsFirst, []),
            IForEachLoopOperation { IsAsynchronous: false } each => ForEach(each),
            _ => false,
        };
        unrolled--;
        if (!isRead) Abandon(loop, LeaveUnread(loop.Syntax));
    }

    private bool For(IForLoopOperation loop)
    {
        foreach (IOperation start in loop.Before) Nest(start);
        return Repeat(loop, loop.Condition, testsFirst: true, loop.AtLoopBottom);
    }

    private bool Repeat(ILoopOperation loop, IOperation? test, bool testsFirst, IReadOnlyList<IOperation> bottom)
    {
        int before = failures;
        for (int turn = 0; ; turn++)
        {
            // What could not be read may have been the step that ends it.
            if (failures > before && turn > MostTurnsAfterFailure) return false;
            if (test is not null && (testsFirst || turn > 0))
            {
                if (WholeNumber(test, "condition") is not { } holds) return false;
                if (holds == 0) return true;
            }

            if (!CanTurn(turn, loop.Syntax)) return false;
            if (!Turn(loop)) return true;
            foreach (IOperation step in bottom) Nest(step);
        }
    }

    private bool ForEach(IForEachLoopOperation loop)
    {
        if (Enumerate(loop.Collection) is not { } items) return false;
        IOperation counter = loop.LoopControlVariable;
        // foreach (int x in doubles) casts without a word.
        if (counter is IVariableDeclaratorOperation { Symbol.Type: var type } && !type.IsReal()
            && ((loop.Collection as IConversionOperation)?.Operand ?? loop.Collection).Type.ItemType().IsReal())
        {
            Refuse(counter);
            return false;
        }

        int turn = 0;
        foreach (Expr? item in items)
        {
            if (item is null || !CanTurn(turn++, loop.Syntax)) return false;
            if (counter is IVariableDeclaratorOperation declared) SetLocal(declared.Symbol, item, counter.Syntax);
            else Unpack(counter, item);
            if (!Turn(loop)) break;
        }

        return true;
    }

    /// <summary>Runs the body once, and says whether the loop goes on.</summary>
    private bool Turn(ILoopOperation loop)
    {
        RunFrom(loop.Body is IBlockOperation block ? block.Operations : [loop.Body], 0);
        bool goesOn = state.Jump != Jump.Break && !state.Returned.Is(1);
        state = state with { Jump = Jump.None };
        return goesOn;
    }

    // After 'if (Share[j] == 0) continue;' the rest of the body is the other branch.
    private void RunFrom(IReadOnlyList<IOperation> statements, int first)
    {
        for (int place = first; place < statements.Count && state.Jump == Jump.None && !state.Returned.Is(1); place++)
        {
            if (statements[place] is IConditionalOperation choice && EndsInContinue(choice.WhenTrue))
            {
                int next = place + 1;
                Branch(Read(choice.Condition), choice.Condition.Syntax,
                    () => RunFrom([choice.WhenTrue], 0), () => Otherwise(choice, next));
                break;
            }

            Nest(statements[place]);
        }

        if (state.Jump == Jump.Continue) state = state with { Jump = Jump.None };

        void Otherwise(IConditionalOperation choice, int next)
        {
            Nest(choice.WhenFalse);
            RunFrom(statements, next);
        }
    }

    private static bool EndsInContinue(IOperation statement) => statement is IBranchOperation { BranchKind: BranchKind.Continue }
        || (statement is IBlockOperation { Operations: [.., var last] } && EndsInContinue(last));

    private Jump MergeJumps(State then, State otherwise, SyntaxNode term)
    {
        if (then.Jump == otherwise.Jump || otherwise.Returned.Is(1)) return then.Jump;
        if (then.Returned.Is(1)) return otherwise.Jump;
        Fail(Rule.NotKnownAtBuild, term, $"Whether the loop goes on depends on '{Excerpt.Of(term)}', which is not known when "
            + "the model is built. Let it run a fixed number of times, and put the rest of its body under 'else'.");
        return Jump.Break;
    }

    private bool CanTurn(int turn, SyntaxNode loop)
    {
        if (turn < MostTurns) return CanStep(loop);
        Fail(new SourceFinding(Rule.NotKnownAtBuild, loop.GetFirstToken().GetLocation(),
            $"This loop has not ended after {Wording.Count(MostTurns, "turn")}, and each is written out. Mend its bounds."));
        steps = MostSteps + 1;
        return false;
    }

    private bool CanStep(SyntaxNode term)
    {
        if (++steps <= (IsSurvey ? MostStepsOfSurvey : MostSteps))
        {
            if (steps % 1024 == 0) source.Cancellation.ThrowIfCancellationRequested();
            return true;
        }

        if (steps > MostSteps + 1) LeaveUnread(term);
        else
        {
            Fail(new SourceFinding(Rule.NotKnownAtBuild, term.GetFirstToken().GetLocation(),
                $"Writing this out takes the model past {Wording.Count(MostSteps, "term")}. "
                + "Shorten the loops, or make a sum that many equations share a variable with its own equation."));
        }

        return false;
    }
}
