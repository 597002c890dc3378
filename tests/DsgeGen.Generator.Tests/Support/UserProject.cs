using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using DsgeGen.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Generator.Tests;

/// <summary>A user's project in memory, with every warning on, after the generator has run.</summary>
internal sealed class UserProject
{
    public const string Usings = "using System; using DsgeGen; using static System.Math; using static DsgeGen.DsgeMath;\n";

    public static readonly MetadataReference[] References =
    [
        Net100.References.SystemRuntime,
        Net100.References.SystemMemory,
        Net100.References.SystemCollections,
        Net100.References.SystemConsole,
        Net100.References.SystemLinq,
        MetadataReference.CreateFromFile(typeof(IModel).Assembly.Location),
    ];

    public static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp14);

    private static readonly CSharpCompilation Empty =
        CSharpCompilation.Create("User", [], References, new CSharpCompilationOptions(
        OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release,
        warningLevel: 9999, checkOverflow: true,
        nullableContextOptions: NullableContextOptions.Enable, concurrentBuild: false));

    private readonly Lazy<Assembly> assembly;

    public UserProject(params string[] files) : this(Compile(files)) { }

    public UserProject(Compilation written, AnalyzerConfigOptionsProvider properties = null)
    {
        Driver = NewDriver(written).WithUpdatedAnalyzerConfigOptions(properties ?? new BuildProperties())
            .RunGeneratorsAndUpdateCompilation(written, out Compilation generated, out var crashes);
        Assert.Empty(crashes);
        Compilation = generated;
        assembly = new Lazy<Assembly>(Load);
    }

    public GeneratorDriver Driver { get; }

    public Compilation Compilation { get; }

    public string GeneratedCode => string.Concat(Driver.GetRunResult().GeneratedTrees);

    public Assembly Assembly => assembly.Value;

    /// <summary>A project of one class, M, with these members.</summary>
    public static UserProject OfMembers(string members, string attributes = "DsgeModel") => new(ClassOf(members, attributes));

    public static string ClassOf(string members, string attributes = "DsgeModel") =>
        $"{Usings}[{attributes}]\npublic partial class M\n{{\n{members}\n}}\n";

    /// <summary>The text as a file: as it is if it declares a type, or else as the members of M.</summary>
    public static string FileOf(string text) =>
        text.Contains("class ", StringComparison.Ordinal) ? Usings + text : ClassOf(text);

    /// <summary>Our diagnostics, in the order of the text. An analyzer that throws fails the test.</summary>
    public static Diagnostic[] Analyze(Compilation compilation, params DiagnosticAnalyzer[] others)
    {
        Exception crash = null;
        CompilationWithAnalyzers analysis = compilation.WithAnalyzers(
            [new ModelAnalyzer(), .. others],
            new CompilationWithAnalyzersOptions(new([]), (thrown, _, _) => crash = thrown, false, false));
        // File by file, as an IDE asks, which spares binding the generated code.
        Diagnostic[] found =
        [
            .. compilation.SyntaxTrees.Where(file => !file.FilePath.EndsWith(".g.cs", StringComparison.Ordinal))
                .Select(file => analysis.GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(file), null, default))
                .SelectMany(diagnostics => diagnostics.Result)
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start),
        ];
        Assert.True(crash is null, crash?.ToString());
        return found;
    }

    public Diagnostic[] Findings => field ??= Analyze(Compilation);

    /// <summary>What a build prints: the compiler's diagnostics and ours, less those that are suppressed.</summary>
    public string[] BuildOutput(params DiagnosticAnalyzer[] others) =>
    [
        .. Compilation.WithAnalyzers([new ModelAnalyzer(), new ModelSuppressor(), .. others]).GetAllDiagnosticsAsync().Result
            .Where(diagnostic => diagnostic is { IsSuppressed: false, Severity: > DiagnosticSeverity.Hidden })
            .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
            .Select(diagnostic => $"{diagnostic.Id} {Marked.TextAt(diagnostic.Location)}"),
    ];

    public static CSharpCompilation Compile(params string[] files) =>
        Empty.AddSyntaxTrees(files.Select((text, i) => CSharpSyntaxTree.ParseText(text, Parsing, $"File{i}.cs")));

    public IModel Model(string type = "M") =>
        (IModel)Activator.CreateInstance(Assembly.GetType(type, throwOnError: true), nonPublic: true);

    public byte[] Emit()
    {
        using var image = new MemoryStream();
        var diagnostics = Compilation.Emit(image).Diagnostics;
        Assert.Equal("", string.Join('\n', diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
        return image.ToArray();
    }

    private static CSharpGeneratorDriver NewDriver(Compilation written) => CSharpGeneratorDriver.Create(
        [new ModelGenerator().AsSourceGenerator()],
        parseOptions: (CSharpParseOptions)written.SyntaxTrees.First().Options,
        driverOptions: new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    private Assembly Load() => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Emit()));
}
