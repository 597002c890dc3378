using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Build;

/// <summary>
/// Puts outcomes at their classes. The compiler decides each one's severity, so that NoWarn, a pragma, .editorconfig and the
/// like mean what they mean for any other warning.
/// </summary>
internal static class Placement
{
    /// <summary>Lines in MSBuild's canonical format.</summary>
    public static List<(string Line, bool IsError)> Of(Request request, List<(string Class, Outcome Outcome)> found)
    {
        var switches = CSharpCommandLineParser.Default.Parse(request["switch"], request.ProjectFolder, null);
        string[] words = [.. found.Select(one => Outcome.ShortName(one.Class)), "SuppressMessage"];
        SyntaxTree[] files =
        [
            .. from path in request["source"].Distinct().Where(File.Exists)
               let text = File.ReadAllText(path)
               where words.Any(text.Contains)
               select CSharpSyntaxTree.ParseText(text, switches.ParseOptions, path),
        ];
        ILookup<string, TypeDeclarationSyntax> parts = files
            .SelectMany(file => file.GetRoot().DescendantNodes(MayHoldTypes).OfType<TypeDeclarationSyntax>())
            .OrderByDescending(IsMarked)
            .ToLookup(NameOf);
        var compilation = CSharpCompilation.Create(
            "Project", files, [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            switches.CompilationOptions.WithSyntaxTreeOptionsProvider(new Severities(request)));

        // A class that another generator wrote is in no file.
        IEnumerable<Diagnostic> diagnostics = found.Select(one =>
            DiagnosticOf(one.Outcome, parts[one.Class].FirstOrDefault()?.Identifier.GetLocation()));
        return [.. CompilationWithAnalyzers.GetEffectiveDiagnostics(diagnostics, compilation)
            .Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden && !diagnostic.IsSuppressed)
            .Select(diagnostic => (LineOf(diagnostic, request), diagnostic.Severity == DiagnosticSeverity.Error))];
    }

    // A class that leaves values to its caller has no mistake.
    private static Diagnostic DiagnosticOf(Outcome outcome, Location? place)
    {
        var severity = outcome.Id == Outcome.LeftToCaller ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning;
        var rule = new DiagnosticDescriptor(outcome.Id, "", "{0}", "DsgeGen", severity, isEnabledByDefault: true);
        return Diagnostic.Create(rule, place, outcome.Message);
    }

    private static string LineOf(Diagnostic diagnostic, Request request)
    {
        FileLinePositionSpan span = diagnostic.Location.GetLineSpan();
        string place = span.IsValid
            ? $"{span.Path}({span.StartLinePosition.Line + 1},{span.StartLinePosition.Character + 1})"
            : request.Project;
        string severity = diagnostic.Severity.ToString().ToLowerInvariant();
        return $"{place}: {severity} {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";
    }

    private static bool MayHoldTypes(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax;

    private static bool IsMarked(TypeDeclarationSyntax part) => part.AttributeLists.SelectMany(list => list.Attributes)
        .Any(attribute => attribute.Name.GetLastToken().ValueText is "DsgeModel" or "DsgeModelAttribute");

    /// <summary>As <see cref="CompiledProject.Models"/> names it.</summary>
    private static string NameOf(MemberDeclarationSyntax declaration)
    {
        string own = declaration is TypeDeclarationSyntax type
            ? type.Identifier.ValueText + (type.Arity > 0 ? $"`{type.Arity}" : "")
            : string.Concat(((BaseNamespaceDeclarationSyntax)declaration).Name.DescendantTokens().Select(word => word.ValueText));
        return declaration.Parent switch
        {
            TypeDeclarationSyntax outer => $"{NameOf(outer)}+{own}",
            BaseNamespaceDeclarationSyntax outer => $"{NameOf(outer)}.{own}",
            _ => own,
        };
    }

    /// <summary>What the project's .editorconfig and .globalconfig files say.</summary>
    private sealed class Severities(Request request) : SyntaxTreeOptionsProvider
    {
        private readonly AnalyzerConfigSet configs = AnalyzerConfigSet.Create(request["config"].Distinct().Where(File.Exists)
            .Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path)).ToList());

        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) => GeneratedKind.Unknown;

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            configs.GetOptionsForSourcePath(tree.FilePath).TreeOptions.TryGetValue(diagnosticId, out severity);

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity)
        {
            severity = default;
            return configs.GlobalConfigOptions.TreeOptions?.TryGetValue(diagnosticId, out severity) ?? false;
        }
    }
}
