using System.Globalization;
using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>Every command that takes data says once what does not fit.</summary>
public sealed class DataAgainstModelTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("data_mean", "but 0 in the model", 1.2, 0)]
    [InlineData("data_trend", "'gap' trends: it rises by 0.", 850, 0.7)]
    public void AMeanAndATrendAreNamedUntilTheyAreTakenOut(string name, string words, double constant, double slope)
    {
        string model = Fault($"{name}.mod"), data = Fault($"{name}.csv");
        string[] lines = File.ReadAllLines(data);
        string clean = folder.Write("clean.csv", string.Join('\n', lines.Skip(1).Select((line, t) => FormattableString.Invariant(
            $"{double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture) - constant - slope * t}"))
            .Prepend(lines[0].Split(',')[^1])));
        foreach (string[] command in (string[][])[["filter"], ["forecast"], ["estimate"], ["estimate", "--method", "ml"]])
        {
            string[] warnings = Warnings([.. command, model, "--data", data]);
            Assert.Single(warnings, warning => warning.Contains(words));
            Assert.DoesNotContain(warnings, warning => warning.Contains("times larger"));
            Assert.Empty(Warnings([.. command, model, "--data", clean]));
        }

        folder.Write("series.csv", File.ReadAllText(data));
        foreach (string command in (string[])["estimation(datafile=series, mh_replic=0);", "calib_smoother(datafile=series);"])
            Assert.Equal(1, Mentions(words, "run", folder.Write("whole.mod", File.ReadAllText(model) + command)));
    }

    [Theory]
    [InlineData("filter")]
    [InlineData("forecast")]
    public void TheJsonHasTheWarnings(string command)
    {
        var run = ToolRun.Of([command, Fault("data_mean.mod"), "--data", Fault("data_mean.csv"), "--json"]);
        Assert.Contains("far apart", (string)Assert.Single(JsonNode.Parse(run.Output)["warnings"].AsArray()));
    }

    [Fact]
    public void AStoredRunKeepsTheWarningsAndItsForecastDoesNotRepeatThem()
    {
        string model = folder.Write("kink.mod", Kinked(-0.1)), run = folder.PathOf("run");
        string[] data = ["--data", Fault("data_mean.csv")];
        ToolRun.Of(["estimate", model, .. data, "--method", "rwmh", "--draws", "200", "--out", run]);
        foreach (string[] warnings in new[] { Warnings("summarize", run), Warnings(["forecast", model, .. data, "--run", run]) })
        {
            Assert.Single(warnings, warning => warning.Contains("far apart"));
            Assert.Single(warnings, warning => warning.Contains("has a kink"));
        }
    }

    [Theory]
    [InlineData(-0.1, 1)]
    [InlineData(-1000, 0)]
    public void AKinkNearTheSteadyStateIsNamedOnce(double floor, int times)
    {
        string data = folder.Write("series.csv", File.ReadAllText(Fault("data_mean.csv")));
        foreach (string command in (string[])["filter", "forecast", "estimate"])
            Assert.Equal(times, Mentions("has a kink", command, folder.Write("kink.mod", Kinked(floor)), "--data", data));
        string[] commands =
        [
            "estimation(datafile=series, mh_replic=0);", "estimation(datafile=series, mh_replic=0, mode_compute=0);",
            "estimation(datafile=series, mh_replic=200, mh_nblocks=1, smoother);", "calib_smoother(datafile=series);",
        ];
        foreach (string command in commands)
            Assert.Equal(times, Mentions("has a kink", "run", folder.Write("kink.mod", Kinked(floor) + command)));
    }

    private static string Fault(string name) => Repository.File($"tests/data/faults/advice/{name}");

    private static string Kinked(double floor) => File.ReadAllText(Fault("data_mean.mod")).Replace("model(linear)", "model")
        .Replace("rho*infl(-1) + e", FormattableString.Invariant($"max({floor}, rho*infl(-1) + e)"));

    private static string[] Warnings(params string[] arguments) =>
        ToolRun.Of(arguments) is { Status: 0 } run
            ? [.. run.Error.Split('\n').Where(line => line.StartsWith("warning: ", StringComparison.Ordinal))]
            : throw new InvalidOperationException($"{arguments[0]} failed.");

    private static int Mentions(string words, params string[] arguments) => ToolRun.Of(arguments).Error.Split(words).Length - 1;
}
