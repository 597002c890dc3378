namespace DsgeGen.Cli.Tests;

/// <summary>The DATA options, by way of the forecast of an autoregression: half the last value, in the next period.</summary>
public sealed class DataOptionTests : IDisposable
{
    private const string Model = "var y; varexo e; model; y = 0.5*y(-1) + e; end; shocks; var e = 1; end; varobs y;";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AnAmbiguousFileIsSettledByItsOptions()
    {
        string data = folder.Write("d.csv", "date;y\n1/1/2000;1,000\n1/2/2000;3,000\n");
        Forecast(Model, "--data", data).AssertFails(2, "row 3", "--date-order");
        Forecast(Model, "--data", data, "--date-order", "DMY").AssertFails(2, "row 2", "--decimal");
        AssertNext("2000M03", 1.5, Forecast(Model, "--data", data, "--date-order", "dmy", "--decimal", "comma"));
        Forecast(Model, "--data", data, "--decimal", "dot").AssertFails(2, "'point' or 'comma'");
    }

    [Fact]
    public void AModFileGivesDefaultsThatOptionsOverride()
    {
        string data = folder.Write("d.csv", "y\n2\n4\n6\n8\n");
        const string Estimating = Model + "estimation(datafile = d, first_obs = 2, nobs = 2);";
        ToolRun plain = Forecast(Estimating);
        AssertNext("4", 3, plain);
        Assert.Contains("first_obs = 2, nobs = 2", plain.Error);
        AssertNext("5", 4, Forecast(Estimating, "--from", "1"));
        AssertNext("2000Q2", 1, Forecast(Estimating, "--data", data, "--first-date", "2000Q1", "--to", "2000Q1"));
        Forecast(Estimating, "--data", folder.Write("short.csv", "y\n1\n2\n")).AssertFails(2, "has 2 periods", "first_obs");
    }

    [Fact]
    public void MissingDataAreAskedFor()
    {
        Forecast(Model).AssertFails(2, "--data FILE");
        Forecast(Model, "--data", folder.PathOf("none.csv")).AssertFails(2, "does not exist");
    }

    private static void AssertNext(string date, double value, ToolRun run)
    {
        Assert.Equal(date, (string)run.Json["dates"][0]);
        Close.To(value, (double)run.Json["observables"]["y"]["mean"][0], 1e-12);
    }

    private ToolRun Forecast(string model, params string[] options) =>
        ToolRun.Of(["forecast", folder.Write("m.mod", model), "--json", .. options]);
}
