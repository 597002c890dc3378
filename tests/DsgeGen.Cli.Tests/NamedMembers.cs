using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Cli.Tests;

/// <summary>Walks a library's public members. Each string that they take names a symbol, unless it is listed here.</summary>
internal sealed class NamedMembers
{
    /// <summary>Parameters and properties that are files, dates or words for people, wherever they stand.</summary>
    private static readonly HashSet<string> Texts = new(StringComparer.OrdinalIgnoreCase)
    {
        "path", "directory", "folder", "date", "dates", "from", "to",
        "title", "key", "label", "unit", "note", "text", "message", "warning", "warnings", "explanation", "reword",
    };

    /// <summary>Types and members whose strings are not a model's symbols.</summary>
    private static readonly HashSet<string> Exceptions =
    [
        "ResultDescription.Table", "Report.Table", "Report.Figure",                         // tables and figures
        "Report.Add.experiments", "Report.Add.solutions", "Report.Add.series",              // the labels of lines
        "ReportOptions.Command", "EstimationProgress",                                      // words for people
        "DataFileOptions.Cells", "DataFileOptions.Sheet", "DataFileOptions.DateColumn",     // places in a file
        "DataFileOptions.Where",
        "KleinForm", "SimsForm",                                                            // matrices without a class
        "ImportOptions", "ModelDataOptions", "ModFileDefaults", "ModFileOptions",           // a .mod file has no enums
        "ModRunOptions",
        "ModelRoot", "ModelDefinition",                                                     // made by the library
    ];

    private readonly ISymbol[] members;

    public NamedMembers(string library, string[] all)
    {
        MetadataReference[] references = [.. all.Select(file => MetadataReference.CreateFromFile(file))];
        var compilation = CSharpCompilation.Create("Walk", [], [.. Net100.References.All, .. references]);
        var assembly = (IAssemblySymbol)compilation.GetAssemblyOrModuleSymbol(references[Array.IndexOf(all, library)]);
        members = [.. PublicIn(assembly.GlobalNamespace)];
    }

    /// <summary>The methods, indexers and constructors that take a name.</summary>
    public IEnumerable<ISymbol> Callable => members
        .Where(member => member is IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.Constructor })
        .Where(member => EnumOverloadWriter.ParametersOf(member).Any(IsName));

    /// <summary>The properties that are set to names. C# has no overloads of these.</summary>
    public IEnumerable<string> Settable => members.OfType<IPropertySymbol>()
        .Where(property => property.SetMethod?.DeclaredAccessibility == Accessibility.Public && IsName(property, property.Type))
        .Select(property => $"{property.ContainingType.Name}.{property.Name}");

    public static bool IsName(IParameterSymbol parameter) =>
        parameter.RefKind == RefKind.None && !IsExcepted(parameter.ContainingSymbol) && IsName(parameter, parameter.Type)
        && !Exceptions.Contains($"{parameter.ContainingType.Name}.{parameter.ContainingSymbol.Name}.{parameter.Name}");

    private static bool IsName(ISymbol symbol, ITypeSymbol type) =>
        HasString(type) && !Texts.Contains(symbol.Name) && !IsExcepted(symbol);

    // An attribute is part of the class, and so cannot use the enums that are generated from it.
    private static bool IsExcepted(ISymbol member) => Exceptions.Contains(member.ContainingType.Name)
        || Exceptions.Contains($"{member.ContainingType.Name}.{member.Name}")
        || member.ContainingType.Name.EndsWith("Attribute", StringComparison.Ordinal);

    private static bool HasString(ITypeSymbol type) => type.SpecialType == SpecialType.System_String
        || (type is IArrayTypeSymbol array && HasString(array.ElementType))
        || (type is INamedTypeSymbol named && named.TypeArguments.Any(HasString));

    private static IEnumerable<ISymbol> PublicIn(INamespaceOrTypeSymbol container) => container.GetMembers()
        .Where(member => member.DeclaredAccessibility == Accessibility.Public)
        .Where(member => member is not INamedTypeSymbol { IsExtension: true })  // its members are also static methods
        .Where(member => !member.GetAttributes().Any(attribute => attribute.AttributeClass.Name == "GeneratedCodeAttribute"))
        .SelectMany(member => member is INamespaceOrTypeSymbol inner ? PublicIn(inner) : [member]);
}
