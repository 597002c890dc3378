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
    public void OnlyAnEditOfTheModelDifferentiatesAgain(int file, string before, string after, bool differentiates)
    {
        CSharpCompilation compilation = UserProject.Compile(Model, "class Other;");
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
