using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

internal sealed partial class BodyReader
{
    // Helpers that each call the next one twice, with other arguments, double the work at every level.
    private const int MaxCalls = 200_000;

    private readonly Stack<Caller> callers = [];
    private readonly HashSet<SyntaxNode> running = [];
    private readonly Dictionary<(SyntaxNode Body, string Arguments), (Expr Value, Trace Trace, bool Failed)> inlined = [];
    private readonly HashSet<Expr> named = [];
    private int calls;

    // How many of the callers are initialisers, and how many return a value.
    private int initialisers, functions;

    private Expr ReadCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            // A delegate in a local has been refused where it was made.
            return call.Instance is ILocalReferenceOperation local ? ReadLocal(local.Local, local) : Fail(Rule.NotDifferentiable,
                call.Syntax, $"'{Excerpt.Of(call.Syntax)}' calls a delegate, which cannot be differentiated. Make it a method.");
        }

        bool isLibrary = method.IsStatic && Functions.IsLibrary(method.ContainingType)
            && method.Parameters.All(parameter => parameter.Type.IsValueType);
        ISymbol target = Dispatch(method, call.Instance);
        SyntaxNode? body = isLibrary ? null : source.BodyOf(target);
        if (!isLibrary && body is null)
            return RefuseUnseen(method, call.Syntax) + SalvageAll(call.Arguments.Select(a => a.Value.Syntax));
        if (!IsOwn(call.Instance) || method.IsConditional || method.IsAsync) return Refuse(call);
        if (call.Arguments.FirstOrDefault(IsByReference) is { } reference) return Refuse(reference);

        int before = failures;
        Expr[] arguments =
            [.. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => Read(argument.Value))];
        if (body is not null)
        {
            return failures > before
                ? arguments.Aggregate(Unknown, (sum, next) => sum + next)
                : Inline(target, body, arguments, call.Syntax);
        }

        bool isExact =
            method.ReturnType.IsDouble() || method.ReturnType.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;
        return (isExact ? Functions.Apply(method.Name, arguments) : null) ?? arguments.Aggregate(
            failures > before ? Unknown : Fail(Rule.NotDifferentiable, call.Syntax,
                $"'{Excerpt.Of(call.Syntax)}' cannot be differentiated. "
                + "Use a smooth function of doubles, or Abs, Min, Max or ?: for a kink."),
            (sum, next) => sum + next);
    }

    // An argument passed with 'in' is as good as a copy, unless the method can change what it refers to.
    private static bool IsByReference(IArgumentOperation argument) =>
        argument.Parameter is { RefKind: not RefKind.None } parameter
        && (parameter.RefKind != RefKind.In || parameter.ContainingSymbol is IMethodSymbol { ReturnsVoid: true });

    /// <summary>The member that runs: the model's last override, unless the call goes through <c>base</c>.</summary>
    private ISymbol Dispatch(ISymbol member, IOperation? instance)
    {
        if (!(member.IsVirtual || member.IsAbstract || member.IsOverride) || instance?.Syntax is BaseExpressionSyntax)
            return member.OriginalDefinition;
        return reading.Type.Lineage().SelectMany(type => type.GetMembers(member.Name))
            .LastOrDefault(other => other.Original().IsSameAs(member.Original())) ?? member.OriginalDefinition;
    }

    private Expr Inline(ISymbol helper, SyntaxNode body, Expr[] arguments, SyntaxNode term)
    {
        reading.Helpers.Add(helper);
        if (running.Contains(body))
            return Fail(Rule.NotDifferentiable, term,
                $"'{helper.Name}' is defined in terms of itself, so it cannot be written out. Remove the recursion.");
        if (helper is IMethodSymbol { ReturnsVoid: true }) return RunCounted(helper, body, arguments, term);

        // A local function also depends on the locals around it, and an initialiser has rules of its own.
        bool canReuse = helper is not IMethodSymbol { MethodKind: MethodKind.LocalFunction } && initialisers == 0;
        var key = (body, string.Join(",", arguments.Select(argument => argument.Id)));
        if (canReuse && inlined.TryGetValue(key, out var known))
        {
            if (known.Failed) failures++;
            trace.Helpers.Add(known.Trace);
            return known.Value;
        }

        (Trace outer, int before) = (trace, failures);
        outer.Helpers.Add(trace = new Trace());
        Expr value = RunCounted(helper, body, arguments, term);
        if (canReuse && !(isTrial && failures > before)) inlined[key] = (value, trace, failures > before);
        trace = outer;
        if (arguments.Length == 0) Name(helper.Name, value);
        return value;
    }

    private Expr RunCounted(ISymbol helper, SyntaxNode body, Expr[] arguments, SyntaxNode term)
    {
        if (++calls <= MaxCalls) return Run(helper, body, arguments);
        return Fail(new SourceFinding(Rule.NotDifferentiable, reading.Type.Where(),
            $"Writing out '{Excerpt.Of(term)}' takes the model past {Wording.Count(MaxCalls, "call")} of helpers. "
            + "Make a part of it a variable with its own equation."));
    }

    private Expr Run(ISymbol member, SyntaxNode body, Expr[] arguments)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        if (source.TooDeepIn(body) is { } place) return Fail(new SourceFinding(Rule.TooDeep, place, Nesting.OfCode));
        if (stacks.IsSpent) return Fail(new SourceFinding(Rule.TooDeep, member.Where(), Nesting.OfHelpers));
        State outer = state;
        var caller = new Caller(member, body, member is IMethodSymbol { ReturnsVoid: true });
        int isInitialiser = body is EqualsValueClauseSyntax ? 1 : 0, isFunction = caller.IsVoid ? 0 : 1;
        callers.Push(caller);
        running.Add(body);
        initialisers += isInitialiser;
        functions += isFunction;

        state = state with { Returned = graph.Zero, Result = null };
        if (member is IMethodSymbol method)
        {
            foreach (IParameterSymbol parameter in (method.PartialImplementationPart ?? method).Parameters.Take(arguments.Length))
                SetLocal(parameter, arguments[parameter.Ordinal]);
        }

        IOperation? code = source.OperationOf(body);
        if (code is ISymbolInitializerOperation initialiser) state = state with { Result = Read(initialiser.Value) };
        else if (code is not null) Execute(code);
        Expr value = state.Result ?? (caller.IsVoid ? graph.Zero : LeaveToCompiler(body));

        initialisers -= isInitialiser;
        functions -= isFunction;
        running.Remove(body);
        callers.Pop();
        state = caller.IsVoid ? state with { Returned = outer.Returned, Result = outer.Result } : outer;
        return value;
    }

    /// <summary>Lets generated code and formulas call a sub-expression what the user called it.</summary>
    private void Name(string name, Expr value)
    {
        if (value.Arity > 0 && !value.Has(SymbolKinds.Local) && !isTrial && named.Add(value))
            reading.Builder.Helpers.Add(new NamedExpression(name, value));
    }

    private sealed record Caller(ISymbol Member, SyntaxNode Body, bool IsVoid);
}
