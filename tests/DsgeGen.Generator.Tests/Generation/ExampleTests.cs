using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Tests;

public class ExampleTests
{
    private const string Rbc = """
        using DsgeGen;
        using static System.Math;

        [DsgeModel]
        public partial class Rbc
        {
            [Parameter] public double Alpha { get; init; } = 0.33;
            [Parameter, BetaPrior(0.9, 0.05)] public double Rho { get; init; } = 0.95;
            [Parameter] double Beta = 0.99, Delta = 0.025, Psi = 1.75;

            /// <summary>Capital at the end of the period.</summary>
            [Variable] Dated K;
            [Variable] Dated C, N, Y, Z;
            [Shock(0.01), InverseGammaPrior(0.01, 0.02)] Dated E;

            double GrossReturn => Alpha * Y[+1] / K + 1 - Delta;

            [Equation] bool Euler() => 1 / C == Beta / C[+1] * GrossReturn;
            [Equation] bool Hours() => Psi * C / (1 - N) == (1 - Alpha) * Y / N;
            [Equation] bool Production() => Y == Exp(Z) * Pow(K[-1], Alpha) * Pow(N, 1 - Alpha);
            [Equation] bool Capital() => K == Y - C + (1 - Delta) * K[-1];
            [Equation] bool Technology() => Z == Rho * Z[-1] + E;

            [Observable("dy")] double OutputGrowth() => 100 * Log(Y / Y[-1]);
        }
        """;

    private const string Program = """
        var solution = new Rbc { Rho = 0.9 }.Solve();
        var consumption = solution.ImpulseResponse(Rbc.Shock.E, periods: 40)[Rbc.Variable.C];

        """;

    [Fact]
    public void TheFirstExampleBuildsSilentlyAndItsProgramSolvesIt()
    {
        UserProject project = Application(Rbc, Program + """System.AppContext.SetData("consumption", consumption);""");
        Assert.Empty(project.BuildOutput());
        project.Assembly.EntryPoint.Invoke(null, [Array.Empty<string>()]);
        Close.To(project.Model("Rbc").With("Rho", 0.9).Solve().ImpulseResponse("E")["C"],
            (double[])AppContext.GetData("consumption"), 1e-12);

        using var dynare = JsonDocument.Parse(File.ReadAllText(Repository.Reference("rbc.solve")));
        JsonElement expected = dynare.RootElement.GetProperty("irf").GetProperty("e").GetProperty("c");
        double[] response = project.Model("Rbc").Solve().ImpulseResponse("E", expected.GetArrayLength())["C"];
        Close.To([.. expected.EnumerateArray().Select(value => value.GetDouble())], response, 1e-9);
    }

    [Fact]
    public void AnotherModelsEnumDoesNotCompile() => Assert.Equal(
        ["CS1503 M.Shock.U"],
        Application(Rbc, UserProject.ClassOf(Marked.Process), Program.Replace("Rbc.Shock.E", "M.Shock.U")).BuildOutput());

    [Fact]
    public void ATypoLeavesTheRestOfTheProgramAlone() => Assert.Equal(
        ["CS0103 Dleta", "DSGE001 Dleta"], Application(Rbc.Replace("(1 - Delta)", "(1 - Dleta)"), Program).BuildOutput().Order());

    [Fact]
    public void AModelWhoseErrorsWereSilencedRefusesToRun()
    {
        IModel model = UserProject.OfMembers("#pragma warning disable DSGE002\n[Variable] Dated Y;" + Marked.Process).Model();
        Assert.Contains("error DSGE002: The model has 1 equation for 2", Assert.Throws<ModelException>(model.Solve).Message);
    }

    private static UserProject Application(params string[] files)
    {
        CSharpCompilation library = UserProject.Compile(files);
        return new UserProject(library.WithOptions(library.Options.WithOutputKind(OutputKind.ConsoleApplication)));
    }

    [Theory]
    [InlineData("Rbc", "rbc.solve")]
    [InlineData("SmetsWouters2007", "smets_wouters_2007.solve")]
    public void SampleHasDynaresSteadyStateAndVariances(string sample, string reference)
    {
        var project = new UserProject(File.ReadAllText(Repository.Sample(sample)));
        Solution solution = project.Model(sample).Solve();

        using var dynare = JsonDocument.Parse(File.ReadAllText(Repository.Reference(reference)));
        foreach ((string key, NamedValues ours) in new[] { ("steadyState",
            solution.SteadyState), ("variance", solution.Variances) })
        {
            foreach (JsonProperty expected in dynare.RootElement.GetProperty(key).EnumerateObject())
                Close.To(expected.Value.GetDouble(), ours[expected.Name], 1e-7, $"{key} of {expected.Name}");
        }
    }
}
