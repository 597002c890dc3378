using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// The survey runs initialisers and constructors, with an instance's members as locals. It passes over what it cannot read,
// such as a file, and says so in its result.
internal sealed partial class BodyReader
{
    private bool IsSurvey => heap != reading.Heap;

    /// <summary>To the survey, the value of any parameter or variable. It is no number, since those change.</summary>
    private Expr Live => graph.Parameter(0);

    public Construction Construct(Instance instance)
    {
        (self, state, steps, calls) = (instance, Start(graph), 0, 0);
        created.Clear();
        var inexact = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        List<IMethodSymbol> constructors = BindConstructors(instance, out bool isComplete);
        foreach (ISymbol member in instance.Type.Lineage().SelectMany(type => type.GetMembers()))
        {
            if (member is not (IFieldSymbol { IsConst: false } or IPropertySymbol)) continue;
            if (member.IsStatic && !instance.Members.Any(declared => declared.Symbol.IsSameAs(member))) continue;
            int before = failures;
            if (InitialValueOf(member) is not { } value) continue;
            state = state with { Locals = state.Locals.SetItem(member.Original(), value) };
            if (failures > before) inexact.Add(member.Original());
            else inexact.Remove(member.Original());
        }

        foreach (IMethodSymbol constructor in Enumerable.Reverse(constructors))
        {
            int before = failures;
            if (source.BodyOf(constructor) is not { } body) continue;
            steps = 0;
            Run(constructor, body, []);
            if (failures == before) continue;
            isComplete = false;
            HashSet<string> written = SourceCode.NamesWrittenIn([body]);
            inexact.UnionWith(state.Locals.Where(local => written.Contains(local.Key.Name) && heap[local.Value] is Table)
                .Select(local => local.Key));
        }

        foreach (Table table in created) (table.Items, table.Depth) = (ItemsOf(table), null);
        Dictionary<ISymbol, Given> values = state.Locals.ToDictionary(
            local => local.Key, local => new Given(local.Value, !inexact.Contains(local.Key)), SymbolEqualityComparer.Default);
        foreach (KeyValuePair<ISymbol, Given> assigned in instance.Creation?.Assigned.ToList() ?? [])
        {
            if (heap[assigned.Value.Value] is not Creation { Constructor: null } braces) values[assigned.Key] = assigned.Value;
            else if (values.TryGetValue(assigned.Key, out Given? own) && heap[own.Value] is Creation inner)
                values[assigned.Key] = own with { Value = Amend(inner, braces) };
        }

        return new Construction(values, isComplete);
    }

    private Expr Amend(Creation block, Creation braces)
    {
        var assigned = new Dictionary<ISymbol, Given>(block.Assigned, SymbolEqualityComparer.Default);
        foreach (KeyValuePair<ISymbol, Given> line in braces.Assigned) assigned[line.Key] = line.Value;
        return heap.Add(block with { Assigned = assigned });
    }

    /// <summary>What a member's own initialiser refers to, whatever is assigned to it later.</summary>
    public object? ReadDefault(Instance owner, ISymbol member)
    {
        (self, state) = (owner, Start(graph));
        return InitialValueOf(member) is { } value ? heap[value] : null;
    }

    private Expr? InitialValueOf(ISymbol member)
    {
        if (source.DeclarationsOf(member).FirstOrDefault() is ParameterSyntax)
            return state.Locals.FirstOrDefault(local => local.Key is IParameterSymbol && local.Key.Name == member.Name).Value;
        SyntaxNode? code = source.InitialiserOf(member)
            ?? (member.Attribute(Member.Parameter) is null ? null : source.BodyOf(member));
        steps = 0;
        return code is null ? null : Run(member, code, []);
    }

    // The constructors that run, the most derived first, with their arguments among the locals.
    private List<IMethodSymbol> BindConstructors(Instance instance, out bool isComplete)
    {
        var chain = new List<IMethodSymbol>();
        IMethodSymbol? next = instance.Creation?.Constructor ?? instance.Type.DefaultConstructor(anyAccess: true);
        Expr[] arguments = instance.Creation?.Arguments ?? [];
        isComplete = next is not null && (instance.Place is not null || next.Parameters.Length == 0);
        while (next?.OriginalDefinition is { } constructor && !chain.Contains(constructor, SymbolEqualityComparer.Default))
        {
            chain.Add(constructor);
            foreach (IParameterSymbol parameter in constructor.Parameters)
            {
                // Whoever creates the model may give other arguments than its defaults.
                Expr value = parameter.Ordinal < arguments.Length ? arguments[parameter.Ordinal]
                    : chain.Count == 1 && instance.Place is null ? Unknown
                    : DefaultOf(parameter);
                state = state with { Locals = state.Locals.SetItem(parameter, value) };
            }

            var invocation =
                source.ChainedCallOf(constructor) is { } call ? source.OperationOf(call) as IInvocationOperation : null;
            next = invocation?.TargetMethod ?? constructor.ContainingType.BaseType?.DefaultConstructor(anyAccess: true);
            arguments = invocation is null ? [] : ArgumentsOf(constructor, invocation.Arguments);
        }

        return chain;
    }

