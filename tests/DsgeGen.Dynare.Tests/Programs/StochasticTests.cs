namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>check and stoch_simul where no recorded run can speak: closed forms, draws, failures and tables.</summary>
public class StochasticTests
{
    private const string Autoregression = """
        var y; varexo e; parameters rho; rho = 0.5;
        model; y = rho*y(-1) + e; end;
        shocks; var e = 1; end;

        """;

    private const string Square = """
        var x y; varexo e;
        model; x = 0.5*x(-1) + e; y = 0.3*y(-1) + x(-1)^2; end;
        shocks; var e = 0.01; end;

        """;

    /// <summary>
    /// With v = Var x, y = 3 v x + v^1.5 H3 for the Hermite polynomial H3, whose autocovariance is 6 rho^3k. w adds that up.
    /// </summary>
    [Fact]
    public void ThirdOrderAutocovariancesOfACubeFollowFromHermitePolynomials()
    {
        var run = Script.Run("""
            var x y w; varexo e;
            model; x = 0.8*x(-1) + e; y = x^3; w = 0.5*w(-1) + y; end;
            shocks; var e = 0.36; end;
            stoch_simul(order=3, pruning, irf=0, ar=2) y w;
            """);

        static double Cube(int lag) => 9 * Math.Pow(0.8, Math.Abs(lag)) + 6 * Math.Pow(0.8, 3 * Math.Abs(lag));
        var terms = Enumerable.Range(0, 80);
        double Sum(int lag) => terms.Sum(i => terms.Sum(j => Math.Pow(0.5, i + j) * Cube(lag + j - i)));
        Assert.Equal(Cube(0), run.At("oo_.var")[0], 1e-10);
        Assert.Equal(Sum(0), run.At("oo_.var")[3], 1e-10);
        for (int lag = 1; lag <= 2; lag++)
        {
            double[] correlations = run.At("oo_.autocorr")[(4 * lag - 4)..];
            Assert.Equal(Cube(lag) / Cube(0), correlations[0], 1e-12);
            Assert.Equal(terms.Sum(j => Math.Pow(0.5, j) * Cube(lag + j)) / Math.Sqrt(Cube(0) * Sum(0)), correlations[1], 1e-12);
            Assert.Equal(Sum(lag) / Sum(0), correlations[3], 1e-12);
        }
    }

    /// <summary>
    /// y = x(-1) q(-1), where q is a sum of past squares of x. Isserlis's theorem gives each moment of six values of x.
    /// </summary>
    [Fact]
    public void ThirdOrderAutocovariancesOfAProductFollowFromIsserlissTheorem()
    {
        var run = Script.Run("""
            var x q y; varexo e;
            model; x = 0.8*x(-1) + e; q = 0.3*q(-1) + x^2; y = x(-1)*q(-1); end;
            shocks; var e = 0.36; end;
            stoch_simul(order=3, pruning, irf=0, ar=2) y;
            """);

        static double Moment(int[] dates) => dates is [var first, .. var rest]
            ? rest.Index().Sum(other => Math.Pow(0.8, Math.Abs(first - other.Item))
                * Moment([.. rest[..other.Index], .. rest[(other.Index + 1)..]]))
            : 1;
        var terms = Enumerable.Range(0, 30);
        double At(int lag) => terms.Sum(i => terms.Sum(j => Math.Pow(0.3, i + j) * Moment([0, i, i, lag, lag + j, lag + j])));
        Assert.Equal(At(0), run.At("oo_.var")[0], 1e-10);
        Assert.Equal(At(1) / At(0), run.At("oo_.autocorr")[0], 1e-12);
        Assert.Equal(At(2) / At(0), run.At("oo_.autocorr")[1], 1e-12);
    }

    [Fact]
    public void ASimulationStartsFromHistvalAndFollowsItsShocks()
    {
        var run = Script.Run(Autoregression + "histval; y(0) = 4; end; stoch_simul(periods=3, drop=0, irf=0, nomoments);");

        double[] e = run.At("oo_.exo_simul"), y = run.At("workspace.y");
        Assert.Equal(2 + e[0], y[0], 1e-14);
        Assert.Equal(0.5 * y[1] + e[2], y[2], 1e-14);
        Assert.Equal(y, run.At("oo_.endo_simul"));
        Assert.Single(run.Messages, message => message.Text.Contains("stand in"));
    }

    [Theory, InlineData("hp_filter=0"), InlineData("hp_filter=1600"), InlineData("bandpass_filter=[2 8]")]
    public void SimulatedMomentsApproachTheTheoreticalOnes(string filter)
    {
        var run = Script.Run($"""
            var x y; varexo e u;
            model; x = 0.5*x(-1) + e; y = x + u; end;
            shocks; var e = 1; var u = 2; corr e, u = 0.3; end;
            stoch_simul(irf=0, ar=1, {filter});
            exact = [oo_.var(:)./oo_.var(4); diag(oo_.autocorr{"{1}"}); oo_.variance_decomposition(:)/100; 0; 0; 0; 0];
            stoch_simul(periods=200000);
            drawn = [oo_.var(:)./oo_.var(4); diag(oo_.autocorr{"{1}"}); oo_.variance_decomposition(:)/100];
            drawn = [drawn; oo_.skewness; oo_.kurtosis];
            """);

        Assert.Equal(run.At("workspace.exact"), run.At("workspace.drawn"), (a, b) => Math.Abs(a - b) < 0.04);
    }

