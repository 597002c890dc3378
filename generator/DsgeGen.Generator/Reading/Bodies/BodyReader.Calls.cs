using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

internal sealed partial class BodyReader
{
    // Helpers that each call the next one twice, with other arguments, double the work at every level.
    private const int MaxCalls = 200_000;

    private const int MostRecursions = 2000;

    private readonly Stack<Caller> callers = [];
    private readonly HashSet<(SyntaxNode Body, Instance Owner, string Constants)> running = [];
    private readonly Dictionary<SyntaxNode, int> depths = [];
    private readonly Dictionary<(SyntaxNode Body, Instance? Owner, string Arguments), Inlined> inlined = [];
    private readonly HashSet<Expr> named = [];
    private int calls;

    // How many of the callers are initialisers, and how many return a value.
    private int initialisers, functions;

    // Inside a void method: the condition under which the function that has called it had already returned.
    private Expr returnedAround = heap.Graph.Zero;

    private Expr HasReturned => Select(returnedAround, graph.One, state.Returned);

    private static bool IsLibrary(IMethodSymbol method) => method.IsStatic
        && (Functions.IsLibrary(method.ContainingType)
            || method is { ContainingType.SpecialType: SpecialType.System_Int32, Name: "Min" or "Max" or "Abs" or "Clamp" })
        && method.Parameters.All(parameter => parameter.Type.IsValueType);

    private Expr ReadCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (IsOfSequences(method)) return RecallSum(call);
        if (method.MethodKind == MethodKind.DelegateInvoke)
            return Find<Closure>(call.Instance!) is { } closure ? Invoke(closure, ReadArguments(call.Arguments)) : Unknown;

        if (method is { ContainingType.Name: "Convert", Name: "ToDouble", Parameters: [var number] }
            && method.ContainingType.IsOfSystem() && number.Type.IsNumber()) return Read(call.Arguments[0].Value);
        if (call.Instance is { } holder && holder.Type.IsDictionary())
            return ReadOfDictionary(holder, method.Name, call.Arguments, call);
        if (method.Name is "Add" or "AddRange" && method.ContainingType.IsList()) return AddToList(call);

        // An object in a local has been refused where it was made.
        if (call.Instance is ILocalReferenceOperation list && unreadLocals.Contains(list.Local))
            return FailQuietly() + SalvageAll(call.Arguments.Select(argument => argument.Value.Syntax));
        bool canOwn = CanOwn(call.Instance);
        if ((canOwn ? OwnerOf(call.Instance) : self) is not { } owner) return Unknown;
        if (!IsLibrary(method) && source.BodyOf(Dispatch(method, call.Instance, owner)) is null)
            return RefuseUnseen(method, call.Syntax) + SalvageAll(call.Arguments.Select(a => a.Value.Syntax));
        if (!canOwn || method.IsConditional || method.IsAsync) return Refuse(call);
        if (call.Arguments.FirstOrDefault(IsByReference) is { } reference) return Refuse(reference);

