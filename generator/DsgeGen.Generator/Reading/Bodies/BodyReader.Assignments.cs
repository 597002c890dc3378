using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

internal sealed partial class BodyReader
{
    private readonly HashSet<ISymbol> unreadLocals = new(SymbolEqualityComparer.Default);
    private bool isSteadyState;

    /// <summary>Only the steady-state method, and the void methods that it calls, may change variables and parameters.</summary>
    private bool IsInSteadyState => isSteadyState && functions == 0;

    private void Perform(IOperation effect)
    {
        switch (effect)
        {
            case ISimpleAssignmentOperation { IsRef: false } assignment:
                AssignInTurn(assignment);
                break;
            case ICompoundAssignmentOperation compound:
                Update(compound, compound.Target, compound.OperatorKind, compound.Value);
                break;
            case IIncrementOrDecrementOperation step:
                Update(step, step.Target,
                    step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract, null);
                break;
            case IDeconstructionAssignmentOperation together:
                AssignTogether(together);
                break;
            case IAssignmentOperation:
                Refuse(effect);
                break;
            default:
                Read(effect);
                break;
        }
    }

    // A = B = value assigns from right to left.
    private void AssignInTurn(ISimpleAssignmentOperation first)
    {
        var chain = new Stack<ISimpleAssignmentOperation>([first]);
        while (Unconverted(chain.Peek().Value) is ISimpleAssignmentOperation { IsRef: false } next && next.Type.IsReal())
            chain.Push(next);
        Expr value = Read(chain.Peek().Value);
        if (chain.Count > 1) value = Keep("value", value, first.Syntax);
        foreach (ISimpleAssignmentOperation link in chain) Assign(link.Target, value);
    }

    // (A, B) = (x, y) computes every value before it assigns any.
    private void AssignTogether(IDeconstructionAssignmentOperation assignment)
    {
        IOperation left = (assignment.Target as IDeclarationExpressionOperation)?.Expression ?? assignment.Target;
        IOperation right = (assignment.Value as IConversionOperation)?.Operand ?? assignment.Value;
        if (left is not ITupleOperation { Elements: var targets }
            || (assignment.Value.Type is not { IsTupleType: true } && FieldsOf(right.Type) is null))
        {
            GiveUp(assignment);
            return;
        }

        if (right is not ITupleOperation { Elements: var sources })
        {
            Unpack(left, Keep("value", Read(right), right.Syntax));
            return;
        }

        Expr[] values = [.. sources.Select(part => Keep("value", Read(part), part.Syntax))];
        if (targets.Length != values.Length) LeaveToCompiler(assignment.Syntax);
        // In (j, k[j]) = ... the index is the old j.
        IEnumerable<int> order = Enumerable.Range(0, Math.Min(targets.Length, values.Length))
            .OrderBy(i => targets[i] is IArrayElementReferenceOperation ? 0 : 1);
        foreach (int i in order) Unpack(targets[i], values[i]);
    }

    private void Unpack(IOperation target, Expr value)
    {
        if (target is IDeclarationExpressionOperation declaration) Unpack(declaration.Expression, value);
        else if (target is not ITupleOperation { Elements: var parts }) Assign(target, value);
        else
        {
            Table? tuple = heap[value] is Table table && table.Items.Count == parts.Length ? table : null;
            if (tuple is null) RefuseUnknown(target, "The tuple that is given to", value);
            for (int i = 0; i < parts.Length; i++) Unpack(parts[i], tuple is null ? Unknown : ItemsOf(tuple)[i]);
        }
    }

    private void Update(IOperation whole, IOperation target, BinaryOperatorKind kind, IOperation? operand)
    {
        int before = failures;
        Expr old = Read(target), change = operand is null ? graph.One : Read(operand);
        Expr? value =
            operand is null || operand.Type.IsReal() == target.Type.IsReal() ? Operate(kind, target.Type, old, change) : null;
        Assign(target, value ?? (failures > before || whole.Type.IsUnknown()
            ? LeaveToCompiler(whole.Syntax)
            : RefuseOperator(whole, target.Type)));
    }

    private static IOperation Unconverted(IOperation value)
    {
        while (value is IConversionOperation conversion && conversion.Type.IsReal()) value = conversion.Operand;
        return value;
    }

    private void Assign(IOperation target, Expr value)
    {
        ISymbol? local = LocalOf(target);
        if (target is IDiscardOperation) return;
        if (local is not null && CanAssign(local))
        {
            lastAssigned[local] = ++assignments;
            SetLocal(local, value, target.Syntax);
        }
        else if (target is IArrayElementReferenceOperation cell) AssignElement(cell.ArrayReference, cell.Indices, cell, value);
        else if (target is IPropertyReferenceOperation { Instance: { } list, Arguments: [var index] } && list.Type.IsSequence())
            AssignElement(list, [index.Value], target, value);
        else if (target is IImplicitIndexerReferenceOperation last) AssignElement(last.Instance, [last.Argument], last, value);
        else if (target is IPropertyReferenceOperation { Instance: { } map, Arguments: [var key] } && map.Type.IsDictionary())
            AssignEntry(map, key.Value, target, value);
        else if (local is null && filling is not null) FillField(target, value);
        else if (local is null && IsSurvey) Initialise(target, value);
        else if (local is null && IsConnecting) Connect(target, value);
        else if (local is not null || !IsInSteadyState) RefuseAssignment(target);
        else AssignMember(target, value);
    }

