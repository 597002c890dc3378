using DsgeGen.Runs;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// An estimation or a sweep that is ready to start. Read its warnings before the long work, and then run all of it or, in a job
/// array, one task's share. Nothing is written until then.
/// </summary>
/// <typeparam name="TResult">What the whole run gives.</typeparam>
public sealed class PreparedRun<TResult>
{
    private readonly RunStorage? storage;
    private readonly BeginRun<TResult> begin;

    // Calls share one workspace, so they take turns.
    private readonly Lock turn = new();

    internal PreparedRun(RunStorage? storage, IReadOnlyList<string> warnings, BeginRun<TResult> begin) =>
        (this.storage, Warnings, this.begin) = (storage, warnings, begin);

    /// <summary>Doubts about the data, such as their units. The result repeats them.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Does all the work that is not stored yet, and gives the result.</summary>
    /// <param name="progress">Is told how far the work has got.</param>
    /// <param name="cancellationToken">Stops the work. A stored run can then be resumed.</param>
    /// <exception cref="ModelException">An estimation has no likelihood to start from.</exception>
    /// <exception cref="InputException">An option is impossible, or the run cannot be stored or resumed.</exception>
    public TResult Run(IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        lock (turn) return begin(storage?.ReportingTo(progress), progress).Run(cancellationToken);
    }

    /// <summary>
    /// Does the share of task K of N, which is the parts K, K + N, K + 2N and so on. It begins the run in the options' directory
    /// or joins it, whether or not they say to resume. <see cref="StoredRun"/> merges the shares.
    /// </summary>
    /// <param name="task">K, from 1 to N.</param>
    /// <param name="tasks">N. No part depends on it, so a run may be finished by another number of tasks.</param>
    /// <param name="progress">Is told how far the share has got.</param>
    /// <param name="cancellationToken">Stops the work. The same call continues it.</param>
    /// <exception cref="ModelException">An estimation has no likelihood to start from.</exception>
    /// <exception cref="InputException">There is no such task or no directory, or that holds another run.</exception>
    public TaskShare RunShare(
        int task, int tasks, IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        if (task < 1 || task > tasks)
            throw new InputException(Invariant($"There is no task {task} of {tasks}. Number the tasks from 1."));
        if (storage is null) throw new InputException("Tasks share a stored run: name its folder with options.Directory.");
        lock (turn)
        {
            var shared = (storage with { Resume = true, Task = task, Tasks = tasks }).ReportingTo(progress, asTask: true);
            var run = begin(shared, progress);
            int[] finished = run.RunShare(cancellationToken);
            return new(task, tasks, finished, shared.Folder.MissingParts(shared.Folder.Opened!), run.PartName);
        }
    }

    /// <summary>What the run will give, and the warnings.</summary>
    public override string ToString() => Text.PlainTable.Lines([$"A run for a {typeof(TResult).Name}", .. Warnings]);
}
