using DsgeGen.Reading;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Sharing;

/// <summary>What a library offers to the models of other projects.</summary>
internal static class Offers
{
    /// <summary>Whether it has a block, a base class or a helper on dated values. Other libraries keep their source.</summary>
    public static bool Any(INamespaceOrTypeSymbol scope, bool withModels) =>
        scope.GetMembers().Any(member => member switch
        {
            INamespaceSymbol inner => Any(inner, withModels),
            INamedTypeSymbol type when type.IsModel() && !withModels => false,
            INamedTypeSymbol type => IsBlockOrBase(type, withModels) || (IsVisible(type) && Any(type, withModels)),
            _ => IsHelper(member) && HasDates(member),
        });

    public static bool IsBlockOrBase(INamedTypeSymbol type, bool withModels) => IsVisible(type)
        && (type.Lineage().Exists(part => part.IsModel()) ? withModels && !type.IsSealed : IsPartOfModels(type));

    /// <summary>A base class of another library may have private members that cannot be seen from here.</summary>
    public static bool IsPartOfModels(INamedTypeSymbol type) => type.TypeKind == TypeKind.Class && type.Lineage().Exists(part =>
        part.IsMarked() || part.GetMembers().Any(member => member.IsMarked())
        || (!part.ContainingAssembly.IsSameAs(type.ContainingAssembly)
            && SharedSource.Of(part.ContainingAssembly)?.Fingerprints.ContainsKey(SharedSource.KeyOf(part)) == true));

    /// <summary>Whether an equation in another project could use the member, going by its signature.</summary>
    public static bool IsHelper(ISymbol member) =>
        IsVisible(member) && SignatureOf(member).All(IsReadable)
        && member is not (IMethodSymbol { MethodKind: not MethodKind.Ordinary } or IFieldSymbol { IsConst: true })
        && (HasDates(member) || (member is not IMethodSymbol { ReturnsVoid: true } && CanBeCalled(member)));

    private static bool CanBeCalled(ISymbol member) => member.IsStatic || member.IsVirtual || member.IsOverride
        || member.ContainingType.IsAbstract || member.ContainingType.IsExtension
        || member.ContainingType.AllInterfaces.Any(IsInSource)
        || member.DeclaredAccessibility is Accessibility.Protected or Accessibility.ProtectedOrInternal;

    private static bool IsInSource(INamedTypeSymbol type) => type.Where().IsInSource;

    private static bool IsVisible(ISymbol? symbol) => symbol is null || (symbol.DeclaredAccessibility switch
    {
        Accessibility.Private => false,
        Accessibility.Internal or Accessibility.ProtectedAndInternal => symbol.ContainingAssembly.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute"),
        _ => true,
    } && IsVisible(symbol.ContainingType));

    private static bool HasDates(ISymbol member) => SignatureOf(member).Any(type => type.ElementOrSelf().IsDated());

    private static IEnumerable<ITypeSymbol?> SignatureOf(ISymbol member) =>
    [
        member.ValueType(),
        .. (member as IMethodSymbol)?.Parameters.Select(parameter => parameter.Type) ?? [],
        .. member.ContainingType?.ExtensionParameter is { } receiver ? [receiver.Type] : Array.Empty<ITypeSymbol>(),
    ];

    private static bool IsReadable(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => IsReadable(array.ElementType),
        ITypeParameterSymbol or { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_Void } => true,
        _ when type.IsReal() || type.IsBool() || type.IsInteger() || type.IsFloatOrDecimal() => true,
        INamedTypeSymbol named => IsPartOfModels(named) || (named.IsAbstract && IsInSource(named))
            || (named.Arity > 0 && named.TypeArguments.All(IsReadable)),
        _ => false,
    };
}
