using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Whether generated members can be added to a class, under their usual names.</summary>
internal static class ClassShape
{
    /// <summary>The attribute on every generated member.</summary>
    public const string Marker = $"[global::System.CodeDom.Compiler.GeneratedCode(\"{Tool}\", null)]";

    /// <summary>The end of every generated file's name.</summary>
    public const string FileSuffix = ".DsgeGen.g.cs";

    private const string Tool = "DsgeGen";

    public static readonly string[] Enums = [Member.Variable, Member.Shock, Member.Parameter, Member.Equation, Member.Observable];

    private static readonly string[] GeneratedNames = [.. Enums, "Definition", "Residuals", "Jacobian", "Solve"];

    public static void Check(ClassReading reading)
    {
        foreach (SourceFinding finding in Obstacles(reading.Type, reading.Source)) reading.Report(finding);
        foreach (ISymbol clash in Clashes(reading.Type))
        {
            bool isDeclared = reading.Members.Any(member => member.Symbol.IsSameAs(clash));
            string remedy =
                isDeclared ? $"Rename it; Name = \"{clash.Name}\" on its attribute keeps that name in results." : "Rename it.";
            reading.Report(Rule.WrongShape, clash.Where(),
                $"'{clash.Name}' is the name of a member generated into every model. {remedy}");
        }
    }

    /// <summary>Why nothing at all can be generated into the class.</summary>
    public static IEnumerable<SourceFinding> Obstacles(INamedTypeSymbol model, SourceCode source)
    {
        if (model.IsStatic)
            yield return new(Rule.WrongShape, model.Where(),
                $"'{model.Name}' is static, but an instance holds the calibration. Remove 'static'.");
        for (INamedTypeSymbol? type = model; type is not null; type = type.ContainingType)
        {
            string subject = ReferenceEquals(type, model) ? $"The model '{type.Name}'" : $"'{type.Name}' contains a model, so it";
            if (type.IsFileLocal)
                yield return new(Rule.WrongShape, type.Where(),
                    $"{subject} cannot be local to its file. Replace 'file' with 'internal'.");
            if (source.DeclarationsOf(type).OfType<TypeDeclarationSyntax>().FirstOrDefault(IsWhole) is { } whole)
            {
                yield return new SourceFinding(Rule.WrongShape, whole.Identifier.GetLocation(),
                    $"{subject} must be partial, for the generated members to join it. Add 'partial'.").With(FixData.AddPartial);
            }
        }
    }

    /// <summary>The user's symbols that have the name of a generated member, and are not mere overloads of it.</summary>
    public static IEnumerable<ISymbol> Clashes(INamedTypeSymbol model)
    {
        IEnumerable<ISymbol> members =
            model.Lineage().SelectMany(type => GeneratedNames.SelectMany(name => type.GetMembers(name)));
        return members
            .Where(member => !IsGenerated(member) && !IsOverload(member))
            .Where(member => member.DeclaredAccessibility != Accessibility.Private || member.ContainingType.IsSameAs(model))
            .Concat<ISymbol>([model, .. model.TypeParameters])
            .Where(symbol => GeneratedNames.Contains(symbol.Name));
    }

    /// <summary>Whether the generator wrote the file. The name tells, so the file need not be parsed.</summary>
    public static bool IsGeneratedFile(SyntaxTree file) => file.FilePath.EndsWith(FileSuffix, StringComparison.Ordinal);

    public static bool IsGenerated(ISymbol member) => member.GetAttributes()
        .Any(attribute => attribute.AttributeClass?.Name == "GeneratedCodeAttribute" && attribute.Argument(0) is Tool);

    private static bool IsWhole(TypeDeclarationSyntax declaration) => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static bool IsOverload(ISymbol member) => member is IMethodSymbol method && method.Name switch
    {
        "Solve" => method.Parameters.Length > 0,
        "Residuals" or "Jacobian" => method.Parameters.Length != 7,
        _ => false,
    };
}
