namespace DsgeGen.Cli.Tests;

public sealed class ModFileCommandTests : IDisposable
{
    private const string Model = """
        @#ifndef level
        @#define level = 1
        @#endif
        var y; varexo e; parameters rho mean;
        rho = 0.5; mean = @{level}*rho;
        model; y = mean + rho*y(-1) + e; end;
        shocks; var e; stderr 1; end;

        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void SolveTakesTheLengthButNotTheOrderLogsOrList()
    {
        var run = ToolRun.Of("solve", folder.Write("m.mod", Model + "stoch_simul(order=2, loglinear, irf=3) y;"), "-D",
            "level=4", "--json");
        Assert.Equal(4, (double)run.Json["steadyState"]["y"]);
        Assert.Equal([1, 0.5, 0.25], run.Json["irf"]["e"]["y"].AsArray().Select(value => (double)value));
        Assert.All(["--log", "default of simulate", "every variable"], words => Assert.Contains(words, run.Error));
    }

    [Fact]
    public void SetLeavesADerivedParameterBehindAndSaysSo()
    {
        var run = ToolRun.Of("solve", folder.Write("m.mod", Model), "--set", "rho=0.75", "--json");
        Close.To(0.5 / 0.25, (double)run.Json["steadyState"]["y"], 1e-14);
        Assert.Contains("m.mod(5,12): warning DSGE111: 'mean' was computed from 'rho'", run.Error);
    }

    [Fact]
    public void AFeatureIsRefusedOnlyByTheCommandsThatItAffects()
    {
        string path = folder.Write("m.mod", Model + "occbin_constraints; name 'floor'; bind y < 0; end;");
        Assert.Contains("no constraint binds", ToolRun.Of("solve", path).Error);
        ToolRun.Of("simulate", path, "--periods", "5").AssertFails(1, "m.mod(8,1): error DSGE103", "occbin_constraints");
    }

    // Rows 2 to 4 less their mean are -1, -1 and 2, under white noise of variance 1.
    [Fact]
    public void EstimationNamesAMatlabScriptAndDemeansItsWindow()
    {
        folder.Write("series.m", "y = [9 1 1 4 9]';");
        const string Estimation = "varobs y;\nestimation(datafile=series, first_obs=2, nobs=3, prefilter=1);";
        string path = folder.Write("m.mod", Model + "rho = 0; mean = 0;\n" + Estimation);
        Close.To(-1.5 * Math.Log(2 * Math.PI) - 3, (double)ToolRun.Of("filter", path, "--json").Json["logLikelihood"], 1e-12);
        ToolRun.Of("filter", folder.Write("m.mod", Model + Estimation)).AssertFails(1, "steady state of 'y' is not zero");
        path = folder.Write("m.mod", Model + "rho = 0; mean = 0;\noptions_.lik_init = 2;\n" + Estimation);
        Assert.Contains("the wide start", ToolRun.Of("filter", path).Error);
    }

    [Fact]
    public void UnusedNamesDoNotBuryTheResult()
    {
        string path = folder.Write("m.mod", Model + "parameters a b c d f;");
        Assert.Contains("further names are unused (2)", ToolRun.Of("solve", path).Error);
        Assert.Contains("'f' is in no equation", ToolRun.Of("check", path).Output);
    }

    [Fact]
    public void ErrorsAndWrongUsageHaveTheirStatuses()
    {
        ToolRun.Of("solve", folder.Write("bad.mod", Model + "rho = ;")).AssertFails(1, "bad.mod(8,7): error", "rho = ;");
        ToolRun.Of("solve", folder.PathOf("absent.mod")).AssertFails(2, "does not exist");
        ToolRun.Of("solve", folder.Write("m.mod", Model), "-D", "level=1+").AssertFails(2, "-D level=1+");
        ToolRun.Of("solve", folder.PathOf("m.mod"), "-D", "=1").AssertFails(2, "NAME=VALUE");
        ToolRun.Of("solve", Repository.Sample("Rbc"), "-D", "n=1").AssertFails(2, "--set");
    }
}
