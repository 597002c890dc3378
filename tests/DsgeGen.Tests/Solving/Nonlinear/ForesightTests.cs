using DsgeGen.Dynare;
using DsgeGen.Symbolics;
using static DsgeGen.Tests.Solving.Nonlinear.Recorded;

namespace DsgeGen.Tests.Solving.Nonlinear;

public class ForesightTests
{
    [Theory]
    [InlineData("history")]
    [InlineData("tax_reform")]
    public void AFilesOwnExperimentGivesDynaresPath(string name) =>
        AssertPaths($"{name}.foresight", Model(name).With("alpha", 0.33).Foresight().Paths, 1e-10);

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(1, 1e-6)]
    [InlineData(1, 1e3)]
    [InlineData(1e9, 0.1)]
    [InlineData(1e-9, 0.1)]
    public void FromAnyStartAndInAnyUnitsCapitalFollowsBrockAndMirmansExactRule(double scale, double share)
    {
        IModel model = SmallModels.BrockMirman(scale);
        double k = share * model.FindSteadyState().Variables["k"], z = 0;
        double[] e = [0, 0, 0.3];
        ForesightResult result = model.Foresight(new() { Initial = { ["k"] = k }, Shocks = { ["e"] = e } });
        for (int t = 0; t < 20; t++)
        {
            z = 0.8 * z + e.ElementAtOrDefault(t);
            k = 0.3 * 0.95 * scale * Math.Exp(z) * Math.Pow(k / scale, 0.3);
            Close.To(1, result.Paths["k"][t] / k, 1e-11, $"k over the exact k in period {t + 1}");
        }
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void APermanentChangeLeadsAlongTheExactRuleToTheNewSteadyState()
    {
        IModel model = SmallModels.BrockMirman();
        ForesightResult result = model.Foresight(new() { Permanent = { ["beta"] = 0.8, ["e"] = 0.02 } });
        Close.To(Math.Pow(0.3 * 0.8 * Math.Exp(0.1), 1 / 0.7), result.Terminal["k"], 1e-12);
        Close.To(0.3 * 0.8 * Math.Exp(0.02) * model.FindSteadyState().Variables["y"], result.Paths["k"][0], 1e-12);
    }

    [Fact]
    public void APermanentChangeDoesNotRecalibrateATargetedParameter()
    {
        IModel model =
            SmallModels.Of("n", "e", (x, e) => [x[0] - 0.5 * x[0].Shift(-1) - x[0].Graph.Parameter(0) - e[0]], builder =>
        {
            builder.Parameter("psi", 1);
            builder.Targets.Add(new TargetDeclaration("hours", 0, builder.Graph.Steady(0), builder.Graph.Constant(3)));
        });
        ForesightResult result = model.Foresight(new() { Permanent = { ["e"] = 1 } });
        Close.To([4, 4.5, 5], [result.Paths["n"][0], result.Paths["n"][1], result.Terminal["n"]], 1e-12);
    }

    [Fact]
    public void TheSpendingMultiplierIsBelowOneAwayFromTheBoundAndAboveOneAtIt()
    {
        IModel model = Reference("zero_bound");
        Close.To(
            model.Solve().ImpulseResponse("e_g")["x"][0], Multiplier(0), 1e-10, "away from the bound, where the model is linear");
        Assert.InRange(Multiplier(0), 0.4, 1);
        Assert.InRange(Multiplier(-2.5), 1, 3);
        Assert.Equal(0, Path(-2.5, 1)["r"][0], 1e-14);

        double Multiplier(double slump) => Path(slump, 1)["x"][0] - Path(slump, 0)["x"][0];
        NamedSeries Path(double slump, double spending) =>
            model.Foresight(new() { Shocks = { ["e_natural"] = [slump], ["e_g"] = [spending] } }).Paths;
    }

    [Fact]
    public void PivotsComeFromTheNextPeriodWhereOnePeriodAloneIsSingular()
    {
        // In period 1 the switch leaves y = y(+1) without its y, which only period 2's equation then gives.
        var model = ModFile.Parse("var y; varexo off e; model; (1 - off)*y = 0.4*y(+1) + 0.2*y(-1) + e; end;");
        double[] y = model.Foresight(new() { Shocks = { ["off"] = [1], ["e"] = [1] }, Periods = 60 }).Paths["y"];
        double root = (1 - Math.Sqrt(1 - 4 * 0.4 * 0.2)) / 0.8;
        Close.To([-2.5 / root, -2.5, -2.5 * root], y[..3], 1e-12);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(800)]
    public void WhereTerminalValuesLetCapitalExplodeThePathEndsOnTheStableRule(int periods)
    {
        // Hansen's indivisible labour ties the rental rate to consumption, so the terminal values say nothing about capital.
        var model = ModFile.Parse("""
            var c k y h r z; varexo e;
            model; 1/c = 0.99/c(+1)*(r(+1) + 0.975); 2*c = 0.64*y/h; r = 0.36*y/k(-1);
            y = exp(z)*k(-1)^0.36*h^0.64; k = y - c + 0.975*k(-1); z = 0.9*z(-1) + e; end;
            initval; c = 1; k = 15; y = 1.5; h = 0.4; r = 0.035; end;
            """);
        ForesightResult result = model.Foresight(new() { Shocks = { ["e"] = [0.01] }, Periods = periods });
        Assert.Contains("stable first-order rule", Assert.Single(result.Warnings));

        // Without risk, order 3 is the same path up to the fourth power of the shock.
        double[] shocks = [0.01, .. new double[periods - 1]];
        Close.To(model.Solve(order: 3).Simulate(("e", shocks))["k"], result.Paths["k"], 1e-8);
    }

    [Theory]
    [InlineData("atan(y - e) = 0;", 20, 20)]
    [InlineData("tanh(y - e) = 0;", 40, 40)]
    public void TheLineSearchAndTheHomotopyFindWhatFullStepsMiss(string equation, double shock, double expected)
    {
        var model = ModFile.Parse($"var y; varexo e; model; {equation} end;");
        Close.To(expected, model.Foresight(new() { Shocks = { ["e"] = [shock] }, Periods = 3 }).Paths["y"][0], 1e-12);
    }

    [Fact]
    public void APoleIsCrossedOnlyWhenItMustBeAndThenWithAWarning()
    {
        var model = ModFile.Parse("var x y; varexo e; model; x = 1 + e; y = 1/x; end; initval; x = 1; y = 1; end;");
        ForesightResult result = model.Foresight(new() { Shocks = { ["e"] = [0, -3] }, Periods = 4 });
        Close.To([1, -0.5, 1, 1], result.Paths["y"], 1e-13);
        Assert.Contains("divides by x, which has the other sign in period 2", Assert.Single(result.Warnings));
    }

    [Fact]
    public void APathThatDoesNotExistIsAnErrorWithTheWorstEquationAndPeriod()
    {
        var model = ModFile.Parse("var x y; varexo e; model; x = e; [name='root'] y^2 = 1 + x; end; initval; y = 1; end;");
        ModelException failure = Refuses<ModelException>(
            () => model.Foresight(new() { Shocks = { ["e"] = [0, 0, -2] }, Periods = 5 }), "'root' in period 3",
            "There is a path for");
        Assert.Equal(ModelFailure.NoConvergence, failure.Failure);
    }

    [Theory]
    [InlineData("[name='logs'] y = log(1 + e);", "'logs' has no value in period 2: log(1 + e) is NaN at e = -2")]
    [InlineData("0*y(-1) + (1 + e/2)*y = 0;", "do not determine 'y' in period 2")]
    public void AnEquationThatCannotBeSolvedIsNamedWithItsPeriod(string equation, string words) => Refuses<ModelException>(
        () => ModFile.Parse($"var y; varexo e; model; {equation} end;")
            .Foresight(new() { Shocks = { ["e"] = [0, -2] }, Periods = 4 }),
        words);

    [Fact]
    public void OnlyAPathThatIsStillOnItsWayGetsTheWarning()
    {
        var model = ModFile.Parse("var x p; varexo e; model; x = 0.9*x(-1) + e; p = p(-1) + x; end;");
        Assert.Contains("not settled by period 10", Assert.Single(Warnings(10)));
        Assert.Empty(Warnings(200));

        IReadOnlyList<string> Warnings(int periods) =>
            model.Foresight(new() { Shocks = { ["e"] = [1] }, Periods = periods }).Warnings;
    }

    [Fact]
    public void IndeterminacyAtTheEndIsNotPassedOver() => Assert.Contains(
        "indeterminate",
        Assert.Single(SmallModels.Scalar(0.9).Foresight(new() { Shocks = { ["e"] = [1] }, Periods = 20 }).Warnings));

    [Fact]
    public void OptionsThatWouldBeLostAreRefused()
    {
        IModel model = SmallModels.BrockMirman();
        Refuses<InputException>(
            () => model.Foresight(new() { Initial = { ["c"] = 1 } }), "never occurs with a lag", "'k' and 'z'");
        Refuses<InputException>(() => model.Foresight(new() { Initial = { ["k(-1)"] = 1 } }), "looks back to period 0");
        Refuses<InputException>(() => model.Foresight(new() { Shocks = { ["e"] = [0, 0, 1] }, Periods = 2 }), "period 3");
        Refuses<InputException>(() => model.Foresight(new() { Shocks = { ["e"] = [double.NaN] } }), "finite");
        Refuses<InputException>(() => model.Foresight(new() { Shocks = { ["e"] = [1], ["E"] = [1] } }), "twice");
        Refuses<InputException>(() => model.Foresight(new() { Permanent = { ["betta"] = 1 } }), "'beta'");
        Refuses<InputException>(() => model.Foresight(new() { Periods = int.MaxValue }), "ForesightOptions.Periods to about");
        Assert.Throws<OperationCanceledException>(
            () => model.Foresight(cancellationToken: new CancellationToken(canceled: true)));
    }

    [Fact]
    public void TenTimesThePeriodsTakeAboutTenTimesTheMemory()
    {
        IModel model = Reference("nk_capital");
        Assert.InRange(Bytes(1000) / Bytes(100), 5, 10.5);

        double Bytes(int periods) =>
            Allocations.After(
                () => model.Foresight(new() { Shocks = { ["e_A"] = [1] }, Periods = periods }), warmUps: 1, calls: 1);
    }
}