    private void AssignMember(IOperation target, Expr value)
    {
        int before = failures;
        Expr? declared = target is IMemberReferenceOperation reference && CanOwn(reference.Instance)
            && OwnerOf(reference.Instance) is { } owner
            ? DeclaredIn(owner, Dispatch(reference.Member, reference.Instance, owner))
            : null;
        if (failures > before || declared == Unknown) FailQuietly();
        else if (declared is { IsSymbol: true }) AssignSymbol(declared, target, value);
        else if (declared is not null && heap[declared] is Table array) AssignAll(array, value, target);
        else
        {
            // Reading it names the mistake if there is a better word for it, such as a name that is not declared.
            if (target.Syntax is not (ElementAccessExpressionSyntax or MemberAccessExpressionSyntax)) Read(target);
            if (failures > before) return;
            Fail(Rule.NotDifferentiable, target.Syntax,
                $"[SteadyState] cannot assign to '{Excerpt.Of(target.Syntax)}'. "
                + "Assign to a variable without a date, a parameter or a local.");
        }
    }

    private void AssignSymbol(Expr symbol, IOperation target, Expr value)
    {
        if (target is IPropertyReferenceOperation { Property.SetMethod: { } setter }
            && source.BodyOf(Dispatch(setter, null, reading.ElementOf(symbol).Owner)) is not null)
            Fail(Rule.NotDifferentiable, target.Syntax,
                $"The setter of '{Excerpt.Of(target.Syntax)}' has a body, which would not run. Write {{ get; set; }}.");
        else if (symbol.Op != Op.Shock) SetSteadyState(symbol.AtRest(), AsOfNow(value), target.Syntax);
        else if (!value.Is(0) && value != Unknown)
            Fail(Rule.WrongShape, target.Syntax,
                $"'{Excerpt.Of(target.Syntax)}' is a shock, whose steady state is 0. "
                + "Put its mean in the equation, as a parameter.");
    }

    // A helper that returns a value must not change the locals of its caller:
    // half of the caller's expression has been read by then.
    private bool CanAssign(ISymbol local)
    {
        foreach (Caller caller in callers)
        {
            if (Declares(caller.Body, local)) return true;
            if (!caller.IsVoid) return false;
        }

        return false;
    }

    private void SetLocal(ISymbol local, Expr value, SyntaxNode? term = null)
    {
        Expr kept = Keep(local.Name, value, term ?? callers.Peek().Body);
        state = state with { Locals = state.Locals.SetItem(local, kept) };
    }

    /// <summary>In the steady state, a step that holds on to the present value, whatever is assigned later.</summary>
    private Expr Keep(string name, Expr value, SyntaxNode term)
    {
        if (IsInSteadyState && heap[value] is Table { Depth: not null } table) KeepItems(name, table, term);
        if (!IsInSteadyState || value.Contains == SymbolKinds.None || value.Op == Op.Local) return value;
        Expr local = reading.Builder.Local(name);
        AddStep(local, AsOfNow(value), term);
        return local;
    }

    private Expr AsOfNow(Expr value) => state.Tentative is { IsEmpty: false } tentative
        ? value.AtRest().Substitute(SymbolKinds.Steady | SymbolKinds.Parameter,
            symbol => tentative.TryGetValue(symbol, out Expr? held) ? held : null)
        : value.AtRest();

    // Inside a branch the value waits in a local until the end of the 'if', where the condition chooses.
    private void SetSteadyState(Expr target, Expr value, SyntaxNode term)
    {
        assignedAtRest.Add(target);
        if (state.Tentative is not { } tentative)
        {
            AddStep(target, value, term);
            return;
        }

        Expr local = reading.Builder.Local(target.Op == Op.Steady
            ? reading.Builder.Variables[target.Index].Name
            : reading.Builder.Parameters[target.Index].Name);
        AddStep(local, value, term);
        state = state with { Tentative = tentative.SetItem(target, local) };
    }

    private void AddStep(Expr target, Expr value, SyntaxNode term)
    {
        reading.Record(Part.SteadyState, reading.Builder.SteadyState.Count, term.GetLocation(), trace);
        reading.Builder.SteadyState.Add(new Assignment(target, value));
    }

    private Expr RefuseAssignment(IOperation operation)
    {
        bool isWholeBody =
            operation.Syntax is AssignmentExpressionSyntax { Parent: ArrowExpressionClauseSyntax or ReturnStatementSyntax };
        string remedy = isWholeBody ? "An equation is written with ==, not =."
            : "Only [SteadyState] assigns to variables and parameters, "
                + "and a body assigns to its own locals, each in a statement of its own.";
        return Fail(Rule.NotDifferentiable, operation.Syntax,
            $"The assignment in '{Excerpt.Of(operation.Syntax)}' cannot be differentiated. {remedy}")
            + SalvageAll(operation is IAssignmentOperation assignment ? [assignment.Target.Syntax, assignment.Value.Syntax] : []);
    }
}
