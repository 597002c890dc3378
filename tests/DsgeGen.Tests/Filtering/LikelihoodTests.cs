using DsgeGen.Filtering;
using DsgeGen.Kernels;

namespace DsgeGen.Tests.Filtering;

/// <summary>Every filter and the smoother against the brute-force Gaussian density of the whole sample.</summary>
public class LikelihoodTests
{
    private static readonly (int, int)[][] GapPatterns =
    [
        [],
        [(20, 0), (20, 2), (19, 2)],
        [(10, 0), (10, 1), (10, 2)],
        [(0, 0), (0, 1), (0, 2), (1, 1), (11, 2)],
    ];

    [Theory]
    [InlineData(FilterStart.Stationary, 0, 3, 0, nameof(FilterMethod.Inversion))]
    [InlineData(FilterStart.Stationary, 0, 1, 2, nameof(FilterMethod.Inversion))]
    [InlineData(FilterStart.Stationary, 0, 5, 0, nameof(FilterMethod.Chandrasekhar))]
    [InlineData(FilterStart.Stationary, 0, 3, 3, nameof(FilterMethod.Chandrasekhar))]
    [InlineData(FilterStart.Wide, 0, 3, 0, nameof(FilterMethod.Inversion))]
    [InlineData(FilterStart.Wide, 2, 4, 2, nameof(FilterMethod.Kalman))]
    [InlineData(FilterStart.Diffuse, 0, 4, 1, nameof(FilterMethod.Chandrasekhar))]
    [InlineData(FilterStart.Diffuse, 1, 3, 0, nameof(FilterMethod.Inversion))]
    [InlineData(FilterStart.Diffuse, 2, 4, 2, nameof(FilterMethod.Kalman))]
    [InlineData(FilterStart.Diffuse, 2, 5, 0, nameof(FilterMethod.Kalman))]
    public void EveryFilterEqualsTheBruteForceDensity(FilterStart start, int unitRoots, int shocks, int errors, string method)
    {
        foreach ((int pattern, (int, int)[] gaps) in GapPatterns.Index())
        {
            var system = new RandomSystem(1 + 40 * pattern, 4 + 2 * pattern, 3, shocks, errors, unitRoots).WithGaps(gaps);
            var oracle = new BruteForce(system, start);
            foreach (int presample in new[] { 0, 4, 9 })
            {
                double expected = oracle.LogLikelihood(presample);
                Likelihood likelihood = system.Likelihood(start, presample);
                Assert.Equal(ModelFailure.None, likelihood.Evaluate());
                Close.To(expected, likelihood.Value, 1e-9, $"{likelihood.Method} with gaps {pattern}");
                if (pattern <= 1) Assert.Equal(method, likelihood.Method.ToString());
                Assert.Equal(0, Allocations.After(() => likelihood.Evaluate(), warmUps: 0, calls: 1));

                Assert.Equal(ModelFailure.None, likelihood.EvaluatePlainly());
                Close.To(expected, likelihood.Value, 1e-9, $"the plain filter with gaps {pattern}");
            }
        }
    }

    [Theory]
    [InlineData(FilterStart.Stationary, 0, 3, 0)]
    [InlineData(FilterStart.Stationary, 0, 4, 2)]
    [InlineData(FilterStart.Wide, 1, 4, 2)]
    [InlineData(FilterStart.Diffuse, 1, 3, 0)]
    [InlineData(FilterStart.Diffuse, 2, 4, 2)]
    public void SmootherEqualsTheBruteForceConditionalMean(FilterStart start, int unitRoots, int shocks, int errors)
    {
        foreach ((int pattern, (int, int)[] gaps) in GapPatterns.Index())
        {
            var system = new RandomSystem(2 + 40 * pattern, 5, 3, shocks, errors, unitRoots).WithGaps(gaps);
            Likelihood likelihood = system.Likelihood(start);
            List<List<Update>> updates = [];
            Assert.Equal(ModelFailure.None, likelihood.EvaluatePlainly(updates));
            var smoother = new Smoother(system.Space, likelihood.Initial, updates);
            Matrix variables = smoother.Variables(system.Transition, system.Impact);

            (double[][] expectedVariables, double[][] expectedShocks) = new BruteForce(system, start).Smooth();
            for (int t = 0; t < variables.Rows; t++)
            {
                Close.To(expectedVariables[t], variables.Row(t).ToArray(), 1e-8, $"variables in period {t}");

                // The wide start replaces the first period's shocks by a distribution of the variables.
                if (t > 0 || start != FilterStart.Wide) Close.To(expectedShocks[t], smoother.Shocks.Row(t).ToArray(), 1e-8);
            }
        }
    }

