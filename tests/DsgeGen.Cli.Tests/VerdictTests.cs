using System.Text.Json.Nodes;
using static System.FormattableString;

namespace DsgeGen.Cli.Tests;

public class VerdictTests : SmallEstimations
{
    // The likelihood is the same at a and -a, near 0.787 units. The prior then gives the negative peak 1 / (1 + exp(0.63)).
    [Theory]
    [InlineData(0.001)]
    [InlineData(1000)]
    public void DrawsAreCountedToTheirPeaksInAnyUnits(double unit)
    {
        string model = Model(
            Invariant($"y = (a/{unit})^2*y(-1) + e;"), Invariant($"a, {unit / 2}, , , normal_pdf, {unit / 10}, {unit / 2};"));
        JsonNode result = Estimate(model, LongSample, "--method", "rwmh", "--draws", "1500", "--out", Scratch.PathOf("run"));
        Assert.True((bool)result["converged"]);
        Assert.InRange((double)result["peaks"][1]["shareOfDraws"], 0.31, 0.39);
        Assert.True(JsonNode.DeepEquals(result["peaks"], ToolRun.Of("summarize", Scratch.PathOf("run"), "--json").Json["peaks"]));
    }

    [Fact]
    public void MaximumLikelihoodWarnsOfATwinWithoutRestarts()
    {
        JsonNode result = Estimate(Model("y = a^2*y(-1) + e;", "a, 0.5, -0.99, 0.99;"), LongSample);
        Assert.Contains("more than one peak", Assert.Single(Warnings(result)));
        Assert.Equal("Converged to a local maximum, one of 2 peaks that were found.", (string)result["verdict"]);
    }

    [Fact]
    public void OnePeakIsCalledALocalMaximum()
    {
        JsonNode result = Estimate(Model(Autoregression, "a, 0.5, -0.99, 0.99;"), LongSample);
        Assert.Empty(Warnings(result));
        Assert.Equal("Converged to a local maximum, and 16 restarts found none higher.", (string)result["verdict"]);
    }

    [Fact]
    public void ARidgeIsNotCalledAMaximum() => Assert.Contains(
        "one point of a ridge",
        (string)Estimate(Model("y = a*b*y(-1) + e;", "a, 0.8, 0, 3; b, 0.7, 0, 3;"), LongSample)["verdict"]);

    // The data's root is about 0.62. The model's is at most 0.57 for a negative a, and 0.14 on the lower of those two bounds.
    [Theory]
    [InlineData(-0.755, false)]
    [InlineData(-0.375, true)]
    public void AHigherPeakIsInTheVerdictAndGetsAWarningIfItRejectsTheEstimates(double lower, bool rejects)
    {
        string model = Model("y = a^2*y(-1) + e;", Invariant($"a, -0.2, {lower}, 0.99;"));
        JsonNode result = Estimate(model, LongSample);
        Assert.Contains("not to the highest: --starts 16 reaches", (string)result["verdict"]);
        Assert.Equal(rejects, Warnings(result).Any(warning => warning.Contains("more than one peak")));
        Assert.True((double)Estimate(model, LongSample, "--starts", "16")["mode"]["a"] > 0);
    }

    [Fact]
    public void TheVerdictOfAFileNamesNoOptionOfTheLibrary()
    {
        File.Copy(LongSample, Scratch.PathOf("y.csv"));
        var run = ToolRun.Of("run", Model("y = a^2*y(-1) + e;", "a, -0.2, -0.375, 0.99;", "estimation(datafile='y.csv');"));
        Assert.Contains("not to the highest: other starting values reach", run.Output);
        Assert.Contains("put its values into estimated_params_init", run.Error);
    }
}
