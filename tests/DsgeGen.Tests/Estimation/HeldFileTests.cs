using DsgeGen.Estimation;
using DsgeGen.Runs;
using DsgeGen.Text;
using static DsgeGen.Tests.Estimation.KnownDensities;

namespace DsgeGen.Tests.Estimation;

/// <summary>
/// Files that another program holds, with the exceptions that .NET documents for Windows. The truth is the same work undisturbed.
/// </summary>
public sealed class HeldFileTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Warnings warnings = [];
    private TimeSpan waited;

    private string Folder => scratch.PathOf("run");

    private SamplingOptions Options =>
        new() { Method = SamplingMethod.Rwmh, Draws = 9, Warmup = 5, Chains = 2, Threads = 1, Directory = Folder, Resume = true };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AFileThatIsHeldForAMomentIsReplacedWithoutAWord(bool isTarget)
    {
        int attempts = 0;
        Exception refusal = isTarget ? new UnauthorizedAccessException() : SharingViolation();
        Hold("chain-1.json", () => ++attempts % 4 == 0 ? null : refusal);
        AssertIsUndisturbed(Sample(Options));
        Assert.True(attempts > 4);
        Assert.Empty(warnings);
        Assert.Equal(["chain-1.csv", "chain-1.json", "chain-2.csv", "chain-2.json", "run.json"], Names(Folder));
    }

    [Fact]
    public void ACheckpointThatStaysHeldIsPutOffWithOneWarningAndOneWait()
    {
        int attempts = 0;
        Hold("chain-1.json", () => ++attempts < 15 ? new UnauthorizedAccessException() : null);
        AssertIsUndisturbed(Sample(Options));
        Assert.Contains("checkpoint is put off", Assert.Single(warnings));
        Assert.InRange(waited, BusyFile.Briefly, 2 * BusyFile.Briefly);
        Assert.Equal(["chain-1.csv", "chain-1.json", "chain-2.csv", "chain-2.json", "run.json"], Names(Folder));
    }

    [Fact]
    public void TheLastCheckpointGoesToASpareFileFromWhichTheRunGoesOn()
    {
        Hold("chain-2.json", () => new UnauthorizedAccessException());
        AssertIsUndisturbed(Sample(Options));
        Assert.Contains($"kept in {Path.Combine(Folder, "chain-2.json.new")}", warnings[^1]);

        BusyFile.StandIn.Value = null;
        Sample(Options with { Draws = 20 });
        Sample(Options with { Draws = 20, Directory = scratch.PathOf("unbroken") });
        Assert.Equal(Names(scratch.PathOf("unbroken")), Names(Folder));
        Assert.All(Names(Folder), name =>
            Assert.Equal(File.ReadAllText(scratch.PathOf($"unbroken/{name}")), File.ReadAllText(Path.Combine(Folder, name))));
    }

    [Fact]
    public void APartOfASweepGoesToASpareFileToo()
    {
        var model = Dynare.ModFile.Load(Repository.File("tests/data/runs/autoregression.mod"));
        SweepAxis[] axes = [new("rho", [0.5, 0.9])];
        Hold("part-2.json", SharingViolation);
        var stored = model.PrepareSweep(axes, new() { Directory = Folder, Threads = 1 }).Run(warnings);
        Assert.Equal(model.Sweep(axes, new SweepOptions()).ToJson(), stored.ToJson());
        Assert.Contains("part-2.json.new", Assert.Single(warnings));
        Assert.Empty(StoredRun.Open(Folder).FindMissingParts());
    }

    [Fact]
    public void DrawsThatASpreadsheetHoldsAreNotExtendedAndNotHarmed()
    {
        Sample(Options);
        Hold("chain-1.csv", SharingViolation);
        string refusal = Assert.Throws<InputException>(() => Sample(Options with { Draws = 20 })).Message;
        Assert.Contains("Another program may have it open. Close it", refusal);
        BusyFile.StandIn.Value = null;
        AssertIsUndisturbed(Sample(Options with { Draws = 20 }));
    }

    [Fact]
    public void AnExportThatStaysHeldIsKeptBesideItsFileAndOverwritesNoOther()
    {
        string path = scratch.Write("table.csv", "old"), other = scratch.Write("table.new.csv", "the user's");
        Hold("table.csv", () => new UnauthorizedAccessException());
        string refusal = Assert.Throws<InputException>(() => OutputFile.Write(path, "new")).Message;
        Assert.Contains($"kept in {scratch.PathOf("table.new2.csv")}", refusal);
        string[] files = [path, other, scratch.PathOf("table.new2.csv")];
        Assert.Equal(["old", "the user's", "new"], files.Select(File.ReadAllText));
        Assert.Equal(3, Names(scratch.Path).Length);
        Assert.InRange(waited, BusyFile.Patiently, 2 * BusyFile.Patiently);
    }

    [Fact]
    public void AReaderWaitsForAMomentAndIsNotKeptWaitingForAFileThatIsMissing()
    {
        int attempts = 0;
        Hold("data.csv", () => ++attempts < 3 ? SharingViolation() : null, FileAccess.Read);
        Assert.Throws<InputException>(() => TextFile.Read(scratch.PathOf("none.csv"), 100));
        Assert.Equal(TimeSpan.Zero, waited);
        Assert.Equal("y\n1", TextFile.Read(scratch.Write("data.csv", "y\n1"), 100));
    }

    // These hold real files, which matters where the tests run on Windows. A spreadsheet shares its file only for reading.
    [Fact]
    public void AFileThatIsOpenForWritingIsReadAndOneThatIsBeingReadIsWritten()
    {
        string path = scratch.Write("data.csv", "y\n1");
        using (new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read))
            Assert.Equal("y\n1", TextFile.Read(path, 100));

        Sample(Options);
        using FileStream draws = BusyFile.OpenToRead(Path.Combine(Folder, "chain-1.csv")),
            checkpoint = BusyFile.OpenToRead(Path.Combine(Folder, "chain-1.json"));
        Hold("", () => null);
        AssertIsUndisturbed(Sample(Options with { Draws = 20 }));
    }

    [Fact]
    public void ATaskLeavesAChainToTheProcessThatHasItAndDrawsTheOthers()
    {
        var manifest = Sample(Options).Manifest;
        var longer = Options with { Draws = 20 };
        using var other = ChainWriter.Claim(new(Folder), manifest, 1);
        TaskShare share = Prepare(longer).RunShare(1, 1, warnings);
        Assert.Equal("Task 1 of 1 has finished chain 2. The run still lacks chain 1.", $"{share}");
        Assert.Contains("Another process was drawing chain 1", Assert.Single(warnings));
        Assert.Contains("is drawing chain 1", Assert.Throws<InputException>(() => Prepare(longer).RunShare(1, 2)).Message);
    }

    private static IOException SharingViolation() => new("The process cannot access the file.", unchecked((int)0x80070020));

    private static string[] Names(string folder) =>
        [.. Directory.GetFiles(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    private static PreparedRun<Posterior> Prepare(SamplingOptions options) => new(options.Storage(), [], (storage, progress) =>
        new SamplingRun(Skewed(), Subject, options, storage, progress) { CheckpointInterval = TimeSpan.Zero });

    private Posterior Sample(SamplingOptions options) => Prepare(options).Run(warnings);

    private void AssertIsUndisturbed(Posterior posterior) => Assert.Equal(
        Skewed().Sample(Options with { Draws = posterior.DrawsPerChain, Directory = null, Resume = false }).Marginals,
        posterior.Marginals);

    private void Hold(string name, Func<Exception> refusal, FileAccess refused = FileAccess.Write)
    {
        void Touch(string path, FileAccess access)
        {
            if (Path.GetFileName(path) == name && access == refused && refusal() is { } exception) throw exception;
        }

        BusyFile.StandIn.Value = (Touch, pause => waited += pause);
    }

    private sealed class Warnings : List<string>, IProgress<EstimationProgress>
    {
        public void Report(EstimationProgress value)
        {
            if (value.Warning is { } warning) Add(warning);
        }
    }
}
