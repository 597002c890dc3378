using System.Collections.Immutable;
using Basic.Reference.Assemblies;
using DsgeGen.Analyzers;
using DsgeGen.Generator;
using DsgeGen.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Cli.Loading;

/// <summary>Compiles a .cs file in memory with the generator and the analyzers, as a user's project would.</summary>
internal static class ClassCompiler
{
    private const int MaxFileSize = 16 * TextFile.Megabyte;

    // Those of a new console project.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The assembly, or null if there are errors; and the compiler's errors with all our diagnostics, in the order of the file.</summary>
    public static (byte[]? Image, List<Remark> Remarks) Compile(string path)
    {
        SyntaxTree source = CSharpSyntaxTree.ParseText(TextFile.Read(path, MaxFileSize), path: path);
        CSharpGeneratorDriver.Create(new ModelGenerator()).RunGeneratorsAndUpdateCompilation(Project(source), out Compilation compilation, out var crashes);
        Task<ImmutableArray<Diagnostic>> analysis = Task.Run(() => compilation
            .WithAnalyzers([new ModelAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(source), filterSpan: null, CancellationToken.None));

        using var image = new MemoryStream();
        Diagnostic[] theirs = [.. compilation.Emit(image).Diagnostics.Where(IsError)];
        Diagnostic[] ours = [.. analysis.GetAwaiter().GetResult().Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)];
        List<Remark> remarks = [.. crashes.Concat(ours).Concat(theirs.Where(error => !ours.Any(our => Explains(our, error))))
            .Select(diagnostic => Remark.Of(diagnostic, path))
            .OrderBy(remark => (remark.File != path, remark.Line, remark.Column))];
        return (theirs.Length > 0 || remarks.Exists(remark => remark.IsError) ? null : image.ToArray(), remarks);
    }

    private static CSharpCompilation Project(SyntaxTree source)
    {
        bool isProgram = source.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any();
        return CSharpCompilation.Create(
            "UserModel",
            [source, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [.. Net100.References.All, ReferenceTo(typeof(IModel)), ReferenceTo(typeof(MathNet.Numerics.Constants))],
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                specificDiagnosticOptions: Severities(Path.GetFullPath(source.FilePath)),
                nullableContextOptions: NullableContextOptions.Annotations));
    }

    /// <summary>What the .editorconfig files above the file say of our rules.</summary>
    private static IEnumerable<KeyValuePair<string, ReportDiagnostic>> Severities(string fullPath)
    {
        var configs = new List<AnalyzerConfig>();
        for (string? folder = Path.GetDirectoryName(fullPath); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            string file = Path.Combine(folder, ".editorconfig");
            if (File.Exists(file)) configs.Add(AnalyzerConfig.Parse(TextFile.Read(file, MaxFileSize), file));
        }

        return configs.Count == 0 ? [] : AnalyzerConfigSet.Create(configs).GetOptionsForSourcePath(fullPath).TreeOptions
            .Select(option => KeyValuePair.Create(option.Key.ToUpperInvariant(), option.Value))
            .Where(option => option.Key.StartsWith("DSGE", StringComparison.Ordinal));
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    // Of K(-1) the compiler says that a member is not invocable. That is the same mistake, in less useful words.
    private static bool Explains(Diagnostic ours, Diagnostic theirs) =>
        IsError(ours) && ours.AdditionalLocations.Prepend(ours.Location)
            .Any(place => place.SourceTree == theirs.Location.SourceTree && place.SourceSpan.OverlapsWith(theirs.Location.SourceSpan));

    private static PortableExecutableReference ReferenceTo(Type type) => MetadataReference.CreateFromFile(type.Assembly.Location);
}
