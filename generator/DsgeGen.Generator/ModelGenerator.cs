using DsgeGen.Generator.Emitting;
using DsgeGen.Generator.Sharing;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Generator;

/// <summary>
/// Adds enums, residuals and analytic Jacobians to every class marked [DsgeModel]. The analyzers report its mistakes.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Reading follows every edit. Differentiating follows only those that change the spec.
        IncrementalValuesProvider<ModelSpec?> specs = context.SyntaxProvider
            .ForAttributeWithMetadataName(
                "DsgeGen.DsgeModelAttribute", static (node, _) => node is TypeDeclarationSyntax,
                static (marked, cancellation) => FreshStacks.OnLargeStack(() => Read(marked, cancellation)))
            .Where(static spec => spec is not null)
            .WithTrackingName("Read");
        IncrementalValuesProvider<(string FileName, string Text)> files = specs
            .Select(static (spec, cancellation) => (spec!.FileName, ModelFile.Write(spec, cancellation)))
            .WithTrackingName("Differentiate");
        context.RegisterSourceOutput(files, static (output, file) => output.AddSource(file.FileName, file.Text));
        context.RegisterSourceOutput(
            specs.Where(static spec => spec!.TooDeep is not null),
            static (output, spec) => output.ReportDiagnostic(spec!.TooDeep!));
        SharedSourceFile.Register(context);
    }

    private static ModelSpec? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // The attribute on two parts of a class is the compiler's error, and must not give two files.
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class, Name.Length: > 0 } type
            || type.Attribute("DsgeModel")?.Where() != context.Attributes[0].Where()) return null;
        ClassReading reading = LibraryReader.Read(type, context.SemanticModel, cancellation);
        return ClassShape.Obstacles(type, reading.Source).Any() ? null : ModelSpec.Of(reading);
    }
}
