using System.Collections.Immutable;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Analyzers;

/// <summary>Reports the mistakes in [DsgeModel] classes, as the generator's own reader finds them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        // A model that some other tool wrote can have mistakes too.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSemanticModelAction(file =>
        {
            foreach (Diagnostic found in Analyze(file.SemanticModel, file.CancellationToken)) file.ReportDiagnostic(found);
        });
    }

    // Alpha = 1 / 3 in a constructor or an object initialiser, which the reader does not see.
    private static IEnumerable<SourceFinding> DivisionsInCalibrations(SemanticModel file, CancellationToken cancellation) =>
        file.SyntaxTree.GetRoot(cancellation)
            .DescendantNodes(node => node is not AssignmentExpressionSyntax)
            .OfType<AssignmentExpressionSyntax>()
            .Where(outer => outer.DescendantNodes().Any(IsDivision) && Nesting.Beyond(MemberAround(outer)) is null)
            .SelectMany(outer => FreshStacks.OnLargeStack(() => outer.DescendantNodes().Where(IsDivision)
                .Where(division => division.FirstAncestorOrSelf<AssignmentExpressionSyntax>() is { } assignment
                    && file.GetSymbolInfo(assignment.Left, cancellation).Symbol?.Attribute(Member.Parameter) is not null)
                .Cast<BinaryExpressionSyntax>()
                .Select(division => OperatorSlips.OfDivision(division, new SourceCode(file, cancellation)))
                .OfType<SourceFinding>()
                .ToList()));

    private static bool IsDivision(SyntaxNode node) =>
        node.IsKind(SyntaxKind.DivideExpression) && ((BinaryExpressionSyntax)node).Right is LiteralExpressionSyntax;

    private static SyntaxNode MemberAround(SyntaxNode node) => node.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? node;

    /// <summary>The mistakes of one file, found on the caller's thread. No severity is changed and none is suppressed.</summary>
    // By file, since an IDE shows at once, and offers to fix, only what the analysis of a file reports in that file.
    internal static IEnumerable<Diagnostic> Analyze(SemanticModel file, CancellationToken cancellation)
    {
        if (ClassShape.IsGeneratedFile(file.SyntaxTree)) yield break;
        IEnumerable<INamedTypeSymbol> types = file.SyntaxTree.GetRoot(cancellation)
            .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .OfType<TypeDeclarationSyntax>()
            .Select(declaration => file.GetDeclaredSymbol(declaration, cancellation))
            .OfType<INamedTypeSymbol>()
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);

        IEnumerable<SourceFinding> findings = types
            .SelectMany(type => FindingsOf(type).Where(finding => FileThatReports(finding, type) == file.SyntaxTree))
            .Concat(DivisionsInCalibrations(file, cancellation));

        // Two models may share a helper or a base class, and so a mistake.
        var reported = new HashSet<(string, Location, string)>();
        foreach (SourceFinding finding in findings.Where(
            finding => reported.Add((finding.Id, finding.Location, finding.Message))))
        {
            yield return Diagnostic.Create(
                Descriptors.Of(finding.Id), finding.Location, finding.Related, finding.Properties, finding.Message);
        }

        IEnumerable<SourceFinding> FindingsOf(INamedTypeSymbol type) => type.IsModel()
            ? ModelAnalysis.Of(type, file, cancellation).Findings
            : UnmarkedClasses.Check(type, file, cancellation).ToList() is [_, ..] unmarked ? unmarked
            : LoneBlocks.Check(type, file, cancellation);
    }

    // A mistake in a helper of another file is reported along with the class's first part.
    private static SyntaxTree? FileThatReports(SourceFinding finding, INamedTypeSymbol type) =>
        type.Locations.Any(part => part.SourceTree == finding.Location.SourceTree)
            ? finding.Location.SourceTree
            : type.Where().SourceTree;
}
