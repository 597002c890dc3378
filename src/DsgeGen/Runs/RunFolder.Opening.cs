using System.Text.Json.Serialization.Metadata;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Runs;

// How a process begins a run in the folder, or takes up the one that is there.
internal sealed partial class RunFolder
{
    private static readonly string[] PartPatterns = ["chain-*.csv", "chain-*.json", "part-*.json"];

    /// <summary>The run that this process has begun or taken up.</summary>
    public Manifest? Opened { get; private set; }

    /// <summary>Begins a run or, if that is allowed, takes up the one that is there.</summary>
    /// <param name="wanted">The manifest that this process asks for, given the stored one if there is any.</param>
    /// <param name="conflicts">Why the stored run, the first argument, cannot go on as the wanted one.</param>
    /// <param name="kind">What the run is of.</param>
    /// <param name="resume">Whether a run may be there already.</param>
    /// <param name="type">The manifest's JSON.</param>
    public T Open<T>(
        Func<T?, T> wanted, Func<T, T, IEnumerable<string>> conflicts, RunKind kind, bool resume, JsonTypeInfo<T> type)
        where T : Manifest
    {
        // In this order, since another process may be beginning the same run: it writes the manifest before any part.
        bool hasParts = OutputFile.Attempt(
            Path, () => Directory.Exists(Path) && PartPatterns.Any(pattern => Directory.EnumerateFiles(Path, pattern).Any()));
        if (!HoldsRun)
        {
            T fresh = wanted(null);
            if (hasParts) RequireAdoptable(fresh, resume);
            OutputFile.CreateFolder(Path);
            if (AtomicFile.Write(ManifestPath, RunJson.Sealed(fresh, type), replace: false)) return (T)(Opened = fresh);
        }

        if (!resume)
            throw new InputException(
                $"{Path} already holds a run, which is never overwritten. "
                + "Continue it with options.Resume, or choose another folder.");
        T stored = ReadManifest(kind, type), next = wanted(stored);
        if (conflicts(stored, next).FirstOrDefault() is { } conflict)
        {
            string release = stored.Release == Manifest.ThisRelease ? "" : $" (by DsgeGen {stored.Release})";
            throw new InputException(
                $"The run in {Path} cannot be resumed: {conflict}. "
                + $"Repeat what it was begun with{release}, or choose another folder.");
        }

        VerifyShare(stored);
        if (!EqualityComparer<T>.Default.Equals(next, stored)
            && AtomicFile.TryWrite(ManifestPath, RunJson.Sealed(next, type), BusyFile.Patiently) is { } refusal)
            throw new InputException($"{AtomicFile.Held(ManifestPath, refusal)} Close it there, and try again.", refusal);
        return (T)(Opened = next);
    }

    /// <summary>What the folder holds beyond the run that a manifest describes, if anything.</summary>
    public string? Outgrown(Manifest manifest)
    {
        int parts = manifest.Parts();
        if (manifest is not RunManifest sampled)
            return HasPart(parts + 1) ? Invariant($"it asks for {parts} parts, and the folder has more") : null;
        if (File.Exists(CheckpointPath(parts + 1))) return Invariant($"it asks for {parts} chains, and the folder has more");
        int most = Enumerable.Range(1, parts).Max(chain => ReadCheckpoint(manifest, chain)?.Draws ?? 0);
        int draws = sampled.Options.Draws;
        return most > draws ? Invariant($"it asks for {draws} draws, and a chain has {most}") : null;
    }

    // Before anything is written, so that a refusal leaves the folder as it was.
    private void VerifyShare(Manifest manifest)
    {
        foreach (int part in new RunStorage(this, Resume: true, Task?.Number ?? 1, Task?.Count ?? 1).Share(manifest.Parts()))
        {
            if (manifest is RunManifest sampled)
            {
                if (ReadCheckpoint(manifest, part) is { } checkpoint) VerifyChain(sampled, checkpoint);
            }
            else if (PartFile(part) is { } file)
            {
                RequireOwn(file, manifest, RunJson.Read(file, RunJson.Default.PartHeader, out _).Run);
            }
        }
    }

    // A lost run.json is written again only by the command that the parts came from, as their id shows.
    private void RequireAdoptable(Manifest fresh, bool resume)
    {
        const string WayOn = "To go on with them, repeat the run with all the options that began it and options.Resume. "
            + "Or use another folder.";
        string[] ids =
        [
            .. PartPatterns.Where(pattern => pattern.EndsWith(".json", StringComparison.Ordinal))
                .SelectMany(pattern => Directory.EnumerateFiles(Path, pattern))
                .Select(file => RunJson.Read(file, RunJson.Default.PartHeader, out _).Run),
        ];
        string? problem = !resume || ids is [] ? "they would be overwritten"
            : ids.Any(id => id != fresh.Id) ? "this command has another model, other data or other options"
            : Outgrown(fresh) is { } excess ? $"this command does not fit them: {excess}"
            : null;
        if (problem is not null) throw new InputException($"{Path} has parts of a run but no run.json, and {problem}. {WayOn}");
    }
}
