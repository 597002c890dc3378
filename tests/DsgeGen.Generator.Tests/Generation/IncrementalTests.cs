using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace DsgeGen.Generator.Tests;

public class IncrementalTests
{
    private static readonly string Model = UserProject.ClassOf(Marked.Process + "void Print() => Console.Write(1);");

    [Theory]
    [InlineData(1, "class Other;", "class Other { int count; }", false)]
    [InlineData(0, "[Shock]", "// The innovation.\n\n  [Shock]", false)]
    [InlineData(0, "Write(1)", "Write(2)", false)]
    [InlineData(0, "0.9", "0.8", false)]
    [InlineData(0, "Z[-1]", "Z[-2]", true)]
    public void OnlyAnEditOfTheModelDifferentiatesAgain(int file, string before, string after, bool differentiates) =>
        AssertEdit(UserProject.Compile(Model, "class Other;"), file, before, after, differentiates);

    [Theory]
    [InlineData("0.1, 0.2]", "0.3, 1.0 / 3]", false)]
    [InlineData("Rho = 0.8", "Rho = 0.7", false)]
    [InlineData("new(0.5)", "new(0.6)", false)]
    [InlineData("[1, 2]", "[1, 3]", true)]
    public void ACalibrationOfArraysAndBlocksDifferentiatesNothingAgain(string before, string after, bool differentiates) =>
        AssertEdit(UserProject.Compile(UserProject.ClassOf("""
            class Process(double rho = 0.9)
            {
                [Parameter] public double Rho = rho;
                [Variable] public Dated X;
                [Equation] bool Law() => X == Rho * X[-1];
            }
            static readonly double[] Table = [1, 2];
            [Parameter] double[] Kappa = [0.1, 0.2];
            [Block] Process[] Z = [new(0.5), new() { Rho = 0.8 }];
            [Variable] Dated[] P = new Dated[2];
            [Equation] bool Pricing([Over(2)] int i) => P[i] == Table[i] * Kappa[i] * Z[i].X;
            """)), 0, before, after, differentiates);

    private static void AssertEdit(CSharpCompilation compilation, int file, string before, string after, bool differentiates)
    {
        SyntaxTree old = compilation.SyntaxTrees[file];
        SyntaxTree edited = CSharpSyntaxTree.ParseText(old.ToString().Replace(before, after), UserProject.Parsing, old.FilePath);

        GeneratorDriver driver = new UserProject(compilation).Driver.RunGenerators(compilation.ReplaceSyntaxTree(old, edited));

        IncrementalGeneratorRunStep step = Assert.Single(driver.GetRunResult().Results[0].TrackedSteps["Differentiate"]);
        Assert.Equal(differentiates ? IncrementalStepRunReason.Modified : IncrementalStepRunReason.Cached,
            step.Outputs[0].Reason);
    }

    // The snapshot guards what a user reads and steps through. Other tests run the code.
    [Fact]
    public async Task TheGeneratedFileIsTheRecordedOne()
    {
        const string Name = "Growth.afb835c6.DsgeGen.g.cs";
        var test = new CSharpSourceGeneratorTest<ModelGenerator, DefaultVerifier>
        {
            ReferenceAssemblies = new ReferenceAssemblies("net10.0"),
            TestCode = """
                using DsgeGen;
                using static System.Math;

                [DsgeModel]
                public partial class Growth
                {
                    [Parameter, BetaPrior(0.3, 0.05)] double Alpha = 0.33;

                    /// <summary>Capital.</summary>
                    [Variable] Dated K;
                    [Shock(0.01)] Dated E;

                    double Output => Exp(E) * Pow(K[-1], Alpha);

                    [Equation] bool Saving() => K == 0.2 * Output;
                }
                """,
        };
        test.TestState.AdditionalReferences.AddRange(UserProject.References);
        string recorded = await File.ReadAllTextAsync(Repository.File("tests/DsgeGen.Generator.Tests/Generation/Growth.g.txt"));
        test.TestState.GeneratedSources.Add((typeof(ModelGenerator), Name, recorded));
        await test.RunAsync();
    }
}
