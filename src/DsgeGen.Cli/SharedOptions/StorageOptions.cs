using System.Globalization;
using DsgeGen.Text;

namespace DsgeGen.Cli.SharedOptions;

/// <summary>The options that store a run in a folder, resume it, and share it among the tasks of a job array.</summary>
internal sealed class StorageOptions
{
    private readonly Option<string?> folder = Flags.Text("--out", "DIR", "Store the run in this folder.");
    private readonly Option<bool> resume = Flags.Switch("--resume", "Continue the run in --out, or begin it if there is none.");

    private readonly Option<string?> task = Flags.Text(
        "--task", "K/N", "Do only the share of task K of N in the run in --out, resuming it. 'summarize' merges the shares.");

    public Option[] All => [folder, resume, task];

    public Storage Read(Invocation call)
    {
        (int, int)? share = call.Get(task) is { } text ? Parse(text) : null;
        if (share is not null && call.Reports.IsWanted)
            throw new InputException("A task has only its share of the result. Give --report and --export to 'summarize'.");
        if (!call.Has(folder) && All.FirstOrDefault(call.Has) is { } orphan)
            throw new InputException($"{orphan.Name} concerns a stored run: name its folder with --out.");
        return new(call.Get(folder), call.Get(resume) || share is not null, share);
    }

    private static (int, int) Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count) && number >= 1 && number <= count
            ? (number, count)
            : throw new InputException($"--task takes K/N, with K from 1 to N, as in --task 2/4; not '{text}'.");
}

/// <summary>What those options say. A run in memory has no directory.</summary>
internal sealed record Storage(string? Directory, bool Resume, (int Number, int Count)? Task)
{
    /// <summary>Whether a run is there to be continued.</summary>
    public bool Continues => Resume && HoldsRun;

    private bool HoldsRun => Directory is not null && StoredRun.Exists(Directory);

    /// <summary>Does and prints the work, or a task's share. If it is interrupted or the disk fails, says how to go on.</summary>
    public void Run<T>(Invocation call, PreparedRun<T> prepared, Func<EstimationProgress, string> describe) where T : IResult
    {
        if (Resume && Task is null && !HoldsRun) call.Note($"Beginning a new run in {Directory}.");
        IProgress<EstimationProgress> progress = new WithWarnings(call, call.Progress(describe));
        try
        {
            if (Task is not var (number, count)) call.Print(prepared.Run(progress, call.Cancellation));
            else Print(call, prepared.RunShare(number, count, progress, call.Cancellation));
        }
        catch (Exception stop) when (IsInterruption(stop) && HoldsRun)
        {
            call.Note($"The run so far is kept in {Directory}. The same command{(Resume ? "" : " with --resume")} continues it.");
            throw;
        }
    }

    private static bool IsInterruption(Exception stop) =>
        stop is OperationCanceledException || (stop.InnerException is { } cause && AtomicFile.IsRefusal(cause));

    private void Print(Invocation call, TaskShare share)
    {
        ResultDescription description = share.Describe();
        call.Warn(description.Warnings);
        string rest = share.MissingParts is [] ? "" : ", or says how to finish it if the array has ended without them";
        call.Print(description.ToJsonObject, () => $"{share} 'dsgegen summarize {Directory}' merges the run{rest}.\n");
    }

    // Progress is shown only now and then, and a warning always.
    private sealed class WithWarnings(Invocation call, IProgress<EstimationProgress> line) : IProgress<EstimationProgress>
    {
        public void Report(EstimationProgress value)
        {
            if (value.Warning is { } warning) call.Note($"warning: {warning}");
            else line.Report(value);
        }
    }
}
