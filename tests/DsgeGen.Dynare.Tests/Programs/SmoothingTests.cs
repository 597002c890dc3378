using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Tests.Programs;

public class SmoothingTests
{
    /// <summary>The standard normal's quantiles of 95% and 90%.</summary>
    private const double Z95 = 1.6448536269514722, Z90 = 1.2815515655446004;

    private const string Autoregression = """
        var y p; varexo e u;
        model(linear); y = 0.5*y(-1) + e; p = y + u; end;
        shocks; var e; stderr 2; var u; stderr 3; end;

        """;

    private const string Observed = Autoregression + "varobs y;\n", Solved = Autoregression + "stoch_simul(order=1, irf=0);\n";

    private static readonly string Folder = Repository.File("tests/data/programs/smoothing");

    [Fact]
    public void ForecastBandsAreThoseOfTheSummedSquaredResponses()
    {
        var run = Script.Run(Solved + "histval; y(0) = 8; end; forecast(periods=3) y;");
        AssertClose([4, 2, 1], run.At("oo_.forecast.Mean.y"));
        AssertClose([4 + Z95 * 2, 2 + Z95 * Math.Sqrt(5), 1 + Z95 * Math.Sqrt(5.25)], run.At("oo_.forecast.HPDsup.y"));
        AssertClose([4 - Z95 * 2, 2 - Z95 * Math.Sqrt(5), 1 - Z95 * Math.Sqrt(5.25)], run.At("oo_.forecast.HPDinf.y"));
    }

    /// <summary>Holding p at 1 with e makes y = 1 - u in period 1. Then e is zero, so y halves and p adds a new u.</summary>
    [Fact]
    public void AConditionalForecastHasTheMeansAndBandsOfItsClosedForm()
    {
        var run = Script.Run(Solved + """
            conditional_forecast_paths; var p; periods 1; values 1; end;
            conditional_forecast(parameter_set=calibration, controlled_varexo=(e), periods=2);
            """);
        double width = Z90 * Math.Sqrt(9 / 4.0 + 9);
        AssertClose([0, 1, 0.5], run.At("oo_.conditional_forecast.cond.Mean.y"));
        AssertClose([0, 1, 0.5 - width, 0, 1, 0.5 + width], run.At("oo_.conditional_forecast.cond.ci.p"));
        AssertClose([1 - 3 * Z90, 1 + 3 * Z90], run.At("oo_.conditional_forecast.controlled_exo_variables.ci.e"));
    }

    /// <summary>The model is quadratic, so its second-order rule is exact: p is a discounted sum of squares.</summary>
    [Fact]
    public void ShocksKnownAheadEnterASecondOrderForecastAsInTheClosedForm()
    {
        var run = Script.Run("""
            var k p; varexo e; varexo_det d;
            model; k = 0.5*k(-1) + d + e; p = 0.5*p(+1) + k(+1)^2; end;
            shocks; var e; stderr 0; var d; periods 2 3; values 2 1; end;
            stoch_simul(order=2, irf=0, nomoments);
            forecast(periods=3);
            """);
        const double last = 1 / (1 - 0.5 * 0.25), middle = 4 + 0.5 * last;
        AssertClose([0, 2, 2], run.At("oo_.forecast.Mean.k"));
        AssertClose([4 + 0.5 * middle, middle, last], run.At("oo_.forecast.Mean.p"));
        Assert.Contains(run.Messages, message => message.Text.Contains("Dynare 5.3 leaves out some terms"));
    }

    /// <summary>y adds up the taxes, and p is the discounted sum of those to come.</summary>
    [Fact]
    public void TheRuntimesForecastTakesAnnouncedShocksAsInTheClosedForm()
    {
        var model = ModFile.Parse("""
            var y p; varexo e tax;
            model(linear); y = 0.5*y(-1) + tax + e; p = 0.5*p(+1) + tax; end;
            shocks; var e; stderr 1; end;
            varobs y;
            """);
        var options = new ForecastOptions { Periods = 3, Announced = Matrix.From(new double[,] { { 0, 0 }, { 0, 2 } }) };
        var mean = model.Forecast(DataSet.FromColumns(("y", [1, 4])), options).Variables.Mean;
        AssertClose([2, 3, 1.5], mean["y"]);
        AssertClose([1, 2, 0], mean["p"]);
    }

    /// <summary>y is observed without error, so its smoothed values are the data.</summary>
    [Fact]
    public void ASmoothedPeriodGoesThroughAFileIntoHistval()
    {
        var run = Script.Run(Observed + """
            calib_smoother(datafile=gaps);
            smoother2histval(period=2, outfile=start);
            histval_file(datafile=start);
            forecast(periods=2);
            """, Folder);
        AssertClose([0.46, 0.23], run.At("oo_.forecast.Mean.y"));
    }

    [Fact]
    public void TheDataCommandTakesItsWindowByDate()
    {
        const string text = "set_time(1990Q1); data(file='gaps.m', first_obs=1990Q2, last_obs=1990Q3); calib_smoother;";
        AssertClose([0.92, 1.44], Script.Run(Observed + text, Folder).At("oo_.SmoothedVariables.y"));
    }

