using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>Runs the parts of one search, in memory or into a folder, and merges them.</summary>
internal sealed class SearchRun : IRun<ModeEstimate>
{
    private readonly EstimationProblem problem;
    private readonly int threads;
    private readonly MultiStart search;
    private readonly SearchManifest manifest;
    private readonly RunStorage? storage;

    /// <summary>Checks all that can be checked, and claims the folder, before any long work.</summary>
    public SearchRun(
        EstimationProblem problem, RunSubject subject, SearchOptions options, RunStorage? storage,
        IProgress<EstimationProgress>? progress)
    {
        if (options.Starts is < 0 or > SearchSettings.MostStarts)
            throw new InputException(Invariant($"SearchOptions.Starts must be from 0 to {SearchSettings.MostStarts}."));
        (this.problem, this.storage, threads) = (problem, storage, Workers.Count(options.Threads));
        search = new(
            problem.Density, problem.Quantities.Items, problem.Start(), threads,
            (stage, share) => progress?.Report(new(stage, share)));
        var fresh = SearchManifest.For(problem, subject, options.Starts, options.Seed);
        manifest = storage?.Folder.Open(
            stored => stored is null ? fresh : stored with
            {
                Options = new(
                    fresh.Options.Method, options.GivenStarts ?? stored.Options.Starts, options.GivenSeed ?? stored.Options.Seed),
            },
            (stored, wanted) => stored.Conflicts(subject, wanted.Options),
            RunKind.Search, storage.Resume, RunJson.Default.SearchManifest) ?? fresh;
    }

    /// <summary>The model that the result calibrates at its estimates.</summary>
    public IModel? Model { get; init; }

    /// <summary>The best maximum of the parts that are in the folder, whichever processes searched them.</summary>
    public static ModeReport Load(RunFolder folder)
    {
        var manifest = SearchManifest.Read(folder);
        StoredMaximum[]?[] parts = [.. PartsOf(manifest).Select(part => Read(folder, manifest, part))];
        int[] missing = [.. PartsOf(manifest).Where(part => parts[part - 1] is null)];
        string lacks = Invariant($"it lacks {RunStorage.Name("part", missing)} of {parts.Length}");
        if (missing.Length == parts.Length)
            throw new InputException($"The search in {folder.Path} has no result yet: {lacks}. {RunFolder.HowToFinish}");
        string warning = $"The search is unfinished: {lacks}, so there may be a higher peak. {RunFolder.HowToFinish}";
        return new(manifest, parts.SelectMany(part => part ?? []), missing is [] ? null : new(missing, warning));
    }

    public ModeEstimate Run(CancellationToken cancellation)
    {
        if (storage is not null)
        {
            RunShare(cancellation);
            return new(Load(storage.Folder), Model);
        }

        var parts = new StoredMaximum[manifest.Parts()][];
        Search(PartsOf(manifest), (part, maxima) => parts[part - 1] = maxima, cancellation);
        StoredMaximum[] ends = [.. parts.SelectMany(part => part)];
        return new(new ModeReport(manifest with { Found = PeaksAmong(ends, cancellation) }, ends, null), Model);
    }

    public int[] RunShare(CancellationToken cancellation)
    {
        var (folder, share) = (storage!.Folder, storage.Share(manifest.Parts()));
        Search(
            [.. share.Where(part => Read(folder, manifest, part) is null)],
            (part, maxima) => folder.WritePart(manifest, part, maxima, RunJson.Default.PartStoredMaximum), cancellation);

        // Each task looks after writing its own parts, so the last one sees them all.
        if (manifest.Found?.Starts != manifest.Options.Starts && folder.MissingParts(manifest) is [])
        {
            var found = PeaksAmong([.. PartsOf(manifest).SelectMany(part => Read(folder, manifest, part)!)], cancellation);
            folder.Open(
                stored => (stored ?? manifest) with { Found = found }, (_, _) => [], RunKind.Search, resume: true,
                RunJson.Default.SearchManifest);
        }

        return share;
    }

    private SearchPeaks PeaksAmong(StoredMaximum[] ends, CancellationToken cancellation) =>
        new RivalPeaks(problem, threads, cancellation).Among(ends, manifest.Options);

    private void Search(int[] parts, Action<int, StoredMaximum[]> found, CancellationToken cancellation)
    {
        bool hasPriors = manifest.Options.HasPriors;
        search.Run(parts, manifest.Options.Seed, (part, ends, density) =>
            found(part, [.. ends.Select(end => StoredMaximum.Of(end, (LogPosterior)density, hasPriors))]), cancellation);
    }

    private static int[] PartsOf(SearchManifest manifest) => [.. Enumerable.Range(1, manifest.Parts())];

    private static StoredMaximum[]? Read(RunFolder folder, SearchManifest manifest, int part) => folder.ReadPart(
        manifest, part, RunJson.Default.PartStoredMaximum,
        maxima => maxima.Length > 0 && maxima.All(maximum => maximum.Fits(manifest.Quantities.Length)));
}
