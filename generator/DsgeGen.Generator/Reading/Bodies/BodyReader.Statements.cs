using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

internal sealed partial class BodyReader
{
    private void Execute(IOperation statement)
    {
        if (state.Returned.Is(1) || state.Jump != Jump.None) return;
        if (IsInSteadyState || IsConnecting) trace = new Trace();
        switch (statement)
        {
            case IBlockOperation block:
                foreach (IOperation inner in block.Operations) Nest(inner);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation local in group.Declarations.SelectMany(d => d.Declarators)) Declare(local);
                break;
            case IReturnOperation { Kind: OperationKind.YieldReturn } step:
                Yield(step);
                break;
            case IReturnOperation exit:
                Return(exit);
                break;
            case IConditionalOperation choice:
                Branch(Read(choice.Condition), choice.Condition.Syntax,
                    () => Nest(choice.WhenTrue), () => Nest(choice.WhenFalse));
                break;
            case ILoopOperation loop:
                Loop(loop);
                break;
            case IBranchOperation jump when jump.GetCorrespondingOperation() is ILoopOperation:
                state = state with { Jump = jump.BranchKind == BranchKind.Break ? Jump.Break : Jump.Continue };
                break;
            case ISwitchOperation cases:
                Switch(cases);
                break;
            case IExpressionStatementOperation { Operation: var effect }:
                Perform(effect);
                break;
            case ILocalFunctionOperation or IEmptyOperation:
                break;
            default:
                GiveUp(statement);
                break;
        }
    }

    private void Nest(IOperation? statement)
    {
        if (statement is not null) stacks.Nest(() => Execute(statement));
    }

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        if (declarator.GetVariableInitializer()?.Value is not { } initial) return;
        int before = failures;
        Expr value = declarator.Symbol.IsRef ? Refuse(declarator) : Read(initial);
        if (failures > before && !isTrial) unreadLocals.Add(declarator.Symbol);
        SetLocal(declarator.Symbol, value, declarator.Syntax);
        if (!isSteadyState && unrolled == 0) Name(declarator.Symbol, value);
    }

    private void Return(IReturnOperation exit)
    {
        Expr? value = exit.ReturnedValue is { } returned ? Read(returned) : null;
        Expr? result = value is null || state.Result is null ? value : Select(state.Returned, state.Result, value);
        state = state with { Returned = graph.One, Result = result };
    }

    // Runs both branches from the same start, then lets the condition choose between what they left.
    private void Branch(Expr test, SyntaxNode term, Action whenTrue, Action whenFalse)
    {
        Expr condition = Keep("condition", Decided(test), term);
        if (condition.IsConstant && condition != Unknown)
        {
            stacks.Nest(condition.Is(0) ? whenFalse : whenTrue);
            return;
        }

        State before = state, start = state with { Tentative = state.Tentative ?? ImmutableDictionary<Expr, Expr>.Empty };
        openBranches++;
        State then = After(whenTrue, start), otherwise = After(whenFalse, start);
        openBranches--;
        state = before with
        {
            Locals = Merge(condition, then.Locals, otherwise.Locals),
            Cells = MergeCells(condition, then, otherwise),
            Jump = MergeJumps(then, otherwise, term),
            Returned = Select(condition, then.Returned, otherwise.Returned),
            Result = then.Result is null || otherwise.Result is null
                ? then.Result ?? otherwise.Result
                : Select(condition, then.Result, otherwise.Result),
        };
        if (callers.Peek().IsVoid && !state.Returned.IsConstant)
        {
            Fail(Rule.NotDifferentiable, term, "Only one branch returns here. Put the rest of the method under 'else'.");
            state = state with { Returned = graph.Zero };
        }

        foreach (Expr target in then.Tentative!.Keys.Union(otherwise.Tentative!.Keys).OrderBy(target => target.Id))
        {
            Expr value = Select(condition, then.Tentative.GetValueOrDefault(target, target),
                otherwise.Tentative.GetValueOrDefault(target, target));
            if (value != start.Tentative!.GetValueOrDefault(target, target)) SetSteadyState(target, value, term);
        }
    }

    private State After(Action branch, State start)
    {
        state = start;
        stacks.Nest(branch);
        return state;
    }

    // C# lets no one read a local that only one branch has set, unless the other branch has returned.
    private ImmutableDictionary<ISymbol, Expr> Merge(
        Expr condition, ImmutableDictionary<ISymbol, Expr> then, ImmutableDictionary<ISymbol, Expr> otherwise) =>
        then == otherwise ? then : otherwise.SetItems(then.Select(local => new KeyValuePair<ISymbol, Expr>(
            local.Key, otherwise.TryGetValue(local.Key, out Expr? other) ? Select(condition, local.Value, other) : local.Value)));

    private void GiveUp(IOperation statement) =>
        Abandon(statement, statement is IInvalidOperation ? LeaveToCompiler(statement.Syntax) : Refuse(statement));

    /// <summary>Takes whatever a statement assigns or returns as unknown.</summary>
    private void Abandon(IOperation statement, Expr unknown)
    {
        foreach (IOperation inner in statement.Descendants())
        {
            IOperation? changed = (inner as IAssignmentOperation)?.Target ?? (inner as IIncrementOrDecrementOperation)?.Target;
            if (SymbolOf(inner) is { } symbol) trace.Terms.Add((symbol, inner.Syntax));
            else if (changed is ILocalReferenceOperation target) SetLocal(target.Local, unknown);
            else if (inner is IReturnOperation { ReturnedValue: not null }) state = state with { Result = unknown };
        }
    }
}
