using System.Collections.Immutable;
using System.Composition;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace DsgeGen.CodeFixes;

/// <summary>
/// Offers the fixes for the analyzers' diagnostics, one at a time or for a whole document, project or solution.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ModelCodeFixes : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [
        Rule.UndeclaredName, Rule.EquationCount, Rule.Unused, Rule.WrongShape, Rule.ProcessDatedAhead, Rule.StockDatedAhead,
        Rule.IntegerDivision, Rule.Caret, Rule.RoundBrackets, Rule.MathConstant, Rule.DateOnArray, Rule.MissingOver,
        Rule.NotConnected,
        Rule.InheritedPrior,
    ];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => new AllAtOnce();

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Solution solution = context.Document.Project.Solution;
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            foreach (Fix fix in Fixes.For(diagnostic, [diagnostic]))
                context.RegisterCodeFix(
                    CodeAction.Create(fix.Title, token => Fix.ApplyAsync(solution, [fix], token), fix.Key), diagnostic);
        }

        return Task.CompletedTask;
    }

    // The built-in batch fixer drops insertions at one place, such as two new declarations.
    private sealed class AllAtOnce : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
        {
            var diagnostics = new List<Diagnostic>();
            if (context is { Scope: FixAllScope.Document, Document: { } document })
                diagnostics.AddRange(await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
            else
            {
                foreach (Project project in context.Scope == FixAllScope.Solution ? context.Solution.Projects : [context.Project])
                    diagnostics.AddRange(await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
            }

            Fix[] fixes = [.. diagnostics
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                .SelectMany(diagnostic => Fixes.For(diagnostic, diagnostics))
                .Where(fix => fix.Key == context.CodeActionEquivalenceKey)];
            return CodeAction.Create("Fix all", token => Fix.ApplyAsync(context.Solution, fixes, token));
        }
    }
}
