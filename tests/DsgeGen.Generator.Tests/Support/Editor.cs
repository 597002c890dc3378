using DsgeGen.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace DsgeGen.Generator.Tests;

/// <summary>Files open in a workspace, where fixes are offered and applied as an IDE does it.</summary>
internal sealed class Editor : FixAllContext.DiagnosticProvider, IDisposable
{
    private readonly AdhocWorkspace workspace = new();
    private readonly ModelCodeFixes provider = new();
    private readonly Project project;
    private readonly Diagnostic[] diagnostics;

    public Editor(params string[] files)
    {
        Project empty = workspace.AddProject("User", LanguageNames.CSharp)
            .WithMetadataReferences(UserProject.References)
            .WithCompilationOptions(UserProject.Compile().Options)
            .WithParseOptions(UserProject.Parsing);
        project = files.Index().Aggregate(empty, (sofar, file) => sofar.AddDocument($"File{file.Index}.cs", file.Item).Project);
        diagnostics = new UserProject(project.GetCompilationAsync().Result).Findings;
    }

    public IEnumerable<string> Titles => Offers().Select(offer => offer.Action.Title);

    /// <summary>The files after the first fix with this title, or after its Fix All.</summary>
    public string[] Apply(string title, FixAllScope? scope = null)
    {
        Assert.Contains(title, Titles);
        (CodeAction action, Diagnostic diagnostic) = Offers().First(offer => offer.Action.Title == title);
        if (scope is { } all)
        {
            Document document = project.GetDocument(diagnostic.Location.SourceTree);
            var context = new FixAllContext(document, provider, all, action.EquivalenceKey, [diagnostic.Id], this, default);
            action = provider.GetFixAllProvider().GetFixAsync(context).Result;
        }

        var changed = action.GetOperationsAsync(default).Result.OfType<ApplyChangesOperation>().Single().ChangedSolution;
        return [.. project.DocumentIds.Select(id => changed.GetDocument(id).GetTextAsync().Result.ToString())];
    }

    public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
        Document document, CancellationToken cancellation) =>
        Task.FromResult(diagnostics.Where(diagnostic => diagnostic.Location.SourceTree.FilePath == document.Name));

    public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellation) =>
        Task.FromResult<IEnumerable<Diagnostic>>([]);

    public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellation) =>
        Task.FromResult<IEnumerable<Diagnostic>>(diagnostics);

    public void Dispose() => workspace.Dispose();

    private List<(CodeAction Action, Diagnostic Diagnostic)> Offers()
    {
        List<(CodeAction, Diagnostic)> offers = [];
        foreach (Diagnostic diagnostic in diagnostics.Where(diagnostic => provider.FixableDiagnosticIds.Contains(diagnostic.Id)))
        {
            Document document = project.GetDocument(diagnostic.Location.SourceTree);
            provider.RegisterCodeFixesAsync(
                new(document, diagnostic, (action, _) => offers.Add((action, diagnostic)), default)).Wait();
        }

        return offers;
    }
}
