using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>Every release must open the runs in tests/data/runs. Never write them anew: add a folder for a new version.</summary>
public class StoredFormatTests
{
    // The expected values are those of Python's statistics module, from the same files.
    [Fact]
    public void APosteriorOfVersion1Opens()
    {
        JsonNode run = Summary("posterior"), rho = run["posterior"]["rho"];
        double[] expected = [0.476574315066, 0.170525066908, 0.186734782154];
        Close.To(expected, [(double)rho["mean"], (double)rho["sd"], (double)rho["q05"]], 1e-10);
        Assert.Equal(("nuts", 2, 20), ((string)run["method"], (int)run["chains"], (int)run["draws"]));
    }

    [Fact]
    public void ASearchOfVersion1OpensWithTheNumbersOfItsFirstPart()
    {
        JsonNode run = Summary("search");
        Close.To(0.456221236, (double)run["mode"]["rho"], 1e-8);
        Close.To(0.086183851, (double)run["standardError"]["e"], 1e-8);
        Close.To(-8.676536117, (double)run["logMarginalLikelihood"]["laplace"], 1e-8);
        Assert.Empty(run["missingParts"].AsArray());
    }

    // The standard deviation of the autoregression is 0.5 / sqrt(1 - rho^2).
    [Fact]
    public void ASweepOfVersion1Opens()
    {
        JsonNode points = Summary("sweep")["points"];
        Close.To(0.5 / Math.Sqrt(0.75), (double)points[0]["standardDeviation"]["x"], 1e-12);
        Assert.Equal("no stable solution", (string)points[1]["failure"]);
    }

    private static JsonNode Summary(string kind) =>
        ToolRun.Of("summarize", Repository.File($"tests/data/runs/version-1/{kind}"), "--json").Json;
}
