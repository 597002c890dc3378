using System.Text.Json.Nodes;
using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

public sealed class FixOptionTests : SmallEstimations
{
    private const string Law = "y = a*y(-1) + b*x + e;", Both = "a, beta_pdf, 0.5, 0.2; b, normal_pdf, 0.3, 0.1;";

    [Fact]
    public void TheFilterGivesDynaresLogPosteriorOfTheFileWrittenOut()
    {
        JsonNode result = Run("filter", VariantModels.Path, "--fix e=0.015 --fix s=0.008", VariantModels.DataPath).Json;
        double actual = (double)result["logLikelihood"] + (double)result["logPrior"];
        Close.To(VariantModels.DynaresLogPosterior("deviations"), actual, 1e-8);
        Assert.Equal("""{"e":0.015,"s":0.008}""", result["fixed"].ToJsonString());
    }

    [Fact]
    public void AModeEqualsThatOfTheModelWrittenOutAndItsPageSaysWhatWasFixed()
    {
        JsonNode expected = Estimate(Model(Law, "a, beta_pdf, 0.5, 0.2;"), ShortSample);
        JsonNode actual = Estimate(Model(Law, Both), ShortSample, "--fix", "b", "--report", Scratch.PathOf("page.html"));
        Assert.Equal(expected["mode"].ToJsonString(), actual["mode"].ToJsonString());
        Assert.Equal(Laplace(expected), Laplace(actual));
        Assert.Equal(0.7, (double)actual["fixed"]["b"]);
        Assert.Contains("Fixed, not estimated", File.ReadAllText(Scratch.PathOf("page.html")));
    }

    [Fact]
    public void APosteriorsPageSaysOnceWhatWasFixed()
    {
        string folder = Scratch.PathOf("tables");
        Estimate(Model(Law, Both), ShortSample, "--fix", "b", "--method", "rwmh", "--draws", "100", "--export", folder);
        Assert.Equal(["fixed.csv"], Directory.GetFiles(folder, "fixed*.csv").Select(Path.GetFileName));
    }

    [Fact]
    public void WhatIsFixedDoesNotGoToItsStartingValue()
    {
        string model = Model(Law, Both);
        Assert.Equal(
            (double)Run("filter", model, "--set a=0.5").Json["logLikelihood"],
            (double)Run("filter", model, "--at-start --fix b").Json["logLikelihood"]);
    }

    [Theory]
    [InlineData("--fix bb", "There is no parameter")]
    [InlineData("--fix c", "'c' is not estimated, so there is nothing to fix. To change its value, use --set.")]
    [InlineData("--fix a,b", "Every estimated quantity is fixed")]
    [InlineData("--fix a --set A=0.5", "Both --fix and --set name 'a'")]
    [InlineData("--fix a=0.1 --fix a=0.2", "twice")]
    [InlineData("--fix a=", "NAME or NAME=VALUE")]
    [InlineData("--fix a=0,5", "not a number")]
    [InlineData("--fix a=NaN", "finite")]
    public void WrongUsageIsExplained(string options, string words) =>
        Run("estimate", Model(Law, Both), options).AssertFails(2, words);

    [Fact]
    public void AStoredVariantIsResumedOnlyAsItselfAndForecastsWithoutRepeatingTheFix()
    {
        string model = Model(Law, Both), folder = Scratch.PathOf("run");
        ToolRun Sample(string options) =>
            Run("estimate", model, $"--method rwmh --chains 2 --warmup 50 {options}", "--out", folder);
        ToolRun Forecast(string options) => Run("forecast", model, options, "--run", folder);

        Assert.Equal(Sample("--draws 40 --fix b=0.2").Output, ToolRun.Of("summarize", folder, "--json").Output);
        Sample("--resume --fix b=0.3").AssertFails(2, "begun with --fix b=0.2, not with --fix b=0.3");
        Sample("--resume").AssertFails(2, "begun with --fix b=0.2, not with nothing fixed");
        JsonNode longer = Sample("--resume --draws 60 --fix b=0.2").Json;
        Assert.Equal((60, 0.2), ((int)longer["draws"], (double)longer["fixed"]["b"]));

        ToolRun plain = Forecast("");
        Assert.Equal(0.2, (double)plain.Json["fixed"]["b"]);
        Assert.Equal(Forecast("--fix b=0.2").Output, plain.Output);
        Assert.DoesNotContain("differ", plain.Error);
        Assert.Contains("The run fixed 'b' at 0.2, and here it is 0.4", Forecast("--set b=0.4").Error);
        Assert.Contains("'a' comes from the run's draws", Forecast("--set a=0.4").Error);
        Forecast("--fix a").AssertFails(2, "The run has estimated 'a'");
        Assert.Equal(0.2, (double)ToolRun.Of("bands", model, "--run", folder, "--json").Json["fixed"]["b"]);
    }

    [Fact]
    public void TheToolForecastsFromARunInWhichAProgramFreedAParameter()
    {
        string model = Model(Law, "a, beta_pdf, 0.5, 0.2;"), folder = Scratch.PathOf("run");
        IModel freed = ModFile.Load(model).WithPrior("b", new NormalPriorAttribute(0.3, 0.1));
        var data = DataSet.Read(ShortSample);
        Posterior posterior = freed.SamplePosterior(
            data, new() { Method = SamplingMethod.Rwmh, Draws = 40, Warmup = 50, Chains = 1, Directory = folder });
        Assert.Equal(
            freed.Forecast(data, new() { Posterior = posterior }).Describe().ToJsonObject()["observables"].ToJsonString(),
            Run("forecast", model, "", "--run", folder).Json["observables"].ToJsonString());
        Run("estimate", model, "--resume", "--out", folder).AssertFails(2, "a new prior for 'b'");
    }

    private static ToolRun Run(string command, string model, string options, params string[] more) => ToolRun.Of(
    [
        command, model, "--json", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        .. more is [string data] ? ["--data", data] : (string[])["--data", ShortSample, .. more],
    ]);
}
