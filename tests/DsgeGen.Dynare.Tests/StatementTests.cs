using DsgeGen.Dynare.Binding;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Tests;

// The expected values follow from Dynare's manual; for the statements that Dynare 6 added, from that version's.
public class StatementTests
{
    [Fact]
    public void EquationsAreReplacedAndRemovedWithTheirVariables()
    {
        var file = ModFile.Parse("""
            var(log) y $y_t$ (long_name='Output'); var g spare gone; varexo e; var_remove gone;
            model;
            [name='output'] y = 1;
            [name='spending', block='fiscal'] g = 0.2;
            [endogenous='spare', block='other'] 0 = spare - y;
            end;
            model_options(no_static);
            model_replace('output'); y = gain|p*exp(g + e); end;
            model_remove([name='spending', block='fiscal'], block='other');
            gain = 3;
            """);
        var output = new VariableDeclaration("y") { Guess = 0, TexName = "y_t", Description = "Output" };
        Assert.Equal(["y", "LOG_y"], file.Definition.Variables);
        Assert.Equal(output, file.Definition.Declared.Variables[0]);
        Assert.Equal(["e", "g"], file.Definition.Shocks.Order());
        Close.To(3, file.FindSteadyState().Variables["y"], 1e-12);
    }

    [Theory, InlineData(""), InlineData("steady_state_model; k = 4; end;")]
    public void AVariableInLogsIsReportedInLevelsAndInLogs(string closedForm)
    {
        var solution = ModFile.Parse("var(log) k; varexo e; predetermined_variables k; model; k(+1) = 2*sqrt(k)*exp(e); end;"
            + $"initval; k = 3; end; shocks; var e; stderr 0.1; end; {closedForm}").Solve();
        Close.To([4, Math.Log(4)], solution.SteadyState.Values.ToArray(), 1e-12);
        Close.To([0.4, 0.2], solution.ImpulseResponse("e", 2)["k"], 1e-12);
        Close.To([0.1, 0.05], solution.ImpulseResponse("e", 2)["LOG_k"], 1e-12);
    }

    // Dynare 5.3 parses this so too, but then writes it for MATLAB without the brackets that MATLAB would need.
    [Fact]
    public void EqualityBindsLooserThanOrder() =>
        Assert.Equal(1, ModFile.Parse("var x y; model; x = 0.5; y = x < 1 == x > 0; end;").FindSteadyState().Variables["y"]);

    [Fact]
    public void AHomotopyCountsOnlyWithItsMode()
    {
        const string Setup = "homotopy_setup; b, 2, 3; end;\n";
        Assert.Equal(3, Mod.With(Setup + "steady(homotopy_mode=1);").Parameter("b"));
        Assert.Equal(3, Mod.With("steady(homotopy_mode=2);\n" + Setup + "steady;").Parameter("b"));
        var ignored = Mod.With(Setup + "steady;");
        Assert.Equal(1, ignored.Parameter("b"));
        Assert.Contains("ignores homotopy_setup", Assert.Single(ignored.Messages).Text);
    }

    [Fact]
    public void AComplementarityConditionCountsOnlyUnderLmmcp()
    {
        var file = ModFile.Parse("var x y; model; x = 1 ⟂ x > 0; y = 2 _|_ 0 < y < 3; end; simul(periods=3, lmmcp);");
        Assert.Equal([1, 2], file.FindSteadyState().Variables.Values);
        Assert.Contains("lmmcp changes the path", Assert.Single(file.Messages).Text);
    }

    [Fact]
    public void ChangeTypeHoldsBeforeItAsWell()
    {
        var file =
            ModFile.Parse("var y; parameters a; model; y = 2*a; end; change_type(var) a; change_type(parameters) y; y = 3;");
        Close.To(1.5, file.FindSteadyState().Variables["a"], 1e-12);
    }

    [Fact]
    public void AVariableInNoEquationIsLeftOutWithAWarning()
    {
        var file = Mod.With("var idle;\ninitval; idle = 1; end;");
        Assert.Equal(["y", "x"], file.Definition.Variables);
        Assert.Contains("'idle' is in no equation", Assert.Single(file.Messages).Text);
    }

    [Fact]
    public void TheFirstLineCanAskForNostrict()
    {
        var file = ModFile.Parse("// --+ options: nostrict -Dn=2 +--\nvar y; model; y = @{n} + exp(z(-1)); end;");
        Assert.Equal(["z"], file.Definition.Shocks);
        Close.To(3, file.FindSteadyState().Variables["y"], 1e-12);

        var asked = ModFile.Parse(Mod.Base + "shocks; var gone = 1; end;", new ModFileOptions { NoStrict = true });
        Assert.Contains("this entry is ignored", Assert.Single(asked.Messages).Text);
    }

    [Fact]
    public void ShocksAccumulateUntilOverwritten()
    {
        const string First = "Sigma_e = [4 (a*2*3); 9];\n";
        var both = Mod.With(First + "shocks; var u; stderr 6; end;");
        Assert.Equal((2, 6), (both.Deviation("e"), both.Deviation("u")));
        Assert.Equal([new Correlation(0, 1, 0.25)], both.Definition.Declared.ShockCorrelations);

        var fresh = Mod.With(First + "shocks(overwrite); var u = 1; end;");
        Assert.Equal((0, 1), (fresh.Deviation("e"), fresh.Deviation("u")));
        Assert.Empty(fresh.Definition.Declared.ShockCorrelations);

        Assert.Contains("has no variance", Assert.Single(Mod.With("shocks; var e = 1; var e, u = 0.1; end;").Messages).Text);
    }

