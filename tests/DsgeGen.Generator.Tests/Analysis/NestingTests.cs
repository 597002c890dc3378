using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Generator.Tests;

/// <summary>In a compiler or an IDE, code that is too deep to bind gets a diagnostic, and is not bound.</summary>
public class NestingTests
{
    [Theory]
    [InlineData("return ", "x + ", "x;")]
    [InlineData("return ", "x * ", "x;")]
    [InlineData("", "if (x > 0) return x; else ", "return x;")]
    public void AFlatChainIsOneLevel(string first, string link, string last)
    {
        string body = first + string.Concat(Enumerable.Repeat(link, 500)) + last;
        SyntaxNode root = CSharpSyntaxTree.ParseText($"class C {{ double F(double x) {{ {body} }} }}").GetRoot();
        Assert.Null(Reading.Nesting.Beyond(root, levels: 10));
        Assert.NotNull(Reading.Nesting.Beyond(root, levels: 3));
    }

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
        Diagnostic[] analysed = [.. Analyzers.ModelAnalyzer.Analyze(project.GetSemanticModel(tree), default)];

        Assert.Equal("DSGE009", Assert.Single(generated).Id);
        Assert.Equal(generated[0].Location, Assert.Single(analysed, found => found.Id == "DSGE009").Location);
        Assert.InRange(generated[0].Location.SourceSpan.Start - name.SpanStart, 9_990, 10_000);
    }
}
