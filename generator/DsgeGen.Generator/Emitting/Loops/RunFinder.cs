using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>
/// Cuts a routine into statements, and gathers those of one shape into runs. A shape holds the operations, the array of each
/// symbol and the run of each earlier result, but no index and no number. So a run needs only runs that were found before it.
/// </summary>
internal sealed class RunFinder
{
    private const int LongestPeriod = 32, LargestRepeat = 300;

    // Two or three like steps in a row are common in any derivative, as in x / y / y.
    private const int ForerunnersOfRecurrence = 2;

    private readonly Func<Expr, bool> isNamed;
    private readonly Families families;
    private readonly Pages<Facts> facts = new();
    private readonly Dictionary<Shape, int> shapes = [];
    private readonly Dictionary<int, Run> runOfShape = [];
    private readonly List<Expr> leaves = [], links = [];

    public RunFinder(Routine routine, Families families, Func<Expr, bool> isNamed)
    {
        Expr[] roots = [.. routine.Outputs.SelectMany(output => output.Values)];
        (this.families, this.isNamed) = (families, isNamed);
        List<Expr> nodes = Traversal.PostOrder(roots);
        CountUses(roots, nodes);
        bool copiesConstants = Schedule.CopiesConstantsOf(routine);
        int next = 0;
        foreach (Output output in routine.Outputs)
        {
            for (int index = 0; index < output.Values.Count; index++)
            {
                Expr root = output.Values[index];
                while (facts[root.Id].Size == 0) Visit(nodes[next++]);
                if (!root.IsConstant || !copiesConstants) Store(root, output, index);
            }
        }
    }

    // What a shape is, beside the operations.
    private enum Kind { Square = 256, Result, Store, Accumulator, Link }

    /// <summary>In an order in which they can run.</summary>
    public List<Run> Runs { get; } = [];

    /// <summary>The statement that computes a node, or null if the node is written out where it is used.</summary>
    public Step? StepOf(Expr node) => facts[node.Id].Step;

    public bool IsLeaf(Expr node) => node.Arity == 0 || StepOf(node) is not null;

    private void CountUses(Expr[] roots, List<Expr> nodes)
    {
        foreach (Expr root in roots) facts[root.Id].Uses++;
        foreach (Expr node in nodes)
        {
            for (int i = 0; i < node.Arity; i++) facts[node[Schedule.IsSquare(node) ? 0 : i].Id].Uses++;
        }

        foreach (Expr node in nodes)
        {
            bool continues = node.Op is Op.Add or Op.Subtract ? node.A.Op is Op.Add or Op.Subtract
                : node.Op == Op.Multiply && node.A.Op == Op.Multiply;
            if (continues && facts[node.A.Id].Uses == 1) facts[node.A.Id].IsInsideChain = true;
        }
    }

    // A sum or product waits for its last link, when all its terms have their shapes.
    private void Visit(Expr node)
    {
        if (facts[node.Id].IsInsideChain) return;
        if (node.Arity != 2 || !facts[node.A.Id].IsInsideChain)
        {
            Describe(node);
            return;
        }

        links.Clear();
        for (links.Add(node); node.Arity == 2 && facts[node.A.Id].IsInsideChain; node = node.A) links.Add(node.A);
        links.Reverse();
        for (int at = 0; at < links.Count;)
        {
            (int period, int repeats) = RepeatsFrom(at);
            if (repeats == 0) Describe(links[at++]);
            else Accumulate(at, period, repeats);
            at += period * repeats;
        }
    }

    private (int Period, int Repeats) RepeatsFrom(int start)
    {
        // The first term of a sum has no link of its own.
        const int Fewest = Run.FewestRepeats - 1;
        (int Period, int Repeats) best = default;
        for (int period = 1, size = 0; period <= LongestPeriod && start + period * Fewest <= links.Count; period++)
        {
            size += 1 + facts[links[start + period - 1].B.Id].Size;
            if (size > LargestRepeat) break;
            int end = start + period;
            while (end < links.Count && links[end].Op == links[end - period].Op
                && ShapeOf(links[end].B) == ShapeOf(links[end - period].B))
            {
                end++;
            }

            int repeats = (end - start) / period;
            if (repeats >= Fewest && period * repeats > best.Period * best.Repeats) best = (period, repeats);
        }

        return best;
    }

