using DsgeGen.Estimation;
using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using DsgeGen.Sampling.Diagnostics;
using static DsgeGen.Tests.Estimation.KnownDensities;
using static DsgeGen.Tests.Estimation.PeakedPosteriors;

namespace DsgeGen.Tests.Estimation;

public class PeakSamplingTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly SamplingMethod[] All = [SamplingMethod.Nuts, SamplingMethod.Rwmh, SamplingMethod.Smc];

    public static TheoryData<SamplingMethod> Methods => [.. All];

    [Theory, Trait("Speed", "Slow")]
    [InlineData("moving average", 20)]
    [InlineData("needle and hill", 20)]
    [InlineData("bound and edge", 20)]
    [InlineData("start on a needle", 2)]
    public void EverySeedIsRightOrNotConverged(string name, int seeds)
    {
        var known = Named(name);
        foreach (var method in All)
        {
            var options = Short(method, known) with { PeakSearches = 16 };
            Posterior[] converged =
            [
                .. Enumerable.Range(1, seeds).Select(seed => known.Problem.Sample(options with { Seed = seed }))
                    .Where(posterior => posterior.Converged),
            ];
            double[] errors = [.. converged.Select(known.ErrorOf)];
            double[] gaps = [.. converged.Select(run => run.LogMarginalLikelihood.Value - known.LogMarginalLikelihood)];
            output.WriteLine($"{name}, {method}: {converged.Length} of {seeds} converged; largest errors "
                + $"{errors.DefaultIfEmpty().Max(Math.Abs):0.0} and {gaps.DefaultIfEmpty().Max(Math.Abs):0.00}");
            Assert.All(errors, error => Assert.InRange(error, -4, 4));
            Assert.All(gaps, gap => Assert.InRange(gap, -0.5, 0.5));
            Assert.True(converged.Length >= 0.75 * seeds, $"{method} converged only {converged.Length} times.");
        }
    }

    [Theory, Trait("Speed", "Slow")]
    [InlineData("three in ten")]
    [InlineData("mirror in 36")]
    public void NutsWeighsSkewedPeaksInManyDimensions(string name)
    {
        var known = Named(name);
        var posterior = known.Problem.Sample(new() { Draws = 500, Warmup = 200 });
        Assert.True(posterior.Converged, posterior.Verdict);
        Assert.InRange(known.ErrorOf(posterior), -4, 4);
    }

    [Theory, Trait("Speed", "Slow")]
    [InlineData("banana")]
    [InlineData("skewed")]
    [InlineData("light second peak")]
    [InlineData("high light needle")]
    public void ANearMissHasTheDrawsOfARunWithoutALookAndStaysSilent(string name)
    {
        var known = Named(name);
        foreach (var method in All)
        {
            var options = new SamplingOptions { Method = method, TargetAcceptance = method == SamplingMethod.Nuts ? 0.95 : null };
            var posterior = known.Problem.Sample(options);
            Assert.Empty(posterior.Warnings);
            Assert.InRange(known.ErrorOf(posterior), -4, 4);
            Assert.Null(posterior.Describe().ToJsonObject()["peaks"]);
            Assert.Equal(known.Problem.Sample(options with { PeakSearches = 0 }).AllDraws(), posterior.AllDraws());
        }
    }

    [Fact]
    public void ACurvedRidgeIsOnePeak()
    {
        var ridge = Problem(x => -200 * Math.Pow(x[0] * x[1] - 0.5, 2), Flat("a", 0, 3), Flat("b", 0, 3));
        Assert.Empty(new PeakLook(ridge, 1, default).Map(50, []).Peaks);
    }

    [Fact]
    public void TheGradientWithinAPeaksFrameMatchesDifferences()
    {
        var problem = Problem(
            x => -Math.Pow(x[0] * x[0] - 1.5, 2) - Math.Pow(x[1] - x[0], 2), Flat("a", -3, 3), Flat("b", -5, 5));
        var frame = new PeakFrame(
            new PeakLook(problem, 1, default).Map(20, []).Peaks.Select(peak => peak.Shape), problem.UnconstrainedDensity(), 1);
        foreach (double[] place in new double[][] { [3, -1], [-3, 1] })
        {
            double[] exact = new double[2], differences = new double[2];
            FiniteDifferences.TryGradient(frame, place, frame.Evaluate(place, exact).Value, differences);
            for (int i = 0; i < 2; i++) Close.To(differences[i], exact[i], 1e-5);
        }
    }

    // The draws are put in by hand, since the samplers do not go wrong like this. Each chain is on the needle with its
    // probability, which it tries anew once in so many draws. The needle has a fifth of the mass.
    [Theory]
    [InlineData(0.2, 0.2, 1, null)]
    [InlineData(0, 0, 1, "the peak at x1 = -4, x2 = 1 holds about 20% of the posterior's mass, but none of the draws")]
    [InlineData(1, 1, 1, "the peak at x1 = 4, x2 = ")]
    [InlineData(0.3, 0.3, 1, "holds about 20% of the posterior's mass, but")]
    [InlineData(0, 1, 1, "pass too rarely")]
    [InlineData(0.2, 0.2, 50, "pass too rarely")]
    public void DrawsThatMisweighAPeakAreNotConverged(double first, double others, int stay, string? objection)
    {
        var problem = Named("needle and hill").Problem;
        var manifest = RunManifest.For(problem, Subject, RunSettings.For(new(), 2)) with
        {
            PeakMap = new PeakLook(problem, 1, default).Map(20, [problem.Quantities.Transforms.Select((transform, i) =>
                transform.Unconstrain(problem.Start()[i])).ToArray()]),
        };
        var random = new RandomStream(1);
        ChainDraws Chain(int number)
        {
            var draws = new ChainDraws(2, 1000, 4, new());
            for (bool onNeedle = false; draws.Count < 1000;)
            {
                if (draws.Count % stay == 0) onNeedle = random.NextUniform() < (number == 0 ? first : others);
                double[] point = onNeedle
                    ? [-4 + 0.01 * random.NextNormal(), 1 + 0.01 * random.NextNormal()]
                    : [4 + 0.3 * random.NextNormal(), 0.3 * random.NextNormal()];
                draws.Add([problem.Density.Evaluate(point).Value, .. point]);
            }

            return draws;
        }

        var posterior = new Posterior(manifest, [.. Enumerable.Range(0, 4).Select(Chain)], null);
        Assert.Equal(objection is null, posterior.Converged);
        Assert.Contains(objection ?? "Converged", posterior.Verdict);
    }

    [Fact]
    public void MoreDrawsMendAShareThatIsKnownTooRoughly()
    {
        var known = Named("needle and hill");
        var options = new SamplingOptions { Method = SamplingMethod.Rwmh, Draws = 100 };
        Assert.Contains("draw more (SamplingOptions.Draws), or bound 'x1'", known.Problem.Sample(options).Verdict);
        Assert.True(known.Problem.Sample(options with { Draws = 4000 }).Converged);
    }

    [Fact, Trait("Speed", "Slow")]
    public void MorePeaksThanCanBeFoundAreNotConvergedUntilMoreSearchesOrBoundsMendThat()
    {
        var options = new SamplingOptions { Method = SamplingMethod.Rwmh, Draws = 6000, PeakSearches = 3 };
        Assert.Contains("probably more than were found", FreeSigns(4).Sample(options).Verdict);
        Assert.True(FreeSigns(4, lower: 0).Sample(options).Converged);
        var mended = FreeSigns(4).Sample(options with { PeakSearches = null });
        Assert.True(mended.Converged, mended.Verdict);
        Assert.Equal(16, mended.Peaks.Summits.Length);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ARunThatIsSharedExtendedOrLoadedIsTheRunInOneGo(SamplingMethod method)
    {
        using var scratch = new ScratchFolder();
        var problem = Named("needle and hill").Problem;
        var options = new SamplingOptions { Method = method, Draws = 200, Warmup = 120, Chains = 3, PeakSearches = 12 };
        var whole = problem.Sample(options with { Threads = 1 });
        Assert.Equal(2, whole.Peaks.Summits.Length);

        var begun = options with { Draws = method == SamplingMethod.Smc ? 200 : 70, Chains = 2, Directory = scratch.Path };
        foreach (int task in new[] { 2, 1 })
        {
            var storage = begun.Storage() with { Resume = true, Task = task, Tasks = 2 };
            new SamplingRun(problem, Subject, begun, storage, null).RunShare(default);
        }

        var resumed = options with { Directory = scratch.Path, Resume = true, PeakSearches = null };
        foreach (var stored in new[] { problem.Sample(resumed), Posterior.Load(scratch.Path) })
        {
            Assert.Equal(whole.AllDraws(), stored.AllDraws());
            Assert.Equal(whole.Describe().ToJsonObject().ToJsonString(), stored.Describe().ToJsonObject().ToJsonString());
        }

        Assert.Contains(
            "SamplingOptions.PeakSearches = 12, not 0",
            Assert.Throws<InputException>(() => problem.Sample(resumed with { PeakSearches = 0 })).Message);
    }

    // Just long enough to converge.
    private static SamplingOptions Short(SamplingMethod method, KnownPosterior known) => method switch
    {
        SamplingMethod.Nuts => new() { Method = method, Draws = 600, Warmup = 120, Threads = 1 },
        SamplingMethod.Rwmh =>
            new() { Method = method, Draws = 1500 * known.Problem.Quantities.Count, Warmup = 500, Threads = 1 },
        _ => new() { Method = method, Draws = 1000, Threads = 1 },
    };
}
