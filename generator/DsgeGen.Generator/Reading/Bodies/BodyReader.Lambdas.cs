using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// A lambda keeps the locals as they were when it was made. C# would show it later values, so a later assignment is refused.
internal sealed partial class BodyReader
{
    private readonly Dictionary<IOperation, ISymbol[]> captures = [];
    private readonly Dictionary<ISymbol, int> lastAssigned = new(SymbolEqualityComparer.Default);
    private int assignments;

    private Expr ReadLambda(IDelegateCreationOperation creation)
    {
        (IMethodSymbol? method, Instance? owner) = creation.Target switch
        {
            IAnonymousFunctionOperation lambda => (lambda.Symbol, self),
            IMethodReferenceOperation named when CanOwn(named.Instance) => (named.Method, OwnerOf(named.Instance)),
            _ => (null, self),
        };
        if (owner is null) return Unknown;
        if (method is null or { ReturnsVoid: true } or { IsAsync: true } || method.Parameters.Any(p => p.RefKind != RefKind.None))
            return Refuse(creation);
        return heap.Add(new Closure(creation.Target, method, owner, state.Locals, assignments));
    }

    private Expr Invoke(Closure closure, params Expr[] arguments)
    {
        IOperation code = closure.Code;
        if (!CanStep(code.Syntax)) return Unknown;
        if (Array.Find(CapturedBy(code), local => closure.Locals.ContainsKey(local)
            && lastAssigned.TryGetValue(local, out int time) && time > closure.Time) is { } changed)
        {
            return Fail(Rule.NotDifferentiable, code.Syntax,
                $"'{changed.Name}' changes after '{Excerpt.Of(code.Syntax)}' is made, and before it runs. "
                + "Give the lambda a local of its own, or use it at once.");
        }

        (ImmutableDictionary<ISymbol, Expr> locals, Instance caller) = (state.Locals, self);
        (state, self) = (state with { Locals = closure.Locals }, closure.Owner);
        unrolled++;
        Expr value = stacks.Nest(() => code is IAnonymousFunctionOperation lambda
            ? Run(lambda.Symbol, (lambda.Syntax as AnonymousFunctionExpressionSyntax)?.Body ?? lambda.Syntax,
                arguments, lambda.Body)
            : Call(closure.Method, ((IMethodReferenceOperation)code).Instance, self, arguments, code.Syntax));
        unrolled--;
        (state, self) = (state with { Locals = locals }, caller);
        return value;
    }

    // With those of the local functions that it calls.
    private ISymbol[] CapturedBy(IOperation code)
    {
        if (captures.TryGetValue(code, out ISymbol[]? known)) return known;
        var found = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<IOperation?>([code]);
        while (pending.Count > 0)
        {
            foreach (IOperation part in pending.Pop().DescendantsAndSelf())
            {
                IMethodSymbol? called =
                    (part as IInvocationOperation)?.TargetMethod ?? (part as IMethodReferenceOperation)?.Method;
                if (LocalOf(part) is { } local) found.Add(local);
                else if (called?.MethodKind == MethodKind.LocalFunction && found.Add(called) && source.BodyOf(called) is { } body)
                    pending.Push(source.OperationOf(body));
            }
        }

        return captures[code] = [.. found];
    }

    /// <summary>A lambda or a method used as a value. Its time is the count of assignments before it.</summary>
    private sealed record Closure(
        IOperation Code, IMethodSymbol Method, Instance Owner, ImmutableDictionary<ISymbol, Expr> Locals, int Time);
}
