using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

/// <summary>
/// A single command takes a file as it stands at the file's first command of its kind. The expected numbers are Dynare 5.3's
/// for the whole file, to the digits that it prints.
/// </summary>
public class OwnCommandTests
{
    private const string Small = "var y; varexo e; parameters rho; rho = 0.5; model; y = rho*y(-1) + e; end; varobs y;\n"
        + "shocks; var e = 1; end; estimated_params; stderr e, 1, 0, 5; end;\n";

    [Theory]
    [InlineData("calibrated_covariance", "e", 1.00706)]
    [InlineData("dead_branch", "rho", 0.495879)]
    [InlineData("gamma_fourth", "rho", 0.333679)]
    [InlineData("late_assignment", "e", 1.08220)]
    [InlineData("late_bounds", "rho", 0.4)]
    [InlineData("late_options", "e", 0.99458)]
    [InlineData("late_trends", "rho", 0.956548)]
    [InlineData("prefilter_with_trend", "slope", 0.2884)]
    [InlineData("prior_trunc", "rho", 0.268324)]
    [InlineData("sticky_loglinear", "e", 0.28289)]
    public void EstimateFindsDynaresMode(string name, string quantity, double expected) =>
        Assert.Equal(expected, (double)ToolRun.Of("estimate", File($"estimation/{name}"), "--json").Json["mode"][quantity], 5e-5);

    [Theory]
    [InlineData("irf_calibration", "irf_calibration")]
    [InlineData("options_in_matlab", "endogenous_prior")]
    [InlineData("prior_restrictions", "prior_restrictions.m")]
    public void EstimateRefusesAPriorThatOnlyRunCarriesOut(string name, string culprit) =>
        ToolRun.Of("estimate", File($"estimation/{name}")).AssertFails(1, culprit, "'dsgegen run'");

    [Theory]
    [InlineData("filter_start_values", -8.3203)]
    [InlineData("mode_compute_zero", -87.7788)]
    public void FilterSaysThatTheFileAsksForItsStartingValuesAndCanTakeThem(string name, double expected)
    {
        Assert.Contains("which differ in 'rho'. --at-start gives those", ToolRun.Of("filter", File($"smoothing/{name}")).Error);
        var asked = ToolRun.Of("filter", File($"smoothing/{name}"), "--at-start", "--json");
        Assert.Equal(expected, (double)asked.Json["logLikelihood"], 5e-5);
        Assert.DoesNotContain("--at-start", asked.Error);
    }