    [Fact]
    public void EvaluateSmootherWorksOnTheStructuresThatItIsGiven()
    {
        var run = Script.Run(Observed + """
            mine = options_; mine.datafile = 'gaps'; mine.nobs = 2;
            result = evaluate_smoother('calibration', {'y'}, M_, oo_, mine, bayestopt_, estim_params_);
            series = result.SmoothedVariables.y;
            """, Folder);
        AssertClose([1.31, 0.92], run.At("workspace.series"));
        Assert.Null(run.Node("oo_.SmoothedVariables"));
    }

    [Fact]
    public void GroupsAddUpTheirShocksInTheTables()
    {
        var run = Script.Run(Autoregression + """
            varobs p;
            shock_groups; both = e u; end;
            shock_decomposition(parameter_set=calibration, datafile=gaps, nobs=2, use_shock_groups) p;
            """, Folder);
        var table = run.Results[^1].Describe().Table("last-contributions");
        Assert.Equal(["", "both", "initial state"], table.Headings);
        Assert.Equal(1.77, (double)table[0, 1] + (double)table[0, 2], 1e-12);
    }

    [Theory]
    [InlineData("calib_smoother;", "names no data")]
    [InlineData("calib_smoother(datafile=absent);", "There is no data file 'absent'")]
    [InlineData("calib_smoother(datafile=gaps, first_obs=20);", "lie outside the data")]
    [InlineData("calib_smoother(datafile=gaps, lik_init=4);", "This lik_init is not supported")]
    [InlineData("calib_smoother(datafile=gaps, lik_init=2, diffuse_filter);", "contradicts the diffuse filter")]
    [InlineData("calib_smoother(datafile=gaps, loglinear);", "steady state is not positive")]
    [InlineData("calib_smoother(datafile=gaps, parameter_set=posterior_mode);", "There is no oo_.posterior_mode")]
    [InlineData("filter_initial_state; y(-3) = 1; end;", "no state of the filter")]
    [InlineData("filter_initial_state; y(0) = p; end;", "depends on parameters alone")]
    [InlineData("heteroskedastic_shocks; var e; periods 2; end;", "This entry is incomplete")]
    [InlineData("heteroskedastic_shocks; var e; periods 2 3; scales 1; end;", "1 values for 2 periods")]
    [InlineData("options_.Harvey_scale_factor = 0;\ncalib_smoother(datafile=gaps, lik_init=2);", "Make it positive")]
    [InlineData("observation_trends; p(1); end;", "is endogenous and not observed")]
    [InlineData("shock_decomposition(datafile=gaps);", "Nothing has been estimated")]
    [InlineData("shock_decomposition(datafile=gaps, parameter_set=calibration, use_shock_groups=x);", "no shock_groups block")]
    [InlineData("plot_shock_decomposition;", "holds no decomposition")]
    [InlineData("smoother2histval;", "Nothing has been smoothed")]
    [InlineData("forecast;", "has not been solved")]
    [InlineData("stoch_simul(order=1); forecast(conf_sig=90);", "between 0 and 1")]
    [InlineData("conditional_forecast(parameter_set=calibration, controlled_varexo=(e));", "no conditions yet")]
    public void ACommandThatCannotRunSaysWhy(string text, string reason) =>
        Assert.Contains(reason, Script.Error(Observed + text, Folder).Text);

    [Theory]
    [InlineData("controlled_varexo=(u)", "cannot move each constrained variable")]
    [InlineData("controlled_varexo=(e, u)", "Control as many different shocks")]
    [InlineData("controlled_varexo=(e), periods=1", "after the forecast's last period")]
    public void ConditionsThatCannotBeMetAreRefused(string options, string reason) => Assert.Contains(reason, Script.Error(Solved
        + "conditional_forecast_paths; var y; periods 1:2; values 1; end;"
        + $"conditional_forecast(parameter_set=calibration, {options});").Text);

    [Theory]
    [InlineData("varobs y; heteroskedastic_shocks; var e; periods 2; scales 3; end; calib_smoother(datafile=gaps);",
        "counts only with")]
    [InlineData("varobs y p; shocks; var y = 1; var p = 1; var y, p = 0.5; end; calib_smoother(datafile=gaps, diffuse_filter);",
        "With kalman_algo=4 it agrees")]
    public void WhatMayMisleadIsWarnedOf(string text, string expected) =>
        Assert.Contains(Script.Run(Autoregression + text, Folder).Messages, message => message.Text.Contains(expected));

    [Fact]
    public void AUnitRootThatTheDataSeeOnlyFaintlyGetsAWarning() => Assert.Contains(Script.Run("""
        var level y; varexo e;
        model(linear); level = level(-1) + e; y = level - 0.9999999*level(-1); end;
        shocks; var e; stderr 1; end;
        varobs y;
        calib_smoother(datafile=gaps, diffuse_filter);
        """, Folder).Messages, message => message.Text.Contains("'y' reveals the level of a unit root only faintly"));

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-10);
}
