namespace DsgeGen.Cli.Tests;

public sealed class ForecastCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string model, data;

    public ForecastCommandTests()
    {
        data = folder.Write("d.csv", "date,y\n2000Q1,1\n2000Q2,-1\n2000Q3,2\n");
        model = folder.Write("m.mod", """
            var y; varexo e; parameters rho; rho = 0.5;
            model; y = rho*y(-1) + e; end; shocks; var e = 1; end; varobs y;
            estimated_params; rho, beta_pdf, 0.5, 0.2; end;
            """);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AConditionCallsForTheShockThatMeetsIt()
    {
        string[] arguments =
            ["forecast", model, "--data", data, "--conditions", folder.Write("c.csv", "y\n3\n"), "--controlled", "e"];
        Close.To(2, (double)ToolRun.Of([.. arguments, "--json"]).Json["shocks"]["e"][0], 1e-12);
        Assert.Contains("1.5 [-0.1449, 3.145]", ToolRun.Of(arguments).Output);
    }

    [Fact]
    public void AStoredRunWidensForecastsAndGivesBands()
    {
        string run = folder.PathOf("run");
        var estimate = ToolRun.Of(
            "estimate", model, "--data", data, "--method", "rwmh", "--draws", "200", "--warmup", "200", "--chains", "1",
            "--out", run, "--json");
        double rho = (double)estimate.Json["posterior"]["rho"]["mean"];

        var forecast = ToolRun.Of("forecast", model, "--data", data, "--run", run, "--json").Json["observables"]["y"];
        Close.To(2 * rho, (double)forecast["mean"][0], 1e-12);
        Assert.True((double)forecast["upper"][0] - (double)forecast["lower"][0] > 2 * 1.645);

        var bands = ToolRun.Of("bands", model, "--run", run, "--horizons", "2", "--json");
        Close.To(rho, (double)bands.Json["irf"]["e"]["y"]["mean"][1], 1e-12);
        Close.To(1, (double)bands.Json["varianceDecompositionByHorizon"]["2"]["y"]["e"]["lower"], 1e-12);
        Assert.DoesNotContain("was sampled", bands.Error);
        Assert.Contains("100 [100, 100]", ToolRun.Of("bands", model, "--run", run).Output);
        ToolRun.Of("bands", Repository.ModFile("small_nk"), "--run", run).AssertFails(2, "another model");
    }

    [Fact]
    public void WrongUsageIsNamed()
    {
        ToolRun.Of("bands", model).AssertFails(2, "--run DIR");
        ToolRun.Of("forecast", model, "--data", data, "--coverage", "90").AssertFails(2, "between 0 and 1");
        ToolRun.Of("forecast", model, "--data", data, "--draws", "5").AssertFails(2, "--run DIR");
        ToolRun.Of("forecast", model, "--data", data, "--controlled", "e").AssertFails(2, "--conditions");
    }
}
