using System.Globalization;
using System.Text.Json.Nodes;
using DsgeGen.Analysis;
using DsgeGen.Kernels;
using DsgeGen.Symbolics;
using DsgeGen.Tests.Solving;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Tests.Analysis;

public class MomentTests
{
    /// <summary>
    /// The references are oo_ of Dynare 5.3 after stoch_simul(order=1, ar=3) with conditional_variance_decomposition=[1 4 40],
    /// and with hp_filter=1600. The confidence model has a unit root; the small one is given correlated shocks.
    /// </summary>
    [Theory]
    [InlineData("rbc")]
    [InlineData("smets_wouters_2007")]
    [InlineData("confidence")]
    [InlineData("small_nk_nonlinear")]
    public void MomentsAndDecompositionsEqualDynares(string name)
    {
        IModel model = ModFiles.Load(name);
        if (name == "small_nk_nonlinear") model = model.WithAll(("corr(e_phi,e_z)", 0.4), ("corr(e_r,e_g)", -0.3));
        Solution solution = model.Solve();
        JsonNode reference = JsonNode.Parse(File.ReadAllText(Repository.Reference($"{name}.moments")));

        // No shock moves the confidence model's a at impact. Dynare divides its rounding errors there; we give no shares.
        if (name == "confidence")
            reference["plain"]["varianceDecompositionByHorizon"]["1"]["a"] = new JsonObject { ["e_noise"] = null };

        AssertEqual(reference["plain"], solution.Moments(new MomentOptions { Lags = 3 }));
        AssertEqual(reference["hp"], solution.Moments(new MomentOptions { Lags = 3, HpFilter = 1600 }));
    }

    [Fact]
    public void SimulatedMomentsApproachTheTheoreticalOnes()
    {
        Solution solution = ModFiles.Load("small_nk").Solve();
        foreach (double? lambda in new double?[] { null, 1600 })
        {
            SolutionMoments exact = solution.Moments(new MomentOptions { HpFilter = lambda });
            SolutionMoments sample =
                solution.Moments(new MomentOptions { HpFilter = lambda, SimulatedPeriods = 60_000, Seed = 3 });
            foreach (string name in solution.Variables)
            {
                Close.To(1, sample.StandardDeviations[name] / exact.StandardDeviations[name], 0.03, name);
                Close.To(exact.Means[name], sample.Means[name], 3e-3, name);
                Close.To(exact.Autocorrelations[name], sample.Autocorrelations[name], 0.02, name);
                Close.To(exact.Correlations[name, "x"], sample.Correlations[name, "x"], 0.03, name);
                Close.To(exact.VarianceDecomposition[name, "e_phi"], sample.VarianceDecomposition[name, "e_phi"], 0.03, name);
            }
        }
    }

    [Fact]
    public void ASimulatedMeanIsThatOfThePathsOfTheSameSeed()
    {
        Solution solution = SmallModels.BrockMirman().WithLogs("k").Solve();
        SolutionMoments moments = solution.Moments(new MomentOptions { SimulatedPeriods = 50, BurnIn = 10, Seed = 5 });
        NamedSeries paths = solution.Simulate(60, seed: 5);
        Close.To(Math.Exp(paths["k"][10..].Average(Math.Log)), moments.Means["k"], 1e-15);
        Close.To(paths["c"][10..].Average(), moments.Means["c"], 1e-15);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(40)]
    public void TheSampleFilterSolvesHodrickAndPrescottsProblemByDenseAlgebra(int periods)
    {
        var y = new double[periods];
        new RandomStream(periods).FillNormal(y);
        Matrix<double> k = CreateMatrix.Dense(periods - 2, periods, (i, j) => j == i || j == i + 2 ? 1.0 : j == i + 1 ? -2 : 0);
        Vector<double> trend =
            (CreateMatrix.DenseIdentity<double>(periods) + 1600 * k.Transpose() * k).Solve(CreateVector.Dense(y));
        Close.To((CreateVector.Dense(y) - trend).ToArray(), new HpFilter(periods, 1600).Cycle(y), 1e-10);
    }

