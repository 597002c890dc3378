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
        new("DSGES09", "CS8618", NeverAssigned),
        new("DSGES10", "CA1051", AsDeclared),
    ];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            // A member that stays null is reported at the constructor, if there is one, and is then the further location.
            Location place = diagnostic is { Id: "CS8618", AdditionalLocations: [var unset, ..] } ? unset : diagnostic.Location;
            if (place.SourceTree is not { } tree) continue;
            SemanticModel file = context.GetSemanticModel(tree);
            SyntaxNode node = tree.GetRoot(context.CancellationToken).FindNode(place.SourceSpan);
            // A marked member counts in any class: its model may be in another project, and a class that nothing can use has
            // its own error.
            if (file.GetDeclaredSymbol(node, context.CancellationToken) is { ContainingType: not null } member
                && (member.IsMarked() || (diagnostic.Id is not ("CS8618" or "CA1051") && IsHelper(member, file, context))))
                context.ReportSuppression(
                    Suppression.Create(SupportedSuppressions.First(s => s.SuppressedDiagnosticId == diagnostic.Id), diagnostic));
        }
    }

    private static bool IsHelper(ISymbol member, SemanticModel file, SuppressionAnalysisContext context)
    {
        INamedTypeSymbol owner = member.ContainingType;
        var uses = ClassUses.Of(context.Compilation);
        IEnumerable<INamedTypeSymbol> models = uses.Blocks.Contains(owner) ? uses.Models
            : owner.IsModel() ? [owner]
            : uses.ModelsOf(owner);
        return models.Any(model => ModelAnalysis.Of(model, file, context.CancellationToken).UsedMembers.Contains(member));
    }
}
