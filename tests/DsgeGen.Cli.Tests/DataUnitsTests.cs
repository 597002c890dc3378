using System.Text.Json.Nodes;
using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

/// <summary>Results are in the data's units. The expected values are the closed forms of y = y(-1) / 2 + e.</summary>
public sealed class DataUnitsTests : IDisposable
{
    private const string Ar = """
        var y; varexo e; parameters g; g = 0.5; model; y = 0.5*y(-1) + e; end; shocks; var e = 1; end; varobs y;

        """;

    private const string Trend = "observation_trends; y (g); end;\n";
    private const string Prior = "estimated_params; g, normal_pdf, 0.5, 0.2; end;\n";
    private static readonly string Positive = Ar.Replace("y = 0.5", "y = 1 + 0.5", StringComparison.Ordinal);

    private readonly ScratchFolder folder = new();
    private readonly string data;

    public DataUnitsTests() => data = folder.Write("y.csv", "date,y\n2000Q1,1\n2000Q2,3\n2000Q3,2.5\n2000Q4,2\n");

    public void Dispose() => folder.Dispose();

    // The mean is 2.125, and the last value lies 0.125 below it.
    [Fact]
    public void PrefilteredResultsGetTheirMeanBack()
    {
        const string Model = Ar + "estimation(datafile = y, prefilter = 1);";
        Close.To([1, 3, 2.5, 2], Numbers(Run("filter", Model).Json["smoothed"]["variables"]["y"]), 1e-12);
        JsonNode forecast = Run("forecast", Model).Json;
        Close.To([2.0625, 2.0625], [Next(forecast, "observables"), Next(forecast, "variables")], 1e-12);
        JsonNode conditional = Run("forecast", Model, "--conditions", folder.Write("c.csv", "y\n2.125\n")).Json;
        Close.To([2.125, 0.0625], [Next(conditional, "variables"), (double)conditional["shocks"]["e"][0]], 1e-12);
    }

    // Rows 2 to 4 less their trend are 2, 1 and 0: a first value of variance 4/3, then errors of 0 and -0.5.
    // With the trend counted from row 2 they are 2.5, 1.5 and 0.5, and the errors 0.25 and -0.25.
    [Fact]
    public void ATrendCountsFromFirstObsOrElseFromTheWindowsStart()
    {
        double expected = -1.5 * Math.Log(2 * Math.PI) - Math.Log(4.0 / 3) / 2 - 1.5 - 0.125;
        ToolRun byRow = Run("filter", Ar + Trend + "estimation(datafile = y, first_obs = 2);");
        ToolRun byDate = Run("filter", Ar + Trend, "--from", "2000Q2");
        Close.To(expected, (double)byRow.Json["logLikelihood"], 1e-12);
        expected = -1.5 * Math.Log(2 * Math.PI) - Math.Log(4.0 / 3) / 2 - 6.25 * 3 / 8 - 0.0625;
        Close.To(expected, (double)byDate.Json["logLikelihood"], 1e-12);
        Close.To(expected, ModFile.Parse(Ar + Trend).Filter(DataSet.Read(data).Window("2000Q2")).LogLikelihood, 1e-12);
        Assert.Contains("2000Q2 is period 1", byDate.Error);
        Assert.DoesNotContain("is period", Run("filter", Ar, "--from", "2000Q2").Error);
    }

    // The last value is on its trend of 2, which goes on to 2.5. About a steady state of 2, it is a log deviation of -1.
    [Fact]
    public void AForecastVariableKeepsItsTrend()
    {
        JsonNode forecast = Run("forecast", Ar + Trend + "estimation(datafile = y, first_obs = 2);").Json;
        Close.To([2.5, 2.5], [Next(forecast, "observables"), Next(forecast, "variables")], 1e-12);
        JsonNode inLogs = Run("forecast", Positive + Trend, "--log", "y").Json;
        Close.To(2.5 + 2 * Math.Exp(-0.5), Next(inLogs, "variables", "median"), 1e-12);
        Close.To(2.5 + 2 * Math.Exp(-0.5 + 0.125), Next(inLogs, "variables"), 1e-12);
    }

    [Fact]
    public void ARunWarnsOfAnotherOriginAndOverridesSet()
    {
        string run = folder.PathOf("run"), model = Positive + Trend + Prior;
        string[] sampler = ["--method", "rwmh", "--draws", "100", "--warmup", "100", "--chains", "1", "--out", run];
        Assert.NotNull(Run("estimate", model, ["--from", "2000Q2", .. sampler]).Json["posterior"]);
        ToolRun plain = Run("forecast", model, "--run", run, "--log", "y");
        Assert.DoesNotContain("calibration differ", plain.Error);
        Assert.Contains("Start the data at 2000Q2", plain.Error);
        Assert.DoesNotContain("origin", Run("forecast", model, "--run", run, "--from", "2000Q2").Error);

        // At a slope g the next value is 5 g + 2 exp(x), where x is normal with mean -g and deviation 1/2.
        IModel[] draws = [.. Posterior.Load(run).Models(ModFile.Parse(model), 100)];
        double lower = Next(plain.Json, "variables", "lower");
        double Below(double g) => MathNet.Numerics.Distributions.Normal.CDF(-g, 0.5, Math.Log(Math.Max(0, lower - 5 * g) / 2));
        Close.To(0.05, draws.Average(draw => Below(Models.Calibration.Of(draw).Values[0])), 1e-9);

        Assert.Contains("'g' comes from the run's draws", Run("forecast", model, "--run", run, "--set", "g=0.1").Error);
        Assert.DoesNotContain("changes nothing", Run("forecast", model, "--run", run, "--set", "e=2").Error);
        Assert.DoesNotContain("was sampled", ToolRun.Of("bands", folder.PathOf("m.mod"), "--run", run).Error);
        Assert.Contains("changes nothing", ToolRun.Of("bands", folder.PathOf("m.mod"), "--run", run, "--set", "g=0.1").Error);
    }

    [Theory]
    [InlineData("filter")]
    [InlineData("forecast")]
    public void ALevelObservedOfAVariableInLogsIsNamed(string command)
    {
        Assert.Contains("observed in levels", Run(command, Positive, "--log", "y").Error);
        Assert.DoesNotContain("observed in levels", Run(command, Positive).Error);
    }

    [Theory]
    [InlineData("100 * Y - 1", true)]
    [InlineData("100 * System.Math.Log(Y)", false)]
    public void AClassIsToldOfLevelsAndOfAMissingMeasurementError(string observed, bool inLevels)
    {
        string model = folder.Write("M.cs", $$"""
            using DsgeGen;
            [DsgeModel]
            public partial class M
            {
                [Variable(Log = true)] Dated Y;
                [Shock(1)] Dated E;
                [Equation] bool Law() => Y == 1 + 0.5 * Y[-1] + E;
                [Observable("y"), InverseGammaPrior(0.2, 1)] double Seen() => {{observed}};
            }
            """);
        string error = ToolRun.Of("filter", model, "--data", data).Error;
        Assert.Contains("Set MeasurementError", error);
        Assert.Equal(inLevels, error.Contains("observed in levels", StringComparison.Ordinal));
    }

    private static double[] Numbers(JsonNode array) => [.. array.AsArray().Select(value => (double)value)];

    private static double Next(JsonNode forecast, string group, string part = "mean") => (double)forecast[group]["y"][part][0];

    private ToolRun Run(string command, string model, params string[] options) =>
        ToolRun.Of([command, folder.Write("m.mod", model), "--data", data, "--json", .. options]);
}
