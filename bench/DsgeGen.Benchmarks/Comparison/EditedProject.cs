using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using DsgeGen.Analyzers;
using DsgeGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>A project of one model, in which an equation is edited again and again, so that nothing is cached.</summary>
internal sealed class EditedProject(string source)
{
    private const int LettersInWarmUp = 250_000, FewestWarmUps = 2;

    private readonly CSharpCompilation empty = CSharpCompilation.Create(
        "User", [], [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IModel).Assembly.Location)],
        new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, concurrentBuild: false));

    private GeneratorDriver driver = CSharpGeneratorDriver.Create(new ModelGenerator());
    private int edits;

    public void WarmUp()
    {
        while (edits < Math.Max(FewestWarmUps, LettersInWarmUp / source.Length)) Edit();
    }

    public IModel Load(string name)
    {
        driver.RunGeneratorsAndUpdateCompilation(Parse(source), out Compilation generated, out _);
        return (IModel)Activator.CreateInstance(new AssemblyLoadContext(null).LoadFromStream(Emit(generated)).GetType(name)!)!;
    }

    /// <summary>
    /// Ours is the generator and the analyzer, with the binding that they ask of the compiler. The compiler's is parsing,
    /// binding and emitting the project, generated file included.
    /// </summary>
    public (double Ours, double Compiler) Edit()
    {
        int factor = 2 + edits++;
        string edited = source.Insert(source.IndexOf(" == ", StringComparison.Ordinal) + 4, $"{factor} * ");
        CSharpCompilation written = Parse(edited), whole = written;
        double generation = Timing.Once(() => driver = driver.RunGenerators(written));
        (string Text, string Path)[] files =
            [.. driver.GetRunResult().GeneratedTrees.Select(file => (file.GetText().ToString(), file.FilePath))];

        double compiler = Timing.Once(() => Emit(whole = Parse(edited)
            .AddSyntaxTrees(files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)))));
        Compilation unbound = empty.AddSyntaxTrees(whole.SyntaxTrees);
        double analysis = Timing.Once(() => unbound.WithAnalyzers([new ModelAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(unbound.GetSemanticModel(whole.SyntaxTrees[0]), null, default).Wait());
        return (generation + analysis, compiler);
    }

    private CSharpCompilation Parse(string text) => empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(text, path: "Model.cs"));

    private static MemoryStream Emit(Compilation compilation)
    {
        var image = new MemoryStream();
        if (compilation.Emit(image) is { Success: false } failed)
            throw new InvalidOperationException(string.Join('\n', failed.Diagnostics.Where(d => d.WarningLevel == 0)));
        image.Position = 0;
        return image;
    }
}
