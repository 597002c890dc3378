using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

/// <summary>
/// Downloads in every command that reads data. Each file of tests/data/faults/data holds the series of plain.csv, whose log
/// likelihood under two_series.mod is that of two independent autoregressions, in closed form.
/// </summary>
public sealed partial class DownloadCommandTests : IDisposable
{
    private const string Prior = "estimated_params; rho, beta_pdf, 0.5, 0.2; end;\n";
    private static readonly string Model = Input("two_series.mod");
    private static readonly DataSet Clean = DataSet.Read(Input("plain.csv"));
    private static readonly double Expected =
        Autoregression(Clean["dy"], 0.5 / 0.7, 0.3, 0.8) + Autoregression(Clean["inflation"], 1.5, 0.6, 0.3);
    private static readonly string[] SecondCountry = ["--column", "dy=US", "--column", "inflation=inflation/US"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plain.csv", null)]
    [InlineData("bea.csv", null)]
    [InlineData("dseries_annual.csv", null)]
    [InlineData("dseries_annual_desc.csv", null)]
    [InlineData("oecd_long.csv", null)]
    [InlineData("worldbank.csv", null)]
    [InlineData("fred_mixed.csv", "read as quarters. If the model's period is a month, give --frequency monthly")]
    [InlineData("ons.csv", "annual values beside the quarterly ones")]
    [InlineData("estat_renamed_flags.tsv", "flagged 'p'")]
    [InlineData("estat_browser.xlsx", "flagged 'p'")]
    [InlineData("nodate_mean_row.csv", "row 15 is taken for a summary")]
    public void ADownloadGivesTheCleanLikelihood(string file, string? warning)
    {
        ToolRun run = Filter(Input(file));
        Close.To(Expected, (double)run.Json["logLikelihood"], 1e-10);
        var library = ModFile.Load(Model).Filter(DataSet.Read(Input(file)));
        Close.To(Expected, library.LogLikelihood, 1e-10);
        Assert.Equal(warning is null ? 0 : 1, library.Warnings.Count(one => one.Contains(file, StringComparison.Ordinal)));
        if (warning is null) Assert.DoesNotContain(file, run.Error);
        else Assert.Contains(warning, run.Error);
    }

    [Fact]
    public void TheAdviceCanBePasted()
    {
        Filter(Input("two_header.csv"))
            .AssertFails(2, "'dy/US' in column C", "--column dy=dy/EA --column inflation=inflation/EA");
        Close.To(Expected, (double)Filter(Input("two_header.csv"), SecondCountry).Json["logLikelihood"], 1e-10);

        string[] rows = File.ReadAllLines(Input("plain.csv"));
        string panel = folder.Write("panel.csv", $"Country name,{rows[0]}\n"
            + string.Concat(rows[1..].Select(row => $"United States,{row}\nEuro area,{row[..6]},1,2\n")));
        foreach (string file in (string[])[Input("fred_codes.csv"), panel])
        {
            string[] advice = [.. Advice().Matches(Filter(file).Error).Select(one => $"{one.Groups[1]}={one.Groups[2]}")];
            Close.To(Expected, (double)Filter(file, advice).Json["logLikelihood"], 1e-10);
        }
    }

    [Fact]
    public void WrongOptionsAreRefused()
    {
        Filter(Input("plain.csv"), "--column", "dz=dy").AssertFails(2, "--column names 'dz', which is no observable", "'dy'");
        Filter(Input("plain.csv"), "--column", "dy").AssertFails(2, "--column takes OBSERVABLE=HEADER");
        Filter(Input("plain.csv"), "--column", "dy=a", "--column", "dy=b").AssertFails(2, "two headers for 'dy'");
        ToolRun.Of("simulate", Model, "--periods", "2", "--where", "a=b").AssertFails(2, "--where applies only with --shocks");
        Assert.Contains("options for a data file are unused", ToolRun.Of("run", Model, "--where", "a=b").Error);
    }

    [Fact]
    public void DatesGiveTheOrderAndTheWindow()
    {
        var forecast = ToolRun.Of("forecast", Model, "--data", Input("dseries_annual_desc.csv"), "--periods", "1", "--json");
        Close.To(0.5 + 0.3 * 0.631930, (double)forecast.Json["observables"]["dy"]["mean"][0], 1e-10);
        double From(string file, string date) => (double)Filter(Input(file), "--from", date).Json["logLikelihood"];
        Assert.Equal(From("plain.csv", "1955Q2"), From("dseries_annual.csv", "1962Y"));
        Assert.Equal(From("plain.csv", "1955Q1"), From("bea.csv", "1955Q1"));
    }

    [Fact]
    public void FormulasWithoutValuesAreNamed()
    {
        var run =
            ToolRun.Of("filter", Input("formula_without_value.mod"), "--data", Input("formula_without_value.xlsx"), "--json");
        double[] saved = [-0.256, -0.431, -1.275, 0.092, 1.111, 1.283, -0.639, -0.005];
        Close.To(Autoregression(saved, 0, 0.5, 1), (double)run.Json["logLikelihood"], 1e-10);
        Assert.Contains("row 10, column B: 'y' has 4 formulas saved without a value", run.Error);
    }

    [Fact]
    public void AFilesOwnDataTakeTheOptions()
    {
        string Reading(string file)
        {
            File.Copy(Input(file), folder.PathOf(file));
            return folder.Write("own.mod", File.ReadAllText(Model) + $"calib_smoother(datafile = '{file}');");
        }
        double[] Smoothed(ToolRun run) => [.. run.Json["oo_"]["SmoothedVariables"]["dy"].AsArray().Select(one => (double)one)];

        string own = Reading("two_header.csv");
        ToolRun.Of("run", own, "--json").AssertFails(1, "--column dy=dy/EA");
        Close.To([.. Clean["dy"]], Smoothed(ToolRun.Of(["run", own, "--json", .. SecondCountry])), 1e-10);
        Close.To(Expected, (double)ToolRun.Of(["filter", own, "--json", .. SecondCountry]).Json["logLikelihood"], 1e-10);

        // Dynare takes every row for a period.
        own = Reading("fred_mixed.csv");
        var rows = ToolRun.Of("run", own, "--json");
        Assert.Equal(File.ReadAllLines(Input("fred_mixed.csv")).Length - 1, Smoothed(rows).Length);
        Assert.All([rows, ToolRun.Of("filter", own)], run => Assert.Contains("--frequency quarterly", run.Error));
        Close.To([.. Clean["dy"]], Smoothed(ToolRun.Of("run", own, "--json", "--frequency", "quarterly")), 1e-10);
    }

    [Fact]
    public void MatlabSeriesTakeOtherNamesAndKeepTheirDates()
    {
        string script = folder.Write("series.m", FormattableString.Invariant(
            $"INIT__ = '1960Y'; g = [{Vector("dy")}]; inflation = [{Vector("inflation")}];"));
        Filter(script).AssertFails(2, "no series 'dy'", "--column dy=");
        Close.To(Expected, (double)Filter(script, "--column", "dy=g", "--to", "1971").Json["logLikelihood"], 1e-10);

        static string Vector(string name) =>
            string.Join(' ', Clean[name].Select(value => FormattableString.Invariant($"{value}")));
    }

    [Fact]
    public void AClassesObservableGoesByEitherOfItsNames()
    {
        string model = folder.Write("Growth.cs", """
            using DsgeGen;
            [DsgeModel]
            public partial class Growth
            {
                [Variable] Dated Y;
                [Shock(0.8)] Dated U;
                [Equation] bool Law() => Y == 0.5 + 0.3 * Y[-1] + U;
                [Observable("dy")] double Output() => Y;
            }
            """);
        foreach (string name in (string[])["Output", "dy"])
        {
            var run = ToolRun.Of("filter", model, "--data", Input("fred_codes.csv"), "--column", $"{name}=GDPC1_PCH", "--json");
            Close.To(Autoregression(Clean["dy"], 0.5 / 0.7, 0.3, 0.8), (double)run.Json["logLikelihood"], 1e-10);
        }
    }

    [Fact]
    public void AStoredRunKnowsItsDataInAnyShape()
    {
        string model = folder.Write("estimated.mod", File.ReadAllText(Model) + Prior), run = folder.PathOf("run");
        string[] chosen = ["--data", Input("two_header.csv"), .. SecondCountry, "--json"], plain =
            ["--data", Input("plain.csv"), "--json"];
        JsonNode first = ToolRun.Of(
            ["estimate", model, .. chosen, "--method", "rwmh", "--draws", "50", "--warmup", "50", "--chains", "1", "--out", run])
                .Json;
        foreach (string[] data in (string[][])[chosen, plain])
        {
            JsonNode resumed = ToolRun.Of(["estimate", model, .. data, "--out", run, "--resume"]).Json;
            Assert.Equal($"{first["posterior"]}", $"{resumed["posterior"]}");
        }
        string[] other = ["--data", Input("two_header.csv"), "--column", "dy=EA", "--column", "inflation=EA"];
        ToolRun.Of(["estimate", model, .. other, "--out", run, "--resume"]).AssertFails(2, "data");

        string[] forecast = ["forecast", model, "--run", run, "--conditions", folder.Write("paths.csv", "dy\n1\n")];
        Assert.Equal(
            $"{ToolRun.Of([.. forecast, .. plain]).Json["observables"]}",
            $"{ToolRun.Of([.. forecast, .. chosen]).Json["observables"]}");
    }

    private static string Input(string name) => Repository.File($"tests/data/faults/data/{name}");

    private static ToolRun Filter(string data, params string[] options) =>
        ToolRun.Of(["filter", Model, "--data", data, "--json", .. options]);

    /// <summary>The exact log likelihood of a stationary AR(1).</summary>
    private static double Autoregression(IReadOnlyList<double> series, double mean, double rho, double sigma) =>
        series.Select((value, t) =>
        {
            double error = value - mean - (t == 0 ? 0 : rho * (series[t - 1] - mean));
            double variance = sigma * sigma / (t == 0 ? 1 - rho * rho : 1);
            return -(Math.Log(2 * Math.PI * variance) + error * error / variance) / 2;
        }).Sum();

    [GeneratedRegex("""(--column|--where) "?((?<=")[^"]+|\S+)""")]
    private static partial Regex Advice();
}
