using System.Collections.Immutable;
using Basic.Reference.Assemblies;
using DsgeGen.Analyzers;
using DsgeGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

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

    public static CompiledClass Compile(ClassFile file)
    {
        string path = file.Path;
        SyntaxTree source = CSharpSyntaxTree.ParseText(file.Text, path: path);
        CSharpGeneratorDriver.Create(new ModelGenerator())
            .RunGeneratorsAndUpdateCompilation(Project(file, source), out Compilation compilation, out var crashes);
        Task<ImmutableArray<Diagnostic>> analysis = Task.Run(() => compilation
            .WithAnalyzers([new ModelAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(source), filterSpan: null, CancellationToken.None));

        using var image = new MemoryStream();
        Diagnostic[] theirs = [.. compilation.Emit(image).Diagnostics.Where(IsError)];
        Diagnostic[] ours =
            [.. analysis.GetAwaiter().GetResult().Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)];
        List<Remark> remarks = [.. crashes.Concat(ours).Concat(theirs.Where(error => !ours.Any(our => Explains(our, error))))
            .Select(diagnostic => Remark.Of(diagnostic, path))
            .OrderBy(remark => (remark.File != path, remark.Line, remark.Column))];
        return new(theirs.Length > 0 || remarks.Exists(remark => remark.IsError) ? null : image.ToArray(), remarks);
    }

    private static CSharpCompilation Project(ClassFile file, SyntaxTree source)
    {
        bool isProgram = source.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any();
        return CSharpCompilation.Create(
            "UserModel",
            [source, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [.. Net100.References.All, ReferenceTo(typeof(IModel)), ReferenceTo(typeof(MathNet.Numerics.Constants))],
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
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
