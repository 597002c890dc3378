using DsgeGen.Symbolics;
using static DsgeGen.Generator.Emitting.CSharpText;
using static DsgeGen.Generator.Emitting.IndexTables;

namespace DsgeGen.Generator.Emitting;

/// <summary>Writes a routine with loops. It does the operations that the interpreter does, and so gives the same bits.</summary>
internal sealed class LoopWriter : RoutineWriter
{
    // An index costs time, which is lost among the calls if one node in so many is a call.
    private const int NodesPerCall = 60;

    // Longer code than this leaves the processor's cache between two calls, and a loop does not.
    private const int LongestStraight = 4000;

    private readonly Routine routine;
    private readonly RunFinder finder;
    private readonly LocalNames names;
    private readonly IndexTables tables;
    private readonly Lazy<LoopSchedule> schedule;
    private readonly Graph templates = new();
    private readonly HashSet<Expr> inScope = [];

    // What belongs to the loop that is being written.
    private readonly List<string> body = [];
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, string> loaded = [], loadedInRepeat = [];
    private readonly Dictionary<Run, string> results = [];

    private LoopWriter(Routine routine, ExpandedModel model, Families families, CodeWriter code) : base(routine, code)
    {
        (this.routine, tables) = (routine, new IndexTables(routine.Name));
        names = new LocalNames(model, [.. Reserved, Pass, Repeat]);
        finder = new RunFinder(routine, families, names.IsNamedByUser);
        schedule = new(() => new LoopSchedule(finder));
    }

    protected override int PartCount => schedule.Value.Parts.Count;

    protected override int SharedCount => schedule.Value.SharedCount;

    /// <summary>Null if loops would not halve the code, or would be slower.</summary>
    public static LoopWriter? For(Routine routine, ExpandedModel model, Families families, CodeWriter code)
    {
        var writer = new LoopWriter(routine, model, families, code);
        long straight = 0, looped = 0, calls = 0;
        foreach (Run run in writer.finder.Runs)
        {
            straight += (long)run.Size * run.Steps.Count * (run.Steps[0].Accumulator?.Repeats ?? 1);
            looped += run.Size * (run.Steps.Count < Run.FewestRepeats ? run.Steps.Count : 1);
            calls += run.IsCall ? run.Steps.Count : 0;
        }

        return 2 * looped < straight && (straight > LongestStraight || straight < NodesPerCall * calls) ? writer : null;
    }

    public override void Write()
    {
        base.Write();
        foreach ((string type, string name, string[] elements) in tables.Tables)
        {
            Code.Gap();
            WriteTable(type, name, elements);
        }
    }

    protected override Dictionary<string, int> LengthsRead() => LengthsRead(finder.Runs);

    protected override void WritePart(int part)
    {
        List<Stretch> stretches = schedule.Value.Parts[part];
        Dictionary<string, int> lengths = LengthsRead(stretches.SelectMany(stretch => stretch.Runs));
        foreach (Output output in routine.Outputs) lengths[output.Name] = output.Values.Count;
        if (SharedCount > 0) lengths[SharedSpan] = SharedCount;
        inScope.Clear();
        Code.Gap();
        Code.Line("// With constant lengths, the JIT checks few indices below.");
        WriteSlices(lengths);
        Code.Gap();
        foreach (Stretch stretch in stretches)
        {
            WriteStretch(stretch);
            bool endsThought = stretch.Passes > 1 || stretch.Runs[0].Output is not null || stretch.Runs[0].Accumulates;
            if (endsThought && stretch != stretches[^1]) Code.Gap();
        }
    }

    private static Dictionary<string, int> LengthsRead(IEnumerable<Run> runs)
    {
        int[] lengths = new int[(int)Input.Locals + 1];
        foreach (Step step in runs.SelectMany(run => run.Steps))
        {
            foreach (Expr leaf in step.Leaves)
            {
                if (!leaf.IsSymbol) continue;
                ref int length = ref lengths[(int)Routine.InputOf(leaf)];
                length = Math.Max(length, leaf.Index + 1);
            }
        }

        return Enumerable.Range(0, lengths.Length).Where(input => lengths[input] > 0)
            .ToDictionary(input => Signature.NameOf((Input)input), input => lengths[input]);
    }