    private Expr DefaultOf(IParameterSymbol parameter) =>
        parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: IConvertible number and not (string or char) }
            ? graph.Constant(number.ToDouble(null))
            : Unknown;

    private Expr[] ArgumentsOf(ISymbol constructor, IEnumerable<IArgumentOperation> arguments) =>
    [
        .. arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument =>
            Attempt(() => Run(constructor.ContainingType, argument.Syntax, [], argument.Value)) is var given
            && (given.IsExact || heap[given.Value] is Creation) ? given.Value : Blurred(given.Value)),
    ];

    // An array that was not read whole keeps its shape, and loses its values.
    private Expr Blurred(Expr value) =>
        heap[value] is Table table ? NewTable(new Table(table.Lengths, [.. table.Items.Select(_ => Unknown)])) : Unknown;

    private Expr ReadCreation(IObjectCreationOperation creation)
    {
        if (!IsSurvey
            || creation is not { Type: INamedTypeSymbol { TypeKind: TypeKind.Class } type, Constructor: { } constructor }
            || !source.DeclarationsOf(type).Any()) return Refuse(creation);
        return Create(new Creation(type, constructor, ArgumentsOf(constructor, creation.Arguments), []), creation.Initializer);
    }

    private Expr ReadWith(IWithOperation copy) => !IsSurvey ? Refuse(copy)
        : Find<Creation>(copy.Operand) is { } original ? Create(original, copy.Initializer)
        : Unknown;

    private Expr Create(Creation start, IObjectOrCollectionInitializerOperation? braces)
    {
        var assigned = new Dictionary<ISymbol, Given>(start.Assigned, SymbolEqualityComparer.Default);
        bool reachesInside = start.ReachesInside;
        foreach (IOperation line in braces?.Initializers ?? [])
        {
            if (line is ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } assignment
                && IsStorage(target.Member))
                assigned[target.Member.Original()] = Attempt(() => Read(assignment.Value));
            else reachesInside = true;
            if (line is IMemberInitializerOperation
                { InitializedMember: IMemberReferenceOperation { Type: INamedTypeSymbol inner } held } nested
                && inner.HasDeclarations() && !assigned.ContainsKey(held.Member.Original()))
                assigned[held.Member.Original()] = new Given(Create(new Creation(inner, null, [], []), nested.Initializer), true);
        }

        return heap.Add(start with { Assigned = assigned, ReachesInside = reachesInside });
    }

    // Were a parameter's first value handed to a block as a plain number, the block would keep it for good.
    private Expr AsSurveyed(Instance owner, ISymbol member, Expr value)
    {
        bool isLive = owner.Members.Any(declared => declared.Symbol.Original().IsSameAs(member.Original())
            && declared.Role is Member.Parameter or Member.Variable or Member.Shock or Member.Input);
        if (heap[value] is Table table) table.IsLive |= isLive && member.ValueType().ElementOrSelf().IsReal();
        return isLive && member.ValueType().IsReal() ? Live : value;
    }

    private Given Attempt(Func<Expr> read)
    {
        int before = failures;
        Expr value = read();
        bool isExact = failures == before;
        failures = before;
        return new Given(value, isExact);
    }

    private bool IsStorage(ISymbol member) =>
        member is IFieldSymbol || (member is IPropertySymbol { SetMethod: var setter } && source.BodyOf(member) is null
            && (setter is null || source.BodyOf(setter) is null));

    private void Initialise(IOperation target, Expr value)
    {
        if (target is not IMemberReferenceOperation { Instance: { } holder, Member: var member } || !IsStorage(member))
            FailQuietly();
        else if (holder is IInstanceReferenceOperation && functions == 0) SetField(member, value);
        else if (openBranches == 0 && Find<Creation>(holder) is { } block)
            block.Assigned[member.Original()] = new Given(value, value != Unknown);
        else FailQuietly();
    }
}
