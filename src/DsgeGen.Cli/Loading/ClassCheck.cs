using System.Runtime.CompilerServices;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Cli.Loading;

/// <summary>Solves the models of some C#, and puts what it finds at its place in the source.</summary>
internal static class ClassCheck
{
    /// <summary>What fails in creating a model keeps it from being solved, and is reported like any other such failure.</summary>
    private const string NotSolved = "DSGE054";

    /// <summary>The findings that no pragma or .editorconfig silences, and whether there were none at all.</summary>
    public static (List<Remark> Remarks, bool IsSolved) Of(ModelCode code, Type type, Func<IModel> create)
    {
        // A class that leaves arguments or values to its caller has no mistake, though the tool cannot solve it.
        Found[] found;
        try
        {
            IModel model = create();
            var values = new double[model.Definition.Parameters.Count];
            model.CopyParametersTo(values);
            bool isOpen = type.IsDefined(typeof(RequiredMemberAttribute), inherit: false) && values.Any(double.IsNaN);
            found = [.. model.CheckSolution()
                .Select(one => new Found(one.Id, one.Message, one.Parameter ?? one.Equation, isOpen))];
        }
        catch (Exception failure)
        {
            bool isOpen = failure is ModelException { InnerException: MemberAccessException or ArgumentException };
            found = [new(NotSolved, $"The model could not be solved. {failure.Message}", null, isOpen)];
        }
        if (found.Length == 0) return ([], true);
        return (FreshStacks.OnLargeStack(() => Placed(code, type, found)), false);
    }

    // Apart, so that a sound model does not load the compiler.
    private static List<Remark> Placed(ModelCode code, Type type, Found[] found)
    {
        var setup = new CompilerSetup(code);
        CSharpCompilation project = setup.Compilation(setup.Parse(), isShallow: false);
        INamedTypeSymbol? symbol = project.Assembly.GetTypeByMetadataName(type.FullName!);
        TypeDeclarationSyntax[] parts = [.. (symbol?.DeclaringSyntaxReferences ?? [])
            .Select(part => part.GetSyntax()).OfType<TypeDeclarationSyntax>().OrderBy(part => part.AttributeLists.Count == 0)];
        SyntaxToken[] members = [.. parts.SelectMany(part => part.Members).SelectMany(NamesOf)];

        // An element of an array or a block is placed at the member that holds it.
        Location PlaceOf(string? name) => members.Where(member => member.ValueText == name)
            .Concat(members.Where(member => member.ValueText == name?.Split('[', '.')[0]))
            .Concat(parts.Select(part => part.Identifier)).Select(token => token.GetLocation()).FirstOrDefault(Location.None);

        IEnumerable<Diagnostic> diagnostics = found.Select(one => Diagnostic.Create(
            one.Id, "DsgeGen", one.Message, one.Severity, one.Severity, isEnabledByDefault: true,
            warningLevel: 1, location: PlaceOf(one.Member)));
        return [.. CompilationWithAnalyzers.GetEffectiveDiagnostics(diagnostics, project)
            .Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden && !diagnostic.IsSuppressed)
            .Select(diagnostic => Remark.Of(diagnostic, code.Path))];
    }

    private static IEnumerable<SyntaxToken> NamesOf(MemberDeclarationSyntax member)
    {
        IEnumerable<SyntaxToken> own = member switch
        {
            FieldDeclarationSyntax fields => fields.Declaration.Variables.Select(variable => variable.Identifier),
            PropertyDeclarationSyntax property => [property.Identifier],
            MethodDeclarationSyntax method => [method.Identifier],
            _ => [],
        };

        // An attribute may give the member another name.
        return own.Concat(member.AttributeLists.SelectMany(list => list.DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.StringLiteralToken)));
    }

    private sealed record Found(string Id, string Message, string? Member, bool IsNote)
    {
        public DiagnosticSeverity Severity => IsNote ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning;
    }
}
