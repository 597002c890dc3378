using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>y = a y[+1] + z has one stable solution for a below 1, and z = rho z[-1] + u is stable for rho up to 1.</summary>
public sealed class CheckSolutionTests : IDisposable
{
    private const string Class = """
        using DsgeGen;
        [DsgeModel] partial class M
        {
            [Parameter] double A = 0.5;
            [Parameter] double Rho = 0.9;
            [Variable] Dated Y, Z;
            [Shock] Dated U;
            [Equation] bool Price() => Y == A * Y[+1] + Z;
            [Equation] bool Law() => Z == Rho * Z[-1] + U;
        }
        """;

    private const string Mod = """
        var y z; varexo u; parameters a rho;
        a = 0.5;
        rho = 0.9;
        model;
        y = a*y(+1) + z;
        z = rho*z(-1) + u;
        end;
        shocks; var u = 1; end;

        """;

    private const string Estimated = "varobs y; estimated_params;\na, START, 0, 3; end; estimation(datafile='y.csv');";
    private const string Path = "perfect_foresight_setup(periods=5); perfect_foresight_solver;";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a = 0.5", "a = 1.2", "stoch_simul;", "warning DSGE051 2")]
    [InlineData("rho = 0.9", "rho = 1.2", "", "warning DSGE052 3")]
    [InlineData("rho*z(-1)", "1.5*rho*z(-1)/rho", "steady; check;", "warning DSGE052 6")]
    [InlineData("z = rho*z(-1) + u", "exp(y - z) = exp(a*y(+1))", "stoch_simul;", "warning DSGE053 6")]
    [InlineData("rho*z(-1)", "z(-1) + rho", "steady;", "warning DSGE050")]
    [InlineData("rho*z(-1)", "z(-1) + rho", Path, "note DSGE050")]
    [InlineData("rho*z(-1)", "z(-1) + rho", "steady;" + Path, "warning DSGE050")]
    [InlineData("a = 0.5", "a = 1.2", "steady;", "note DSGE051 2")]
    [InlineData("a = 0.5", "a = 1.2", "a = 0.7; stoch_simul;", "")]
    [InlineData("a = 0.5", "a = 1.2", "for k = 1:2\nstoch_simul(noprint);\nset_param_value('a', 0.5);\nend", "note DSGE051 2")]
    [InlineData("START", "1.2", Estimated, "warning DSGE051 10")]
    [InlineData("a = 0.5|START", "a = 1.2|0.5", Estimated, "note DSGE051 2")]
    public void AFileIsWarnedOfWhatItsCommandsNeed(string old, string replacement, string commands, string expected)
    {
        string text = old.Split('|').Zip(replacement.Split('|'))
            .Aggregate(Mod + commands, (all, pair) => all.Replace(pair.First, pair.Second));
        ToolRun run = ToolRun.Of("check", folder.Write("m.mod", text), "--json");
        Assert.Equal(0, run.Status);
        if (expected == "") Assert.Empty(Findings(run));
        else Assert.StartsWith(expected, Assert.Single(Findings(run)));
        Assert.Equal((bool)run.Json["solved"], run.Error.Contains("No mistakes found"));
    }

    [Theory]
    [InlineData("stoch_simul; osr_params a; optim_weights; y 1; end; osr;", "osr is not supported")]
    [InlineData("stoch_simul; stoch_simul(partial_information);", "partial_information is not supported")]
    public void WhatARunRefusesIsAWarning(string commands, string phrase)
    {
        string path = folder.Write("m.mod", Mod + commands);
        ToolRun check = ToolRun.Of("check", path);
        Assert.Equal(0, check.Status);
        Assert.Contains(phrase, check.Output);
        Assert.DoesNotContain("No mistakes found", check.Error);
        ToolRun run = ToolRun.Of("run", path);
        Assert.Equal(1, run.Status);
        Assert.Contains(phrase, run.Error);
    }

    [Fact]
    public void EveryClassIsSolvedUnlessOneIsNamed()
    {
        string other = Class.Replace("using DsgeGen;", "").Replace("class M", "class N").Replace("0.9", "1.1");
        string throwing = other.Replace("class N", "class T").Replace("1.1", "double.Parse(\"none\")");
        string path = folder.Write("M.cs", $"{Class}{other}{throwing}");
        ToolRun all = ToolRun.Of("check", path, "--json");
        Assert.Equal(0, all.Status);
        Assert.Equal(["warning DSGE052 14", "warning DSGE054 20"], Findings(all));
        Assert.Empty(Findings(ToolRun.Of("check", path, "--class", "M", "--json")));
        Assert.Equal(["warning DSGE051 4"], Findings(ToolRun.Of("check", path, "--class", "M", "--set", "A=2", "--json")));
    }

    [Theory]
    [InlineData("double A = 0.5;", "public required double A { get; init; }"), InlineData("class M", "class M(int given)")]
    public void AClassThatLeavesValuesToItsCallerGetsANote(string old, string replacement)
    {
        ToolRun run = ToolRun.Of("check", folder.Write("M.cs", Class.Replace(old, replacement)), "--json");
        Assert.StartsWith("note", Assert.Single(Findings(run)));
        Assert.Contains("Not checked: the steady state and the solution of 'M'", run.Error);
    }

    [Fact]
    public void APragmaSilencesAFindingButEarnsNoVerdict()
    {
        ToolRun run = ToolRun.Of("check", folder.Write("M.cs", "#pragma warning disable DSGE051\n" + Class.Replace("0.5", "2")));
        Assert.Equal((0, ""), (run.Status, run.Output));
        Assert.Contains("the model was not solved", run.Error);
    }

    [Theory]
    [InlineData("solve", ""), InlineData("determinacy", ""), InlineData("run", "check;"), InlineData("run", "stoch_simul;")]
    [InlineData("filter", Estimated), InlineData("estimate", Estimated), InlineData("run", Estimated)]
    public void EveryCommandGivesTheCause(string command, string commands)
    {
        folder.Write("y.csv", "y\n0.1\n-0.3\n0.2\n0.4\n");
        string text = (Mod + commands).Replace("a = 0.5", "a = 1.2").Replace("START", "1.2");
        ToolRun run = ToolRun.Of(command, folder.Write("m.mod", text));
        Assert.Contains("unique once 'a' is below 1 (it is 1.2)", (run.Output + run.Error).ReplaceLineEndings(" "));
    }

    [Fact]
    public void ARunGivesTheVarianceThatDynareWithholdsFromAStationaryVariable()
    {
        string text = Mod.Replace("a*y(+1) + z", "a*(z - z(-1))").Replace("0.9", "1") + "stoch_simul(order=1, irf=0);";
        string output = ToolRun.Of("run", folder.Write("m.mod", text)).Output.ReplaceLineEndings(" ");
        Assert.Contains("A unit root drives 'z',", output);
        Assert.Contains("'y' 0.25.", output);
    }

    private static string[] Findings(ToolRun run) =>
    [
        .. from found in JsonNode.Parse(run.Output)["diagnostics"].AsArray()
           where ((string)found["id"]).StartsWith("DSGE05", StringComparison.Ordinal)
           select $"{found["severity"]} {found["id"]} {found["line"]}",
    ];
}