    [Fact]
    public void AStandardDeviationThatIsOnlyEstimatedTakesItsStart()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("m.mod", """
            var y; varexo e; parameters rho; model; y = rho*y(-1) + e; end; varobs y;
            estimated_params; rho, 0.5, 0, 1; stderr e, 1, 0, 5; end;
            """);
        var run = ToolRun.Of("filter", path, "--data", Repository.File("tests/data/programs/smoothing/obs_plain.m"), "--json");
        Assert.Equal(-8.3203, (double)run.Json["logLikelihood"], 5e-5);
        Assert.Contains("The standard deviation of 'e' is never assigned", run.Error);
    }

    [Fact]
    public void ForecastKnowsThePathOfADeterministicShock() => Assert.Matches(
        @"(?s)3\.008 .*3\.504 .*3\.752 ", ToolRun.Of("forecast", File("smoothing/known_future_shock")).Output);

    [Fact]
    public void ForesightTakesTheFileAtItsSolver()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("m.mod", """
            var y; varexo e; parameters rho; rho = 0.9; model; y = rho*y(-1) + e; end;
            shocks; var e; stderr 2; end;
            stoch_simul(order=1, irf=2);
            rho = 0.5;
            size = oo_.irfs.y_e(1);
            perfect_foresight_setup(periods=3);
            oo_.exo_simul(2) = size;
            perfect_foresight_solver;
            """);
        var found = ToolRun.Of("foresight", path, "--json").Json["paths"]["y"].AsArray();
        Assert.Equal([2, 1, 0.5], found.Select(value => Math.Round((double)value, 12)));
    }

    [Theory]
    [InlineData("moments", "stochastic/default_order", "stoch_simul is of order 2", "--order")]
    [InlineData("solve", "estimation/simul_after_estimation", "not at the estimates", "'dsgegen run'")]
    [InlineData("moments", "smoothing/silent_commands", "conditional_variance_decomposition", "--horizons")]
    [InlineData("import", "estimation/sticky_loglinear", "loglinear: the class observes levels", "logarithms")]
    [InlineData("filter", "smoothing/silent_commands", "shock_decomposition is not carried out", "'dsgegen run'")]
    [InlineData("forecast", "smoothing/silent_commands", "conditional_forecast is not carried out", "--conditions")]
    public void WhereTheFileAsksForAnotherNumberANoteNamesWhatGivesIt(string command, string name, string note, string remedy)
    {
        var run = ToolRun.Of(command, File(name));
        Assert.Equal(0, run.Status);
        Assert.Contains(run.Error.Split('\n'), line => line.Contains(note) && line.Contains(remedy));
    }

    [Fact]
    public void SolveHonoursTheCriterionForStableRoots() => Assert.Equal(
        1.005 * 1.005,
        (double)ToolRun.Of("solve", File("stochastic/qz_criterium_high"), "--json").Json["irf"]["e"]["y"][2], 1e-12);

    [Fact]
    public void AProgramsResultsCarryTheToolsWarnings()
    {
        var late = ModFile.Load(File("estimation/late_assignment"));
        var read = ModelData.Read(late);
        Assert.Contains(late.MaximizeLikelihood(read.Data).Warnings, warning => warning.Contains("ModPurpose.Estimate"));
        var own = ModFile.TryLoad(File("estimation/late_assignment"), ModPurpose.Estimate, out _);
        var found = own.MaximizeLikelihood(read.Data);
        Assert.Equal(-171.5059, found.LogLikelihood, 5e-5);
        Assert.Empty(found.Warnings);

        var options = ModFile.Load(File("estimation/late_options"));
        read = ModelData.Read(options);
        Assert.Contains(options.Filter(read.Data).Warnings, warning => warning.Contains("presample is not applied"));
        Assert.DoesNotContain(options.Filter(read.Data, read.Filter).Warnings, warning => warning.Contains("presample"));

        Assert.Contains(ModFile.Load(File("stochastic/default_order")).Solve().Warnings,
            warning => warning.Contains("of order 2"));
    }

    [Fact]
    public void AStoredRunBelongsToTheFileAsItStandsAtItsEstimation()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("m.mod", """
            var y; varexo e; parameters rho; rho = 0.8; model(linear); y = rho*y(-1) + e; end; varobs y;
            estimated_params; stderr e, inv_gamma_pdf, 1, 2; end;
            stoch_simul(order=1, irf=0);
            rho = 0;
            estimation(datafile='y.csv');
            """);
        scratch.Write("y.csv", "y\n1\n-1\n2\n0\n");
        string stored = scratch.PathOf("run");
        Assert.Equal(
            0, ToolRun.Of("estimate", path, "--method", "rwmh", "--draws", "200", "--chains", "1", "--out", stored).Status);
        foreach (string command in new[] { "bands", "forecast" })
        {
            var run = ToolRun.Of(command, path, "--run", stored, "--draws", "20");
            Assert.True(run.Status == 0 && !run.Error.Contains("differ from those"), run.Error);
        }
    }

    [Theory]
    [InlineData("moments", "for i = 1:2\nrho = i/4;\nstoch_simul(order=1);\nend", "is in a loop")]
    [InlineData("solve", "stoch_simul(order=1);\nstoch_simul(order=2);", "This is not run")]
    [InlineData("solve", "stoch_simul(order=1, loglinear);", "loglinear changes nothing")]
    [InlineData("solve", "if usejava('jvm') > zz\nstoch_simul(order=1, irf=3);\nend", "whether stoch_simul is reached")]
    [InlineData("solve", "[info, oo_, options_, M_] = stoch_simul(M_, options_, oo_, []);\nrho = 2;", "This call is not")]
    [InlineData("moments", "stoch_simul(order=1, periods=300, drop=10);", "--burn-in")]
    [InlineData("filter", "estimation(datafile='y.csv', nobs=[3 4]);", "nobs is not one whole number")]
    [InlineData("forecast", "estimation(datafile='y.csv', forecast=2, conf_sig=0.5);", "--coverage")]
    [InlineData("estimate", "estimation(datafile='y.csv', bayesian_irf);", "bayesian_irf are not given")]
    [InlineData("filter", "identification; calib_smoother(datafile='y.csv');", "identification moves")]
    [InlineData("filter", "q = 1; y = [1; 2];\ndatatomfile('w', {'y'});\ncalib_smoother(datafile=w);", "writes 'w' itself")]
    [InlineData("identify", "identification;", "identify tests at the calibration")]
    public void WhatACommandDoesNotFollowIsSaidOnce(string command, string statements, string words)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("y.csv", "y\n1\n-1\n2\n0\n");
        scratch.Write("w.m", "y = [3; 4];");
        var run = ToolRun.Of(command, scratch.Write("m.mod", Small + statements));
        Assert.True(run.Status == 0, run.Error);
        Assert.Single((run.Error + run.Output).Split('\n'), line => line.Contains(words));
        Assert.DoesNotMatch(@"Options\.|\w\(\)", run.Error);
    }

    [Fact]
    public void ACorrelationThatIsSetBesideAHeldCovarianceIsSaidToBeUnused()
    {
        var file = ModFile.Load(File("estimation/calibrated_covariance"));
        var (data, name) = (ModelData.Read(file).Data, $"corr({string.Join(',', file.Definition.Shocks)})");
        Assert.DoesNotContain(file.PrepareLikelihoodSearch(data).Warnings, warning => warning.Contains("is not used"));
        Assert.Contains(file.With(name, 0.1).PrepareLikelihoodSearch(data).Warnings, warning => warning.Contains("is not used"));
    }

    [Fact]
    public void ALikelihoodInOtherUnitsThanDynaresIsWarnedOf()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("y.csv", "y\n1\n3\n2\n2\n");
        var run = ToolRun.Of("filter", scratch.Write("m.mod", """
            var y; varexo e; model; y = y(-1)*exp(e); end; steady_state_model; y = 2; end; shocks; var e = 1; end; varobs y;
            calib_smoother(datafile='y.csv', loglinear, diffuse_filter);
            """));
        Assert.Contains("The likelihood is not Dynare's", run.Error);
    }

    [Fact]
    public void AProgramResumesTheToolsEstimationOfADeviationThatIsNeverAssigned()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("m.mod", Small.Replace("shocks; var e = 1; end;", ""));
        Assert.Equal(Models.ModelFingerprint.Of(ModFile.TryLoad(path, ModPurpose.Estimate, out _)),
            Models.ModelFingerprint.Of(ModFile.Load(path)));
    }

    [Fact]
    public void ASweepRunsAMatlabSteadyStateAtEachPoint()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("m_steadystate.m", "function [ys, params, check] = m_steadystate(ys, exo, M_, options_)\n"
            + "params = M_.params; params(2) = 2*params(1); ys = params(2); check = 0;\nend");
        string path = scratch.Write("m.mod", "var y; varexo e; parameters a b; a = 1; model; y = b + e; end;");
        var run = ToolRun.Of("sweep", path, "--over", "a=111:333:3", "--of", "steady-state");
        Assert.Matches(@"(?s)111 .*222.*222 .*444.*333 .*666", run.Output + run.Error);
    }

    private static string File(string name) => Repository.File($"tests/data/programs/{name}.mod");
}
