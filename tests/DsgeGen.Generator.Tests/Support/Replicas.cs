using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Testing;

/// <summary>Makes a large model out of a sample.</summary>
internal static class Replicas
{
    /// <summary>One class with several copies of every member. Their names end in _0, _1 and so on.</summary>
    public static string Of(string sample, int copies)
    {
        SyntaxNode root = CSharpSyntaxTree.ParseText(File.ReadAllText(Repository.Sample(sample))).GetRoot();
        ClassDeclarationSyntax model = root.DescendantNodes().OfType<ClassDeclarationSyntax>().Single();
        HashSet<string> names = [.. model.Members.SelectMany(NamesOf)];
        string steadyState = model.Members.OfType<MethodDeclarationSyntax>()
            .Single(method => method.AttributeLists.ToString() == "[SteadyState]").Identifier.Text;
        IEnumerable<int> all = Enumerable.Range(0, copies);
        return root.ToFullString()[..model.OpenBraceToken.FullSpan.End]
            + string.Concat(all.Select(Copy)).Replace("[SteadyState]", "", StringComparison.Ordinal)
            + $"[SteadyState] void InEach() {{ {string.Concat(all.Select(copy => $"{steadyState}_{copy}(); "))}}}\n}}\n";

        string Copy(int copy) => string.Concat(model.Members.SelectMany(member => member.DescendantTokens()).Select(token =>
            token.IsKind(SyntaxKind.StringLiteralToken) ? $"\"{token.ValueText}_{copy}\""
            : names.Contains(token.Text) ? $"{token.LeadingTrivia.ToFullString()}{token.Text}_{copy}{token.TrailingTrivia}"
            : token.ToFullString()));
    }

    private static IEnumerable<string> NamesOf(MemberDeclarationSyntax member) => member switch
    {
        FieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => variable.Identifier.Text),
        PropertyDeclarationSyntax property => [property.Identifier.Text],
        MethodDeclarationSyntax method => [method.Identifier.Text],
        _ => [],
    };
}
