using System.Runtime.CompilerServices;
using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Analyzers;

/// <summary>Finds model code in a class without [DsgeModel], where nothing would read it.</summary>
internal static class UnmarkedClasses
{
    private static readonly ConditionalWeakTable<Compilation, List<INamedTypeSymbol>> Models = new();

    public static IEnumerable<SourceFinding> Check(INamedTypeSymbol type, SemanticModel file, CancellationToken cancellation)
    {
        if (type.TypeKind != TypeKind.Class) yield break;
        INamedTypeSymbol? inherited = type.Lineage().FindLast(ancestor => ancestor.IsModel());
        // An abstract class between the model and this one is not reported itself.
        IEnumerable<INamedTypeSymbol> unmarked =
            inherited is null ? [type] : type.Lineage().SkipWhile(ancestor => !ancestor.IsSameAs(inherited)).Skip(1);
        IEnumerable<ISymbol> members =
            unmarked.SelectMany(part => part.GetMembers()).Where(member => member is not INamedTypeSymbol);
        ISymbol? ignored = members.FirstOrDefault(member =>
            member.GetAttributes().Any(attribute => attribute.Kind() != "")
            || (inherited is not null && ChangesEquations(member, inherited, file, cancellation)));
        if (ignored is null || type.IsAbstract || ModelsOf(type, file.Compilation).Any()) yield break;
        string effect = inherited is null ? "" : $", and it would run the equations of '{inherited.Name}'";
        yield return new SourceFinding(Rule.WrongShape, type.Where(),
            $"'{type.Name}' is not marked [DsgeModel], so nothing reads '{ignored.Name}'{effect}. Add the attribute.")
            .With(FixData.MarkAs, "DsgeModel") with
        { Related = [type.Where()] };
    }

    /// <summary>The models of the compilation that are, or derive from, the type.</summary>
    public static IEnumerable<INamedTypeSymbol> ModelsOf(INamedTypeSymbol type, Compilation compilation) =>
        AllModels(compilation).Where(model => model.Lineage().Contains(type, SymbolEqualityComparer.Default));

    private static List<INamedTypeSymbol> AllModels(Compilation compilation) => Models.GetValue(
        compilation,
        _ => [.. compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>().Where(type => type.IsModel())]);

    // An overridden parameter is read through its getter, so that override does take effect.
    private static bool ChangesEquations(
        ISymbol member, INamedTypeSymbol model, SemanticModel file, CancellationToken cancellation) =>
        member.IsOverride
        && !Member.Of(model).Any(other => other.Role == Member.Parameter && SameSlot(other.Symbol, member))
        && (model.Locations.Any(part => part.SourceTree is { } tree && file.Compilation.ContainsSyntaxTree(tree))
            ? ModelAnalysis.Of(model, file, cancellation).UsedMembers.Any(used => SameSlot(used, member))
            : member.Original().ContainingType.SpecialType == SpecialType.None
                && (member.ValueType().IsReal() || member.Original().GetAttributes().Any(a => a.Kind() != "")));

    private static bool SameSlot(ISymbol first, ISymbol second) => first.Original().IsSameAs(second.Original());
}