    private void Describe(Expr node)
    {
        ref Facts own = ref facts[node.Id];
        int operands = Schedule.IsSquare(node) ? 1 : node.Arity;
        own.Size = 1;
        for (int i = 0; i < operands; i++) own.Size += facts[node[i].Id].Size;
        own.Shape = node.IsSymbol
            ? Number((int)node.Op, node.Lag, families.Of(node))
            : Number(operands < node.Arity ? (int)Kind.Square : (int)node.Op, Operand(0), Operand(1), Operand(2));
        if (node.Arity == 0 || (node.Op == Op.Negate && own.Size == 2)) return;
        if (own.Uses == 1 && own.Size <= Schedule.MaxStatementSize && !Schedule.IsCall(node) && !isNamed(node)) return;

        for (int i = 0; i < operands; i++) Gather(node[i]);
        if (!runOfShape.TryGetValue(own.Shape, out Run? run)) runOfShape[own.Shape] = run = RunFor(node, own.Size);
        Compute(node, run);

        int Operand(int i) => i < operands ? ShapeOf(node[i]) : 0;
    }

    private void Accumulate(int start, int period, int repeats)
    {
        Expr first = links[start].A;
        int shape = Number((int)Kind.Accumulator, ShapeOf(first), repeats), size = facts[first.Id].Size;
        Expr[] repeat = [.. links.GetRange(start, period)];
        foreach (Expr link in repeat)
            (shape, size) = (Number((int)Kind.Link, shape, (int)link.Op, ShapeOf(link.B)), size + 2 + facts[link.B.Id].Size);
        Gather(first);
        int before = leaves.Count, end = start + period * repeats;
        for (int at = start; at < end; at++) Gather(links[at].B);
        if (!runOfShape.TryGetValue(shape, out Run? run)) runOfShape[shape] = run = Add(new Run(Runs.Count, size));
        Compute(links[end - 1], run, new Accumulator(first, repeat, repeats, (leaves.Count - before) / repeats));
    }

    private void Store(Expr root, Output output, int index)
    {
        int shape = Number((int)Kind.Store, ShapeOf(root), families.Of(output.Name), families.Of(output.Label(index)));
        if (!runOfShape.TryGetValue(shape, out Run? run))
            runOfShape[shape] = run = Add(new Run(Runs.Count, 1 + facts[root.Id].Size) { Output = output });
        Gather(root);
        run.Steps.Add(new Step(root, leaves.ToArray()) { Element = index, Run = run });
        leaves.Clear();
    }

    private void Compute(Expr node, Run run, Accumulator? accumulator = null)
    {
        ref Facts own = ref facts[node.Id];
        own.Step = new Step(node, leaves.ToArray()) { Run = run, Accumulator = accumulator };
        (own.Size, own.Shape) = (1, Number((int)Kind.Result, run.Number));
        run.Steps.Add(own.Step);
        leaves.Clear();
    }

    /// <summary>A new run, or that of an operand which was computed as this node is, as in x[i] = a[i] * x[i - 1].</summary>
    private Run RunFor(Expr node, int size)
    {
        Run? alike = leaves.Select(StepOf).FirstOrDefault(step =>
            step is { Accumulator: null } && IsLike(node, step.Run.Steps[0].Value, step.Run))?.Run;
        if (alike is not { Forerunners: ForerunnersOfRecurrence })
            return Add(new Run(Runs.Count, size) { Forerunners = alike?.Forerunners + 1 ?? 0 });
        alike.IsRecurrence = true;
        return alike;
    }

    private bool IsLike(Expr node, Expr other, Run run) =>
        node.Op == other.Op && Schedule.IsSquare(node) == Schedule.IsSquare(other)
        && Enumerable.Range(0, node.Arity).All(i => IsLeaf(node[i]) || IsLeaf(other[i])
            ? ShapeOf(node[i]) == ShapeOf(other[i]) || (StepOf(node[i])?.Run == run && StepOf(other[i]) is not null)
            : IsLike(node[i], other[i], run));

    // A statement is short, so this recursion is shallow.
    private void Gather(Expr node)
    {
        if (IsLeaf(node)) leaves.Add(node);
        else for (int i = 0; i < (Schedule.IsSquare(node) ? 1 : node.Arity); i++) Gather(node[i]);
    }

    private Run Add(Run run)
    {
        Runs.Add(run);
        return run;
    }

    private int ShapeOf(Expr node) => facts[node.Id].Shape;

    private int Number(int kind, int first, int second = 0, int third = 0)
    {
        var shape = new Shape(kind, first, second, third);
        return shapes.TryGetValue(shape, out int number) ? number : shapes[shape] = shapes.Count + 1;
    }

    private readonly record struct Shape(int Kind, int First, int Second, int Third);

    /// <summary>Of one node. Its size and shape are those that it has in the text of a statement that uses it.</summary>
    private struct Facts
    {
        public Step? Step;
        public int Uses, Size, Shape;
        public bool IsInsideChain;
    }
}
