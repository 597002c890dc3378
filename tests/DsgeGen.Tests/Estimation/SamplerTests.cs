using System.Text.Json;
using System.Text.Json.Nodes;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using static DsgeGen.Tests.Estimation.KnownDensities;

namespace DsgeGen.Tests.Estimation;

public class SamplerTests
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static TheoryData<SamplingMethod> Methods => [SamplingMethod.Nuts, SamplingMethod.Rwmh, SamplingMethod.Smc];

    // The prior's bounds keep 84% of its mass, and the model is indeterminate through the middle of the posterior.
    [Theory, Trait("Speed", "Slow")]
    [MemberData(nameof(Methods))]
    public void APosteriorCutByBoundsAndIndeterminacyMatchesQuadrature(SamplingMethod method)
    {
        var problem = Problem(
            x => x[1] > 1 ? double.NaN : -0.5 * Math.Pow((x[0] - x[1]) / 0.7, 2),
            new Estimated("a", 0, new NormalDistribution(1, 1), new(0, 7), 1),
            WithPrior("b", new GammaDistribution(0.9, 0.4, 0)));
        var posterior = problem.Sample(new() { Method = method, Draws = method == SamplingMethod.Rwmh ? 10_000 : 3000 });
        Quadrature.Over(problem.Density, new(0, 7), new(0, 1)).AssertMatches(posterior);
        Assert.Equal(ModelFailure.Indeterminate, Assert.Single(posterior.Rejections).Key);
        Assert.Equal(0, posterior["a"].AtBound);
        Assert.Null(posterior["b"].AtBound);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheSeedFixesEveryDrawWhateverTheNumberOfThreads(SamplingMethod method)
    {
        var options = new SamplingOptions { Method = method, Draws = 100, Warmup = 120, Chains = 3, Seed = 7, Threads = 1 };
        double[] draws = Skewed().Sample(options).AllDraws();
        Assert.Equal(draws, Skewed().Sample(options with { Threads = 4 }).AllDraws());
        Assert.NotEqual(draws, Skewed().Sample(options with { Seed = 8 }).AllDraws());
    }

    [Fact]
    public void ThinningKeepsEveryNthDrawOfTheSameChain()
    {
        var options = new SamplingOptions { Method = SamplingMethod.Rwmh, Warmup = 100, Chains = 1, Draws = 60 };
        Assert.Equal(
            Skewed().Sample(options).Draws("size")[0].Where((_, i) => i % 3 == 2),
            Skewed().Sample(options with { Draws = 20, Thin = 3 }).Draws("size")[0]);
    }

    // Weights 1/4 and 3/4 at -3 and +3 under a flat prior on [-10, 10]: the mean is 1.5 and the marginal likelihood 1/20.
    [Fact]
    public void SmcWeighsTwoSeparatePeaks()
    {
        var (left, right) = (new NormalDistribution(-3, 0.2), new NormalDistribution(3, 0.2));
        var posterior = Problem(
            x => LogSums.Of([Math.Log(0.25) + left.LogDensity(x[0]), Math.Log(0.75) + right.LogDensity(x[0])]),
            WithPrior("a", new UniformDistribution(new(-10, 10)))).Sample(new() { Method = SamplingMethod.Smc });
        Assert.InRange(posterior["a"].Mean, 1.25, 1.75);
        Assert.InRange(posterior.LogMarginalLikelihood.Value + Math.Log(20), -0.15, 0.15);
    }

    [Fact]
    public void SmcWarnsIfItsMarginalLikelihoodIsFarFromTheHarmonicMeanOfItsParticles()
    {
        using var scratch = new ScratchFolder();
        var sound = Skewed().Sample(new() { Method = SamplingMethod.Smc, Directory = scratch.Path });
        Assert.Empty(sound.Warnings);

        // As if the particles had lagged behind.
        var checkpoint = JsonNode.Parse(File.ReadAllText(scratch.PathOf("chain-1.json"))).AsObject();
        checkpoint["tally"]["logMarginalLikelihood"] = sound.LogMarginalLikelihood - 1.5;
        checkpoint.Remove("revision");
        checkpoint.Remove("checksum");
        File.WriteAllBytes(
            scratch.PathOf("chain-1.json"),
            Seal.Put(JsonSerializer.SerializeToUtf8Bytes(checkpoint, Indented)));
        Assert.Contains("harmonic mean", Assert.Single(Posterior.Load(scratch.Path).Warnings));
    }

    // The Hessian of -x^4 vanishes at its peak. The variance is G(3/4) / G(1/4), with G the gamma function.
    [Theory]
    [InlineData(SamplingMethod.Nuts, 1000)]
    [InlineData(SamplingMethod.Rwmh, 5000)]
    public void NoSamplerNeedsAPositiveDefiniteHessian(SamplingMethod method, int draws)
    {
        var vague = new NormalDistribution(0, 1e6);
        var posterior = Problem(
            x => -Math.Pow(x[0], 4) - 1e4 * Math.Pow(x[1] - x[0], 2), WithPrior("a", vague), WithPrior("b", vague))
            .Sample(new() { Method = method, Draws = draws });
        Assert.True(posterior.Converged, posterior.Verdict);
        Close.To(Math.Sqrt(1.2254167 / 3.6256099), posterior["a"].StandardDeviation, 0.03);
    }

    [Fact]
    public void NutsReportsDivergencesInAFunnel()
    {
        var posterior = Problem(
            x => -x[0] / 2 - 0.5 * x[1] * x[1] * Math.Exp(-x[0]),
            WithPrior("logVariance", new NormalDistribution(0, 4)), WithPrior("a", new NormalDistribution(0, 1e3)))
            .Sample(new() { Draws = 500, TargetAcceptance = 0.6 });
        Assert.True(posterior.Divergences > 0);
        Assert.False(posterior.Converged);
        Assert.Contains(posterior.Warnings, warning => warning.Contains("diverged"));
    }

    [Theory]
    [InlineData(SamplingMethod.Nuts)]
    [InlineData(SamplingMethod.Rwmh)]
    public void AfterTheWarmUpNothingAdaptsOrAllocates(SamplingMethod method)
    {
        var problem = Skewed();
        var settings = RunSettings.For(new() { Method = method, Warmup = 150 }, 3);
        Chain chain = Sampler.Of(method).CreateChain(new(problem, settings, 1, 1, () => new(problem, 1, false, default)));
        var state = chain.Save().Markov;
        double[] Tuning() => [.. chain.Save().Markov.Factor.SelectMany(row => row), state.StepSize.Log];

        double[] first = Tuning();
        for (int i = 0; i < settings.Warmup; i++) Assert.False(chain.Advance(default));
        double[] tuned = Tuning();
        Assert.Equal(0, Allocations.After(() => chain.Advance(default), calls: 30));
        Assert.NotEqual(first, tuned);
        Assert.Equal(tuned, Tuning());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void AShortRunSaysThatItHasNotConverged(int draws)
    {
        var posterior = Skewed().Sample(new() { Method = SamplingMethod.Rwmh, Draws = draws, Warmup = 0 });
        Assert.False(posterior.Converged);
        Assert.StartsWith("Not converged", posterior.Verdict);
        Assert.Contains(posterior.Verdict, posterior.Warnings);
    }

    [Fact]
    public void ImpossibleOptionsAreRefused()
    {
        SamplingOptions[] wrong =
        [
            new() { Draws = 0 }, new() { Warmup = -1 }, new() { Chains = 0 }, new() { Threads = 0 }, new() { Thin = 0 },
            new() { TargetAcceptance = double.NaN }, new() { Resume = true }, new() { Method = SamplingMethod.Smc, Draws = 5 },
        ];
        Assert.All(wrong, options =>
            Assert.Matches(@"ptions\.[A-Z]", Assert.Throws<InputException>(() => Skewed().Sample(options)).Message));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AModelWithNoSolutionAnywhereIsAnError(SamplingMethod method)
    {
        var problem = Problem(_ => double.NaN, WithPrior("a", new UniformDistribution(new(0, 1))));
        Assert.Equal(
            ModelFailure.Indeterminate, Assert.Throws<ModelException>(() => problem.Sample(new() { Method = method })).Failure);
    }
}
