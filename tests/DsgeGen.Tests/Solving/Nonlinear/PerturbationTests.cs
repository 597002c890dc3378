using System.Globalization;
using System.Text.Json.Nodes;
using DsgeGen.Dynare;
using DsgeGen.Solving.HigherOrder;
using DsgeGen.Symbolics;
using static DsgeGen.Tests.Solving.Nonlinear.Recorded;

namespace DsgeGen.Tests.Solving.Nonlinear;

public class PerturbationTests
{
    private const double Beta = 0.95, Theta = -1.5, Rho = 0.6, Growth = 0.018;

    [Theory]
    [InlineData("awkward_timing", 2)]
    [InlineData("awkward_timing", 3)]
    [InlineData("recursive_utility", 2)]
    [InlineData("recursive_utility", 3)]
    public void PrunedPathsAreDynares(string name, int order)
    {
        var shocks = DataSet.Read(File($"{name}.csv"));
        NamedSeries paths = Model(name).Solve(order).Simulate(shocks.Names.Select(shock => (shock, shocks[shock].ToArray())));
        AssertPaths($"{name}.order{order}", paths, 1e-10);
    }

    [Theory]
    [InlineData("awkward_timing")]
    [InlineData("recursive_utility")]
    public void MeansVariancesAndRiskTermsAreDynares(string name)
    {
        HigherOrderSolution solution = Model(name).Solve(order: 2);
        foreach ((string variable, JsonNode variance) in Answer($"{name}.moments", "variance"))
        {
            Close.To(
                1, solution.SecondOrderVariances[variable] / (double)variance, 1e-9, $"variance of {variable} over Dynare's");
            Close.To((double)Answer($"{name}.moments", "mean")[variable], solution.Means[variable], 1e-10, variable);
            Close.To((double)Answer($"{name}.moments", "ghs2")[variable], solution.RiskDerivative(variable), 1e-10, variable);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheErrorAgainstBurnsidesExactPriceFallsOneOrderFaster(int order)
    {
        // The rate is a limit: the next order's terms shift it in proportion to the shocks' size, by 0.06 at 0.004.
        double rate = Math.Log2(Error(0.001) / Error(0.0005));
        Assert.InRange(rate, order + 0.95, order + 1.05);

        double Error(double sigma)
        {
            IModel model = AssetPricing().With("e", sigma);
            (string, double[]) shocks = ("e", [1.5 * sigma, -0.5 * sigma, 2 * sigma]);
            NamedSeries paths = order == 1 ? model.Solve().Simulate(shocks) : model.Solve(order).Simulate(shocks);
            return paths["x"].Zip(paths["y"], (x, y) => Math.Abs(y - ExactPrice(x, sigma))).Max();
        }
    }

    [Fact]
    public void DerivativesAreThoseOfTheExactRuleForCapital()
    {
        // k = alpha beta exp(rho z[-1] + e) k[-1]^alpha, whatever the risk.
        HigherOrderSolution solution = SmallModels.BrockMirman().Solve(order: 3);
        double k = solution.SteadyState["k"];
        Close.To(0.3, solution.Derivative("k", "k[-1]"), 1e-12);
        Close.To(0.8 * k, solution.Derivative("k", "e", "z[-1]"), 1e-12);
        Close.To(0.3 * -0.7 / k, solution.Derivative("k", "k[-1]", "e", "k[-1]"), 1e-11);
        Close.To(0, solution.RiskDerivative("k"), 1e-15);
        Close.To(0, solution.RiskDerivative("k", "k[-1]"), 1e-15);
    }

    [Fact]
    public void InLogsALogLinearModelIsSolvedExactlyInAnyUnits()
    {
        foreach (double scale in new[] { 1e-6, 1, 1e9 })
        {
            HigherOrderSolution solution = SmallModels.BrockMirman(scale).WithLogs("k", "c", "y").Solve(order: 3);
            double[] k = solution.Simulate(("e", [0.5, 0]))["k"];
            Close.To([Math.Exp(0.5), Math.Exp(0.4 + 0.15)], [.. k.Select(level => level / solution.SteadyState["k"])], 1e-12);
        }
    }

    [Fact]
    public void MeansAreOfLevelsWhetherOrNotAVariableIsInLogs()
    {
        IModel model = Model("awkward_timing");
        Close.To(model.Solve(order: 2).Means.Values, model.WithLogs("c", "k", "long").Solve(order: 2).Means.Values, 1e-12);
    }

    [Fact]
    public void APathWithoutShocksEndsAtTheStochasticSteadyState()
    {
        HigherOrderSolution solution = Model("recursive_utility").Solve(order: 3);
        NamedSeries paths = solution.Simulate(("e", new double[600]));
        Close.To(solution.StochasticSteadyState.Values, [.. paths.Select(path => path.Value[^1])], 1e-12);
        Assert.True(solution.StochasticSteadyState["k"] > solution.SteadyState["k"] + 1e-3);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void GeneralisedResponsesAreTheMeanOverAllPathsOfTwoPointShocks(int order)
    {
        // A pruned path is a cubic in the shocks, and plus or minus one has a Gaussian's first three moments.
        const int Periods = 3, Wait = 400, Cases = 1 << (2 * Periods);
        const double Size = -2;
        HigherOrderSolution solution = Model("recursive_utility").Solve(order);
        double[] mean = new double[Periods];
        for (int signs = 0; signs < Cases; signs++)
        {
            (double[] with, double[] without) = (Rate(signs, Size), Rate(signs, 0));
            for (int t = 0; t < Periods; t++) mean[t] += (with[Wait + t] - without[Wait + t]) / Cases;
        }
        Close.To(mean, solution.ImpulseResponse("e", Periods, Size)["rf"], 1e-13);

        double[] Rate(int signs, double impulse)
        {
            double[] e = new double[Wait + Periods], u = new double[Wait + Periods];
            for (int t = 0; t < Periods; t++)
            {
                double first = 2 * (signs >> (2 * t) & 1) - 1
                    + (t == 0 ? impulse : 0), second = 2 * (signs >> (2 * t + 1) & 1) - 1;
                (e[Wait + t], u[Wait + t]) = (0.01 * first, 0.1 * (-0.5 * first + Math.Sqrt(0.75) * second));
            }
            return solution.Simulate(("e", e), ("u", u))["rf"];
        }
    }

    [Fact]
    public void OnlyWhatDependsOnAUnitRootLosesItsMoments()
    {
        HigherOrderSolution solution = ModFile.Parse("""
            var x p square mixed; varexo e;
            model; x = 0.5*x(-1) + e; p = p(-1) + x; square = x^2; mixed = x*p; end;
            shocks; var e; stderr 0.3; end;
            """).Solve(order: 2);
        const double Variance = 0.09 / 0.75;
        Close.To(Variance, solution.Means["square"], 1e-13);
        Close.To(2 * Variance * Variance, solution.SecondOrderVariances["square"], 1e-13);
        Assert.True(double.IsNaN(solution.Means["p"]) && double.IsNaN(solution.SecondOrderVariances["mixed"]));
        Close.To([0.3, 0.45], solution.ImpulseResponse("e", 2)["p"], 1e-13);
    }

    [Theory]
    [InlineData("y = exp(e);", 1 + 0.1 + 0.1 * 0.1 / 2 + 0.1 * 0.1 * 0.1 / 6)]
    [InlineData("y = exp(e(+1));", 1 + 0.04 / 2)]
    [InlineData("y = 0.5*y(-1) + e^p;", 0.01)]
    [InlineData("y = 0.5*y(+1) + e;", 0.1)]
    public void ModelsWithoutStatesLeadsOrCurvatureHaveTheirTaylorSeries(string equation, double expected)
    {
        var model =
            ModFile.Parse($"var y; varexo e; parameters p; p = 2; model; {equation} end; shocks; var e; stderr 0.2; end;");
        Close.To(expected, model.Solve(order: 3).Simulate(("e", [0.1]))["y"][0], 1e-14);
        Assert.True(double.IsFinite(model.Solve(order: 2).SecondOrderVariances["y"]));
    }

    [Theory]
    [InlineData("max(0, x)", "kink at the steady state: max(0, x)")]
    [InlineData("abs(x(-2) - 0.25)", "2 standard deviations from the steady state: abs(x[-2] - 0.25)")]
    [InlineData("(x(+1) > 0.125)", "1 standard deviations")]
    [InlineData("min(x, 0.5)", null)]
    [InlineData("max(1, 2*p)*x", null)]
    public void AKinkWithinThreeStandardDeviationsIsNamedAtEveryOrder(string term, string? warning)
    {
        var model = ModFile.Parse($"""
            var x y; varexo e; parameters p; p = 0.6;
            model; x = p*x(-1) + e; [name='bound'] y = {term}; end;
            shocks; var e; stderr 0.1; end;
            """);
        Assert.Equal(model.Solve().Warnings, model.Solve(order: 2).Warnings);
        if (warning is null) Assert.Empty(model.Solve().Warnings);
        else Assert.All(new[] { "'bound'", warning }, words => Assert.Contains(words, Assert.Single(model.Solve().Warnings)));
    }

    [Theory]
    [InlineData(30, 3, false)]
    [InlineData(1000, 2, false)]
    [InlineData(1000, 3, true)]
    public void StatesThatMoveAlmostInProportionLoseNoDigitsOrGetAWarning(int gain, int order, bool warns)
    {
        // a - b is zero after any shock, so the gain changes nothing: a = 0.5 a[-1] + e, and y sums the expected powers of it.
        var model = ModFile.Parse(FormattableString.Invariant($"""
            var a b y; varexo e;
            model; a = 0.5*a(-1) + {gain}.1*(a(-1) - b(-1)) + e; b = 0.5*a(-1) + {gain}.1*(a(-1) - b(-1)) + e;
            y = a^2 + a^3 + 0.9*y(+1); end;
            """));
        HigherOrderSolution solution = model.Solve(order);
        Assert.Equal(warns, solution.Warnings.Any(warning => warning.Contains("Rounding", StringComparison.Ordinal)));
        if (warns) return;
        double expected = 1 / (1 - 0.9 / 4) + (order == 3 ? 1 / (1 - 0.9 / 8) : 0);
        Close.To(expected, solution.Simulate(("e", [1.0]))["y"][0], 1e-8);
    }

    [Fact]
    public void ADerivativeThatDoesNotExistIsNamed()
    {
        var model = ModFile.Parse("var x y; varexo e; model; x = 0.5*x(-1) + e; [name='cost'] y = x^2.5; end;");
        Close.To(0, model.Solve(order: 2).Derivative("y", "e", "e"), 0);
        Refuses<ModelException>(() => model.Solve(order: 3), "third derivative", "'cost'", "'x'");
    }

    [Fact]
    public void AModelTooLargeIsRefusedWithItsMemoryBeforeAnySolving()
    {
        // No steady state exists, so any work before the refusal would end in another error.
        string names = string.Join(' ', Enumerable.Range(0, 1000).Select(i => $"x{i}"));
        IModel model = SmallModels.Of(names, "e", (x, e) => [.. x.Select(v => v - v.Shift(-1) - 1 - e[0])]);
        string message = Refuses<ModelException>(() => model.Solve(order: 3), "too large for order 3", "1000 states").Message;

        // Nearly all of it is the rule: 1000 rows of the 1003 choose 3 distinct third derivatives in 1001 arguments.
        const double Rule = 8 * 1000 * (1003.0 * 1002 * 1001 / 6) / 1e9;
        Assert.InRange(double.Parse(message.Split("need ")[1].Split(" GB")[0], CultureInfo.InvariantCulture), Rule, 1.03 * Rule);

        // The second derivatives take 4 GB, and the first-order solver 0.3.
        Refuses<ModelException>(() => Fits(model, 1e9), "order 2", "4.3 GB", "Solve it to order 1");

        static object Fits(IModel model, double bytes)
        {
            MemoryNeed.ThrowIfTooLarge(model.Definition, 2, bytes);
            return model;
        }
    }

    [Fact]
    public void ImpossibleRequestsAreRefused()
    {
        IModel model = SmallModels.BrockMirman();
        Refuses<InputException>(() => model.Solve(order: 4), "2 or 3");
        Refuses<InputException>(() => model.WithRiskAdjustment().Solve(order: 2), "risk adjustment");
        Refuses<InputException>(() => model.Solve(order: 2).Derivative("k", "e", "e", "e"), "1 to 2");
        Refuses<InputException>(() => model.Solve(order: 2).Derivative("k", "c[-1]"), "k[-1]");
        Refuses<InputException>(() => model.Solve(order: 2).RiskDerivative("k", "e"), "order 3");
        Refuses<InputException>(() => model.Solve(order: 2).ImpulseResponse("e", 0), "periods");
    }

    private static ModFile AssetPricing() => ModFile.Parse(FormattableString.Invariant($"""
        var y x; varexo e;
        model; y = {Beta}*exp({Theta}*x(+1))*(1 + y(+1)); x = {(1 - Rho) * Growth} + {Rho}*x(-1) + e; end;
        initval; y = 12; end;
        """));

    // Burnside's sum over the dividends of all later periods.
    private static double ExactPrice(double x, double sigma) => Enumerable.Range(1, 1000).Sum(i =>
    {
        double spread =
            i - 2 * Rho * (1 - Math.Pow(Rho, i)) / (1 - Rho) + Rho * Rho * (1 - Math.Pow(Rho, 2 * i)) / (1 - Rho * Rho);
        double level = Theta * Growth * i + Math.Pow(Theta * sigma / (1 - Rho), 2) / 2 * spread;
        return Math.Pow(Beta, i) * Math.Exp(level + Theta * Rho * (1 - Math.Pow(Rho, i)) / (1 - Rho) * (x - Growth));
    });
}
