extern alias analyzers;

using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using ModelAnalyzer = analyzers::DsgeGen.Analyzers.ModelAnalyzer;

namespace DsgeGen.Cli.Loading;

/// <summary>Compiles C# in memory with the generator and the analyzers, as a user's project would.</summary>
internal static class ClassCompiler
{
    /// <summary>Code up to this depth is safe on the compiler's own threads, whose stacks may have only a megabyte.</summary>
    private const int ShallowLevels = 100;

    public static CompiledClass Compile(ModelCode code) => FreshStacks.OnLargeStack(() =>
    {
        foreach (ClassFile file in code.Files)
        {
            if (Nesting.BracketBeyond(file.Text) is not int bracket) continue;
            var span = new TextSpan(bracket, 1);
            return TooDeep(Location.Create(file.Path, span, SourceText.From(file.Text).Lines.GetLinePositionSpan(span)), code);
        }

        var setup = new CompilerSetup(code);
        SyntaxTree[] sources = setup.Parse();
        bool isShallow = sources.All(source => Nesting.Beyond(source.GetRoot(), ShallowLevels) is null)
            && code.Files.All(file => Nesting.BracketBeyond(file.Text, ShallowLevels) is null);
        IEnumerable<Location> tooDeep = sources.Select(source => Nesting.Beyond(source.GetRoot())).OfType<Location>();
        return !isShallow && tooDeep.FirstOrDefault() is { } place
            ? TooDeep(place, code)
            : Compile(code, setup, sources, isShallow);
    });

    private static CompiledClass TooDeep(Location place, ModelCode code) =>
        new(null, [Remark.Of(Diagnostic.Create(Nesting.Descriptor, place, Nesting.OfCode), code.Path)]);

    private static CompiledClass Compile(ModelCode code, CompilerSetup setup, SyntaxTree[] sources, bool isShallow)
    {
        List<Remark> remarks = [];
        Compilation written = setup.Compilation(sources, isShallow);
        ProjectGenerators.Driver(setup, warning => remarks.Add(Remark.At(code.Path, 0, 0, "warning", "", warning)))
            .RunGeneratorsAndUpdateCompilation(written, out Compilation compilation, out var crashes);
        SemanticModel[] models = Array.ConvertAll(sources, source => compilation.GetSemanticModel(source));

        // The analyzers' driver binds a file on a thread of the pool, so deep code is analysed without it.
        Task<List<Diagnostic>> analysis = isShallow
            ? Task.Run(() => Analyze(compilation, models))
            : Task.FromResult<List<Diagnostic>>([.. CompilationWithAnalyzers
                .GetEffectiveDiagnostics(models.SelectMany(one => ModelAnalyzer.Analyze(one, default)), compilation)
                .Where(diagnostic => !diagnostic.IsSuppressed)]);

        using var image = new MemoryStream();
        Diagnostic[] theirs = [.. compilation.Emit(image, manifestResources: setup.Arguments?.ManifestResources).Diagnostics
            .Concat(setup.Arguments?.Errors ?? []).Where(IsError)];
        Diagnostic[] ours =
            [.. analysis.GetAwaiter().GetResult().Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)];
        HashSet<string> own = [.. code.Files.Select(file => file.Path)];
        remarks.AddRange(crashes.Concat(ours).Concat(theirs.Where(error => !ours.Any(our => Explains(our, error))))
            .Select(diagnostic => Remark.Of(diagnostic, code.Path))
            .OrderBy(remark => !own.Contains(remark.File)).ThenBy(remark => remark.File, StringComparer.Ordinal)
            .ThenBy(remark => (remark.Line, remark.Column)));

        // Models in two files may share a block, and so a mistake.
        remarks = [.. remarks.Distinct()];
        return new(theirs.Length > 0 || remarks.Exists(remark => remark.IsError) ? null : image.ToArray(), remarks);
    }

    private static async Task<List<Diagnostic>> Analyze(Compilation compilation, SemanticModel[] files)
    {
        CompilationWithAnalyzers driver = compilation.WithAnalyzers([new ModelAnalyzer()]);
        List<Diagnostic> found = [];
        foreach (SemanticModel file in files)
            found.AddRange(await driver.GetAnalyzerSemanticDiagnosticsAsync(file, filterSpan: null, CancellationToken.None));
        return found;
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    // Of K(-1) the compiler says that a member is not invocable. That is the same mistake, in less useful words.
    private static bool Explains(Diagnostic ours, Diagnostic theirs) =>
        IsError(ours) && ours.AdditionalLocations.Prepend(ours.Location)
            .Any(place =>
                place.SourceTree == theirs.Location.SourceTree && place.SourceSpan.OverlapsWith(theirs.Location.SourceSpan));
}
