using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>Where a run is stored, whether this process may find it there already, and which of how many tasks it is.</summary>
internal sealed record RunStorage(RunFolder Folder, bool Resume, int Task = 1, int Tasks = 1)
{
    /// <summary>Null for a run in memory.</summary>
    public static RunStorage? For(string? directory, bool resume) =>
        directory is not null ? new(new(directory), resume)
        : resume ? throw new InputException("options.Resume concerns a stored run: name its folder with options.Directory.")
        : null;

    /// <summary>The same storage for one call, whose warnings go to its progress.</summary>
    public RunStorage ReportingTo(IProgress<EstimationProgress>? progress, bool asTask = false) => this with
    {
        Folder = new(Folder.Path)
        {
            Task = asTask ? (Task, Tasks) : null,
            Warn = warning => progress?.Report(new("Saving", 0) { Warning = warning }),
        },
    };

    /// <summary>The numbers of this process's parts, from 1. Tasks take the parts in turn.</summary>
    public int[] Share(int parts) => [.. Enumerable.Range(1, parts).Where(part => (part - 1) % Tasks == Task - 1)];

    /// <summary>"part 2", or "parts 1-3, 7": the notation of a job array's indices.</summary>
    public static string Name(string noun, IReadOnlyList<int> numbers)
    {
        const int MostRanges = 20;
        string[] ranges =
        [
            .. numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
                .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")),
        ];
        string rest = ranges.Length > MostRanges ? Invariant($", ... ({numbers.Count} in all)") : "";
        return $"{noun}{(numbers.Count == 1 ? "" : "s")} {string.Join(", ", ranges.Take(MostRanges))}{rest}";
    }
}

/// <summary>The parts of a run that are not finished, and a warning that says so.</summary>
internal sealed record Unfinished(int[] Parts, string Warning);
