using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>The expected values are by quadrature: see the header of ma.mod.</summary>
public class PeakCommandTests
{
    private static readonly string Model = Repository.File("tests/data/faults/peaks/ma.mod");
    private static readonly string Data = Repository.File("tests/data/faults/peaks/ma.csv");

    [Theory]
    [InlineData("mode", "50")]
    [InlineData("mode", "0")]
    [InlineData("ml", "20")]
    public void ASearchNamesBothPeaksOfAMovingAverage(string method, string starts)
    {
        JsonNode result = ToolRun.Of("estimate", Model, "--data", Data, "--method", method, "--starts", starts, "--json").Json;
        JsonNode[] peaks = [.. result["peaks"].AsArray().OrderBy(peak => (double)peak["at"]["theta"])];
        Close.To([0.394, 2.54], [.. peaks.Select(peak => (double)peak["at"]["theta"])], 1e-3);
        if (method == "mode") Assert.InRange((double)peaks[0]["share"], 0.255, 0.295);
        Assert.Matches("more than one peak.*theta = 0.394", (string)Assert.Single(result["warnings"].AsArray()));
    }

    [Fact, Trait("Speed", "Slow")]
    public void NutsWeighsBothPeaksAndASummaryAndItsReportSayTheSame()
    {
        using var scratch = new ScratchFolder();
        JsonNode result = ToolRun.Of(
            "estimate", Model, "--data", Data, "--method", "nuts", "--seed", "1", "--out", scratch.PathOf("run"), "--json").Json;
        JsonNode theta = result["posterior"]["theta"];
        Assert.True((bool)result["converged"]);
        Assert.InRange(((double)theta["mean"] - 2.082) / (double)theta["sd"] * Math.Sqrt((double)theta["ess"]), -4, 4);
        Assert.InRange((double)result["peaks"][1]["shareOfDraws"], 0.235, 0.315);

        JsonNode summary = ToolRun.Of("summarize", scratch.PathOf("run"), "--report", scratch.PathOf("run.html"), "--json").Json;
        foreach (string key in new[] { "peaks", "verdict", "warnings" })
            Assert.True(JsonNode.DeepEquals(result[key], summary[key]));
        Assert.Contains("share of the draws", File.ReadAllText(scratch.PathOf("run.html")));
    }

    [Fact]
    public void TheLookCanBeSwitchedOff() => Assert.Null(ToolRun.Of(
        "estimate", Model, "--data", Data, "--method", "rwmh", "--draws", "50", "--warmup", "0", "--peak-searches", "0", "--json")
        .Json["peaks"]);

    [Fact, Trait("Speed", "Slow")]
    public void TheEstimationOfAFileWeighsBothPeaks()
    {
        using var scratch = new ScratchFolder();
        File.Copy(Data, scratch.PathOf("ma.csv"));
        string file = scratch.Write("ma.mod", File.ReadAllText(Model) + "estimation(datafile='ma.csv', mh_replic=6000);");
        var run = ToolRun.Of("run", file, "--json");
        Assert.InRange((double)run.Json["oo_"]["posterior_mean"]["parameters"]["theta"], 1.9, 2.26);
        Assert.Contains("The posterior has 2 peaks", run.Error);
    }
}
