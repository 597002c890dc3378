extern alias analyzers;

using System.Collections.Immutable;
using Basic.Reference.Assemblies;
using DsgeGen.Generator;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using ModelAnalyzer = analyzers::DsgeGen.Analyzers.ModelAnalyzer;

namespace DsgeGen.Cli.Loading;

/// <summary>Compiles a .cs file in memory with the generator and the analyzers, as a user's project would.</summary>
internal static class ClassCompiler
{
    // Those of a new console project.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>Code up to this depth is safe on the compiler's own threads, whose stacks may have only a megabyte.</summary>
    private const int ShallowLevels = 100;

    public static CompiledClass Compile(ClassFile file) => FreshStacks.OnLargeStack(() =>
    {
        if (Nesting.BracketBeyond(file.Text) is int bracket)
        {
            var span = new TextSpan(bracket, 1);
            return TooDeep(Location.Create(file.Path, span, SourceText.From(file.Text).Lines.GetLinePositionSpan(span)), file);
        }

        SyntaxTree source = CSharpSyntaxTree.ParseText(file.Text, path: file.Path);
        bool isShallow = Nesting.Beyond(source.GetRoot(), ShallowLevels) is null
            && Nesting.BracketBeyond(file.Text, ShallowLevels) is null;
        return !isShallow && Nesting.Beyond(source.GetRoot()) is { } place
            ? TooDeep(place, file)
            : Compile(file, source, isShallow);
    });

    private static CompiledClass TooDeep(Location place, ClassFile file) =>
        new(null, [Remark.Of(Diagnostic.Create(Nesting.Descriptor, place, Nesting.OfCode), file.Path)]);

    private static CompiledClass Compile(ClassFile file, SyntaxTree source, bool isShallow)
    {
        string path = file.Path;
        CSharpGeneratorDriver.Create(new ModelGenerator())
            .RunGeneratorsAndUpdateCompilation(Project(file, source, isShallow), out Compilation compilation, out var crashes);
        SemanticModel model = compilation.GetSemanticModel(source);

        // The analyzers' driver binds the file on a thread of the pool, so deep code is analysed without it.
        Task<ImmutableArray<Diagnostic>> analysis = isShallow
            ? Task.Run(() => compilation.WithAnalyzers([new ModelAnalyzer()])
                .GetAnalyzerSemanticDiagnosticsAsync(model, filterSpan: null, CancellationToken.None))
            : Task.FromResult<ImmutableArray<Diagnostic>>([.. CompilationWithAnalyzers
                .GetEffectiveDiagnostics(ModelAnalyzer.Analyze(model, CancellationToken.None), compilation)
                .Where(diagnostic => !diagnostic.IsSuppressed)]);

        using var image = new MemoryStream();
        Diagnostic[] theirs = [.. compilation.Emit(image).Diagnostics.Where(IsError)];
        Diagnostic[] ours =
            [.. analysis.GetAwaiter().GetResult().Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)];
        List<Remark> remarks = [.. crashes.Concat(ours).Concat(theirs.Where(error => !ours.Any(our => Explains(our, error))))
            .Select(diagnostic => Remark.Of(diagnostic, path))
            .OrderBy(remark => (remark.File != path, remark.Line, remark.Column))];
        return new(theirs.Length > 0 || remarks.Exists(remark => remark.IsError) ? null : image.ToArray(), remarks);
    }

    public static CSharpCompilation Project(ClassFile file, SyntaxTree source, bool isShallow)
    {
        bool isProgram = source.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any();
        return CSharpCompilation.Create(
            "UserModel",
            [source, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [.. Net100.References.All, ReferenceTo(typeof(IModel)), ReferenceTo(typeof(MathNet.Numerics.Constants))],
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                concurrentBuild: isShallow,
                specificDiagnosticOptions: Severities(file),
                nullableContextOptions: NullableContextOptions.Annotations));
    }

    /// <summary>What the .editorconfig files above the file say of our rules.</summary>
    private static IEnumerable<KeyValuePair<string, ReportDiagnostic>> Severities(ClassFile file)
    {
        List<AnalyzerConfig> configs = [.. file.EditorConfigs.Select(config => AnalyzerConfig.Parse(config.Text, config.Path))];
        return configs.Count == 0 ? [] : AnalyzerConfigSet.Create(configs).GetOptionsForSourcePath(file.FullPath).TreeOptions
            .Select(option => KeyValuePair.Create(option.Key.ToUpperInvariant(), option.Value))
            .Where(option => option.Key.StartsWith("DSGE", StringComparison.Ordinal));
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    // Of K(-1) the compiler says that a member is not invocable. That is the same mistake, in less useful words.
    private static bool Explains(Diagnostic ours, Diagnostic theirs) =>
        IsError(ours) && ours.AdditionalLocations.Prepend(ours.Location)
            .Any(place =>
                place.SourceTree == theirs.Location.SourceTree && place.SourceSpan.OverlapsWith(theirs.Location.SourceSpan));

    private static PortableExecutableReference ReferenceTo(Type type) => MetadataReference.CreateFromFile(type.Assembly.Location);
}
