using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Analyzers;

/// <summary>Finds model code in a class that is neither a model nor a block, where nothing would read it.</summary>
internal static class UnmarkedClasses
{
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
            member.IsMarked()
            || (inherited is not null && ChangesEquations(member, inherited, file, cancellation)));
        if (ignored is null || type.IsAbstract) yield break;
        var uses = ClassUses.Of(file.Compilation);
        if (uses.ModelsOf(type).Any() || uses.Blocks.Contains(type)) yield break;
        if (inherited is null && MayBeBlock(type, file.Compilation)) yield break;
        string other = inherited is null && !IsPartial(type) ? ", or use the class as a [Block]" : "";
        string effect = inherited is null ? "" : $", and it would run the equations of '{inherited.Name}'";
        yield return new SourceFinding(Rule.WrongShape, type.Where(),
            $"'{type.Name}' is not marked [DsgeModel], so nothing reads '{ignored.Name}'{effect}. Add the attribute{other}.")
            .With(FixData.MarkAs, "DsgeModel") with
        { Related = [type.Where()] };
    }

    // A class that is not partial was hardly meant as a model. Other projects may use it, or it is a spare among the blocks.
    private static bool MayBeBlock(INamedTypeSymbol type, Compilation compilation) =>
        type.Lineage().SelectMany(part => part.GetMembers()).Any(member => member.Attribute("Input") is not null)
        || (!IsPartial(type) && (IsOffered(type, compilation) || ClassUses.Of(compilation).Blocks.Count > 0));

    private static bool IsPartial(INamedTypeSymbol type) => type.DeclaringSyntaxReferences.Any(
        part => part.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static bool IsOffered(INamedTypeSymbol type, Compilation compilation) =>
        compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary && IsVisibleOutside(type);

    private static bool IsVisibleOutside(INamedTypeSymbol? type) => type is null
        || (type.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
            && IsVisibleOutside(type.ContainingType));

    // An overridden parameter is read through its getter, so that override does take effect.
    private static bool ChangesEquations(
        ISymbol member, INamedTypeSymbol model, SemanticModel file, CancellationToken cancellation) =>
        member.IsOverride
        && !Member.Of(model).Any(other => other.Role == Member.Parameter && SameSlot(other.Symbol, member))
        && (model.Locations.Any(part => part.SourceTree is { } tree && file.Compilation.ContainsSyntaxTree(tree))
            ? ModelAnalysis.Of(model, file, cancellation).UsedMembers.Any(used => SameSlot(used, member))
            : member.Original().ContainingType.SpecialType == SpecialType.None
                && (member.ValueType().IsReal() || member.Original().IsMarked()));

    private static bool SameSlot(ISymbol first, ISymbol second) => first.Original().IsSameAs(second.Original());
}
