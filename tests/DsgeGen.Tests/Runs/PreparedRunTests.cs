using DsgeGen.Dynare;

namespace DsgeGen.Tests.Runs;

/// <summary>Stored and shared estimations through the public API, against the same run in one piece in memory.</summary>
public sealed class PreparedRunTests : IDisposable
{
    private static readonly IModel Model = ModFile.Load(Repository.File("tests/data/runs/autoregression.mod"));
    private static readonly DataSet Data = DataSet.Read(Repository.File("tests/data/runs/autoregression.csv"));

    private readonly ScratchFolder scratch = new();

    private SearchOptions Search => new() { Directory = scratch.Path };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AResumedSearchTakesWhatIsNotGivenFromTheStoredOne()
    {
        Model.FindMode(Data, Search with { Starts = 2, Seed = 7 });
        ModeEstimate resumed = Model.FindMode(Data, Search with { Resume = true });
        Assert.Equal(Model.FindMode(Data, new() { Starts = 2, Seed = 7 }).ToJson(), resumed.ToJson());
        Close.To(resumed.LogLikelihood, resumed.Model.Filter(Data).LogLikelihood, 1e-12);

        Model.FindMode(Data, Search with { Resume = true, Starts = 4 });
        Assert.Equal(5, StoredRun.Open(scratch.Path).Parts);
        Assert.Empty(StoredRun.Open(scratch.Path).FindMissingParts());
    }

    [Fact]
    public void AZeroThatIsGivenCountsAndSoDoesTheMethod()
    {
        Model.FindMode(Data, Search with { Starts = 1, Seed = 7 });
        static string Refusal(Func<object> run) => Assert.Throws<InputException>(run).Message;
        Assert.Contains("never overwritten", Refusal(() => Model.FindMode(Data, Search)));
        Assert.Contains("Seed", Refusal(() => Model.FindMode(Data, Search with { Resume = true, Seed = 0 })));
        Assert.Contains("only grow", Refusal(() => Model.FindMode(Data, Search with { Resume = true, Starts = 0 })));
        Assert.Contains("FindMode(), not", Refusal(() => Model.MaximizeLikelihood(Data, Search with { Resume = true })));
    }

    [Fact]
    public void TheSharesOfASearchOpenWithoutAModel()
    {
        var prepared = Model.PrepareLikelihoodSearch(Data, Search with { Starts = 3 });
        Assert.Equal([2, 4], prepared.RunShare(2, 2).Parts);
        StoredRun stored = StoredRun.Open(scratch.Path);
        Assert.Equal((RunKind.Search, "ml"), (stored.Kind, stored.Method));
        Assert.Equal([1, 3], stored.FindMissingParts());
        Assert.Contains("unfinished", Assert.Single(ModeEstimate.Load(scratch.Path).Warnings));

        prepared.RunShare(1, 2);
        var merged = Assert.IsType<ModeEstimate>(stored.Load());
        Assert.Equal(Model.MaximizeLikelihood(Data, new() { Starts = 3 }).ToJson(), merged.ToJson());
        Assert.Contains("holds no model", Assert.Throws<InputException>(() => merged.Model).Message);
        Assert.Contains("not a sweep", Assert.Throws<InputException>(() => SweepResult.Load(scratch.Path)).Message);
    }

    [Fact]
    public void TheSharesOfASamplerMergeToTheSameDraws()
    {
        SamplingOptions options = new() { Draws = 10, Warmup = 20, Chains = 3 };
        var prepared = Model.PrepareSampling(Data, options with { Directory = scratch.Path });
        TaskShare share = prepared.RunShare(1, 2);
        Assert.Equal("Task 1 of 2 has finished chains 1, 3. The run still lacks chain 2.", share.ToString());
        Assert.Equal("""{"task":1,"tasks":2,"parts":[1,3],"missingParts":[2]}""", share.ToJson());
        StoredRun stored = StoredRun.Open(scratch.Path);
        Assert.Equal((RunKind.Posterior, "nuts", 3), (stored.Kind, stored.Method, stored.Parts));
        Assert.Equal([2], stored.FindMissingParts());

        Assert.Contains("fewer chains", Assert.Single(prepared.RunShare(5, 5).Describe().Warnings));
        prepared.RunShare(2, 5);
        Assert.Equal(Model.SamplePosterior(Data, options).Draws("rho"), ((Posterior)stored.Load()).Draws("rho"));
    }

    [Fact]
    public void AShareNeedsAFolderAndATaskThatExists()
    {
        Assert.Contains(
            "options.Directory", Assert.Throws<InputException>(() => Model.PrepareSampling(Data).RunShare(1, 2)).Message);
        Assert.Throws<InputException>(() => Model.PrepareModeSearch(Data, Search).RunShare(0, 2));
        Assert.Throws<InputException>(() => Model.PrepareModeSearch(Data, Search).RunShare(3, 2));
        Assert.Contains("no stored run", Assert.Throws<InputException>(() => StoredRun.Open(scratch.Path)).Message);
    }

    [Fact]
    public void DataInOtherUnitsAreDoubtedBeforeAnyWork()
    {
        DataSet inflated = DataSet.FromColumns(("x", [.. Data["x"].Select(x => 1000 * x)]));
        var prepared = Model.PrepareModeSearch(inflated, Search);
        Assert.Contains("'x'", Assert.Single(prepared.Warnings));
        Assert.False(StoredRun.Exists(scratch.Path));
        Assert.Contains(prepared.Warnings[0], prepared.Run().Warnings);
        Assert.Empty(Model.PrepareModeSearch(Data).Warnings);
    }
}
