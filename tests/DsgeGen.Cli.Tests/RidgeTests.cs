using System.Globalization;
using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>What the data determine is read off each model's equations. Marginal likelihoods are from quadrature.</summary>
public sealed class RidgeTests : SmallEstimations
{
    private const string Product = "y = a*b*y(-1) + e;";
    private const string OnlyProduct = "Not identified: of 'a' and 'b' the data determine only a*b,";

    private static readonly string Ridge = Repository.File("tests/data/faults/peaks/ridge.mod");

    [Theory]
    [InlineData("ml")]
    [InlineData("mode")]
    public void ACurvedRidgeHasNoStandardErrorsAndNoLaplaceAlsoWhenStored(string method)
    {
        JsonNode found = Estimate(Ridge, LongSample, "--method", method, "--out", Scratch.PathOf("run"));
        Assert.StartsWith(OnlyProduct, Warnings(found)[0]);
        Assert.Equal(method == "mode", Warnings(found).Any(warning => warning.Contains("no Laplace")));
        Assert.All([found["standardError"]["a"], found["standardError"]["b"]], Assert.Null);
        Assert.Null(Laplace(found));
        Close.To((double)found["mode"]["e"] / Math.Sqrt(2 * 200), (double)found["standardError"]["e"], 1e-3);
        Assert.Equal(found.ToJsonString(), ToolRun.Of("summarize", Scratch.PathOf("run"), "--json").Json.ToJsonString());
        Assert.Matches(@"\| a .*not identified", ToolRun.Of("summarize", Scratch.PathOf("run")).Output);
    }

    [Theory]
    [InlineData("nuts")]
    [InlineData("rwmh")]
    [InlineData("smc")]
    public void EverySamplerNamesTheRidgeAlsoWhenStored(string method)
    {
        Estimate(Ridge, ShortSample, "--method", method, "--draws", "60", "--chains", "1", "--out", Scratch.PathOf("run"));
        Assert.StartsWith(OnlyProduct, Warnings(ToolRun.Of("summarize", Scratch.PathOf("run"), "--json").Json)[0]);
    }

    [Theory]
    [InlineData("y = a/b*y(-1) + e;", "a, 0.4; b, 1;", "of 'a' and 'b' the data determine only a/b,")]
    [InlineData("y = (a - 0.5*b)*y(-1) + e;", "a, 0.5; b, 0.2;", "only a - 0.5*b,")]
    [InlineData("y = a*b^2*y(-1) + e;", "a, 0.5; b, 1;", "only a*b^2,")]
    [InlineData("y = a*b*y(-1) + e;", "a, 5e-7; b, 1e6;", "only a*b,")]
    [InlineData("y = a/(1 - b) + x; x = c*x(-1) + e;", "a, 0.1; b, 0.5; c, 0.5;",
        "of 'a' and 'b' the data determine only a/(1 - b),")]
    [InlineData("y = a*y(-1) + c*e;", "a, 0.5; c, 1; stderr e, 1;", "only c*sd(e),")]
    [InlineData("y = a*y(-1) + e + u;", "a, 0.5; stderr e, 1; stderr u, 1;", "only sd(e)^2 + sd(u)^2,")]
    [InlineData("y = a*b*y(-1) + b*c*e;", "a, 0.5; b, 1; c, 1;", "only a/c and b*c,")]
    [InlineData("y = (a + b*c)*y(-1) + e;", "a, 0.2; b, 0.2; c, 1;",
        "only 1 combination, so other values fit as well. Calibrate 2")]
    [InlineData("y = y(-1) + x; x = a*b*x(-1) + e;", "a, 0.5; b, 0.5;", "only a*b,")]
    [InlineData(Autoregression, "a, 0.5; b, 0.5;", "'b' has no effect on the likelihood")]
    [InlineData("y = a*y(-1) + e; x = b*x(-1) + y + u;", "a, 0.5; b, 0.5; stderr u, 1;", "'b' and the shock 'u' have no effect")]
    public void WhatTheDataDetermineIsNamed(string equations, string estimated, string words)
    {
        JsonNode found = Estimate(Model(equations, estimated), LongSample);
        Assert.Contains(
            words, Assert.Single(Warnings(found), warning => warning.StartsWith("Not identified", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("y = a*b*y(-1) + (1 + 0.001*b)*e;", "a, normal_pdf, 0.8, 0.2; b, normal_pdf, 0.7, 0.2;")]
    [InlineData("y = a*y(-1) + e + b*e(-1);", "a, 0; b, 0;")]
    [InlineData("y = a*y(-1) + e;", "a, 0.5; stderr y, 1e-9; stderr e, 1;")]
    [InlineData("y = (0.5 + 1e-8*a)*y(-1) + e;", "a, normal_pdf, 0, 1e7;")]
    [InlineData("y = max(a, 0)*y(-1) + e;", "a, -0.1, normal_pdf, 0.5, 0.3;")]
    public void AWeakQuantityOrASpecialStartIsNoRidge(string equations, string estimated) =>
        Assert.DoesNotContain(
            Warnings(Estimate(Model(equations, estimated), LongSample)), warning => warning.Contains("Not identified:"));

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e7)]
    public void TheUnitsOfTheDataDoNotMatter(double unit)
    {
        string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);
        string data = Scratch.Write("d.csv", "y\n" + string.Join('\n', File.ReadLines(LongSample).Skip(1)
            .Select(line => Number(unit * double.Parse(line, CultureInfo.InvariantCulture)))));
        string deviation = $"stderr e, {Number(unit)};";
        Assert.Empty(Warnings(Estimate(Model(Autoregression, "a, 0.5;" + deviation), data)));
        Assert.StartsWith(OnlyProduct, Warnings(Estimate(Model(Product, "a, 0.5; b, 1;" + deviation), data))[0]);
    }

