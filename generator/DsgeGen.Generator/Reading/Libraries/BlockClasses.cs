using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Finds the classes that serve as blocks, without reading any model.</summary>
internal static class BlockClasses
{
    /// <summary>The classes in the type and the initialiser of a member, if it is a block or an input.</summary>
    public static IEnumerable<INamedTypeSymbol> HeldBy(ISymbol member, SourceCode source)
    {
        if (!member.GetAttributes().Any(attribute => attribute.Kind() is "Block" or "Input")) return [];
        INamedTypeSymbol[] declared = [.. ClassesIn(member.ValueType())];
        IEnumerable<INamedTypeSymbol> created = source.DeclarationsOf(member)
            .Where(declaration => source.TooDeepIn(declaration) is null)
            .SelectMany(declaration => declaration.DescendantNodes().OfType<ObjectCreationExpressionSyntax>())
            .SelectMany(creation => ClassesIn(SymbolOf(creation.Type) as ITypeSymbol).Take(1)
                .Where(type => IsHeld(creation, type)));
        return [.. declared, .. created];

        ISymbol? SymbolOf(SyntaxNode name) => source.ModelOf(name).GetSymbolInfo(name, source.Cancellation).Symbol;

        // An initialiser may create other objects too, such as the data of a calibration.
        bool IsHeld(SyntaxNode creation, INamedTypeSymbol type) =>
            declared.Any(held => type.Lineage().Contains(held.OriginalDefinition, SymbolEqualityComparer.Default))
            || member.ValueType() is { TypeKind: TypeKind.Interface }
                or IArrayTypeSymbol { ElementType.TypeKind: TypeKind.Interface }
            || (creation.FirstAncestorOrSelf<AssignmentExpressionSyntax>() is { } nested
                && SymbolOf(nested.Left)?.Attribute("Block") is not null);
    }

    private static IEnumerable<INamedTypeSymbol> ClassesIn(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => ClassesIn(array.ElementType),
        INamedTypeSymbol { TypeKind: TypeKind.Class, SpecialType: SpecialType.None } named =>
            named.TypeArguments.SelectMany(ClassesIn).Prepend(named),
        _ => [],
    };
}
