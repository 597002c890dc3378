using DsgeGen.Estimation.Sampling;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Estimation.Storage;

/// <summary>
/// A stored run: one manifest, and for each chain its draws and a checkpoint. No file belongs to two chains, so separate
/// processes can each write a part.
/// </summary>
internal sealed class RunFolder(string path)
{
    public string Path => path;

    public bool HoldsRun => File.Exists(ManifestPath);

    private string ManifestPath => System.IO.Path.Combine(path, "run.json");

    public string DrawsPath(int chain) => System.IO.Path.Combine(path, Invariant($"chain-{chain}.csv"));

    public string CheckpointPath(int chain) => System.IO.Path.ChangeExtension(DrawsPath(chain), "json");

    public RunManifest ReadManifest()
    {
        if (!HoldsRun)
            throw new InputException(
                $"{path} holds no stored run: there is no run.json in it. Name the folder that was given to --out.");
        var header = RunJson.Read(ManifestPath, RunJson.Default.RunHeader);
        if (header.Format != RunManifest.FormatName || header.Version < 1)
            throw new InputException($"{ManifestPath} is not the manifest of a DsgeGen run. Name another folder.");
        if (header.Version > RunManifest.LatestVersion)
            throw new InputException(Invariant($"{path} has the later format {header.Version}. Update DsgeGen to open it."));

        var manifest = RunJson.Read(ManifestPath, RunJson.Default.RunManifest);
        bool listed = manifest.Quantities.Length > 0 && manifest.Quantities.All(quantity => quantity?.Bounds().Width > 0);
        return listed && manifest.Options.Problem(manifest.Quantities.Length) is null
            ? manifest
            : throw RunJson.Damaged(ManifestPath, "its options or quantities are impossible");
    }

    /// <summary>Null for a chain that has not reached its first checkpoint.</summary>
    public Checkpoint? ReadCheckpoint(int chain)
    {
        if (!File.Exists(CheckpointPath(chain))) return null;
        var checkpoint = RunJson.Read(CheckpointPath(chain), RunJson.Default.Checkpoint);
        return checkpoint is { Draws: >= 0, Bytes: > 0 } && checkpoint.Chain == chain
            ? checkpoint
            : throw RunJson.Damaged(CheckpointPath(chain), "it is not a checkpoint of this chain");
    }

    /// <summary>Begins the run that the options ask for or, if they allow it, takes up the one that is there.</summary>
    public RunManifest Open(EstimationProblem problem, RunSubject subject, SamplingOptions options)
    {
        // In this order, since another process may be beginning the same run: it writes the manifest before any chain.
        bool hasChains = Attempt(() => Directory.Exists(path) && Directory.EnumerateFiles(path, "chain-*").Any());
        if (!HoldsRun)
        {
            if (hasChains)
                throw new InputException($"{path} has chains but no run.json, which would be overwritten. Use another folder.");
            var fresh = RunManifest.For(problem, subject, RunSettings.For(options, problem.Quantities.Count));
            Attempt(() => Directory.CreateDirectory(path));
            if (RunJson.Write(ManifestPath, fresh, RunJson.Default.RunManifest, replace: false)) return fresh;
        }

        if (!options.Resume)
            throw new InputException(
                $"{path} already holds a run, which is never overwritten. Continue it with --resume, or choose another folder.");
        var stored = ReadManifest();
        var wanted = stored with { Options = stored.Options.With(options, stored.Quantities.Length) };
        if (Conflicts(stored, subject, wanted.Options).FirstOrDefault() is { } conflict)
            throw new InputException(
                $"The run in {path} cannot be resumed: {conflict}. Repeat what it was begun with, or choose another folder.");
        if (wanted.Options != stored.Options) RunJson.Write(ManifestPath, wanted, RunJson.Default.RunManifest);
        return wanted;
    }

    private static IEnumerable<string> Conflicts(RunManifest manifest, RunSubject subject, RunSettings wanted)
    {
        var (was, stored) = (manifest.Subject, manifest.Options);
        if (subject.ModelFingerprint != was.ModelFingerprint)
            yield return $"it is of another model ({was.Model}), or the equations, priors or calibration have changed since";
        if (subject.DataFingerprint != was.DataFingerprint)
            yield return $"it used other data (from {was.From} to {was.To})";

        (string Option, object Stored, object Wanted)[] fixedOptions =
        [
            ("--presample", was.Presample, subject.Presample), ("--init", was.Init, subject.Init),
            ("--method", stored.Method.ToString().ToLowerInvariant(), wanted.Method.ToString().ToLowerInvariant()),
            ("--seed", stored.Seed, wanted.Seed), ("--warmup", stored.Warmup, wanted.Warmup),
            ("--thin", stored.Thin, wanted.Thin), ("--target-acceptance", stored.TargetAcceptance, wanted.TargetAcceptance),
        ];
        foreach (var (option, before, now) in fixedOptions.Where(entry => !entry.Stored.Equals(entry.Wanted)))
            yield return Invariant($"it has {option} {before}, not {now}");
        if (wanted.Draws != stored.Draws && stored.Method == SamplingMethod.Smc)
            yield return Invariant($"it has {stored.Draws} particles, and SMC is extended only by more --chains");
        if (wanted.Draws < stored.Draws || wanted.Chains < stored.Chains)
            yield return Invariant($"it has --chains {stored.Chains} and --draws {stored.Draws}, and a run can only grow");
    }

    private T Attempt<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (AtomicFile.IsRefusal(exception))
        {
            throw AtomicFile.CannotWrite(path, exception);
        }
    }
}