        int before = failures;
        Expr[] arguments = ReadArguments(call.Arguments);
        // The survey may find an array's shape without the name of its file.
        if (failures == before || (IsSurvey && !IsLibrary(method)))
            return Call(method, call.Instance, owner, arguments, call.Syntax);
        return (IsLibrary(method) ? ApplyLibrary(method, arguments) : null) ?? arguments.Aggregate(Unknown, (sum, x) => sum + x);
    }

    // In the order of the parameters, which named arguments need not follow.
    private Expr[] ReadArguments(ImmutableArray<IArgumentOperation> arguments)
    {
        var values = new Expr[arguments.Length];
        for (int place = 0; place < values.Length; place++)
        {
            if (arguments[place].Parameter?.Ordinal != place)
                return [.. arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => Read(argument.Value))];
        }

        for (int place = 0; place < values.Length; place++) values[place] = Read(arguments[place].Value);
        return values;
    }

    private Expr Call(IMethodSymbol method, IOperation? instance, Instance owner, Expr[] arguments, SyntaxNode term)
    {
        if (IsLibrary(method))
        {
            return ApplyLibrary(method, arguments) ?? arguments.Aggregate(
                Fail(Rule.NotDifferentiable, term, $"'{Excerpt.Of(term)}' cannot be differentiated. "
                    + "Use a smooth function of doubles, or Abs, Min, Max or ?: for a kink."),
                (sum, next) => sum + next);
        }

        ISymbol target = Dispatch(method, instance, owner);
        return source.BodyOf(target) is { } body ? Inline(target, owner, body, arguments, term) : RefuseUnseen(method, term);
    }

    private Expr? ApplyLibrary(IMethodSymbol method, Expr[] arguments) =>
        method.ReturnType.IsDouble() || method.ReturnType.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64
            ? Functions.Apply(method.Name, arguments)
                ?? (arguments is [var only] ? Functions.Round(method.Name, Known(only)) : null)
            : null;

    // An argument passed with 'in' is as good as a copy, unless the method can change what it refers to.
    private static bool IsByReference(IArgumentOperation argument) =>
        argument.Parameter is { RefKind: not RefKind.None } parameter
        && (parameter.RefKind != RefKind.In || parameter.ContainingSymbol is IMethodSymbol { ReturnsVoid: true });

    private Expr Inline(ISymbol helper, Instance owner, SyntaxNode body, Expr[] arguments, SyntaxNode term)
    {
        reading.Helpers.Add(helper);
        // A helper may call itself with other whole numbers, as long as those bring it to an end.
        var call = (body, owner, string.Join(",", arguments.Select(value => value.IsConstant ? value.Id : -1)));
        int depth = depths.TryGetValue(body, out int count) ? count : 0;
        if (depth > 0 && (isUntaken || depth >= MostRecursions || running.Contains(call)))
        {
            if (depth >= MostRecursions) (steps, calls) = (MostSteps + 1, MaxCalls + 1);
            return Fail(Rule.NotDifferentiable, term,
                $"'{helper.Name}' is defined in terms of itself, so it cannot be written out. Remove the recursion.");
        }

        (Instance caller, self, depths[body]) = (self, owner, depth + 1);
        running.Add(call);
        unrolled += depth;
        if (owner != outermost && helper is IMethodSymbol { ReturnsVoid: true }) calledByOwner.Add((owner, helper.Original()));
        Expr value = helper is IMethodSymbol { ReturnsVoid: true }
            ? RunProcedure(helper, body, arguments, term)
            : Recall(helper, body, arguments, term);
        unrolled -= depth;
        running.Remove(call);
        (self, depths[body]) = (caller, depth);
        return value;
    }

    // Its assignments last. But if it has called itself, the outer call gets its own locals back.
    private Expr RunProcedure(ISymbol helper, SyntaxNode body, Expr[] arguments, SyntaxNode term)
    {
        KeyValuePair<ISymbol, Expr>[] own = depths[body] > 1 ? [.. state.Locals.Where(local => Declares(body, local.Key))] : [];
        Expr nothing = RunCounted(helper, body, arguments, term);
        state = state with { Locals = state.Locals.SetItems(own) };
        return nothing;
    }

    private static bool Declares(SyntaxNode body, ISymbol local) =>
        body.SyntaxTree == local.Where().SourceTree && body.Parent!.Span.Contains(local.Where().SourceSpan);

    private Expr Recall(ISymbol helper, SyntaxNode body, Expr[] arguments, SyntaxNode term)
    {
        // A local function also depends on the locals around it, and an initialiser has rules of its own.
        bool isLocal = helper is IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        bool canReuse = !isLocal && initialisers == 0 && filling is null && !IsSurvey
            && Array.TrueForAll(arguments, IsUnchanging);
        var key = (body, helper.IsStatic ? null : self, string.Join(",", arguments.Select(argument => argument.Id)));
        if (canReuse && inlined.TryGetValue(key, out Inlined? known))
        {
            if (known.Failed) failures++;
            trace.Helpers.Add(known.Trace);
            return known.Array is { } copied ? NewTable(copied.Copy()) : known.Value;
        }

        (Trace outer, int before) = (trace, failures);
        outer.Helpers.Add(trace = new Trace());
        Expr value = RunCounted(helper, body, arguments, term);
        // Each caller gets a new array of its own to change.
        Table? array = heap[value] is Table { Depth: not null } fresh && fresh.Items.TrueForAll(IsUnchanging)
            ? fresh.Copy()
            : null;
        if (canReuse && !(isTrial && failures > before) && (array is not null || IsUnchanging(value)))
            inlined[key] = new Inlined(value, array, trace, failures > before);
        trace = outer;
        if (arguments.Length == 0 && !(isLocal && unrolled > 0)) Name(helper, value);
        return value;
    }

    private bool IsUnchanging(Expr value) => heap[value] is null or string or Instance or Table { Depth: null };

    private Expr RunCounted(ISymbol helper, SyntaxNode body, Expr[] arguments, SyntaxNode term)
    {
        if (unrolled > 0) return CanStep(term) ? Run(helper, body, arguments) : Unknown;
        if (++calls <= MaxCalls) return Run(helper, body, arguments);
        if (calls > MaxCalls + 1) return LeaveUnread(term);
        return Fail(new SourceFinding(Rule.NotDifferentiable, reading.Type.Where(),
            $"Writing out '{Excerpt.Of(term)}' takes the model past {Wording.Count(MaxCalls, "call")} of helpers. "
            + "Make a part of it a variable with its own equation."));
    }

    private Expr Run(ISymbol member, SyntaxNode body, Expr[] arguments, IOperation? code = null)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (source.TooDeepIn(body) is { } place) return Fail(new SourceFinding(Rule.TooDeep, place, Nesting.OfCode));
        if (stacks.IsSpent) return Fail(new SourceFinding(Rule.TooDeep, member.Where(), Nesting.OfHelpers));
        (State outer, int firstTable) = (state, created.Count);
        var caller = new Caller(member, body, member is IMethodSymbol { ReturnsVoid: true });
        int isInitialiser = body is EqualsValueClauseSyntax ? 1 : 0, isFunction = caller.IsVoid ? 0 : 1;
        callers.Push(caller);
        initialisers += isInitialiser;
        functions += isFunction;

        Expr around = returnedAround;
        returnedAround = caller.IsVoid ? HasReturned : graph.Zero;
        state = state with { Returned = graph.Zero, Result = null };
        if (member is IMethodSymbol method)
        {
            foreach (IParameterSymbol parameter in (method.PartialImplementationPart ?? method).Parameters.Take(arguments.Length))
                SetLocal(parameter, arguments[parameter.Ordinal]);
        }

        if (IsIterator(member, body))
            (caller.Yielded, caller.HasFixedArguments) = ((Table)heap[NewTable([])]!, Array.TrueForAll(arguments, IsUnchanging));
        code ??= source.OperationOf(body);
        if (code is IBlockOperation) Execute(code);
        Expr? result = caller.Yielded is { } yielded ? Lazy(Replay(yielded, member.Where()))
            : code is null or IBlockOperation ? state.Result : Read((code as ISymbolInitializerOperation)?.Value ?? code);
        Expr value = result ?? (caller.IsVoid ? graph.Zero : LeaveToCompiler(body));

        initialisers -= isInitialiser;
        functions -= isFunction;
        if (!caller.IsVoid) HandOver(firstTable, value);
        callers.Pop();
        returnedAround = around;
        state = caller.IsVoid ? state with { Returned = outer.Returned, Result = outer.Result } : outer;
        return value;
    }

    /// <summary>Lets generated code and formulas call a sub-expression what the user called it.</summary>
    private void Name(ISymbol symbol, Expr value)
    {
        if (value.Arity > 0 && !value.Has(SymbolKinds.Local) && (!isTrial || namesInTrial) && named.Add(value))
            reading.Builder.Helpers.Add(new NamedExpression((symbol.IsStatic ? "" : self.Prefix) + symbol.Name, value));
    }

    private sealed record Inlined(Expr Value, Table? Array, Trace Trace, bool Failed);

    private sealed record Caller(ISymbol Member, SyntaxNode Body, bool IsVoid)
    {
        /// <summary>What it has yielded so far, if it is an iterator.</summary>
        public Table? Yielded { get; set; }

        public bool HasFixedArguments { get; set; }
    }
}
