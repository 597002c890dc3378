using DsgeGen.Estimation;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static DsgeGen.Tests.Estimation.KnownDensities;

namespace DsgeGen.Tests.Estimation;

public sealed class StoredRunTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<SamplingMethod> Methods => SamplerTests.Methods;

    private string Folder => scratch.PathOf("run");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Methods))]
    public void AStoredRunIsSummarisedAsTheSameRunInMemory(SamplingMethod method)
    {
        var inMemory = Skewed().Sample(Small(method) with { Directory = null });
        foreach (var stored in new[] { Skewed().Sample(Small(method)), Posterior.Load(Folder) })
        {
            Assert.Equal(inMemory.Marginals, stored.Marginals);
            Assert.Equal(inMemory.LogMarginalLikelihood, stored.LogMarginalLikelihood);
            Assert.Equal(inMemory.AcceptanceRate, stored.AcceptanceRate);
        }

        Assert.EndsWith(",share,size,corr_a_b", File.ReadLines(Path.Combine(Folder, "chain-1.csv")).First());
    }

    // A crash is an exception that leaves no last checkpoint, and then half a row, as a kill or a full disk leaves it.
    [Theory, Trait("Speed", "Slow")]
    [MemberData(nameof(Methods))]
    public void ARunStoppedAtRandomMomentsAndResumedHasTheVeryFilesOfAnUnbrokenOne(SamplingMethod method)
    {
        Skewed().Sample(Small(method) with { Directory = scratch.PathOf("unbroken") });
        var random = new Random(1);
        int stops = 0;
        for (bool finished = false; !finished; stops++)
        {
            using var cancellation = new CancellationTokenSource();
            int reports = random.Next(3, 40);
            bool crash = stops % 2 == 0;
            var saboteur = new Reporter(() =>
            {
                if (--reports > 0) return;
                if (crash) throw new TimeoutException();
                cancellation.Cancel();
            });
            var run = new SamplingRun(
                Skewed(), Subject, Small(method), new(new(Folder), Resume: true), saboteur)
            { CheckpointInterval = TimeSpan.Zero };
            var stop = Record.Exception(() => run.Run(cancellation.Token));
            Assert.True(stop is null or TimeoutException or OperationCanceledException, stop?.ToString());
            finished = stop is null;
            if (stop is TimeoutException && Directory.GetFiles(Folder, "*.csv").Max() is { } latest)
                File.AppendAllText(latest, "-12.5,0.3");
        }

        Assert.True(stops > 5);
        Assert.Equal(Contents(scratch.PathOf("unbroken")), Contents(Folder));
    }

    [Theory]
    [InlineData(SamplingMethod.Nuts, 100)]
    [InlineData(SamplingMethod.Rwmh, 100)]
    [InlineData(SamplingMethod.Smc, 60)]
    public void AnExtendedRunEqualsOneThatWasLongerFromTheStart(SamplingMethod method, int draws)
    {
        Skewed().Sample(Small(method) with { Draws = draws, Chains = 3, Directory = scratch.PathOf("long") });
        Skewed().Sample(Small(method));
        Skewed().Sample(new() { Directory = Folder, Resume = true, Draws = draws, Chains = 3 });
        Assert.Equal(Contents(scratch.PathOf("long")), Contents(Folder));
    }

    [Fact]
    public void EveryPriorIsRebuiltFromItsRecord()
    {
        foreach (var shape in Enum.GetValues<PriorShape>())
        {
            var prior = PriorFactory.Create(new(shape, 1.5, 0.2) { Lower = 1, Upper = 3 }, "a");
            Close.To(prior.LogDensity(1.3), StoredPrior.Of(prior).Distribution("a").LogDensity(1.3), 1e-12, $"{shape}");
        }

        var vague = PriorFactory.Create(new(PriorShape.InverseGamma, 0.1, double.PositiveInfinity), "a");
        Assert.Equal(vague.LogDensity(1.3), StoredPrior.Of(vague).Distribution("a").LogDensity(1.3));
    }

    [Fact]
    public void AnExistingRunIsNeverOverwrittenOrResumedAsSomethingElse()
    {
        var options = Small(SamplingMethod.Rwmh);
        Skewed().Sample(options);
        string[] before = Contents(Folder);
        string Refusal(SamplingOptions changed, RunSubject subject) =>
            Assert.Throws<InputException>(() => new SamplingRun(Skewed(), subject, changed, changed.Storage(), null))
                .Message;

        Assert.Contains("never overwritten", Refusal(options, Subject));
        options = options with { Resume = true, Draws = 80 };
        Assert.Contains("another model", Refusal(options, Subject with { ModelFingerprint = "other" }));
        Assert.Contains("other data", Refusal(options, Subject with { DataFingerprint = "other" }));
        Assert.Contains("FilterOptions.Presample = 0, not 4", Refusal(options, Subject with { Presample = 4 }));
        Assert.Contains("SamplingOptions.Seed = 3, not 4", Refusal(options with { Seed = 4 }, Subject));
        Assert.Contains("Options.Method = rwmh, not nuts", Refusal(options with { Method = SamplingMethod.Nuts }, Subject));
        Assert.Contains("only grow", Refusal(options with { Draws = 10 }, Subject));
        Assert.Equal(before, Contents(Folder));

        File.Delete(Path.Combine(Folder, "run.json"));
        Assert.Contains("would be overwritten", Refusal(options with { Resume = false }, Subject));
    }

    [Fact]
    public void AChainThatIsBeingDrawnCannotBeClaimedAgain()
    {
        var manifest = Skewed().Sample(Small(SamplingMethod.Rwmh)).Manifest;
        using var first = ChainWriter.Claim(new(Folder), manifest, 1);
        var again = Small(SamplingMethod.Rwmh) with { Resume = true };
        Assert.Contains("Another process", Assert.Throws<InputException>(() => Skewed().Sample(again)).Message);
    }

    [Theory]
    [InlineData("chain-1.csv", ",", ";", "does not match its checkpoint")]
    [InlineData("chain-2.csv", "5", "6", "does not match its checkpoint")]
    [InlineData("chain-1.json", "\"bytes\"", "\"size\"", "damaged")]
    [InlineData("chain-1.json", "\"chain\": 1", "\"chain\": 2", "not a checkpoint of this chain")]
    [InlineData("run.json", "\"version\": 1", "\"version\": 2", "Update DsgeGen")]
    [InlineData("run.json", "\"chains\": 2", "\"chains\": -2", "impossible")]
    [InlineData("run.json", "\"column\": \"size\"", "\"column\": \"other\"", "columns")]
    [InlineData("run.json", "}", "", "damaged")]
    [InlineData("run.json", "\"posterior\"", "\"other\"", "Update DsgeGen")]
    [InlineData("chain-2.json", "\"run\": \"", "\"run\": \"0", "part of another run")]
    public void ADamagedRunIsRefusedWithTheCause(string file, string text, string replacement, string cause)
    {
        Skewed().Sample(Small(SamplingMethod.Rwmh));
        string path = Path.Combine(Folder, file);

        // Without the two members that seal it, so that the checks behind the checksum are reached.
        string unsealed = File.ReadAllText(path).Replace("\"checksum\"", "\"a\"").Replace("\"revision\"", "\"b\"");
        File.WriteAllText(path, unsealed.Replace(text, replacement));
        Assert.Contains(cause, Assert.Throws<InputException>(() => Posterior.Load(Folder)).Message);
    }

    [Fact]
    public void AFolderThatCannotBeWrittenIsReportedBeforeAnyWork()
    {
        var options = Small(SamplingMethod.Nuts) with { Directory = Path.Combine(scratch.Write("file", ""), "run") };
        var refusal = Assert.Throws<InputException>(() => new SamplingRun(Skewed(), Subject, options, options.Storage(), null));
        Assert.Contains("cannot be written", refusal.Message);
    }

    [Fact]
    public void NoNameBecomesAFormulaOrARepeatedColumn()
    {
        var prior = new NormalDistribution(0, 1);
        string[] names = ["=cmd|' /c calc'!A0", "@a", "a", "+1", "\"ρ\",\n"];
        var posterior = Problem(_ => 0, [.. names.Select(name => WithPrior(name, prior))]).Sample(Small(SamplingMethod.Rwmh));
        Assert.Equal(names, posterior.Names);
        Assert.EndsWith(",cmd_c_calc_A0,a,a_2,x1,ρ", File.ReadLines(Path.Combine(Folder, "chain-1.csv")).First());
    }

    // The check value that every catalogue of CRCs gives.
    [Fact]
    public void TheChecksumIsTheStandardCrc32c() =>
        Assert.Equal(0xE3069283, Crc32c.Continue(Crc32c.Continue(0, "1"u8), "23456789"u8));

    private SamplingOptions Small(SamplingMethod method) =>
        new() { Method = method, Draws = 60, Warmup = 100, Chains = 2, Seed = 3, Threads = 1, Directory = Folder };

    private static string[] Contents(string folder) =>
        [.. Directory.GetFiles(folder).Order().Select(path => Path.GetFileName(path) + "\n" + File.ReadAllText(path))];

    private sealed class Reporter(Action action) : IProgress<EstimationProgress>
    {
        public void Report(EstimationProgress value) => action();
    }
}