    [Theory]
    [InlineData(0.5, nameof(FilterMethod.Inversion))]
    [InlineData(1.0, nameof(FilterMethod.Inversion))]
    [InlineData(1.2, nameof(FilterMethod.Chandrasekhar))]
    [InlineData(1e9, nameof(FilterMethod.Chandrasekhar))]
    public void InversionHandsOverAMovingAverageThatIsNotInvertible(double theta, string method)
    {
        // s = e and y = e - theta s(-1).
        var system = new RandomSystem(5, states: 1, observables: 1, shocks: 1, periods: 90);
        (system.Observed[0], system.Space.Variables[1]) = (1, 1);
        (system.Transition[0, 0], system.Transition[1, 0], system.Impact[0, 0], system.Impact[1, 0]) = (0, -theta, 1, 1);
        Likelihood likelihood = system.Likelihood(FilterStart.Stationary);
        Assert.Equal(ModelFailure.None, likelihood.Evaluate());
        Assert.Equal(method, likelihood.Method.ToString());
        Close.To(new BruteForce(system, FilterStart.Stationary).LogLikelihood(0), likelihood.Value, 1e-11);
    }

    [Theory]
    [InlineData(1e-12, 3)]
    [InlineData(1e12, 3)]
    [InlineData(1e-12, 5)]
    public void UnitsOfAnObservableOnlyShiftTheLikelihoodByTheirJacobian(double unit, int shocks)
    {
        RandomSystem plain = new(6, 4, 3, shocks), scaled = new(6, 4, 3, shocks);
        Dense.Scale(scaled.Transition.RowRange(scaled.Observed[1], 1), unit);
        Dense.Scale(scaled.Impact.RowRange(scaled.Observed[1], 1), unit);
        Dense.Scale(scaled.Data.ColumnRange(1, 1), unit);
        Likelihood expected = plain.Likelihood(FilterStart.Stationary), actual = scaled.Likelihood(FilterStart.Stationary);
        Assert.Equal((ModelFailure.None, ModelFailure.None), (expected.Evaluate(), actual.Evaluate()));
        Close.To(expected.Value - plain.Data.Rows * Math.Log(unit), actual.Value, 1e-12);
        Assert.Equal(ModelFailure.None, actual.EvaluatePlainly());
        Close.To(expected.Value - plain.Data.Rows * Math.Log(unit), actual.Value, 1e-12);
    }

    [Fact]
    public void FewerShocksThanObservablesAreSingularUnlessGapsMakeRoom()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var system = new RandomSystem(seed, 1 + seed % 10, observables: 3, shocks: 2);
            Assert.Equal(ModelFailure.SingularForecast, system.Likelihood(FilterStart.Stationary).Evaluate());
            Assert.Equal(ModelFailure.SingularForecast, system.Likelihood(FilterStart.Wide).Evaluate());
        }

        var alternating = new RandomSystem(1, 4, 3, 2).WithGaps([.. Enumerable.Range(0, 21).Select(t => (t, t % 3))]);
        Likelihood likelihood = alternating.Likelihood(FilterStart.Stationary);
        Assert.Equal(ModelFailure.None, likelihood.Evaluate());
        Close.To(new BruteForce(alternating, FilterStart.Stationary).LogLikelihood(0), likelihood.Value, 1e-8);
    }

    [Fact]
    public void AUnitRootHasNoStationaryStart()
    {
        var system = new RandomSystem(1, 4, 2, 2, unitRoots: 1);
        Assert.Equal(ModelFailure.NotStationary, system.Likelihood(FilterStart.Stationary).Evaluate());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void AnOverflowLeavesNoTraceInTheNextEvaluation(int shocks)
    {
        var system = new RandomSystem(7, 5, 3, shocks);
        Likelihood likelihood = system.Likelihood(FilterStart.Stationary, presample: 2);
        likelihood.Evaluate();
        (double expected, FilterMethod method, double datum) = (likelihood.Value, likelihood.Method, system.Data[5, 1]);
        system.Data[5, 1] = double.PositiveInfinity;
        Assert.NotEqual(ModelFailure.None, likelihood.Evaluate());
        system.Data[5, 1] = datum;
        Assert.Equal(ModelFailure.None, likelihood.Evaluate());
        Assert.Equal((expected, method), (likelihood.Value, likelihood.Method));
    }
}
