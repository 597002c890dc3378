namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>
/// y = mu + s e with s known and a normal prior on mu, so that the posterior is normal and known in closed form.
/// x = mu e + x(-1)/2 is not observed.
/// </summary>
public class EstimationTests
{
    private const string Model = """
        var y x; varexo e; parameters mu s;
        mu = 0; s = 1;
        model; y = mu + s*e; x = mu*e + 0.5*x(-1); end;
        steady_state_model; y = mu; x = 0; end;
        shocks; var e; stderr 1; end;
        varobs y;
        series.y = [1; 3; 2]; save('obs.mat', '-struct', 'series');

        """;

    private const string Prior = "estimated_params; mu, normal_pdf, 0, 1; end;\n";

    // The precision is 1 + 3, and the mean is the data's sum over that.
    private const double Mean = 1.5, Deviation = 0.5;

    // The data are normal with covariance I + 1 1', whose determinant is 4; y'(I - 1 1'/4) y = 14 - 9.
    private static readonly double LogMarginal = -1.5 * Math.Log(2 * Math.PI) - Math.Log(4) / 2 - 2.5;

    [Fact]
    public void TheModeAndLaplacesApproximationAreThoseOfTheClosedForm()
    {
        var run = Script.Run(Model + Prior + "estimation(datafile=obs, mh_replic=0); model_comparison m;");
        Assert.Equal(Mean, run.At("oo_.posterior_mode.parameters.mu")[0], 1e-5);
        Assert.Equal(Deviation, run.At("oo_.posterior_std_at_mode.parameters.mu")[0], 1e-5);
        Assert.Equal(LogMarginal, run.At("oo_.MarginalDensity.LaplaceApproximation")[0], 1e-5);
        Assert.Equal(LogMarginal, run.At("oo_.Model_Comparison.m.Log_Marginal_Density")[0], 1e-5);
    }

    [Fact]
    public void TheDrawsAndWhatFollowsFromThemAreThoseOfTheClosedForm()
    {
        var run = Script.Run(Model + Prior
            + "estimation(datafile=obs, mh_replic=20000, mh_conf_sig=0.8,"
            + " bayesian_irf, irf=2, moments_varendo, smoother, forecast=1);");
        void Near(double expected, string path, int index = 0, double within = 0.06) =>
            Assert.Equal(expected, run.At($"oo_.{path}")[index], within);
        const double ninetieth = 1.28155;

        Near(Mean, "posterior_mean.parameters.mu");
        Near(Deviation, "posterior_std.parameters.mu");
        Near(Mean - ninetieth * Deviation, "posterior_deciles.parameters.mu");
        Near(LogMarginal, "MarginalDensity.ModifiedHarmonicMean");
        double width = run.At("oo_.posterior_hpdsup.parameters.mu")[0] - run.At("oo_.posterior_hpdinf.parameters.mu")[0];
        Assert.Equal(2 * ninetieth * Deviation, width, 0.06);
        double[] density = run.At("oo_.posterior_density.parameters.mu");
        Assert.Equal(1, (density[2] - density[0]) * density.Where((_, i) => i % 2 == 1).Sum(), 1e-3);
        Assert.Equal(run.At("oo_.posterior_mean.parameters.mu")[0], run.At("M_.params")[0]);

        Near(Mean / 2, "PosteriorIRF.dsge.Mean.x_e", index: 1);
        Near(3 - Mean, "SmoothedShocks.Mean.e", index: 1);
        Near(Deviation * Deviation, "MeanForecast.Var.y");
        Near(Deviation * Deviation + 1, "PointForecast.Var.y", within: 0.2);
        Near((Mean * Mean + Deviation * Deviation) / 0.75, "PosteriorTheoreticalMoments.dsge.covariance.Mean.x.x", within: 0.25);
        Near(0.5, "PosteriorTheoreticalMoments.dsge.correlation.Mean.x.x", within: 1e-12);
    }

    [Fact]
    public void BoundsHoldTheSearchButNotTheSampler()
    {
        var run = Script.Run(
            Model + "estimated_params; mu, 0, -1, 1, normal_pdf, 0, 1; end; estimation(datafile=obs, mh_replic=8000);");
        Assert.Equal(1, run.At("oo_.posterior_mode.parameters.mu")[0], 1e-8);
        Assert.Equal(Mean, run.At("oo_.posterior_mean.parameters.mu")[0], 0.1);
    }

    [Fact]
    public void LoadMhFileTakesTheDrawsOfTheSameRun()
    {
        var run = Script.Run(Model + Prior + """
            estimation(datafile=obs, mh_replic=400);
            before = oo_.posterior_mean.parameters.mu;
            estimation(datafile=obs, mode_compute=0, mode_file=m_mode, mh_replic=0, load_mh_file);
            """);
        Assert.Equal(run.At("workspace.before"), run.At("oo_.posterior_mean.parameters.mu"));
        Assert.DoesNotContain(run.Messages, message => message.Text.Contains("are not read"));
    }

