using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>Poles, bounds and edges. The shapes are from each family's formulas for its mean and variance.</summary>
public sealed class RangeEndTests : SmallEstimations
{
    private static readonly string Pole = Repository.File("tests/data/faults/advice/prior_pole.mod");

    [Fact]
    public void ASearchThatRunsToAPoleSaysSoAndNamesNoBound()
    {
        JsonNode found = Estimate(Pole, ShortSample, "--out", Scratch.PathOf("run"));
        string warning = Assert.Single(Warnings(found));
        Assert.Matches("'rho' has an infinite density at 0, .*shapes 0.156 and 0.884.*unbounded.*below 0.128", warning);
        Assert.DoesNotContain("Widen", warning);
        Assert.Null(Laplace(found));
        Assert.Equal([warning], Warnings(ToolRun.Of("summarize", Scratch.PathOf("run"), "--json").Json));
        Assert.Empty(Warnings(Estimate(Pole, ShortSample, "--method", "ml")));
        string mended = Scratch.Write("mended.mod", File.ReadAllText(Pole).Replace("0.15, 0.25;", "0.15, 0.128;"));
        Assert.Empty(Warnings(Estimate(mended, ShortSample)));
    }

    // A Weibull of shape 1/2 has a standard deviation of sqrt(5) times its mean.
    [Theory]
    [InlineData("0.3 - a", "a, gamma_pdf, 0.1, 0.2;", "at 0, since gamma(0.1, 0.2) has the shape 0.25,", "below 0.1.")]
    [InlineData("1.3 - a", "a, gamma_pdf, 1.1, 0.2, 1;", "at 1, since gamma(1.1, 0.2) has the shape 0.25,", "below 0.1.")]
    [InlineData("0.3 - a", "a, weibull_pdf, 0.1, 0.2236068;", "has the shape 0.5,", "below 0.1.")]
    [InlineData("a/10", "a, beta_pdf, 2.8, 0.3, 1, 3;", "at 3, since beta(2.8, 0.3) has the shapes 2.7 and 0.3, one",
        "below 0.18.")]
    public void APoleOfAnyFamilyIsNamedBySearchCheckAndRun(string root, string prior, string cause, string remedy)
    {
        File.Copy(LongSample, Scratch.PathOf("d.csv"));
        string model = Model($"y = ({root})*y(-1) + e;", prior, "estimation(datafile='d.csv', mh_replic=0);");
        string[] texts =
            [Warnings(Estimate(model, LongSample))[0], ToolRun.Of("check", model).Output, ToolRun.Of("run", model).Error];
        Assert.All(texts, text => Assert.Contains(cause, text));
        Assert.All(texts, text => Assert.Contains(remedy, text));
        Assert.Contains("ran to a pole", texts[2]);
    }

    [Theory]
    [InlineData("a, 0.1, 0.001, 0.9, beta_pdf, 0.15, 0.25;")]
    [InlineData("a, gamma_pdf, 0.3, 0.3;")]
    [InlineData("a, beta_pdf, 0.5, 0.28867513459481287;")]
    public void APoleThatBoundsCutOffAndAShapeOfOneAreNoPoles(string prior) =>
        Assert.DoesNotContain("DSGE032", ToolRun.Of("check", Model(Autoregression, prior)).Output);

    [Fact]
    public void ALocalModeMentionsThePoleOnlyIfItHoldsMass()
    {
        string model = Model(Autoregression, "a, 0.3, beta_pdf, 0.3, 0.3;");
        Assert.Contains("only a local one", Assert.Single(Warnings(Estimate(model, ShortSample))));
        Assert.DoesNotContain("infinite", ToolRun.Of("estimate", model, "--data", LongSample).Error);
    }

    [Fact]
    public void OnlyCheckWarnsOfAPoleInAClass()
    {
        string path = Scratch.Write("M.cs", """
            using DsgeGen;
            [DsgeModel] public partial class M
            {
                [Parameter, BetaPrior(0.15, 0.25)] double Rho = 0.35;
                [Variable, Observable] Dated Y;
                [Shock(1)] Dated E;
                [Equation] bool Law() => Y == Rho * Y[-1] + E;
            }
            """);
        ToolRun check = ToolRun.Of("check", path);
        Assert.Equal(0, check.Status);
        Assert.Matches(@"M.cs\(4,\d+\): warning DSGE032: The prior of 'Rho' has an infinite density at 0 and 1", check.Output);
        Assert.Empty(ToolRun.Of("solve", path).Error);
        Assert.Contains("ran to a pole", Assert.Single(Warnings(Estimate(path, ShortSample))));
    }

    [Theory]
    [InlineData(Autoregression, "a, 0.1, 0, 0.3, normal_pdf, 0.2, 1;", "mode", "Widen the bound")]
    [InlineData(Autoregression, "a, uniform_pdf, , , 0, 0.3;", "mode", "The uniform prior ends there")]
    [InlineData(Autoregression, "a, uniform_pdf, , , 0, 0.3;", "rwmh", "The uniform prior ends there")]
    [InlineData("y = -a*y(-1) + e;", "a, 0.5, 0, 1, beta_pdf, 0.5, 0.2;", "ml", "The prior's support ends there")]
    [InlineData("y = -a*y(-1) + e;", "a, 0.1, 0.001, 0.9, beta_pdf, 0.15, 0.25;", "mode", "The bound cuts off a pole")]
    [InlineData("y = -a*y(-1) + e;", "a, beta_pdf, 0.15, 0.25;", "rwmh", "The prior has an infinite density at 0")]
    [InlineData("y = 0.3*y(-1) + e;", "stderr y, 0.1; stderr e, 1;", "ml", "A standard deviation cannot be lower")]
    [InlineData("y = a*y(+1) + 0.3*x; x = 0.3*x(-1) + e;", "a, 0.5;", "ml",
        "(indeterminacy), which the least change of 'a' crosses")]
    [InlineData("y = a*y(+1) + 0.3*x; x = 0.3*x(-1) + e;", "a, 0.5, 0, 0.999;", "ml", "(indeterminacy), so a wider range")]
    [InlineData("y = a*y(+1) + 0.3*x; x = 0.3*x(-1) + e;", "a, uniform_pdf, , , 0, 1;", "rwmh", "so a wider range would not")]
    [InlineData("y = (0.3 - abs(a - 0.2))*y(-1) + e;", "a, 0.5; stderr e, 1;", "ml", "a kink or a jump in 'a'")]
    [InlineData("y = (0.3 - 1/a)*y(-1) + e;", "a, 5, 2, inf;", "ml", "no peak in 'a': values ten times as large")]
    public void EachKindOfEndHasItsOwnRemedy(string equations, string estimated, string method, string words)
    {
        string[] length = method == "rwmh" ? ["--draws", "2000", "--chains", "1"] : [];
        string warnings =
            string.Join('\n', Warnings(Estimate(Model(equations, estimated), LongSample, ["--method", method, .. length])));
        Assert.Contains(words, warnings);
        Assert.Equal(words == "Widen the bound", warnings.Contains("Widen the bound"));
    }
}
