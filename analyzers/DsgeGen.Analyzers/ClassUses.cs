using System.Runtime.CompilerServices;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Analyzers;

/// <summary>Which classes of a compilation are models, and which serve as blocks.</summary>
internal sealed class ClassUses(Compilation compilation)
{
    private static readonly ConditionalWeakTable<Compilation, ClassUses> Known = new();

    private readonly List<INamedTypeSymbol> types =
        [.. compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()];

    public List<INamedTypeSymbol> Models => field ??= types.FindAll(type => type.IsModel());

    /// <summary>The classes that another class holds as a block or an input, and their bases.</summary>
    public HashSet<INamedTypeSymbol> Blocks => field ??= new(
        types.SelectMany(owner => owner.GetMembers().SelectMany(ClassesHeldBy)
            .SelectMany(held => held.Lineage().Where(type => !type.IsSameAs(owner)))),
        SymbolEqualityComparer.Default);

    public static ClassUses Of(Compilation compilation) => Known.GetValue(compilation, _ => new(compilation));

    /// <summary>The models that are, or derive from, the type.</summary>
    public IEnumerable<INamedTypeSymbol> ModelsOf(INamedTypeSymbol type) =>
        Models.Where(model => model.Lineage().Contains(type, SymbolEqualityComparer.Default));

    private IEnumerable<INamedTypeSymbol> ClassesHeldBy(ISymbol member)
    {
        if (!member.GetAttributes().Any(attribute => attribute.Kind() is "Block" or "Input")) return [];
        IEnumerable<ITypeSymbol?> created = member.DeclaringSyntaxReferences
            .Select(reference => reference.GetSyntax())
            .Where(declaration => Nesting.Beyond(declaration) is null)
            .SelectMany(declaration => declaration.DescendantNodes().OfType<ObjectCreationExpressionSyntax>())
            .Select(creation => compilation.GetSemanticModel(creation.SyntaxTree).GetSymbolInfo(creation.Type).Symbol)
            .OfType<ITypeSymbol>();
        return created.Append(member.ValueType()).SelectMany(ClassesIn);
    }

    private static IEnumerable<INamedTypeSymbol> ClassesIn(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => ClassesIn(array.ElementType),
        INamedTypeSymbol { TypeKind: TypeKind.Class, SpecialType: SpecialType.None } named =>
            named.TypeArguments.SelectMany(ClassesIn).Append(named),
        _ => [],
    };
}
