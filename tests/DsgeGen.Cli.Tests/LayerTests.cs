using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Cli.Tests;

/// <summary>
/// In each project, a layer uses only those before it. A layer is a top folder, or a file beside those. Public types share one
/// namespace, so the layers are told apart in the source.
/// </summary>
public class LayerTests
{
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["src/DsgeGen.Symbolics"] = ["Expressions", "Model", "Calculus", "Structure", "Lowering", "Checks"],
        ["src/DsgeGen"] =
        [
            "Errors", "Text", "Kernels", "LinearAlgebra", "Optimization", "Results", "Models", "Solving", "Analysis", "Data",
            "Filtering", "Priors", "Posteriors", "Sampling", "Runs", "Sweeps", "Estimation", "Forecasting", "Identification",
        ],
        ["generator/DsgeGen.Generator"] = ["Reading", "Emitting", "Sharing", "ModelGenerator"],
        ["analyzers/DsgeGen.Analyzers"] =
        [
            "Descriptors", "FixHints", "ModelAnalysis", "ClassUses", "UnmarkedClasses", "LoneBlocks", "ModelAnalyzer",
            "ModelSuppressor", "EnumAnalyzer",
        ],
        ["analyzers/DsgeGen.CodeFixes"] = ["Fix", "Declarations", "Fixes", "ModelCodeFixes"],
        ["src/DsgeGen.Dynare"] =
        [
            "ModPurpose", "ModFileOptions", "ModFileDefaults", "Source", "Syntax", "Macros", "Matlab", "Understood", "Binding",
            "DataFiles", "Running", "Commands", "Snapshot", "ModDefinition", "ModelData", "Import", "ModFile", "ModRunOptions",
            "ModRun", "ModProgram", "ModCheck",
        ],
        ["src/DsgeGen.Reports"] =
            ["ReportOptions", "ReportFile", "ReportTable", "Drawing", "ReportFigure", "Pages", "Sections", "Report"],
        ["src/DsgeGen.Build"] =
        [
            "Request", "Outcome", "CompiledProject", "Dependencies", "ClassSolver", "Worker", "Supervisor", "LastSolve",
            "Placement", "Program",
        ],
        ["src/DsgeGen.Cli"] = ["Arguments", "Loading", "Running", "SharedOptions", "Commands", "Tool", "Program"],
    };

    public static TheoryData<string> Projects => [.. Layers.Keys];

    [Theory, MemberData(nameof(Projects))]
    public void NoLayerUsesALaterOne(string project)
    {
        SyntaxTree[] trees = [.. Sources(project)];
        Assert.Equal(Layers[project].Order(), trees.Select(LayerName).Distinct().Order());

        string[] upward = [.. UpwardUses(trees, Layers[project])];
        Assert.True(upward is [], string.Join('\n', upward));
    }

    [Fact]
    public void APlantedUseOfATypeOrAnExtensionIsFound()
    {
        SyntaxTree[] trees =
        [
            CSharpSyntaxTree.ParseText("class Low { High high; int Size => 1.Twice(); }", path: "Text/Low.cs"),
            CSharpSyntaxTree.ParseText(
                "class High : Low; static class More { public static int Twice(this int x) => 2 * x; }", path: "Data/High.cs"),
        ];
        Assert.Equal(
            ["Text/Low.cs uses High of Data/High.cs", "Text/Low.cs uses Twice of Data/High.cs"],
            UpwardUses(trees, ["Text", "Data"]));
    }

    private static IEnumerable<SyntaxTree> Sources(string project) =>
        from file in Directory.EnumerateFiles(Repository.File(project), "*.cs", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(Repository.File(project), file).Replace('\\', '/')
        where path.Split('/')[0] is not ("obj" or "bin" or "EnumOverloads.g.cs")
        select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path);

    // Report.cs and Report.Results.cs are one layer.
    private static string LayerName(SyntaxTree tree) => tree.FilePath.Split('/', '.')[0];

    private static IEnumerable<string> UpwardUses(SyntaxTree[] trees, string[] layers)
    {
        int LayerOf(SyntaxTree tree) => Array.IndexOf(layers, LayerName(tree));
        string[] global = ["System", "System.Collections.Generic", "System.Linq", .. layers.Select(one => $"DsgeGen.Cli.{one}")];
        var usings = CSharpSyntaxTree.ParseText(string.Concat(global.Select(name => $"global using {name};")));
        var compilation = CSharpCompilation.Create("Layers", [.. trees, usings], Net100.References.All);

        // Binding is slow, so only a name that a later layer declares is bound.
        ILookup<string, int> declaredIn = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes().Select(NameOf).OfType<string>(), (tree, name) => (name, tree))
            .ToLookup(pair => pair.name, pair => LayerOf(pair.tree));
        return (
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declaredIn[name.Identifier.Text].Any(layer => layer > LayerOf(tree))
            let found = model.GetSymbolInfo(name)
            where found.Symbol is not (null or INamespaceSymbol)
            from place in found.Symbol.Locations
            where place.IsInSource && LayerOf(place.SourceTree) > LayerOf(tree)
            select $"{tree.FilePath} uses {name.Identifier.Text} of {place.SourceTree.FilePath}").Distinct();
    }

    private static string NameOf(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
            when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
        _ => null,
    };
}
