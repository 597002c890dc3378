using System.Text.Json.Serialization.Metadata;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>
/// A stored run: one manifest and numbered parts. No file belongs to two parts, so separate processes can each write their own.
/// </summary>
internal sealed partial class RunFolder(string path)
{
    public const string ManifestName = "run.json";

    public const string HowToFinish =
        "If no process is at work on it, repeat the run with options.Resume, or submit it again as a job array of any size "
        + "whose tasks have no gaps, such as 1-4. Either computes only what is missing.";

    // Where the work goes while another program holds its proper file.
    private const string Spare = ".new";

    public string Path { get; } = string.IsNullOrWhiteSpace(path)
        ? throw new InputException("The name of the run's folder is empty. Give one in options.Directory.")
        : path;

    public bool HoldsRun => File.Exists(ManifestPath);

    public string ManifestPath => PathOf($"{ManifestName}");

    /// <summary>Which of how many tasks works in it, if a task does.</summary>
    public (int Number, int Count)? Task { get; init; }

    /// <summary>Is told of a trouble that does not stop the work, from any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    public string DrawsPath(int chain) => PathOf($"chain-{chain}.csv");

    public string CheckpointPath(int chain) => PathOf($"chain-{chain}.json");

    public string PartPath(int number) => PathOf($"part-{number}.json");

    public RunKind ReadKind()
    {
        if (!HoldsRun)
            throw new InputException(
                $"{Path} holds no stored run: there is no run.json in it. Name the folder that was given to options.Directory.");
        var header = RunJson.Peek(ManifestPath, RunJson.Default.RunHeader);
        if (header.Format != Manifest.FormatName || header.Version < 1)
            throw new InputException($"{ManifestPath} is not the manifest of a DsgeGen run. Name another folder.");
        if (header.Version <= Manifest.LatestVersion) RunJson.Read(ManifestPath, RunJson.Default.RunHeader, out _);
        return header switch
        {
            { Version: > Manifest.LatestVersion } => throw new InputException(
                Invariant($"{Path} has the later format {header.Version}. Update DsgeGen to open it.")),
            { Kind: "posterior" } => RunKind.Posterior,
            { Kind: "search" } => RunKind.Search,
            { Kind: "sweep" } => RunKind.Sweep,
            _ => throw new InputException($"{Path} holds a run of the unknown kind '{header.Kind}'. Update DsgeGen to open it."),
        };
    }

    public T ReadManifest<T>(RunKind kind, JsonTypeInfo<T> type) where T : Manifest
    {
        if (ReadKind() is var found && found != kind)
            throw new InputException($"{Path} holds {Describe(found)}, not {Describe(kind)}. Name another folder.");
        var manifest = RunJson.Read(ManifestPath, type, out bool isSealed);
        if (!manifest.IsPossible()) throw Damage.Of(ManifestPath, "its options or quantities are impossible");
        if (!isSealed) UnsealedRun.CheckManifest(this, manifest);
        return manifest;
    }

    /// <summary>Null for a chain that has not reached its first checkpoint.</summary>
    public Checkpoint? ReadCheckpoint(Manifest manifest, int chain)
    {
        Checkpoint? Read(string file)
        {
            if (!File.Exists(file)) return null;
            var checkpoint = RunJson.Read(file, RunJson.Default.Checkpoint, out bool isSealed);
            RequireOwn(file, manifest, checkpoint.Run);
            if (checkpoint is not { Draws: >= 0, Bytes: > 0 } || checkpoint.Chain != chain)
                throw Damage.Of(file, "it is not a checkpoint of this chain");
            return isSealed || UnsealedRun.TallyFits(checkpoint, ((RunManifest)manifest).Options)
                ? checkpoint with { IsSealed = isSealed }
                : throw Damage.Of(file, "its tally does not fit its number of draws");
        }

        // Either is a true checkpoint, so the one with more draws serves.
        var (spare, usual) = (Read(CheckpointPath(chain) + Spare), Read(CheckpointPath(chain)));
        return spare is null || usual?.Draws > spare.Draws ? usual : spare;
    }

    /// <summary>Checks a chain's draws against its checkpoint, and gives their length on the disk.</summary>
    public long VerifyChain(RunManifest manifest, Checkpoint checkpoint)
    {
        var (length, lastRow) = ChainReader.Verify(DrawsPath(checkpoint.Chain), checkpoint, manifest.Columns());
        return checkpoint.IsSealed || UnsealedRun.StateFits(checkpoint, manifest, lastRow)
            ? length
            : throw Damage.Of(CheckpointPath(checkpoint.Chain), "the sampler's state does not fit the chain's draws");
    }

    /// <summary>The numbers of the parts that are not finished.</summary>
    public int[] MissingParts(Manifest manifest) =>
    [
        .. Enumerable.Range(1, manifest.Parts()).Where(part => manifest is RunManifest sampled
            ? DrawsOf(manifest, part) < sampled.Options.Draws
            : !HasPart(part)),
    ];

    /// <summary>Null for a part that has not been written.</summary>
    public T[]? ReadPart<T>(Manifest manifest, int number, JsonTypeInfo<Part<T>> type, Func<T[], bool> fits)
    {
        if (PartFile(number) is not { } file) return null;
        var part = RunJson.Read(file, type, out _);
        RequireOwn(file, manifest, part.Run);
        if (part.Number != number || part.Results.Any(result => result is null))
            throw Damage.Of(file, "it does not hold the results of this part");
        return fits(part.Results) ? part.Results : throw Damage.OfEither(file, "it is not what run.json describes");
    }

    public void WritePart<T>(Manifest manifest, int number, T[] results, JsonTypeInfo<Part<T>> type) =>
        Keep(PartPath(number), RunJson.Sealed(new(manifest.Id, number, results), type));

    /// <summary>Writes finished work. If its file stays held, it goes to a spare one that the readers know.</summary>
    public void Keep(string file, byte[] content)
    {
        string spare = file + Spare;
        if (AtomicFile.TryWrite(file, content, BusyFile.Patiently, spare) is not { } refusal) BusyFile.Discard(spare);
        else Warn($"{AtomicFile.Held(file, refusal)} The work is kept in {spare}, which is read in its place.");
    }

    // On a network's disk a read can fail while another node replaces the file. That must not fail a task whose work is done.
    private int DrawsOf(Manifest manifest, int chain)
    {
        try
        {
            return ReadCheckpoint(manifest, chain)?.Draws ?? 0;
        }
        catch (InputException failure) when (Task is not null && failure.InnerException is IOException)
        {
            return 0;
        }
    }

    private bool HasPart(int number) => PartFile(number) is not null;

    private string? PartFile(int number) => Array.Find([PartPath(number), PartPath(number) + Spare], File.Exists);

    private static void RequireOwn(string file, Manifest manifest, string run)
    {
        if (run == manifest.Id) return;
        throw new InputException(
            $"{file} is part of another run than the one that run.json describes: its model, data or options differ. "
            + "Move that part's files away, and give every task the same command.");
    }

    private static string Describe(RunKind kind) => kind switch
    {
        RunKind.Posterior => "the draws of a sampler",
        RunKind.Search => "a search for a maximum",
        _ => "a sweep",
    };

    private string PathOf(FormattableString name) => System.IO.Path.Combine(Path, Invariant(name));
}
