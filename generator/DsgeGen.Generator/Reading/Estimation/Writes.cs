using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

/// <summary>A value that is given to a member, or to one inside its blocks, as in <c>Sectors[1].Rho = 0.5</c>.</summary>
/// <param name="Path">Each member on the way, with its indices. An index is null unless it is a constant.</param>
/// <param name="Place">Where it is written.</param>
internal sealed record Write((ISymbol Member, int?[] Indices)[] Path, Location Place)
{
    public bool Reaches(Element[] steps) => steps.Length == Path.Length && steps.Zip(Path, (step, part) =>
        step.Symbol.Original().IsSameAs(part.Member.Original())
        && part.Indices.Zip(step.Indices, (index, own) => index is null || index == own).All(fits => fits)).All(fits => fits);
}

/// <summary>Finds what one class writes while it is constructed, without working out any value.</summary>
internal sealed class Writes(SourceCode source)
{
    private readonly HashSet<ISymbol> visited = new(SymbolEqualityComparer.Default);

    public IEnumerable<Write> Of(INamedTypeSymbol type)
    {
        IEnumerable<SyntaxNode?> ofOverrides =
            type.GetMembers().OfType<IPropertySymbol>().Where(property => property.IsOverride).Select(source.InitialiserOf);
        return ofOverrides.SelectMany(code => In(code, type))
            .Concat(type.InstanceConstructors.SelectMany(constructor => Passed(constructor).Concat(In(constructor, type))));
    }

    private IEnumerable<Write> In(IMethodSymbol method, INamedTypeSymbol type) =>
        visited.Add(method) ? In(source.BodyOf(method), type) : [];

    private IEnumerable<Write> In(SyntaxNode? code, INamedTypeSymbol type) => OperationsIn(code).SelectMany(step => step switch
    {
        IAssignmentOperation assignment => To(assignment.Target),
        IInvocationOperation { Instance: IInstanceReferenceOperation, TargetMethod: var helper }
            when helper.ContainingType.OriginalDefinition.IsSameAs(type) => In(helper.OriginalDefinition, type),
        _ => [],
    });

    // A constant for the base's constructor, in place of a default: record Tight() : Growth(Rho: 0.5).
    private IEnumerable<Write> Passed(IMethodSymbol constructor)
    {
        SyntaxNode? call = source.ChainedCallOf(constructor);
        if (OperationsIn(call).FirstOrDefault() is not IInvocationOperation { TargetMethod: var called } invocation) return [];
        return
            from argument in invocation.Arguments
            where argument is { ArgumentKind: ArgumentKind.Explicit, Value.ConstantValue.HasValue: true }
                && (argument.Parameter!.IsOptional || called.ContainingType.IsModel())
            from path in Receivers(called.OriginalDefinition, argument.Parameter!.Name)
            select new Write(path, argument.Syntax.GetLocation());
    }

    private IEnumerable<(ISymbol, int?[])[]> Receivers(IMethodSymbol constructor, string argument)
    {
        foreach (ISymbol member in constructor.ContainingType.GetMembers())
        {
            if (source.DeclarationsOf(member).FirstOrDefault() is ParameterSyntax
                ? member.Name == argument
                : source.InitialiserOf(member)?.Value is IdentifierNameSyntax name && name.Identifier.ValueText == argument)
                yield return [(member, [])];
        }

        foreach (ISimpleAssignmentOperation step in OperationsIn(source.BodyOf(constructor)).OfType<ISimpleAssignmentOperation>())
        {
            if (step.Value is IParameterReferenceOperation value && value.Parameter.Name == argument
                && PathOf(step.Target) is { } path) yield return path;
        }
    }

    private IEnumerable<IOperation> OperationsIn(SyntaxNode? code) =>
        code is not null && source.Has(code.SyntaxTree) && source.OperationOf(code) is { } root
            ? root.DescendantsAndSelf()
            : [];

    private static IEnumerable<Write> To(IOperation target) => target is ITupleOperation tuple ? tuple.Elements.SelectMany(To)
        : PathOf(target) is { } path ? [new Write(path, target.Syntax.GetLocation())]
        : [];

    /// <summary>Null for what is no part of the instance, such as a local.</summary>
    private static (ISymbol Member, int?[] Indices)[]? PathOf(IOperation? target) => target switch
    {
        null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => [],
        IInstanceReferenceOperation => HolderOf(target),
        IMemberReferenceOperation member when PathOf(member.Instance) is { } path => [.. path, (member.Member, [])],
        IArrayElementReferenceOperation element when PathOf(element.ArrayReference) is [.., var last] path =>
            [.. path.Take(path.Length - 1), (last.Member, [.. element.Indices.Select(i => i.ConstantValue.Value as int?)])],
        _ => null,
    };

    // The object whose braces these are is known by what it is assigned to.
    private static (ISymbol Member, int?[] Indices)[]? HolderOf(IOperation receiver)
    {
        IOperation? outer = receiver;
        while (outer is not (null or IObjectOrCollectionInitializerOperation)) outer = outer.Parent;
        do outer = outer?.Parent;
        while (outer is IObjectCreationOperation or IConversionOperation or IArrayInitializerOperation or IArrayCreationOperation
            or ICollectionExpressionOperation);
        return outer switch
        {
            IMemberInitializerOperation inner => PathOf(inner.InitializedMember),
            ISimpleAssignmentOperation assignment => PathOf(assignment.Target),
            IPropertyInitializerOperation { InitializedProperties: [var property] } => [(property, [])],
            _ => null,
        };
    }
}
