using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Analyzers;

/// <summary>
/// Checks a block that no model of its project uses, as in a library. It is read as if it were a model, and only the mistakes
/// are kept that no input, setting or owner could mend.
/// </summary>
internal static class LoneBlocks
{
    public static IEnumerable<SourceFinding> Check(INamedTypeSymbol type, SemanticModel file, CancellationToken cancellation)
    {
        // A class that derives from an abstract one may override whatever is wrong with it.
        if (type is not { TypeKind: TypeKind.Class, IsAbstract: false, IsStatic: false } || !type.HasDeclarations()
            || type.Lineage().Exists(part => part.IsModel())) return [];
        var uses = ClassUses.Of(file.Compilation);
        if (uses.ModelsOf(type).Any() || (uses.Models.Count > 0 && uses.Blocks.Contains(type))) return [];
        return FreshStacks.OnLargeStack(() => MistakesIn(LibraryReader.Read(type, file, cancellation)));
    }

    private static List<SourceFinding> MistakesIn(ClassReading reading)
    {
        // Without its settings, or the arrays and blocks among its inputs, even the path through its code is unknown.
        bool isReadAsUsed =
            reading.AllMembers.TrueForAll(member => member.Role != Member.Input || member.Symbol.ValueType().IsDated())
            && !reading.Classes.SelectMany(type => type.GetMembers()).Any(MayBeSetting);

        // Another file's mistakes are those of another class, which has its own check.
        return reading.Findings.FindAll(finding =>
            reading.Type.Locations.Any(part => part.SourceTree == finding.Location.SourceTree) && finding.Id switch
            {
                Rule.IntegerDivision or Rule.Caret or Rule.RoundBrackets or Rule.MathConstant => true,
                Rule.NoLibrarySource or Rule.UnreadableLibrary => true,
                Rule.UndeclaredName => IsNeverDeclared(finding.Location, reading.Source),
                Rule.MissingOver or Rule.WrongShape => reading.Misshapen.Any(member =>
                    member.Symbol.ContainingType.IsSameAs(reading.Type)
                    && reading.Source.DeclarationsOf(member.Symbol).Any(code => code.Span.Contains(finding.Location.SourceSpan))),
                Rule.NotDifferentiable or Rule.BadDate or Rule.DateOnArray => isReadAsUsed,
                _ => false,
            });
    }

    private static bool MayBeSetting(ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Constructor, Parameters.Length: > 0, IsImplicitlyDeclared: false } => true,
        IFieldSymbol field => BodyReader.CanBeSetting(field) && !(field.AssociatedSymbol ?? field).IsMarked(),
        _ => false,
    };

    // As opposed to a setting, which only a block may have.
    private static bool IsNeverDeclared(Location place, SourceCode source) =>
        place.SourceTree?.GetRoot(source.Cancellation).FindNode(place.SourceSpan, getInnermostNodeForTie: true)
            is ExpressionSyntax name
        && source.ModelOf(name).GetSymbolInfo(name, source.Cancellation).Symbol switch
        {
            null => true,
            (IFieldSymbol or IPropertySymbol) and var member => !BodyReader.CanBeSetting(member),
            _ => false,
        };
}