    [Fact]
    public void LaterLinesSeeTheParametersThatSteadySet() =>
        Assert.Equal(4,
            Mod.With("steady_state_model; b = 8*a; x = b; end;\nsteady;\nshocks; var e; stderr b; end;").Deviation("e"));

    [Fact]
    public void APathHasItsEndsHistoryAndShocks()
    {
        var file = Mod.With("""
            initval; e = 1; end; steady;
            endval; e = y; end; steady;
            sizes = [5; 6];
            shocks; var u; periods 1 2:3, 4; values -1 (sizes) 0.5; end;
            mshocks; var e; periods 2; values 1.5; end;
            mshocks(relative_to_initval); var e; periods 3; values 1.5; end;
            perfect_foresight_setup(periods=30);
            """);
        var scenario = file.Loaded.Scenario;
        Close.To([2, 1], Path(file).Initial.Variables, 1e-12);
        Close.To([4, 1], Path(file).Terminal.Variables, 1e-12);
        Close.To([4, 7], Path(file.With("b", 7)).Terminal.Variables, 1e-12);
        Assert.Equal(
            [(1, 1, -1), (1, 2, 5), (1, 3, 6), (1, 4, 0.5), (0, 2, 3), (0, 3, 1.5)],
            scenario.Shocks.Select(shock => (shock.Index, shock.Period, shock.Value)));
        Assert.Equal(30, file.Defaults.ForesightPeriods);

        var given = Mod.With("initval; y = 9; end; histval; y(0) = 1; e(-1) = 2; end; simul(periods=5);").Loaded.Scenario;
        Assert.Equal([9, 0], given.Terminal.Variables);
        Assert.Equal([new DatedValue(false, 0, 0, 1), new DatedValue(true, 0, -1, 2)], given.History);

        var solved = Mod.With("endval; e = 1; end; perfect_foresight_setup(periods=9, endval_steady);");
        Close.To([2, 1], Path(solved).Terminal.Variables, 1e-12);

        static Experiment Path(IModel model) => ((IDescribesExperiment)model.Definition).ExperimentFor(model);
    }

    [Fact]
    public void EstimatedParamsAccumulateAndAreAmended()
    {
        var model = Mod.With("""
            varobs x y;
            shocks; var y; stderr 0.1; var x; stderr 0.2; corr x, y = 0.3; end;
            observation_trends; y (b/4); end;
            estimated_params; a, beta_pdf, 0.6, 0.1; b, 2; stderr u, 1; end;
            estimated_params; stderr y, 0.3, , 2, uniform_pdf, , , 0, 4; corr e, u, , , , beta_pdf, 0, 0.3, -1, 1, 0.2; end;
            estimated_params_init; b, 3; end;
            estimated_params_bounds; b, -inf, 5; end;
            estimated_params_remove; stderr u; end;
            """).Definition.Declared;
        Assert.Equal(["a", "b", "y", "corr(e,u)"], model.Estimated.Select(estimated => model.NameOf(estimated.Quantity)));
        Assert.Equal([0.6, 3, 0.3, 0], model.Estimated.Select(estimated => estimated.Start));
        Assert.Equal([double.PositiveInfinity, 5, 2, double.PositiveInfinity],
            model.Estimated.Select(estimated => estimated.UpperBound));
        Assert.Equal(new PriorDeclaration(PriorShape.Beta, 0, 0.3) { Lower = -1, Upper = 1 }, model.Estimated[3].Prior);
        Assert.Equal([0.2, 0.1], model.Observables.Select(observable => observable.MeasurementError));
        Assert.Equal([new Correlation(1, 0, 0.3)], model.MeasurementCorrelations);
        Assert.Same(model.Graph.Parameter(1) / 4, model.Observables[1].Trend);
    }

    [Fact]
    public void TheOptionsOfLaterCommandsAreDefaults()
    {
        var file = Mod.With("""
            set_dynare_seed(7);
            stoch_simul(order=2, irf=12, periods=500, irf_shocks=(e, u)) y;
            varobs y;
            estimation(datafile='us.csv', first_obs=5, nobs=80, presample=4, lik_init=2, mh_replic=1000, mh_drop=0.2,
                       mh_nblocks=3, optim=('MaxIter', 200), xls_range=B2:D90, forecast=8);
            """);
        var expected = new ModFileDefaults
        {
            ResponsePeriods = 12,
            Order = 2,
            SimulationPeriods = 500,
            Seed = 7,
            DataFile = "us.csv",
            DataCells = "B2:D90",
            FirstObservation = 5,
            ObservationCount = 80,
            Presample = 4,
            FilterStart = FilterStart.Wide,
            Draws = 800,
            Warmup = 200,
            Chains = 3,
            ForecastPeriods = 8,
        };
        Assert.Equal(expected, file.Defaults);
        Assert.Equal(["y"], file.Definition.Observables);
    }

    [Fact]
    public void ADerivedNumberKeepsItsValueAndIsWarnedOf()
    {
        var file = Mod.With("half = a/2;\nb = half;\nshocks; var e; stderr b; end;\nestimated_params; a, 0.5; end;");
        var changed = file.With("a", 0.9);
        Close.To(0.25, changed.FindSteadyState().Variables["x"], 1e-15);
        Assert.Equal([4, 5], file.WarningsFor(changed).Select(warning => warning.Line));
        Assert.Equal([5], file.WarningsFor(changed.With("b", 1)).Select(warning => warning.Line));
        Assert.Empty(file.WarningsFor(file.With("u", 2)));
        Assert.Contains("'b' was computed from 'a' and keeps its first value when that is estimated", file.Messages[0].Text);
    }
}
