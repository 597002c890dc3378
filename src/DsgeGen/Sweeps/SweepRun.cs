using DsgeGen.Kernels;
using DsgeGen.Runs;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Sweeps;

/// <summary>Runs a sweep in memory, or into a folder part by part, so that processes can resume or share it.</summary>
internal sealed class SweepRun(
    SweepGrid grid, SweepWork work, SweepManifest manifest, RunStorage? storage, int threads,
    IProgress<EstimationProgress>? progress) : IRun<SweepResult>
{
    public static PreparedRun<SweepResult> Prepare(IModel model, IReadOnlyList<SweepAxis> axes, SweepOptions options)
    {
        if (axes.Count > 2) throw new InputException("A sweep is over one parameter or two. Fix the others with With().");
        var grid = new SweepGrid(model, axes);
        var work = new SweepWork(grid.Origin, options, axes[0].Name);
        work.RequireRoom(grid.Count);
        var wanted = SweepIdentity.For(grid.Origin, grid, options, work.Columns);
        int threads = MemoryLimit.Threads(Workers.Count(options.Threads), work.BytesPerThread);
        return new(RunStorage.For(options.Directory, options.Resume), [], (storage, progress) =>
        {
            var manifest = storage?.Folder.Open(
                stored => stored ?? wanted, (stored, _) => SweepIdentity.Conflicts(grid.Origin, stored, wanted), RunKind.Sweep,
                storage.Resume, RunJson.Default.SweepManifest);
            return new SweepRun(grid, work, manifest ?? wanted, storage, threads, progress);
        });
    }

    /// <summary>The whole sweep, whichever processes computed its parts.</summary>
    public static SweepResult Load(RunFolder folder)
    {
        var manifest = SweepManifest.Read(folder);
        StoredPoint[]?[] parts = [.. Enumerable.Range(1, manifest.Parts()).Select(part => Read(folder, manifest, part))];
        if (Enumerable.Range(1, parts.Length).Where(part => parts[part - 1] is null).ToArray() is [_, ..] missing)
        {
            string lacks = Invariant($"it lacks {RunStorage.Name("part", missing)} of {parts.Length}");
            throw new InputException($"The sweep in {folder.Path} is unfinished: {lacks}. {RunFolder.HowToFinish}");
        }

        string[] names = NameOrigin.OfRun(manifest.Model, Roles.Quantity, manifest.Axes.Select(axis => axis.Name));
        string[] variables = NameOrigin.OfRun(manifest.Model, Roles.Variable | Roles.Observable, manifest.Variables);
        SweepValues? Values(StoredPoint point) => point.Failure == ModelFailure.None
            ? new(variables, point.Groups, point.Warnings) { Multiplier = point.Multiplier }
            : null;
        return new(manifest, [.. parts.SelectMany(part => part!).Select(point =>
            new SweepPoint<SweepValues>(new(names, point.Parameters), Values(point), point.Failure, point.Explanation))]);
    }

    public SweepResult Run(CancellationToken cancellation)
    {
        if (storage is null) return new(manifest, grid.EvaluateAll(work.Evaluate, threads, Report, cancellation));
        RunShare(cancellation);
        return Load(storage.Folder);
    }

    public int[] RunShare(CancellationToken cancellation)
    {
        int[] share = storage!.Share(manifest.Parts());
        int[] lacking = [.. share.Where(part => Read(storage.Folder, manifest, part) is null)];
        int done = share.Length - lacking.Length;
        Workers.Run(lacking.Length, threads, (index, _, token) =>
        {
            StoredPoint[] points = [.. manifest.PointsOf(lacking[index]).Select(point => Compute(point, token))];
            storage.Folder.WritePart(manifest, lacking[index], points, RunJson.Default.PartStoredPoint);
            Report((double)Interlocked.Increment(ref done) / share.Length);
        }, cancellation);
        return share;
    }

    private static StoredPoint[]? Read(RunFolder folder, SweepManifest manifest, int part) => folder.ReadPart(
        manifest, part, RunJson.Default.PartStoredPoint,
        points => points.Length == manifest.PointsOf(part).Count()
            && points.Zip(manifest.PointsOf(part).Select(manifest.ParametersAt))
                .All(pair => pair.First.Parameters.SequenceEqual(pair.Second))
            && points.All(point => point.Groups.All(group => group?.Values.Length == manifest.Variables.Length)));

    private void Report(double share) => progress?.Report(new("Sweep", share));

    private StoredPoint Compute(int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (parameters, values, failure, explanation) = grid.Evaluate(index, work.Evaluate);
        return new(
            [.. parameters.Values], failure, explanation, values?.Groups ?? [], values?.Multiplier, [.. values?.Warnings ?? []]);
    }
}