    [Fact]
    public void BlocksAddUpInAFileThatRemovesLines()
    {
        var run = Script.Run(Model + """
            estimated_params; s, 1; mu, 0; end;
            estimated_params; stderr e, 1; end;
            estimated_params_remove; s; end;
            estimation(datafile=obs);
            """);
        Assert.Equal(2, run.At("oo_.mle_mode.parameters.mu")[0], 1e-5);
        Assert.Equal(Math.Sqrt(2.0 / 3), run.At("oo_.mle_mode.shocks_std.e")[0], 1e-5);
    }

    [Theory]
    [InlineData("prior", "", 0, 1)]
    [InlineData("posterior", "estimation(datafile=obs, mh_replic=4000);", Mean, Deviation)]
    public void AFunctionSeesEachDrawAndItsParameters(string kind, string before, double mean, double deviation)
    {
        var run = Script.Run(Model + Prior + before + $"""
            {kind}_function(function='draw_and_square', sampling_draws=1000);
            moments = mean(cell2mat(oo_.{kind}_function_results));
            """, Repository.File("tests/data/programs/estimation"));
        Assert.Equal(mean, run.At("workspace.moments")[0], 0.15);
        Assert.Equal(mean * mean + deviation * deviation, run.At("workspace.moments")[1], 0.3);
    }

    [Theory]
    [InlineData("m/Output/m_mh_mode", 1e-5)]
    [InlineData("m_mean", 0.1)]
    public void ASamplerSavesPointsForALaterEstimation(string file, double tolerance)
    {
        var run = Script.Run(Model + Prior
            + $"estimation(datafile=obs, mh_replic=4000); estimation(mh_replic=0, mode_compute=0, mode_file='{file}');");
        Assert.Equal(Mean, run.At("oo_.posterior_mode.parameters.mu")[0], tolerance);
        Assert.Equal(Deviation, run.At("oo_.posterior_std_at_mode.parameters.mu")[0], 0.1);
    }

    [Theory]
    [InlineData("filter_initial_state; y(0) = 1; end; estimation(datafile=obs);")]
    [InlineData("heteroskedastic_shocks; var e; periods 2; scales 3; end; estimation(datafile=obs, heteroskedastic_filter);")]
    [InlineData("estimation(datafile=obs, loglinear, lik_init=2);")]
    public void ASingleCommandRefusesAnAdjustedFilter(string text) => Assert.Contains(ModFile.Parse("""
        var y; varexo e; parameters rho; rho = 0.9;
        model; y = rho*y(-1) + 1 + e; end;
        shocks; var e; stderr 1; end;
        varobs y;
        estimated_params; rho, beta_pdf, 0.5, 0.2; end;
        """ + text).Messages, message => message.Text.Contains("only a run of the whole file"));

    /// <summary>Only the mean is estimated. y is an autoregression of variance 4/3, and its error has the variance 1.</summary>
    [Fact]
    public void PosteriorMomentsLeaveOutAUnitRootAndTakeInMeasurementErrors()
    {
        var run = Script.Run("""
            var level g y; varexo e; parameters mu; mu = 0;
            model; level - level(-1) = g; g = 0.5*g(-1) + e; y = mu + level - level(-1); end;
            steady_state_model; level = 0; g = 0; y = mu; end;
            varobs y;
            shocks; var e; stderr 1; var y; stderr 1; end;
            series.y = [1; 3; 2]; save('obs.mat', '-struct', 'series');

            """ + Prior + "estimation(datafile=obs, diffuse_filter, mh_replic=4000, moments_varendo, forecast=1, "
            + "conditional_variance_decomposition=[1 2]) level y;");
        const string moments = "oo_.PosteriorTheoreticalMoments.dsge";
        Assert.Equal(4.0 / 3, run.At($"{moments}.covariance.Mean.y.y")[0], 1e-10);
        Assert.Equal(0.25, run.At($"{moments}.correlation.Mean.y.y")[1], 1e-10);
        Assert.Equal([double.NaN], run.At($"{moments}.covariance.Mean.level.level"));
        Assert.Equal(3.0 / 7, run.At($"{moments}.VarianceDecompositionME.Mean.y.ME")[0], 1e-10);
        Assert.Equal(1.25 / 2.25, run.At($"{moments}.ConditionalVarianceDecompositionME.Mean.y.e")[1], 1e-10);
        Assert.Equal(1, run.At("oo_.PointForecastME.Var.y")[0] - run.At("oo_.PointForecast.Var.y")[0], 0.3);
    }

    [Fact]
    public void IdentificationFindsThatOnlyAProductMatters()
    {
        var screen = new StringWriter();
        Script.Run(Model + "identification;", options: new() { Output = screen });
        Assert.Contains("rank 2 for 3 parameters", screen.ToString());
    }

