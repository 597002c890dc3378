using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>One line of a routine: it computes a node into a local or, if it has an output, into an element of that.</summary>
/// <param name="Value">The node.</param>
/// <param name="Reads">The symbols and locals in its text.</param>
/// <param name="Size">The number of nodes in its text.</param>
/// <param name="Serves">The output element on whose account it runs. Null for the calls that come first.</param>
/// <param name="IsStore">It writes that element.</param>
internal sealed record Statement(Expr Value, List<Expr> Reads, int Size, (Output Output, int Index)? Serves, bool IsStore);

/// <summary>Orders a routine's work into short statements, and those into methods that the JIT will optimise.</summary>
internal sealed class Schedule
{
    // Longer expressions are cut, so that a line can be read and the compiler never nests deeply.
    public const int MaxStatementSize = 24;

    // The JIT gives up at about 60,000 bytes of IL, 2,000 locals, 2,000 blocks or 8,000 references to locals.
    // A node costs at most 20 bytes, a local, a block and two references, loads and stores included.
    public const int MaxPartSize = 1500;

    // With fewer constants than this, storing each is as quick as a copy of the whole output.
    private const int FewestToCopy = 32;

    private readonly Func<Expr, bool> isNamed;
    private readonly Dictionary<Expr, int> uses;
    private readonly Dictionary<Expr, int> sizes = [];
    private readonly HashSet<Expr> locals = [];
    private int partSize;

    /// <param name="routine">The routine.</param>
    /// <param name="isNamed">Whether the user named a node, which earns it a local even if it is used once.</param>
    public Schedule(Routine routine, Func<Expr, bool> isNamed)
    {
        Expr[] roots = [.. routine.Outputs.SelectMany(output => output.Values)];
        List<Expr> nodes = Traversal.PostOrder(roots);
        (this.isNamed, uses) = (isNamed, CountUses(roots, nodes));
        bool copiesConstants = CopiesConstantsOf(routine);

        foreach (Expr call in CallsInRounds(nodes)) Prepare(call, null);
        foreach (Output output in routine.Outputs)
        {
            for (int index = 0; index < output.Values.Count; index++)
            {
                Expr root = output.Values[index];
                if (root.IsConstant && copiesConstants) continue;
                Prepare(root, (output, index));
                Add(new Statement(root, ReadsOf([root]), SizeInText(root), (output, index), IsStore: true));
            }
        }

        foreach (List<Statement> part in Parts) ShareWhatComesFromEarlier(part);
    }

    /// <summary>The statements of each method.</summary>
    public List<List<Statement>> Parts { get; } = [[]];

    /// <summary>The locals that a later part needs, each with its place in the span that carries them there.</summary>
    public Dictionary<Expr, int> Shared { get; } = [];

    /// <summary>The constant elements have no statement: the output starts as a copy of a table that holds them.</summary>
    public static bool CopiesConstantsOf(Routine routine) =>
        routine.Outputs is [var output] && output.Values.Count(value => value.IsConstant) >= FewestToCopy;

    /// <summary>x^2 is written x * x, as the interpreter computes it.</summary>
    public static bool IsSquare(Expr node) => node.Op == Op.Power && node.B.Is(2);

    public static bool IsCall(Expr node) => node.Op is Op.Atan2 or > Op.Negate and not (Op.Sqrt or Op.Abs or Op.Sign)
        || (node.Op == Op.Power && !IsSquare(node));

    private static Expr[] Operands(Expr node) => node.Arity switch
    {
        0 => [],
        1 => [node.A],
        2 => [node.A, IsSquare(node) ? node.A : node.B],
        _ => [node.A, node.B, node.C],
    };

    private static Dictionary<Expr, int> CountUses(Expr[] roots, List<Expr> nodes)
    {
        Dictionary<Expr, int> uses = nodes.ToDictionary(node => node, _ => 0);
        foreach (Expr used in roots.Concat(nodes.SelectMany(Operands))) uses[used]++;
        return uses;
    }

    // A call is slow and takes every register. Those of one round need only earlier rounds, so the processor overlaps them,
    // and the arithmetic that follows spills nothing. This and the copy of constants double the speed in the row jacobian-large.
    private static IEnumerable<Expr> CallsInRounds(List<Expr> nodes)
    {
        var rounds = new Dictionary<Expr, int>();
        foreach (Expr node in nodes)
            rounds[node] = Operands(node).Aggregate(0, (latest, next) => Math.Max(latest, rounds[next])) + (IsCall(node) ? 1 : 0);
        return nodes.Where(IsCall).OrderBy(call => rounds[call]);
    }

    /// <summary>Adds the locals that the root needs and that no earlier statement has made.</summary>
    private void Prepare(Expr root, (Output, int)? serves)
    {
        foreach (Expr node in Traversal.PostOrder([root], node => !sizes.ContainsKey(node)))
        {
            sizes[node] = 1 + Operands(node).Sum(SizeInText);
            // Changing a sign costs less than a local does.
            if (node.Arity == 0 || (node.Op == Op.Negate && sizes[node] == 2)) continue;
            if (!(uses[node] > 1 || IsCall(node) || isNamed(node) || (sizes[node] > MaxStatementSize && node != root))) continue;
            Add(new Statement(node, ReadsOf(Operands(node)), sizes[node], serves, IsStore: false));
            locals.Add(node);
        }
    }

    private int SizeInText(Expr node) => locals.Contains(node) ? 1 : sizes[node];

    private List<Expr> ReadsOf(IEnumerable<Expr> terms)
    {
        var reads = new List<Expr>();
        var pending = new Stack<Expr>(terms.Reverse());
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            if (node.IsSymbol || locals.Contains(node)) reads.Add(node);
            else foreach (Expr operand in Enumerable.Reverse(Operands(node))) pending.Push(operand);
        }

        return reads;
    }

    private void Add(Statement statement)
    {
        if (partSize + statement.Size > MaxPartSize)
        {
            Parts.Add([]);
            partSize = 0;
        }

        Parts[^1].Add(statement);
        partSize += statement.Size + 1;
    }

    private void ShareWhatComesFromEarlier(List<Statement> part)
    {
        var own = new HashSet<Expr>(part.Where(statement => !statement.IsStore).Select(statement => statement.Value));
        foreach (Expr read in part.SelectMany(statement => statement.Reads))
        {
            if (!read.IsSymbol && !own.Contains(read) && !Shared.ContainsKey(read)) Shared[read] = Shared.Count;
        }
    }
}
