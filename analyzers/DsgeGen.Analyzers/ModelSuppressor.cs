using System.Collections.Immutable;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Analyzers;

/// <summary>
/// Silences complaints about members that a model uses. They rest on the members being run, and a model's members are only read.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelSuppressor : DiagnosticSuppressor
{
    private const string NeverAssigned = "A model's variables and shocks get their values from its solution.";
    private const string Unused = "The generator reads this member of the model.";
    private const string AsDeclared = "The member is a part of a model, whose other members may use or assign it.";

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
    [
        new("DSGES01", "CS0649", NeverAssigned),
        new("DSGES02", "CS0169", Unused),
        new("DSGES03", "CS0414", Unused),
        new("DSGES04", "IDE0051", Unused),
        new("DSGES05", "IDE0052", Unused),
        new("DSGES06", "CA1823", Unused),
        new("DSGES07", "IDE0044", AsDeclared),
        new("DSGES08", "CA1822", AsDeclared),
    ];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is not { } tree) continue;
            SemanticModel file = context.GetSemanticModel(tree);
            SyntaxNode node = tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan);
            if (file.GetDeclaredSymbol(node, context.CancellationToken) is { ContainingType: not null } member
                && IsUsedByModel(member, file, context))
                context.ReportSuppression(
                    Suppression.Create(SupportedSuppressions.First(s => s.SuppressedDiagnosticId == diagnostic.Id), diagnostic));
        }
    }

    private static bool IsUsedByModel(ISymbol member, SemanticModel file, SuppressionAnalysisContext context)
    {
        INamedTypeSymbol owner = member.ContainingType;
        IEnumerable<INamedTypeSymbol> models = owner.IsModel() ? [owner] : UnmarkedClasses.ModelsOf(owner, context.Compilation);
        return member.GetAttributes().Any(attribute => attribute.Kind() != "")
            ? models.Any()
            : models.Any(model => ModelAnalysis.Of(model, file, context.CancellationToken).UsedMembers.Contains(member));
    }
}
