using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Filtering;

/// <summary>The public filter on models whose likelihood has a closed form, and its messages.</summary>
public class FilterTests
{
    private static readonly double[] Sample = [2.3, 2.1, 1.6, 1.9, 2.6, 2.2, 2.4, 1.7, 1.8, 2.0];

    private readonly ModelBuilder builder = new();

    private IModel Model => InterpretedDefinition.Model(builder.Build());

    [Theory]
    [InlineData(0, 0.0)]
    [InlineData(3, 0.0)]
    [InlineData(0, 0.05)]
    public void AutoregressionHasItsTextbookLikelihoodAndResiduals(int presample, double slope)
    {
        builder.Observe(Autoregression("x", 0.8, mean: 2));
        builder.Observables[0] = builder.Observables[0] with { Trend = builder.Parameter("slope", slope) };
        double[] data = [.. Sample.Select((x, t) => x + slope * (t + 1))];
        double[] residuals = [.. Sample.Zip(Sample.Skip(1), (before, now) => now - 2 - 0.8 * (before - 2))];
        double[] terms = [LogNormal(Sample[0] - 2, 0.5 / 0.6), .. residuals.Select(residual => LogNormal(residual, 0.5))];

        FilterResult result = Model.Filter(Data(("x", data)), new FilterOptions { Presample = presample });
        Assert.Equal(FilterStart.Stationary, result.Start);
        Close.To(terms.Skip(presample).Sum(), result.LogLikelihood, 1e-13);
        Close.To(data, result.Variables["x"], 1e-13);
        Close.To([0.36 * (Sample[0] - 2), .. residuals], result.Shocks["e_x"], 1e-13);
    }

    [Fact]
    public void RandomWalkIsDiffuseByDefaultAndHasTheLikelihoodOfItsChanges()
    {
        builder.Observe(Autoregression("x", 1));
        FilterResult result = Model.Filter(Data(("x", Sample)));
        double changes = Sample.Zip(Sample.Skip(1), (before, now) => LogNormal(now - before, 0.5)).Sum();
        Assert.Equal(FilterStart.Diffuse, result.Start);
        Close.To(changes + LogNormal(0, 1), result.LogLikelihood, 1e-13);
        Assert.Empty(result.Warnings);

        FilterResult wide = Model.Filter(Data(("x", Sample)), new FilterOptions { Start = FilterStart.Wide });
        Close.To(changes + LogNormal(Sample[0], Math.Sqrt(10)), wide.LogLikelihood, 1e-13);

        var error =
            Assert.Throws<ModelException>(() => Model.Filter(Data(("x", Sample)), new() { Start = FilterStart.Stationary }));
        Assert.Equal(ModelFailure.NotStationary, error.Failure);
        Assert.Contains("unit root, in 'x'", error.Message);
    }

    [Fact]
    public void AnUnobservedPriceLevelChangesNoLikelihoodAndIsWarnedOf()
    {
        Expr inflation = Autoregression("pi", 0.8);
        builder.Observe(inflation);
        double expected = Model.Filter(Data(("pi", Sample))).LogLikelihood;
        Expr level = builder.Variable("p", guess: 0);
        builder.Equation("level", level, level.Shift(-1) + inflation);

        FilterResult result = Model.Filter(Data(("pi", Sample)));
        Close.To(expected, result.LogLikelihood, 1e-13);
        Close.To(
            Sample[1..], [.. result.Variables["p"].Zip(result.Variables["p"].Skip(1), (before, now) => now - before)], 1e-13);
        Assert.Contains("do not reveal the level of 'p'", Assert.Single(result.Warnings));
    }

    [Fact]
    public void DecompositionGivesEachShockItsOwnProcessAndAddsUpInLogs()
    {
        Expr a = Autoregression("a", 0.9), b = Autoregression("b", 0.2), y = builder.Variable("y");
        builder.Equation("y", y, 2 + a + b);
        builder.Observe(y, measurementError: 0.1);
        FilterResult result = Model.WithLogs("y").Filter(Data(("y", Sample)));
        NamedSeries parts = result.Decomposition("y");

        Assert.Equal(["e_a", "e_b", FilterResult.InitialState], parts.Names);
        double fromA = 0, startOfA = result.Variables["a"][0] - result.Shocks["e_a"][0];
        for (int t = 0; t < Sample.Length; t++)
        {
            fromA = 0.9 * fromA + result.Shocks["e_a"][t];
            Close.To(fromA / 2, parts["e_a"][t], 1e-13);
            Close.To(startOfA * Math.Pow(0.9, t), result.Decomposition("a")[FilterResult.InitialState][t], 1e-13);
            Close.To(Math.Log(result.Variables["y"][t] / 2), parts.Sum(part => part.Value[t]), 1e-13);
        }
    }

