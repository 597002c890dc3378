using DsgeGen.Posteriors;
using DsgeGen.Sampling;
using static DsgeGen.Tests.Estimation.KnownDensities;

namespace DsgeGen.Tests.Estimation;

public class LookCostTests
{
    [Theory]
    [InlineData(SamplingMethod.Nuts, 40, 36, false, false)]
    [InlineData(SamplingMethod.Nuts, 50, 36, false, true)]
    [InlineData(SamplingMethod.Rwmh, 2000, 36, false, false)]
    [InlineData(SamplingMethod.Rwmh, 4000, 36, false, true)]
    [InlineData(SamplingMethod.Rwmh, 10, 36, true, true)]
    [InlineData(SamplingMethod.Rwmh, 10, 12, false, true)]
    public void OnlyALargeModelsTrialGoesWithoutTheLook(SamplingMethod method, int draws, int count, bool isStored, bool looks)
    {
        var options = new SamplingOptions { Method = method, Draws = draws };
        Assert.Equal(looks, RunSettings.For(options, count, isStored).PeakSearches > 0);
        Assert.Equal(5, RunSettings.For(options with { PeakSearches = 5 }, count, isStored).PeakSearches);
    }

    [Fact]
    public void TheTestOfIdentificationCanBeCancelled()
    {
        var problem = new EstimationProblem(Skewed().Density.Likelihood, Skewed().Quantities) { Cancellation = new(true) };
        Assert.Throws<OperationCanceledException>(() => problem.Ridges);
    }

    [Fact]
    public void ASearchTooLargeToLookSaysSo()
    {
        var problem = Problem(
            x => -50 * x.ToArray().Sum(value => Math.Pow(value - 1, 2)),
            [.. Enumerable.Range(0, 13).Select(i => Bounded($"a{i}", 2, 0, 3))]);
        Assert.Contains("There may be a higher one", problem.Search().Verdict);
        Assert.Contains("1 restart found none higher", problem.Search(restarts: 1).Verdict);
    }
}
