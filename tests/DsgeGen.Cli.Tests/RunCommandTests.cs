namespace DsgeGen.Cli.Tests;

// What the commands compute is held against Dynare in DsgeGen.Dynare.Tests. These are about the tool around them.
public class RunCommandTests
{
    private const string Model = """
        var y c; varexo e; parameters rho; rho = 0.5;
        model; y = rho*y(-2) + e; c = 2*y; end;
        shocks; var e; stderr 1; end;

        """;

    [Fact]
    public void ItPrintsEachCommandsTablesForTheVariablesListed()
    {
        using var scratch = new ScratchFolder();
        var run = ToolRun.Of("run", scratch.Write("m.mod", Model + "steady;\nstoch_simul(order=1, irf=3) c;\ndisp('the end')"));
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"(?s)Steady state.*moments.*\| c +\|.*5\.3333.*the end", run.Output);
        Assert.DoesNotContain("AUX_", run.Output);
    }

    [Fact]
    public void JsonHasTheDeclaredVariablesAndTheWorkspace()
    {
        using var scratch = new ScratchFolder();
        var json =
            ToolRun.Of("run", scratch.Write("m.mod", Model + "stoch_simul(order=1, irf=3);\nv = oo_.var(1)"), "--json").Json;
        Assert.Equal("""["y","c"]""", json["M_"]["endo_names"].ToJsonString());
        Assert.Equal("[0,0]", json["oo_"]["steady_state"].ToJsonString());
        Close.To([2, 0, 1], json["oo_"]["irfs"]["c_e"].AsArray().Select(value => (double)value).ToArray(), 1e-14);
        Close.To(1 / (1 - 0.25), (double)json["workspace"]["v"], 1e-14);
    }

    [Fact]
    public void NothingIsWrittenOutsideOut()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("m.mod", Model + $"""
            save kept rho
            save('../above', 'rho');
            save('{scratch.PathOf("beside")}', 'rho');
            save_params_and_steady_state('sub/../../values.txt');
            """);
        Assert.Contains("unless --out names a folder", ToolRun.Of("run", path).Error);
        Assert.Equal(["m.mod"], Files());

        var run = ToolRun.Of("run", path, "--out", scratch.PathOf("out"));
        Assert.Equal(0, run.Status);
        Assert.Equal(3, run.Error.Split("lies outside the folder").Length - 1);
        Assert.Equal(["m.mod", "out/kept.mat", "out/m_results.mat"], Files());

        string[] Files() => [.. Directory.GetFiles(scratch.Path, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(scratch.Path, file).Replace('\\', '/')).Order()];
    }

    [Fact]
    public void AFailureKeepsWhatWasComputedBeforeIt()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("m.mod", Model + "stoch_simul(order=1, irf=3);\nrho = 2;\nstoch_simul(order=1);");
        var run = ToolRun.Of("run", path, "--out", scratch.Path, "--report", scratch.PathOf("m.html"));
        Assert.Equal(1, run.Status);
        Assert.Contains("m.mod(6,1): error DSGE106", run.Error);
        Assert.Contains("1.3333", run.Output);
        Assert.True(File.Exists(scratch.PathOf("m_results.mat")));
        Assert.Contains("<svg", File.ReadAllText(scratch.PathOf("m.html")));
        ToolRun.Of("run", path, "--json").AssertFails(1, "DSGE106");
    }

    [Fact]
    public void TheReportHasEveryCommandWithItsLine()
    {
        using var scratch = new ScratchFolder();
        string path =
            scratch.Write("m.mod", Model + "stoch_simul(order=1, irf=3);\nrho = 0.8;\nstoch_simul(order=1) y;\nplot(y_e)");
        var run = ToolRun.Of("run", path, "--report", scratch.PathOf("m.html"));
        Assert.Contains("skipped, on line 7.", run.Error);
        Assert.Matches("(?s)stoch_simul, line 4.*<svg.*stoch_simul, line 6.*<svg", File.ReadAllText(scratch.PathOf("m.html")));
    }

    [Fact]
    public void AClassIsNoProgram() => ToolRun.Of("run", Repository.Sample("Rbc")).AssertFails(2, "no Dynare file");
}
