using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Recognises the model language's types and attributes among the compiler's symbols.</summary>
internal static class SymbolFacts
{
    private const string Suffix = "Attribute";

    public static bool IsOurs(this ITypeSymbol? type) =>
        type is { ContainingType: null, ContainingNamespace: { Name: "DsgeGen", ContainingNamespace.IsGlobalNamespace: true } };

    public static bool IsDated(this ITypeSymbol? type) => type is { Name: "Dated" } && type.IsOurs();

    public static bool IsDouble(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    public static bool IsBool(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsReal(this ITypeSymbol? type) => type.IsDouble() || type.IsDated();

    public static bool IsInteger(this ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public static bool IsFloatOrDecimal(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Single or SpecialType.System_Decimal;

    /// <summary>Whether the reader holds its values as numbers.</summary>
    public static bool IsNumber(this ITypeSymbol? type) =>
        type.IsReal() || type.IsInteger() || type.IsBool() || type?.TypeKind == TypeKind.Enum;

    public static bool IsOfSystem(this ITypeSymbol type) => type.DeclaringSyntaxReferences.IsEmpty
        && type.ContainingNamespace is { Name: "System" } or { ContainingNamespace.Name: "System" }
            or { ContainingNamespace.ContainingNamespace.Name: "System" };

    /// <summary>An array, or one of the types of .NET that hold items in a row.</summary>
    public static bool IsSequence(this ITypeSymbol? type) => type.ItemType() is not null;

    public static bool IsList(this ITypeSymbol? type) =>
        type is { Name: "List" or "IList" or "ICollection" } && type.IsOfSystem();

    public static bool IsDictionary(this ITypeSymbol? type) =>
        type is { Name: "Dictionary" or "IDictionary" or "IReadOnlyDictionary" } && type.IsOfSystem();

    public static bool IsTable(this ITypeSymbol? type) => type.IsSequence() || type.IsDictionary();

    public static ITypeSymbol? ItemType(this ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol
        {
            TypeArguments: [var item],
            Name: "IEnumerable" or "IReadOnlyList" or "IReadOnlyCollection" or "IList" or "ICollection" or "List"
                or "ImmutableArray" or "ReadOnlySpan" or "Span",
        } when type.IsOfSystem() => item,
        _ => null,
    };

    public static ITypeSymbol? ElementOrSelf(this ITypeSymbol? type) => (type as IArrayTypeSymbol)?.ElementType ?? type;

    /// <summary>Whether it is a class with members that carry our attributes.</summary>
    public static bool HasDeclarations(this ITypeSymbol? type) => type is INamedTypeSymbol { TypeKind: TypeKind.Class } named
        && named.Lineage().SelectMany(part => part.GetMembers()).Any(IsMarked);

    /// <summary>The constructor that <c>new()</c> calls, or null.</summary>
    public static IMethodSymbol? DefaultConstructor(this INamedTypeSymbol type, bool anyAccess = false) => type
        .InstanceConstructors
        .Where(constructor => anyAccess || constructor.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal)
        .OrderBy(constructor => constructor.Parameters.Length)
        .FirstOrDefault(constructor => constructor.Parameters.All(parameter => parameter.IsOptional));

    /// <summary>The compiler could not bind the expression, and says so itself.</summary>
    public static bool IsUnknown(this ITypeSymbol? type) => type is null or { TypeKind: TypeKind.Error };

    public static bool IsSameAs(this ISymbol? first, ISymbol? second) => SymbolEqualityComparer.Default.Equals(first, second);

    public static bool IsModel(this INamedTypeSymbol type) => type.Attribute("DsgeModel") is not null;

    /// <summary>The attribute's name as it is written, such as "Shock"; empty if it is not ours.</summary>
    public static string Kind(this AttributeData attribute) =>
        attribute.AttributeClass is { } type && type.IsOurs() && type.Name.EndsWith(Suffix, StringComparison.Ordinal)
            ? type.Name.Substring(0, type.Name.Length - Suffix.Length)
            : "";

    /// <summary>Whether it has any attribute of ours.</summary>
    public static bool IsMarked(this ISymbol symbol) => symbol.GetAttributes().Any(attribute => attribute.Kind() != "");

    public static AttributeData? Attribute(this ISymbol symbol, string kind) =>
        symbol.GetAttributes().FirstOrDefault(a => a.Kind() == kind);

    public static object? Argument(this AttributeData attribute, int position) =>
        position < attribute.ConstructorArguments.Length ? Scalar(attribute.ConstructorArguments[position]) : null;

    public static object? Argument(this AttributeData attribute, string name)
    {
        foreach (KeyValuePair<string, TypedConstant> argument in attribute.NamedArguments)
        {
            if (argument.Key == name) return Scalar(argument.Value);
        }

        return null;
    }

    public static Location Where(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is { } syntax ? Location.Create(syntax.SyntaxTree, syntax.Span) : Location.None;

    public static Location Where(this ISymbol symbol) =>
        symbol.Locations.FirstOrDefault(location => location.IsInSource) ?? Location.None;

    /// <summary>The type of a field or property, or what a method returns.</summary>
    public static ITypeSymbol? ValueType(this ISymbol member) => member switch
    {
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        IMethodSymbol method => method.ReturnType,
        _ => null,
    };

    /// <summary>The member that first declared what this one overrides, or the member itself.</summary>
    public static ISymbol Original(this ISymbol member)
    {
        while (((ISymbol?)(member as IMethodSymbol)?.OverriddenMethod
            ?? (member as IPropertySymbol)?.OverriddenProperty) is { } earlier)
            member = earlier;
        return member.OriginalDefinition;
    }

    /// <summary>The type and the classes that it derives from, the most basic first.</summary>
    public static List<INamedTypeSymbol> Lineage(this INamedTypeSymbol type)
    {
        var lineage = new List<INamedTypeSymbol>();
        for (INamedTypeSymbol? next = type; next is { SpecialType: SpecialType.None }; next = next.BaseType)
            lineage.Insert(0, next.OriginalDefinition);
        return lineage;
    }

    private static object? Scalar(TypedConstant constant) => constant.Kind == TypedConstantKind.Array ? null : constant.Value;
}
