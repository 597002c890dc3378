using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>Joins runs into loops, splits those into methods, and finds the results that must outlive their locals.</summary>
internal sealed class LoopSchedule
{
    // A longer body is hard to read, and has more values than the processor has registers.
    private const int LargestBody = 120;

    private readonly RunFinder finder;
    private readonly List<Stretch> stretches = [];

    /// <summary>The last loop, while more can join it. Single statements that do not need it go ahead of it.</summary>
    private Stretch? open;

    public LoopSchedule(RunFinder finder)
    {
        this.finder = finder;
        int[] rounds = RoundsOf(finder.Runs);
        foreach (IGrouping<int, Run> round in finder.Runs.GroupBy(run => rounds[run.Number]).OrderBy(round => round.Key))
        {
            foreach (Run run in round)
            {
                if (run.Steps.Count >= Run.FewestRepeats) AddToLoop(run);
                else run.Steps.ForEach(AddAlone);
            }

            CloseLoop();
        }

        Split();
        foreach (Run run in stretches.SelectMany(stretch => stretch.Runs)) ShareWhatItReads(run);
    }

    /// <summary>The loops and single statements of each method.</summary>
    public List<List<Stretch>> Parts { get; } = [[]];

    public int SharedCount { get; private set; }

    /// <summary>Whether each pass reads at this leaf what the same pass has computed, so that a local holds it.</summary>
    public bool IsOfSamePass(Run run, Operand operand)
    {
        Run? source = finder.StepOf(operand[0, 0])?.Run;
        if (source is null || source.Stretch != run.Stretch || source == run || operand.MovesWithRepeat) return false;
        for (int pass = 0; pass < run.Steps.Count; pass++)
        {
            if (operand[pass, 0] != source.Steps[pass].Value) return false;
        }

        return true;
    }

    /// <summary>
    /// The round of calls for which each run is needed. As in <see cref="Schedule"/>, calls that do not wait for each other
    /// stand together: a loop in which one waits for another takes a quarter longer.
    /// </summary>
    private int[] RoundsOf(List<Run> runs)
    {
        int[] calls = new int[runs.Count];
        foreach (Run run in runs)
            calls[run.Number] = Needs(run).Select(need => calls[need]).DefaultIfEmpty().Max() + (run.IsCall ? 1 : 0);
        int[] rounds = [.. runs.Select(run => run.IsCall ? calls[run.Number] : int.MaxValue)];
        for (int number = runs.Count - 1; number >= 0; number--)
        {
            foreach (int need in Needs(runs[number])) rounds[need] = Math.Min(rounds[need], rounds[number]);
        }

        return rounds;

        IEnumerable<int> Needs(Run run) =>
            run.Steps[0].Leaves.Select(finder.StepOf).OfType<Step>().Select(step => step.Run.Number);
    }

    private void AddToLoop(Run run)
    {
        if (run.Output is null && !run.IsRecurrence) Sort(run);
        for (int pass = 0; pass < run.Steps.Count; pass++) run.Steps[pass].Pass = pass;
        if (open is null || open.Passes != run.Steps.Count || open.Size + run.Size > LargestBody || ReadsAnotherPass(run))
        {
            CloseLoop();
            open = new Stretch();
        }

        Join(run, open);
    }

    private void AddAlone(Step step)
    {
        if (open is not null && step.Leaves.Any(IsFromOpenLoop)) CloseLoop();
        step.Run = new Run(step.Run.Number, step.Run.Size) { Steps = [step], Output = step.Run.Output };
        stretches.Add(new Stretch());
        Join(step.Run, stretches[^1]);
    }

    private static void Join(Run run, Stretch stretch)
    {
        stretch.Runs.Add(run);
        (run.Stretch, stretch.Size) = (stretch, stretch.Size + run.Size + 1);
    }

    private void CloseLoop()
    {
        if (open is not null) stretches.Add(open);
        open = null;
    }

    private bool IsFromOpenLoop(Expr leaf) => finder.StepOf(leaf)?.Run.Stretch == open;

    private bool ReadsAnotherPass(Run run)
    {
        foreach (Step step in run.Steps)
        {
            foreach (Expr leaf in step.Leaves)
            {
                if (IsFromOpenLoop(leaf) && finder.StepOf(leaf)!.Pass != step.Pass) return true;
            }
        }

        return false;
    }

    // In the order of the first array that it reads, a run's indices need no table, and its passes match those of others.
    private void Sort(Run run)
    {
        Expr[] first = run.Steps[0].Leaves, last = run.Steps[^1].Leaves;
        int leaf = Enumerable.Range(0, first.Length).OrderBy(i => first[i].Op == Op.Local)
            .Where(i => first[i] != last[i] && !first[i].IsConstant).DefaultIfEmpty(0).First();
        run.Steps = [.. run.Steps.OrderBy(step => finder.StepOf(step.Leaves[leaf])?.Pass ?? step.Leaves[leaf].Index)];
    }

    private void Split()
    {
        int partSize = 0;
        foreach (Stretch stretch in stretches)
        {
            // A computed index takes about as much code again as the node that it serves.
            int size = stretch.Passes > 1 || stretch.Runs[0].Accumulates ? 2 * stretch.Size : stretch.Size;
            if (partSize + size > Schedule.MaxPartSize)
            {
                Parts.Add([]);
                partSize = 0;
            }

            Parts[^1].Add(stretch);
            (stretch.Part, partSize) = (Parts.Count - 1, partSize + size);
        }
    }

    private void ShareWhatItReads(Run run)
    {
        foreach (Operand operand in Operand.Of(run))
        {
            if (finder.StepOf(operand[0, 0])?.Run.Stretch is not { } source || IsOfSamePass(run, operand)) continue;
            if (operand.IsFixed && source.Passes == 1 && source.Part == run.Stretch!.Part) continue;
            foreach (Expr read in operand.Nodes())
            {
                if (finder.StepOf(read) is not { Slot: < 0 } step) continue;
                foreach (Step sibling in step.Run.Steps) sibling.Slot = SharedCount++;
            }
        }
    }
}
