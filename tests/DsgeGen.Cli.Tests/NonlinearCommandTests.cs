using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>The options of foresight, --order and --risk-adjusted. Their numbers are among the reference cases.</summary>
public class NonlinearCommandTests
{
    private static readonly string Rbc = Repository.ModFile("rbc"), Bonds = Repository.ModFile("bond_pricing");

    [Fact]
    public void InitialAndPermanentValuesSetBothEndsOfThePath()
    {
        JsonNode result = ToolRun.Of("foresight", Rbc, "--initial", "z=0.1", "--permanent", "e=0.001", "--json").Json;
        Close.To(0.95 * 0.1 + 0.001, (double)result["paths"]["z"][0], 1e-13);
        Close.To(0.001 / 0.05, (double)result["terminal"]["z"], 1e-13);
        Assert.Equal(200, result["paths"]["z"].AsArray().Count);
    }

    [Fact]
    public void AShocksFileReplacesTheModelFilesShocksAndLeavesOthersAtRest()
    {
        using var folder = new ScratchFolder();
        string model = Repository.File("tests/data/nonlinear/tax_reform.mod");
        var run = ToolRun.Of("foresight", model, "--shocks", folder.Write("tax.csv", "tax\n0.35\n"), "--json");
        Assert.Contains("replace those of the model file", run.Error);
        Close.To((double)run.Json["terminal"]["k"], (double)run.Json["paths"]["k"][59], 1e-4);
        Close.To(0.35, (double)run.Json["paths"]["news"][2], 1e-12);
    }

    [Theory]
    [InlineData("perfect_foresight_setup(periods=9);\noo_.endo_simul(2,1) = 5;\nperfect_foresight_solver;", true)]
    [InlineData("perfect_foresight_setup(periods=9);\nrho = 0.5;\nperfect_foresight_solver;", true)]
    [InlineData("stoch_simul(order=1);\nshocks; var e; periods 1; values 0.1; end;\nsimul(periods=9);", true)]
    [InlineData("perfect_foresight_setup(periods=9);\nx = oo_.exo_simul;\nperfect_foresight_solver;\nrho = 0.5;", false)]
    public void WhatTheFileChangesBeforeItsSolverIsPartOfThePath(string commands, bool changes)
    {
        using var folder = new ScratchFolder();
        JsonNode Paths(string text) => ToolRun.Of(
            "foresight", folder.Write("late.mod", $"{File.ReadAllText(Rbc)}shocks; var e; periods 2; values 0.1; end;\n{text}"),
            "--json").Json["paths"];
        Assert.Equal(changes, !JsonNode.DeepEquals(Paths("simul(periods=9);"), Paths(commands)));
    }

    [Fact]
    public void ABaselineGivesTheMultiplierAtTheBound()
    {
        string[] command = ["foresight", Repository.ModFile("zero_bound"), "--json", "--shocks"];
        string slump = Repository.Data("zero_bound_slump.csv");
        JsonNode both = ToolRun.Of([.. command, Repository.Data("zero_bound_shocks.csv"), "--baseline", slump]).Json;
        double without = (double)ToolRun.Of([.. command, slump]).Json["paths"]["x"][0];
        Close.To((double)both["paths"]["x"][0] - without, (double)both["difference"]["x"][0], 1e-14);
        Assert.InRange((double)both["difference"]["x"][0], 1, 3);
    }

    [Fact]
    public void AShortPathIsPrintedWithAWarning()
    {
        var run = ToolRun.Of("foresight", Rbc, "--initial", "k=5", "--periods", "8");
        Assert.Equal(0, run.Status);
        Assert.Contains("warning: The path has not settled by period 8", run.Error);
        Assert.Contains("Levels under perfect foresight", run.Output);
    }

    [Fact]
    public void SolveAtAHigherOrderNamesTheOrderOfItsVariances()
    {
        JsonNode second = ToolRun.Of("solve", Rbc, "--order", "2", "--json").Json;
        JsonNode third = ToolRun.Of("solve", Rbc, "--order", "3", "--json").Json;
        Assert.True((double)second["mean"]["k"] > (double)second["steadyState"]["k"]);
        Assert.Equal((double)second["variance"]["k"], (double)third["secondOrderVariance"]["k"], 1e-12);
        Assert.Null(third["variance"]);
        Assert.Contains("stochastic steady state", ToolRun.Of("solve", Rbc, "--order", "2").Output);
    }

    [Fact]
    public void ASimulationWithoutShocksStaysAtTheRiskAdjustedSteadyState()
    {
        using var folder = new ScratchFolder();
        JsonNode solved = ToolRun.Of("solve", Bonds, "--risk-adjusted", "--risk-algorithm", "homotopy", "--json").Json;
        JsonNode path =
            ToolRun.Of("simulate", Bonds, "--risk-adjusted", "--shocks", folder.Write("e.csv", "e_g\n0\n"), "--json").Json;
        Close.To((double)solved["steadyState"]["p5"], (double)path["paths"]["p5"][0], 1e-11);
    }

    [Fact]
    public void SweepsAndFormsTakeTheRiskAdjustedSolution()
    {
        // The one-period price is log(beta) - gamma (g_bar + x) + gamma^2 (sigma_g^2 + kappa^2 sigma_v^2) v / 2.
        static double Premium(double gamma) => gamma * gamma * (0.025 * 0.025 + 0.006 * 0.006) / 2;
        JsonNode points = ToolRun.Of("sweep", Bonds, "--risk-adjusted", "--over", "gamma=2,8", "--json").Json["points"];
        Close.To(Math.Log(0.99) - 8 * 0.015 + Premium(8), (double)points[1]["steadyState"]["p1"], 1e-11);
        Close.To(0.85 * Premium(5), (double)ToolRun.Of("forms", Bonds, "--risk-adjusted", "--json").Json["rules"][3][1], 1e-11);
    }

    [Fact]
    public void MistakesEndWithTheirCause()
    {
        ToolRun.Of("foresight", Rbc, "--initial", "k").AssertFails(2, "--initial takes NAME=VALUE");
        ToolRun.Of("foresight", Rbc, "--initial", "k=-1").AssertFails(1, "'production'", "period 1");
        ToolRun.Of("simulate", Rbc, "--periods", "5", "--order", "4").AssertFails(2, "1 to 3");
        ToolRun.Of("solve", Rbc, "--risk-adjusted").AssertFails(1, "'euler'", "--log c,y");
        ToolRun.Of("solve", Bonds, "--risk-adjusted", "--order", "2").AssertFails(2, "risk adjustment");
        ToolRun.Of("solve", Bonds, "--risk-algorithm", "homotopy").AssertFails(2, "--risk-adjusted");
    }
}