    // The body waits, since what is the same in every pass is loaded ahead of the loop.
    private void WriteStretch(Stretch stretch)
    {
        bool isLoop = stretch.Passes > 1;
        foreach (Run run in stretch.Runs) AddRun(run, isLoop);
        if (isLoop) Code.Open(Loop(Pass, stretch.Passes));
        foreach (string line in body)
        {
            if (line.Length == 0) Code.Gap();
            else Code.Line(line);
        }

        if (isLoop) Code.Close();
        body.Clear();
        taken.Clear();
        loaded.Clear();
        results.Clear();
    }

    private void AddRun(Run run, bool isLoop)
    {
        Step first = run.Steps[0];
        List<string> inner = [];
        loadedInRepeat.Clear();
        var operands = new Queue<string>([.. Operand.Of(run).Select(operand => Read(run, operand, inner))]);
        if (run.Output is { } output)
        {
            string element = tables.Index([.. run.Steps.Select(step => step.Element)]);
            body.Add("// " + Comment(isLoop
                ? $"{output.Label(first.Element)} to {output.Label(run.Steps[^1].Element)}"
                : output.Describe(first.Element)));
            body.Add($"{output.Name}[{element}] = {Text(first.Value, operands)};");
            if (run != run.Stretch!.Runs[^1]) body.Add("");
            return;
        }

        string name = results[run] = isLoop ? names.InLoop(first.Value, Pass, taken) : names.Of(first.Value);
        if (!isLoop) inScope.Add(first.Value);
        body.Add($"double {name} = {Text(first.Accumulator?.Start ?? first.Value, operands, open: first.Accumulator is null)};");
        if (first.Accumulator is { } sum)
        {
            foreach (Expr link in sum.Links)
                inner.Add($"{name} {(link.Op == Op.Add ? '+' : link.Op == Op.Subtract ? '-' : '*')}= {Text(link.B, operands)};");
            body.AddRange([Loop(Repeat, sum.Repeats), "{", .. inner.Select(line => "    " + line), "}"]);
        }

        if (first.Slot >= 0) body.Add($"{SharedSpan}[{tables.Index([.. run.Steps.Select(step => step.Slot)])}] = {name};");
    }

    private static string Loop(string counter, int count) =>
        $"for (int {counter} = 0; {counter} < {Integer(count)}; {counter}++)";

    /// <summary>The text of an operand. Its load goes into the outermost scope in which it does not change.</summary>
    private string Read(Run run, Operand operand, List<string> inner)
    {
        Expr first = operand[0, 0];
        if (first.IsConstant)
            return operand.IsFixed ? Number(first.Value) : tables.Constant(operand.Nodes().Select(n => n.Value), operand.Repeats);
        if (schedule.Value.IsOfSamePass(run, operand)) return results[finder.StepOf(first)!.Run];
        if (operand.IsFixed)
        {
            if (inScope.Add(first)) Code.Line($"double {names.Of(first)} = {Element(operand)};");
            return names.Of(first);
        }

        string element = Element(operand);
        Dictionary<string, string> scope = operand.MovesWithRepeat ? loadedInRepeat : loaded;
        if (scope.TryGetValue(element, out string? name)) return name;
        name = names.InLoop(first, operand.MovesWithRepeat ? Repeat : Pass, taken);
        (operand.MovesWithRepeat ? inner : body).Add($"double {name} = {element};");
        return scope[element] = name;
    }

    private string Element(Operand operand)
    {
        Expr first = operand[0, 0];
        int[] indices = Array.ConvertAll(operand.Nodes(), node => finder.StepOf(node)?.Slot ?? node.Index);
        string span = first.IsSymbol ? Signature.NameOf(Routine.InputOf(first)) : SharedSpan;
        return $"{span}[{tables.Index(indices, operand.Repeats)}]";
    }

    /// <param name="root">What to write.</param>
    /// <param name="operands">The text of its leaves, from left to right. One node may have another text at each place.</param>
    /// <param name="open">The root is written out although it has a local, because this is that local's statement.</param>
    private string Text(Expr root, Queue<string> operands, bool open = false)
    {
        List<string> texts = [];
        return new CSharpPrinter(node => node.Op == Op.Local ? texts[node.Index] : null).Print(Template(root, open));

        Expr Template(Expr node, bool isOpen = false)
        {
            if (!isOpen && finder.IsLeaf(node))
            {
                texts.Add(operands.Dequeue());
                return templates.Local(texts.Count - 1);
            }

            return Schedule.IsSquare(node)
                ? Template(node.A).Pow(templates.Constant(2))
                : templates.Rebuild(node, operand => Template(operand));
        }
    }
}