    [Fact]
    public void TheOneSidedCycleIsTheLastOfEachTwoSidedOne()
    {
        double[] y = [.. Enumerable.Range(0, 20).Select(t => Math.Sin(t * t) + t)];
        double[] cycle = Analysis.CycleFilters.OneSidedHp(y, 100);

        for (int t = 3; t <= y.Length; t++) Assert.Equal(new Analysis.HpFilter(t, 100).Cycle(y[..t])[^1], cycle[t - 1], 1e-12);
    }

    /// <summary>x has mean zero when the impulse comes, so y responds by the square of x's response, on average.</summary>
    [Theory, InlineData(""), InlineData(", pruning")]
    public void HigherOrderResponsesAverageOverDraws(string options)
    {
        var run = Script.Run(Square + $"stoch_simul(irf=3, replic=20000, drop=5, nomoments{options});");

        Assert.Equal([0.1, 0.05, 0.025], run.At("oo_.irfs.x_e"), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([0, 0.01, 0.0055], run.At("oo_.irfs.y_e"), (a, b) => Math.Abs(a - b) < 6e-4);
    }

    [Fact]
    public void ARelativeResponseAboveFirstOrderIsToAHundredth() =>
        Assert.Equal(0.01, Script.Run(Square + "stoch_simul(irf=1, relative_irf);").At("oo_.irfs.x_e")[0], 1e-14);

    [Fact]
    public void ReplicationsCanBeReadBack()
    {
        var run = Script.Run(Autoregression + """
            stoch_simul(periods=4, drop=0, simul_replic=3, irf=0, nomoments);
            all = get_simul_replications(M_, options_); first = all(1, :, 1); last = all(1, :, 3);
            """);

        Assert.Equal(run.At("oo_.endo_simul"), run.At("workspace.first"));
        Assert.NotEqual(run.At("workspace.first"), run.At("workspace.last"));
    }

    [Fact]
    public void AStaticModelAndOneWithoutShocksAreSolved()
    {
        Assert.Equal([4], Script.Run("var y; varexo e; model; y = 2*e; end; shocks; var e = 1; end; stoch_simul;").At("oo_.var"));
        Assert.Equal([0.5],
            Script.Run("var y; model; y = 0.5*y(-1) + y(-1)^2; end; stoch_simul(periods=200); stoch_simul(periods=0);")
            .At("oo_.dr.ghx"));
    }

    [Fact]
    public void TheOldFunctionChangesTheGlobals() => Assert.Equal(
        1 / (1 - 0.04), Script.Run(Autoregression + "stoch_simul; M_.params(1) = 0.2; info = stoch_simul(var_list_);").At(
            "oo_.var")[0], 1e-12);

    [Theory]
    [InlineData("y = 2*y(-1) + e", 3, "no stable solution")]
    [InlineData("y = 2*y(+1) + e", 4, "indeterminate")]
    [InlineData("y = y(-1) + 1 + e", 20, "steady state")]
    public void AFailureEndsTheRunUnlessNothingIsPrinted(string equation, int code, string cause)
    {
        string model = $"var y; varexo e; model; {equation}; end;\n";

        Assert.Contains(cause, Script.Error(model + "stoch_simul;").Text);
        Assert.Equal(code, Script.Run(model + "stoch_simul(noprint);").At("workspace.info")[0]);
    }

    [Theory]
    [InlineData("order=4", "order=4 is not supported")]
    [InlineData("partial_information", "partial_information is not supported")]
    [InlineData("order=1, loglinear", "needs a positive steady state")]
    [InlineData("one_sided_hp_filter=1600", "no theoretical moments")]
    [InlineData("pruning, hp_filter=1600", "cannot be filtered")]
    [InlineData("periods=200, hp_filter=1600, bandpass_filter", "Several filters")]
    [InlineData("bandpass_filter=[32 6]", "shortest and then the longest")]
    [InlineData("irf_shocks=(x)", "no shock of varexo")]
    [InlineData("conditional_variance_decomposition=0", "whole numbers")]
    [InlineData("qz_criterium=0", "positive number")]
    [InlineData("periods=1000000000", "Lower periods to about")]
    public void WhatCannotBeDoneIsNamed(string options, string cause) =>
        Assert.Contains(cause, Script.Error(Square + $"stoch_simul({options});").Text);

    [Fact]
    public void CheckGivesItsVerdictAndGoesOn()
    {
        Assert.Contains("one stable solution", Printed(Autoregression + "check;"));
        Assert.Contains("no stable solution", Printed(Autoregression + "rho = 2; check;"));
    }

    [Fact]
    public void TablesShowTheListedVariablesAndNoAuxiliaryOnes()
    {
        const string Model =
            "var y hidden; varexo e; model; y = 0.25*y(-2) + e + 0.5*e(-1); hidden = y; end; shocks; var e = 1; end;\n";
        string text = Printed(Model + "stoch_simul y;");

        Assert.Matches(@"y\(-2\) +\| 0.250000", text);
        Assert.Matches(@"e\(-1\) +\| 0.500000", text);
        Assert.DoesNotMatch("AUX|hidden", text);
        Assert.DoesNotContain("Policy", Printed(Model + "stoch_simul(nofunctions);"));
        Assert.Equal("", Printed(Model + "stoch_simul(noprint);"));
    }

    private static string Printed(string text)
    {
        var screen = new StringWriter();
        Script.Run(text, options: new() { Output = screen });
        return screen.ToString();
    }
}