    [Fact]
    public void ASingleCommandKeepsTheCalibrationPastIdentificationAndSaysSo()
    {
        var file = ModFile.Parse("""
            var y; varexo e; parameters rho; rho = 0.9;
            model; y = rho*y(-1) + e; end;
            shocks; var e; stderr 1; end;
            varobs y;
            estimated_params; rho, beta_pdf, 0.5, 0.2; end;
            identification;
            stoch_simul(order=1);
            """);
        Assert.Equal(0.9, file.Solve().ImpulseResponse("e", 2)["y"][1], 1e-12);
        Assert.Contains(file.Messages, message => message.Text.Contains("identification moves the estimated parameters"));
    }

    [Theory]
    [InlineData("estimated_params; mu, weibull_pdf, 0.3, 0.1, 0.1; end; estimation(datafile=obs, mode_compute=0);", "is shifted")]
    [InlineData("estimated_params; s, inv_gamma_pdf, 0.5, 0.2, 0.1; end; estimation(datafile=obs, mode_compute=0);",
        "is shifted")]
    [InlineData("estimated_params; s, gamma_pdf, 1, 0.2, 0, 2; end; estimation(datafile=obs, mode_compute=0);", "do not cut off")]
    [InlineData(Prior + "estimated_params; s, 1; end;", "takes the place of the earlier estimated_params")]
    [InlineData(Prior + "estimated_params_init; s, 1; end;", "'s' is not in estimated_params")]
    [InlineData(Prior + "estimation(datafile=obs, mh_replic=0, load_mh_file, smoother, sub_draws=0);", "are not read")]
    [InlineData(Prior + "estimation(datafile=obs, mh_replic=20);", "draw more (mh_replic)")]
    [InlineData(Prior + "estimation(datafile=obs, mh_replic=20, smoother, filter_covariance);", "oo_.FilterCovariance is left")]
    [InlineData(Prior + "estimation(datafile=obs, mh_replic=20, mh_nblocks=1);", "oo_.convergence is left")]
    [InlineData(Prior + "estimation(datafile=obs, mh_replic=20, smoother);", "no field density")]
    [InlineData(Prior + "prior simulate;\n", "only its table")]
    [InlineData(Prior + "identification(order=2, prior_mc=3);", "at first order only")]
    [InlineData(
        "varexo_det oil; shocks; var oil; periods 1; values 2; end;" + Prior + "estimation(datafile=obs, mode_compute=0);",
        "does not use the path of 'oil'")]
    public void WhatMayMisleadIsWarnedOf(string text, string expected) =>
        Assert.Contains(Script.Run(Model + text).Messages, message => message.Text.Contains(expected));

    [Theory]
    [InlineData(Prior + "estimation(datafile=obs, order=2);", "Set order=1.")]
    [InlineData(Prior + "estimation(datafile=obs, mode_compute=11);", "particle filter")]
    [InlineData(Prior + "options_.dsge_var = 1;\nestimation(datafile=obs);", "dsge_var")]
    [InlineData(Prior + "mu.prior(shape=normal, mean=0, stdev=2); estimation(datafile=obs);", "outside estimated_params")]
    [InlineData(
        Prior + "heteroskedastic_shocks; var e; periods 1; scales 5; var e; periods 1; values 2; end;"
        + "estimation(datafile=obs, heteroskedastic_filter);",
        "both a value and a scale")]
    [InlineData("prior_function(function='f');", "needs a prior for each line")]
    [InlineData(Prior + "posterior_function(function='f');", "no draws of these parameters")]
    [InlineData(Prior + "irf_calibration; y, e, -; end; estimation(datafile=obs);", "no weight under irf_calibration")]
    [InlineData(Prior + "moment_calibration; y, y, [2, 3]; end; estimation(datafile=obs);", "no weight under irf_calibration")]
    [InlineData(Prior + "estimation(datafile=obs, prior_trunc=0.6);", "less than 0.5")]
    [InlineData(Prior + "estimation(datafile=obs, mh_drop=1);", "mh_drop is a share")]
    [InlineData(Prior + "estimation(datafile=obs, mode_file=obs);", "has no vector xparam1")]
    [InlineData(Prior + "estim_params_.param_vals(1, 1) = 9;\nestimation(datafile=obs);", "index of a declared name")]
    [InlineData(Prior + "identification(parameter_set=posterior_mean);", "There is no oo_.posterior_mean yet")]
    [InlineData("estimation(datafile=obs);", "nothing to estimate")]
    [InlineData("estimated_params; mu, normal_pdf, 0, 1; s, 1; end; estimation(datafile=obs);", "'s' has no prior")]
    [InlineData("estimated_params; mu; end; estimation(datafile=obs);", "'mu' has no starting value")]
    [InlineData("estimated_params; mu, 2, 0, 1; end; estimation(datafile=obs);", "Move it inside [0, 1]")]
    [InlineData("estimated_params; mu, beta_pdf, 2, 1; end; estimation(datafile=obs);", "Choose a mean inside")]
    [InlineData("estimated_params; mu, 1; mu, 2; end;", "already estimated")]
    public void WhatCannotBeEstimatedIsAnError(string text, string expected) =>
        Assert.Contains(expected, Script.Error(Model + text).Text);
}