    [Theory]
    [InlineData(0, "1990Q1")]
    [InlineData(-1, "1990Q2")]
    public void ASingularForecastNamesOnlyTheObservablesInvolved(int lag, string date)
    {
        Expr a = Autoregression("a", 0.9), b = Autoregression("b", 0.5), c = Autoregression("c", 0.1);
        Expr sum = builder.Variable("sum");
        Autoregression("unrelated", 0.3);
        builder.Equation("sum", sum, a.Shift(lag) + 0.3 * c.Shift(lag));
        foreach (Expr variable in new[] { a, b, c, sum }) builder.Observe(variable);
        DataSet data = Data(("a", Sample), ("b", Sample), ("c", Sample), ("sum", Sample)).StartingAt("1990Q1");

        var error = Assert.Throws<ModelException>(() => Model.Filter(data));
        Assert.Equal(ModelFailure.SingularForecast, error.Failure);
        Assert.Contains($"singular in {date}: the model makes 'sum' an exact function of 'a' and 'c',", error.Message);
        Assert.DoesNotContain(Model.With("sum", 0.1).Filter(data).Warnings, warning => warning.Contains("singular"));
        Assert.Single(Model.With("sum", 1e-5).Filter(data).Warnings, warning => warning.Contains("nearly singular"));
    }

    [Fact]
    public void AnObservableWithoutVarianceIsNamed()
    {
        builder.Observe(Autoregression("x", 0.5));
        var error = Assert.Throws<ModelException>(() => Model.With("e_x", 0).Filter(Data(("x", Sample))));
        Assert.Contains("makes 'x' a constant", error.Message);
    }

    [Fact]
    public void AnObservableThatNoShockReachesIsConstantWhateverRoundingLeavesInIt()
    {
        var random = new Random(1);
        Expr a = builder.Variable("a"), b = builder.Variable("b"), c = builder.Variable("c"), e = builder.Shock("e");
        Expr[] p = [.. Enumerable.Range(0, 4).Select(i => builder.Parameter($"p{i}", 0.1))];
        builder.Equation("c", c, 1.7 * a - 1.3 * b + p[0] * c.Shift(-1) + p[1] * c.Shift(1) + e);
        builder.Equation("a", 0.3 * a, 0.1 * b + p[2] * 0.3 * a.Shift(1) + builder.Shock("idle", 0));
        builder.Equation("b", 0.7 * b, 0.1 * a + p[3] * 0.7 * b.Shift(-1));
        builder.Observe(a);
        DataSet atRest = Data(("a", new double[10]));
        for (int trial = 0; trial < 20; trial++)
        {
            IModel model = Enumerable.Range(0, 4).Aggregate(Model, (m, i) => m.With($"p{i}", 0.4 * random.NextDouble()));
            Assert.Contains("makes 'a' a constant", Assert.Throws<ModelException>(() => model.Filter(atRest)).Message);
        }

        // A variance as tiny that is real: the likelihood moves by the Jacobian of the scale.
        double Likelihood(double size) => Model.With("idle", size).With("e", 1e-3).Filter(atRest).LogLikelihood;
        Close.To(Likelihood(1) + 10 * Math.Log(1e15), Likelihood(1e-15), 1e-6);
    }

    [Fact]
    public void ImpossibleCorrelationsNameTheirShocks()
    {
        foreach (string name in new[] { "a", "x", "b", "c" }) Autoregression(name, 0.5);
        builder.Observe(builder.Graph.Variable(1));
        IModel model = Model.With("corr(e_a,e_b)", 0.9).With("corr(e_a,e_c)", 0.9).With("corr(e_b,e_c)", -0.9);
        var error = Assert.Throws<ModelException>(() => model.Filter(Data(("x", Sample))));
        Assert.Equal(ModelFailure.InvalidCovariance, error.Failure);
        Assert.Contains("shocks 'e_a', 'e_b' and 'e_c' form no", error.Message);
    }

    [Fact]
    public void AModelWithoutLagsHasIndependentObservations()
    {
        Expr x = builder.Variable("x");
        builder.Equation("x", x, 0.5 * x.Shift(1) + 1 + builder.Shock("e", 0.5));
        builder.Observe(x);
        foreach (FilterStart start in new[] { FilterStart.Stationary, FilterStart.Diffuse })
        {
            FilterResult result = Model.Filter(Data(("x", Sample)), new FilterOptions { Start = start });
            Close.To(Sample.Sum(y => LogNormal(y - 2, 0.5)), result.LogLikelihood, 1e-13);
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(9)]
    [InlineData(int.MaxValue)]
    public void APresampleThatLeavesNothingIsRefused(int presample)
    {
        builder.Observe(Autoregression("x", 0.5));
        DataSet data = Data(("x", [.. Sample[..^1], double.NaN]));
        var error = Assert.Throws<InputException>(() => Model.Filter(data, new FilterOptions { Presample = presample }));
        Assert.Contains("presample", error.Message);
    }

    private static double LogNormal(double x, double deviation) => MathNet.Numerics.Distributions.Normal.PDFLn(0, deviation, x);

    private static DataSet Data(params (string Name, double[] Values)[] columns) =>
        DataSet.FromColumns(columns.Select(column => (column.Name, (IReadOnlyList<double>)column.Values)));

    private Expr Autoregression(string name, double root, double mean = 0)
    {
        Expr x = builder.Variable(name, guess: mean);
        builder.Equation(name, x - mean, root * (x.Shift(-1) - mean) + builder.Shock("e_" + name, 0.5));
        return x;
    }
}
