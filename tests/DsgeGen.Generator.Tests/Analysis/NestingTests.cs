using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Generator.Tests;

/// <summary>In a compiler or an IDE, code that is too deep to bind gets a diagnostic, and is not bound.</summary>
public class NestingTests
{
    [Theory]
    [InlineData("[Equation] double F() => X - Deep;")]
    [InlineData("[Equation] double F() => X - Helper; double Helper => Deep;")]
    public void TheGeneratorAndTheAnalyzerReportItsPlace(string members)
    {
        // Put together without the parser, which would need a large stack itself.
        SyntaxNode root = UserProject.Compile(UserProject.ClassOf("[Variable] Dated X; " + members)).SyntaxTrees[0].GetRoot();
        ExpressionSyntax deep = SyntaxFactory.IdentifierName("X");
        for (int level = 0; level < 20_000; level++)
            deep = SyntaxFactory.PrefixUnaryExpression(SyntaxKind.UnaryMinusExpression, deep);
        SyntaxNode name = root.DescendantNodes().OfType<IdentifierNameSyntax>().Single(one => one.Identifier.Text == "Deep");
        SyntaxTree tree = CSharpSyntaxTree.Create((CSharpSyntaxNode)root.ReplaceNode(name, deep), UserProject.Parsing);
        CSharpCompilation project = UserProject.Compile().AddSyntaxTrees(tree);

        CSharpGeneratorDriver.Create([new ModelGenerator().AsSourceGenerator()], parseOptions: UserProject.Parsing)
            .RunGeneratorsAndUpdateCompilation(project, out _, out var generated);

        // Not through the analyzers' driver, which would bind the file.
        Diagnostic[] analysed = [.. (IEnumerable<Diagnostic>)typeof(Analyzers.ModelAnalyzer)
            .GetMethod("Analyze", BindingFlags.NonPublic | BindingFlags.Static)!
            .Invoke(null, [project.GetSemanticModel(tree), CancellationToken.None])!];

        Assert.Equal("DSGE009", Assert.Single(generated).Id);
        Assert.Equal(generated[0].Location, Assert.Single(analysed, found => found.Id == "DSGE009").Location);
        Assert.InRange(generated[0].Location.SourceSpan.Start - name.SpanStart, 9_990, 10_000);
    }
}
