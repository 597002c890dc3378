using System.Collections.Immutable;
using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Cli.Loading;

/// <summary>The compiler's options and references for some code: its project's, or else those of a new console project.</summary>
internal sealed class CompilerSetup
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The compiler's feature that lets a file start with #! and #: lines.</summary>
    private const string Directives = "FileBasedProgram";

    /// <summary>What the SDK defines for a project or an app that says nothing else.</summary>
    private static readonly string[] UsualSymbols =
    [
        "TRACE", "DEBUG", "NET", "NET10_0", "NETCOREAPP", .. Enumerable.Range(5, 6).Select(major => $"NET{major}_0_OR_GREATER"),
        .. "1_0 1_1 2_0 2_1 2_2 3_0 3_1".Split(' ').Select(version => $"NETCOREAPP{version}_OR_GREATER"),
    ];

    private readonly ModelCode code;

    public CompilerSetup(ModelCode code)
    {
        this.code = code;
        Configs = AnalyzerConfigSet.Create(
            code.EditorConfigs.Select(one => AnalyzerConfig.Parse(one.Text, one.FullPath)).ToList());
        if (code.Build is { } build)
            Arguments = CSharpCommandLineParser.Default.Parse(build.Arguments, build.Folder, sdkDirectory: null);

        ParseOptions = Arguments?.ParseOptions.WithDocumentationMode(DocumentationMode.Parse)
            ?? new CSharpParseOptions(preprocessorSymbols: code.IsBare ? [] : UsualSymbols);
        if (code.Kind != CodeKind.Project && !ParseOptions.Features.ContainsKey(Directives))
            ParseOptions = ParseOptions.WithFeatures([.. ParseOptions.Features, new(Directives, "true")]);
    }

    /// <summary>Null without a project.</summary>
    public CSharpCommandLineArguments? Arguments { get; }

    public AnalyzerConfigSet Configs { get; }

    public CSharpParseOptions ParseOptions { get; }

    /// <summary>A tree for each file. Only one may have top-level statements, so a folder's scripts lose theirs.</summary>
    public SyntaxTree[] Parse()
    {
        SyntaxTree[] trees = [.. code.Files.Select(file => CSharpSyntaxTree.ParseText(file.Text, ParseOptions, file.Path))];
        return code.Kind == CodeKind.Folder && trees.Count(IsProgram) > 1 ? Array.ConvertAll(trees, WithoutProgram) : trees;
    }

    public CSharpCompilation Compilation(SyntaxTree[] sources, bool isShallow)
    {
        CSharpCompilationOptions options = Arguments?.CompilationOptions
            ?? new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Annotations);
        IEnumerable<MetadataReference> theirs = Arguments?.MetadataReferences
            .Where(one => !OwnPackages.IsFile(one.Reference))
            .Select(one => MetadataReference.CreateFromFile(Path.Combine(code.Build!.Folder, one.Reference), one.Properties))
            ?? Net100.References.All.AsEnumerable();
        return CSharpCompilation.Create(
            Arguments?.CompilationName ?? "UserModel",
            Arguments is null ? [.. sources, CSharpSyntaxTree.ParseText(ImplicitUsings, ParseOptions)] : sources,
            [.. theirs, .. OwnPackages.Assemblies.Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location))],
            options
                .WithOutputKind(sources.Any(IsProgram) ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary)
                .WithMainTypeName(null)
                .WithOptimizationLevel(OptimizationLevel.Release)
                .WithConcurrentBuild(isShallow)
                .WithGeneralDiagnosticOption(ReportDiagnostic.Default)
                .WithSpecificDiagnosticOptions(options.SpecificDiagnosticOptions.Where(one => Counts(one.Key, one.Value)))
                .WithSyntaxTreeOptionsProvider(new Severities(Configs, sources))
                .WithSourceReferenceResolver(new SourceFileResolver([], Environment.CurrentDirectory))
                .WithStrongNameProvider(new DesktopStrongNameProvider([code.Folder])));
    }

    // The tool runs no suppressor, so a warning of the compiler's that a project makes an error could be a false one.
    private static bool Counts(string rule, ReportDiagnostic severity) =>
        severity == ReportDiagnostic.Suppress || rule.StartsWith("DSGE", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<GlobalStatementSyntax> Statements(SyntaxTree tree) =>
        tree.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>();

    private static bool IsProgram(SyntaxTree tree) => Statements(tree).Any();

    // Blanked, so that all else keeps its line and column. A class can use nothing that these statements declare.
    private SyntaxTree WithoutProgram(SyntaxTree tree)
    {
        char[] text = tree.ToString().ToCharArray();
        foreach (SyntaxToken token in Statements(tree).SelectMany(statement => statement.DescendantTokens()))
            for (int i = token.SpanStart; i < token.Span.End; i++) text[i] = text[i] == '\n' ? '\n' : ' ';
        return CSharpSyntaxTree.ParseText(new string(text), ParseOptions, tree.FilePath);
    }

    /// <summary>What the .editorconfig files above each file say of our rules.</summary>
    private sealed class Severities(AnalyzerConfigSet configs, SyntaxTree[] sources) : SyntaxTreeOptionsProvider
    {
        private readonly Dictionary<SyntaxTree, ImmutableDictionary<string, ReportDiagnostic>> ofTrees = sources
            .ToDictionary(tree => tree, tree => configs.GetOptionsForSourcePath(Path.GetFullPath(tree.FilePath)).TreeOptions);

        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) => GeneratedKind.Unknown;

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            TryGet(ofTrees.GetValueOrDefault(tree), diagnosticId, out severity);

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            TryGet(configs.GlobalConfigOptions.TreeOptions, diagnosticId, out severity);

        private static bool TryGet(ImmutableDictionary<string, ReportDiagnostic>? set, string rule, out ReportDiagnostic severity)
        {
            severity = ReportDiagnostic.Default;
            return set is not null && set.TryGetValue(rule, out severity) && Counts(rule, severity);
        }
    }
}
