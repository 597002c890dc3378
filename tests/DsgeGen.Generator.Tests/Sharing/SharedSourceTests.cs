using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Tests;

/// <summary>What a library publishes, and when.</summary>
public class SharedSourceTests
{
    private const string Blocks = """
        public class Process
        {
            // A private remark.
            [Parameter] public double Rho = 0.9;
            [Parameter] public double[] Weights = [0.25, 0.75];
            [Variable] public Dated X;
            [Equation] bool Law() => X == Rho * Inner.Half(X[-1]);
        }
        public class Pair { [Block] public Process First = new() { Rho = 0.6 }; }
        static class Inner
        {
            public static double Half(double x) => x / 2;
            public static double Idle(double x) => x * 1234;
        }
        public class Database
        {
            string password = "1234";
            public int Port { get; } = 1234;
            public string Host => "1234";
            public string Open() { return password + 1234; }
        }
        """;

    [Fact]
    public void OnlyWhatAModelCanReachKeepsItsBody()
    {
        string shared = new Library("Team", Blocks).Shared;
        Assert.Contains("x / 2", shared);
        Assert.All(["1234", "remark", "0.9", "0.25", "0.6"], secret => Assert.DoesNotContain(secret, shared));
    }

    [Theory]
    [InlineData("public static class Sums { public static double Add(double x) => x + 1; }", "", false)]
    [InlineData("public static class Sums { public static double Add(double x) => x + 1; }", "true", true)]
    [InlineData("[DsgeModel] public partial class M { @ }", "", true)]
    [InlineData("[DsgeModel] public partial class M { @ }", "false", false)]
    [InlineData("[DsgeModel] public sealed partial class M { @ }", "", false)]
    [InlineData("[DsgeModel] partial class M { @ }", "", false)]
    public void ALibrarySharesIfItHasSomethingToOffer(string source, string setting, bool shares) => Assert.Equal(
        shares, new Library(Library.Compile("Team", [source.Replace("@", Marked.Process)]), setting).Shared is not null);

    [Theory, InlineData("", false), InlineData("true", true)]
    public void AProgramSharesOnlyIfAsked(string setting, bool shares)
    {
        CSharpCompilation code = Library.Compile("Team", ["Console.Write(1234);" + Blocks]);
        string shared = new Library(code.WithOptions(code.Options.WithOutputKind(OutputKind.ConsoleApplication)), setting).Shared;
        Assert.Equal(shares, shared is not null);
        Assert.DoesNotContain("1234", shared ?? "");
    }

    [Theory]
    [InlineData("0.9", "0.95", false), InlineData("0.25", "1.0 / 3", false), InlineData("0.6", "-0.1", false)]
    [InlineData("password + 1234", "password", false), InlineData("x / 2", "x / 3", true)]
    public void OnlyAnEditOfSharedCodeGeneratesItAgain(string before, string after, bool generates)
    {
        CSharpCompilation code = Library.Compile("Team", [Blocks]);
        SyntaxTree edited = Library.Compile("Team", [Blocks.Replace(before, after)]).SyntaxTrees[0];
        GeneratorDriver driver =
            new Library(code).Project.Driver.RunGenerators(code.ReplaceSyntaxTree(code.SyntaxTrees[0], edited));
        IncrementalGeneratorRunStep step = Assert.Single(driver.GetRunResult().Results[0].TrackedSteps["Share"]);
        Assert.Equal(
            generates, step.Outputs[0].Reason is not (IncrementalStepRunReason.Unchanged or IncrementalStepRunReason.Cached));
    }
}
