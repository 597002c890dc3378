using System.Runtime.CompilerServices;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;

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
        types.SelectMany(owner => ClassesHeldBy(owner).SelectMany(held => held.Lineage()).Where(type => !type.IsSameAs(owner))),
        SymbolEqualityComparer.Default);

    public static ClassUses Of(Compilation compilation) => Known.GetValue(compilation, _ => new(compilation));

    /// <summary>The models that are, or derive from, the type.</summary>
    public IEnumerable<INamedTypeSymbol> ModelsOf(INamedTypeSymbol type) =>
        Models.Where(model => model.Lineage().Contains(type, SymbolEqualityComparer.Default));

    private IEnumerable<INamedTypeSymbol> ClassesHeldBy(INamedTypeSymbol owner)
    {
        if (owner.Where().SourceTree is not { } file) return [];
        var source = new SourceCode(compilation.GetSemanticModel(file), CancellationToken.None);
        return owner.GetMembers().SelectMany(member => BlockClasses.HeldBy(member, source));
    }
}
