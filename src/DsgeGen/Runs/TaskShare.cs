using DsgeGen.Results;
using DsgeGen.Runs;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>What one task of a job array has finished. It has no more of the result: other tasks may still be at work.</summary>
public sealed class TaskShare : IResult
{
    private readonly string partName;

    internal TaskShare(int task, int tasks, int[] parts, int[] missing, string partName)
    {
        (Task, Tasks, Parts, MissingParts) = (task, tasks, parts, missing);
        this.partName = partName;
    }

    /// <summary>The task's number, from 1.</summary>
    public int Task { get; }

    /// <summary>The number of tasks.</summary>
    public int Tasks { get; }

    /// <summary>The numbers of its parts, from 1. It has none if the run has fewer parts than the array has tasks.</summary>
    public IReadOnlyList<int> Parts { get; }

    /// <summary>The parts of the run that were not finished when this task ended. Other tasks may be at work on them.</summary>
    public IReadOnlyList<int> MissingParts { get; }

    private string Who => Invariant($"Task {Task} of {Tasks}");

    /// <summary>The task and its parts, with a warning if it had nothing to do.</summary>
    public ResultDescription Describe()
    {
        string idle = $"{Who} has nothing to do: the run has fewer {partName}s than the array has tasks.";
        var description = new ResultDescription(this, "Task", Parts is [] ? [idle] : []).AddNote(ToString());
        description.Member("task", Task);
        description.Member("tasks", Tasks);
        description.Member("parts", ResultJson.List(Parts, part => part));
        description.Member("missingParts", ResultJson.List(MissingParts, part => part));
        return description;
    }

    /// <summary>Such as "Task 2 of 4 has finished chains 2, 6. The run still lacks chain 3."</summary>
    public override string ToString() =>
        (Parts is [] ? $"{Who} is done." : $"{Who} has finished {RunStorage.Name(partName, Parts)}.")
        + (MissingParts is [] ? "" : $" The run still lacks {RunStorage.Name(partName, MissingParts)}.");
}
