using System.Text.Json.Nodes;

namespace DsgeGen.Dynare.Tests;

public class ReferenceModelTests
{
    public static TheoryData<string> Models =>
        [.. Directory.GetFiles(Repository.File("tests/data/models"), "*.mod").Select(Path.GetFileNameWithoutExtension)];

    [Theory, MemberData(nameof(Models))]
    public void LoadsWithoutARemark(string name) => Assert.Empty(ModFile.Load(Repository.ModFile(name)).Messages);

    // Beside each file is what Dynare 5.3 gives for it.
    [Theory, InlineData("language"), InlineData("trends"), InlineData("matlab"), InlineData("growth_path")]
    public void SteadyStateAndResponsesAreDynares(string name)
    {
        var solution = ModFile.Load(Repository.File($"tests/data/dynare/{name}.mod")).Solve();
        var dynare = JsonNode.Parse(File.ReadAllText(Repository.File($"tests/data/dynare/{name}.json")));
        foreach (var (variable, value) in dynare["steadyState"].AsObject())
            Close.To((double)value, solution.SteadyState[variable], 1e-9, variable);
        foreach (var (shock, responses) in dynare["irf"].AsObject())
        {
            foreach (var (variable, path) in responses.AsObject())
            {
                double[] expected = [.. path.AsArray().Select(value => (double)value)];
                Close.To(expected, solution.ImpulseResponse(shock, expected.Length)[variable], 1e-9, $"{variable} to {shock}");
            }
        }
    }

    [Fact]
    public void AnUncheckedSteadyStateAndNegativeLogarithmsAreWarnedOf() => Assert.Collection(
        ModFile.Load(Repository.File("tests/data/dynare/growth_path.mod")).Messages,
        logs => Assert.Contains("logarithms of numbers that are negative", logs.Text),
        check => Assert.Contains("does not satisfy 'equation 2'", check.Text));

    [Fact]
    public void NegativeLogarithmsThatDoNotCancelAreRefused() => Assert.Throws<ModelException>(() =>
        ModFile.Parse("var y z; varexo e; model; y = -1 + e; z = log(y); end; initval; y = -1; end;").Solve());
}