    [Fact]
    public void ARidgeThatPriorsCloseIsNamedAndKeepsItsLaplace()
    {
        JsonNode found = Estimate(Model(Product, "a, normal_pdf, 0.8, 0.2; b, normal_pdf, 0.8, 0.2;"), LongSample);
        Assert.StartsWith(OnlyProduct, Assert.Single(Warnings(found)));
        Assert.Equal(-297.200, Laplace(found).Value, 0.05);
    }

    [Fact]
    public void AParameterThatOnlyItsNormalPriorDeterminesLeavesLaplaceAsItIs()
    {
        JsonNode without = Estimate(Model(Autoregression, "a, beta_pdf, 0.5, 0.2;"), LongSample);
        JsonNode with = Estimate(Model(Autoregression, "a, beta_pdf, 0.5, 0.2; b, normal_pdf, 3, 0.1;"), LongSample);
        Assert.Contains("'b' has no effect", Assert.Single(Warnings(with)));
        Assert.Equal(Laplace(without).Value, Laplace(with).Value, 1e-5);
        Assert.Equal(0.1, (double)with["standardError"]["b"], 1e-6);
    }

    [Theory]
    [InlineData(0.1, 0.9, -65.255)]
    [InlineData(0, 0.45, -64.604)]
    public void LaplaceIsKeptWhereTheBoundsCutLittleOff(double lower, double upper, double quadrature)
    {
        JsonNode found =
            Estimate(Model(Autoregression, FormattableString.Invariant($"a, uniform_pdf, , , {lower}, {upper};")), ShortSample);
        Assert.Empty(Warnings(found));
        Assert.Equal(quadrature, Laplace(found).Value, 0.2);
    }

    [Theory]
    [InlineData(Autoregression, "a, uniform_pdf, , , 0.2, 0.9;",
        "40% of the normal density that it fits to the mode lies outside")]
    [InlineData(Autoregression, "a, uniform_pdf, , , 0.2, 0.3;", "a standard error would be wider than the whole range")]
    [InlineData("y = (a + b)*y(-1) + e;", "a, normal_pdf, 0, 1e4; b, normal_pdf, 0, 1e4;", "the priors are too vague")]
    [InlineData("y = 0.23*y(-1) + a^4*e(-2) + e;", "a, 0, normal_pdf, 0, 3;", "the peak has a flat top")]
    [InlineData(Product, "a, normal_pdf, 0.8, 5; b, normal_pdf, 0.8, 5;", "off the curved ridge of 'a' and 'b'")]
    [InlineData("y = x + e; x = x(+1)/a;", "a, normal_pdf, 1.1, 0.5;",
        "42% of the normal density that it fits to the mode lies where")]
    public void LaplaceIsWithheldWhereMuchOfItsNormalIsImpossible(string equations, string estimated, string cause)
    {
        JsonNode found = Estimate(Model(equations, estimated), ShortSample);
        Assert.Null(Laplace(found));
        Assert.Contains(Warnings(found), warning => warning.Contains(cause));
    }

    [Theory]
    [InlineData("a, 0.8, uniform_pdf, , , 0, 3; b, 0.7, uniform_pdf, , , 0, 3;", true)]
    [InlineData("a, normal_pdf, 0.8, 0.05; b, normal_pdf, 0.8, 0.05;", false)]
    public void TheHarmonicMeanIsInDoubtOnlyIfTheRidgeBendsThePosterior(string estimated, bool isBent) => Assert.Equal(
        isBent,
        Warnings(Estimate(Model(Product, estimated), LongSample, "--method", "rwmh", "--draws", "4000"))
            .Any(warning => warning.Contains("harmonic mean may be too high")));

    // Dynare's figure is log p(y, mode) + log(2 pi) / 2 + log(standard error), whatever the bounds.
    [Fact]
    public void AWholeRunKeepsDynaresFigureAndSaysThatItMeansNothing()
    {
        File.Copy(ShortSample, Scratch.PathOf("d.csv"));
        var run = ToolRun.Of(
            "run", Model(Autoregression, "a, uniform_pdf, , , 0.2, 0.9;", "estimation(datafile='d.csv', mh_replic=0);"),
            "--json");
        JsonNode results = run.Json["oo_"];
        double expected = (double)results["posterior"]["optimization"]["log_density"] + Math.Log(2 * Math.PI) / 2
            + Math.Log((double)results["posterior_std_at_mode"]["parameters"]["a"]);
        Assert.Equal(expected, (double)results["MarginalDensity"]["LaplaceApproximation"], 1e-8);
        Assert.Contains("It means nothing here", run.Error);
    }

    [Fact]
    public void AWholeRunNamesARidgeOnce()
    {
        File.Copy(ShortSample, Scratch.PathOf("d.csv"));
        string model = Model(
            Product, "a, normal_pdf, 0.5, 0.1; b, normal_pdf, 0.5, 0.1;", "estimation(datafile='d.csv', mh_replic=200);");
        Assert.Equal(2, ToolRun.Of("run", model).Error.Split(OnlyProduct).Length);
    }
}