    [Theory]
    [InlineData(6.25)]
    [InlineData(1600)]
    [InlineData(129_600)]
    public void TheFilterRemovesTrendsButNotASeasonalRoot(double lambda)
    {
        IModel model = SmallModels.Of("walk trend season", "e", (x, e) =>
            [x[0] - x[0].Shift(-1) - e[0], x[1] - x[1].Shift(-1) - x[0], x[2] + x[2].Shift(-1) - e[0]]);
        SolutionMoments moments = model.Solve().Moments(new MomentOptions { HpFilter = lambda });

        // The spectrum of a series integrated d times is (2 - 2 cos w)^-d, here summed by the midpoint rule.
        double Variance(int d) => Enumerable.Range(0, 5000).Select(i => 2 - 2 * Math.Cos(Math.PI * (i + 0.5) / 5000))
            .Average(x => Math.Pow(lambda * x * x / (1 + lambda * x * x), 2) / Math.Pow(x, d));
        Close.To([Variance(1), Variance(2)], [moments.Variances["walk"], moments.Variances["trend"]], 1e-8);
        Assert.True(double.IsNaN(moments.Variances["season"]));
        Assert.Contains(
            moments.Warnings, warning => warning.Contains("no HP-filtered moments of 'season'", StringComparison.Ordinal));
    }

    [Fact]
    public void StatesThatMoveAlmostInProportionCostNoAccuracy()
    {
        // a = 3 b after any shock, so the large coefficients cancel and a is an autoregression with coefficient 0.6.
        Solution solution = SmallModels.Of("a b", "e", (x, e) =>
            [x[0] - 0.6 * x[0].Shift(-1) - 7000.3 * (x[0].Shift(-1) - 3 * x[1].Shift(-1)) - e[0], 3 * x[1] - x[0]]).Solve();
        Close.To(1 / (1 - 0.36), solution.Moments().Variances["a"], 1e-7);
        Close.To(0.36, solution.Moments().Autocorrelations["a"][1], 1e-7);
    }

    [Fact]
    public void MomentsThatDoNotExistAreNamed()
    {
        IModel model = SmallModels.Of("walk step late still", "e", (x, e) =>
            [x[0] - x[0].Shift(-1) - x[1], x[1] - e[0], x[2] - x[1].Shift(-1), x[3] - 0.5 * x[3].Shift(-1)]);
        SolutionMoments moments = model.Solve().Moments();

        Assert.Equal([double.NaN, 1, 1, 0], moments.Variances.Values.Select(variance => Math.Round(variance, 12)));
        Assert.Equal([1, 1, double.NaN, double.NaN], moments.VarianceDecompositionByHorizon[1].ToMatrix().Column(0));
        Assert.True(double.IsNaN(moments.Correlations["step", "still"]) && double.IsNaN(moments.Covariances["step", "walk"]));
        Assert.Collection(
            moments.Warnings,
            warning => Assert.Contains("A unit root drives 'walk',", warning),
            warning => Assert.Contains("No shock moves 'still',", warning));
    }

    [Fact]
    public void ModelsWithoutStatesOrShocksHaveMoments()
    {
        foreach (MomentOptions options in new MomentOptions[] { new(), new() { HpFilter = 1600 },
            new() { SimulatedPeriods = 20 } })
        {
            Assert.Equal(
                0, SmallModels.Of("x", "", (x, _) => [x[0] - 0.5 * x[0].Shift(-1)]).Solve().Moments(options).Variances["x"]);
            Assert.Equal(1, SmallModels.Scalar(2).Solve().Moments(options).VarianceDecomposition["y", "e"], 1e-15);
        }
    }

    private static void AssertEqual(JsonNode dynare, SolutionMoments moments)
    {
        void Check(JsonNode expected, double actual, string what, double scale = 1)
        {
            if (expected is null) Assert.True(double.IsNaN(actual), $"{what} should not exist");
            else Close.To((double)expected / scale, actual / scale, 1e-7, what);
        }
        void CheckMatrix(JsonNode expected, NamedMatrix actual, Func<string, string, double> scale)
        {
            foreach ((string row, JsonNode entries) in expected.AsObject())
            {
                foreach ((string column, JsonNode entry) in entries.AsObject())
                    Check(entry, actual[row, column], $"{row}, {column}", scale(row, column));
            }
        }

        CheckMatrix(
            dynare["covariance"], moments.Covariances, (a, b) => moments.StandardDeviations[a] * moments.StandardDeviations[b]);
        CheckMatrix(dynare["varianceDecomposition"], moments.VarianceDecomposition, (_, _) => 1);
        foreach ((string horizon, JsonNode shares) in dynare["varianceDecompositionByHorizon"]?.AsObject() ?? [])
            CheckMatrix(
                shares, moments.VarianceDecompositionByHorizon[int.Parse(horizon, CultureInfo.InvariantCulture)], (_, _) => 1);
        foreach ((string name, JsonNode lags) in dynare["autocorrelation"].AsObject())
        {
            Check(dynare["mean"][name], moments.Means[name], $"mean of {name}");
            for (int lag = 0; lag < 3; lag++) Check(lags[lag], moments.Autocorrelations[name][lag], $"autocorrelation of {name}");
        }
    }
}
