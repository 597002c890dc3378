using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Cli.Tests;

/// <summary>Deep nesting in a class is an error with its place, or is compiled. It never overflows the stack.</summary>
public class DeepCodeTests
{
    [Theory]
    [InlineData("(", ")")]
    [InlineData("- ", "")]
    [InlineData("Math.Sin(", ")")]
    [InlineData("X > 1 ? X : ", "")]
    public void AnExpressionThatIsTooDeepIsRefusedAtItsLine(string before, string after) =>
        Solve($"({Nested(before, "X", after, 12_000)})").AssertFails(1, "M.cs(7,", "error DSGE009", "10,000 levels");

    [Theory]
    [InlineData("void F() ", "{", "", "}")]
    [InlineData("object F => ", "() => ", "1;", "")]
    [InlineData("", "class C {", "", "}")]
    public void SoIsCodeThatTheModelDoesNotUse(string head, string before, string inner, string after) =>
        Solve("X", head + Nested(before, inner, after, 12_000)).AssertFails(1, "M.cs(8,", "error DSGE009");

    // An odd number of signs leaves one. The compiler's own threads overflow at this depth.
    [Fact, Trait("Speed", "Slow")]
    public void CodeJustWithinTheLimitIsSolved() =>
        Assert.Equal(-1, (double)Solve(Nested("- ", "X", "", 9_901)).Json["irf"]["U"]["Y"][0]);

    [Fact]
    public void DeepCodeGetsItsWarningsUnlessTheyAreSilenced()
    {
        const string Unused = "[Parameter] double Idle = 1;\n#pragma warning disable DSGE003\n[Parameter] double Quiet = 1;";
        string said = Solve(Nested("(", "X", ")", 150), Unused).Error;
        Assert.Contains("warning DSGE003: The parameter 'Idle'", said);
        Assert.DoesNotContain("Quiet", said);
    }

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

    // The C# compiler builds Horner's form with more than 10,000 brackets, so a project must not be refused for it.
    [Fact]
    public void SoIsAChainInBrackets()
    {
        SyntaxNode polynomial = SyntaxFactory.ParseExpression(Nested("(", "x", " * x + 1)", 200));
        Assert.Null(Reading.Nesting.Beyond(polynomial, levels: 3));
        Assert.NotNull(Reading.Nesting.Beyond(SyntaxFactory.ParseExpression(Nested("x - (", "x", ")", 200)), levels: 190));
    }

    [Fact]
    public void ALongChainOfModelLocalVariablesIsSolved()
    {
        const int Links = 15_000;
        using var folder = new ScratchFolder();
        string chain = string.Concat(Enumerable.Range(1, Links).Select(k => $"#a{k} = a{k - 1} + x;"));
        File.WriteAllText(
            folder.PathOf("m.mod"),
            $"var x y; varexo e; model; x = e; #a0 = x; {chain} y = a{Links}; end; shocks; var e = 1; end;");
        Assert.Equal(Links + 1, (double)ToolRun.Of("solve", folder.PathOf("m.mod"), "--json").Json["irf"]["e"]["y"][0], 1e-6);
    }

    private static string Nested(string before, string inner, string after, int levels) =>
        string.Concat([.. Enumerable.Repeat(before, levels), inner, .. Enumerable.Repeat(after, levels)]);

    private static ToolRun Solve(string right, string members = "")
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("M.cs"), $$"""
            using DsgeGen;
            [DsgeModel] public partial class M
            {
                [Variable] Dated X, Y;
                [Shock] Dated U;
                [Equation] bool A() => X == 0.5 * X[-1] + U;
                [Equation] bool B() => Y == {{right}};
                {{members}}
            }
            """);
        return ToolRun.Of("solve", folder.PathOf("M.cs"), "--json");
    }
}
