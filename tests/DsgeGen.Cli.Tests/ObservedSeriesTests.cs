using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>The units of moments, those of observables, and the states of the wide start. The numbers are an AR(1)'s.</summary>
public class ObservedSeriesTests
{
    private const string Observed = """
        using DsgeGen;
        [DsgeModel]
        public partial class Observed
        {
            [Variable(Guess = 3)] Dated Y;
            [Shock(1)] Dated E;
            [Equation] bool Law() => Y == 0.5 * Y[-1] + 2 + E;
            [Observable("dy", MeasurementError = 0.5)] double Growth() => 0.3 + Y - Y[-1];
            [Observable("y")] double Level() => Y;
        }
        """;

    [Fact]
    public void AnObservableHasTheMomentsOfItsValueWithItsMeasurementError()
    {
        using var folder = new ScratchFolder();
        string[] command =
            ["moments", folder.Write("Observed.cs", Observed), "--variables", "Growth,Y,Level", "--log", "Y", "--json"];
        JsonNode exact = ToolRun.Of([.. command, "--report", folder.Write("moments.html", "")]).Json;
        const double Variance = 4 / 3.0, OfGrowth = Variance + 0.25;
        Close.To([0.3, 4, 4], Values(exact["mean"]), 1e-12);
        Close.To([OfGrowth, Variance / 16, Variance], Values(exact["variance"]), 1e-12);
        Close.To(-0.25 * Variance / OfGrowth, (double)exact["autocorrelation"]["Growth"][0], 1e-12);
        Close.To(0.25 / OfGrowth, (double)exact["varianceDecomposition"]["Growth"]["error(Growth)"], 1e-12);
        Assert.Equal("Y", (string)Assert.Single(exact["inLogs"].AsArray()));

        // Four standard errors of the least precise. The mean of Y's level would be 0.17 higher.
        JsonNode sample = ToolRun.Of([.. command, "--simulate", "40000"]).Json;
        Assert.All(
            Values(exact["mean"]).Zip(Values(sample["mean"])).Concat(Values(exact["variance"]).Zip(Values(sample["variance"]))),
            pair => Assert.Equal(pair.First, pair.Second, 0.05));

        static double[] Values(JsonNode byName) => [.. byName.AsObject().Select(member => (double)member.Value)];
    }

    [Fact]
    public void TheTablesSayWhichMomentsAreInLogs()
    {
        string[] command = ["moments", Repository.ModFile("rbc"), "--log", "y,c", "--variables"];
        Assert.Contains("in logs for y.", ToolRun.Of([.. command, "y,k"]).Output);
        Assert.DoesNotContain("in logs", ToolRun.Of([.. command, "k"]).Output);
    }

    [Theory]
    [InlineData(20, "wide", true)]
    [InlineData(20, "stationary", false)]
    [InlineData(4, "wide", false)]
    public void AWideStartOnFoldedLagsGetsAWarning(int lags, string start, bool warns)
    {
        using var folder = new ScratchFolder();
        string Each(Func<int, string> text) => string.Concat(Enumerable.Range(1, lags).Select(text));
        string model = folder.Write("lags.mod", $"""
            var y {Each(k => $"x{k} ")}; varexo e;
            model(linear); y = e {Each(k => $"+ x{k}(-{k})")}; {Each(k => $"x{k} = 0.01*y;")} end;
            shocks; var e = 1; end; varobs y;
            """);
        var run = ToolRun.Of("filter", model, "--data", folder.Write("y.csv", "y\n1\n2\n0\n"), "--init", start);
        Assert.Equal((0, warns), (run.Status, run.Error.Contains("are folded", StringComparison.Ordinal)));
    }
}
