using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>One leaf in the text of a run: the node that stands there in each pass, and in each repeat of a long sum.</summary>
internal sealed class Operand
{
    private readonly List<Step> steps;
    private readonly int leaf, width;

    private Operand(List<Step> steps, int leaf, int repeats, int width)
    {
        (this.steps, this.leaf, this.width) = (steps, leaf, width);
        for (int pass = 0; pass < steps.Count; pass++)
        {
            for (int repeat = 0; repeat < repeats; repeat++)
            {
                MovesWithPass |= this[pass, repeat] != this[0, repeat];
                MovesWithRepeat |= this[pass, repeat] != this[pass, 0];
            }
        }

        (Passes, Repeats) = (MovesWithPass ? steps.Count : 1, MovesWithRepeat ? repeats : 1);
    }

    public bool MovesWithPass { get; }

    public bool MovesWithRepeat { get; }

    public bool IsFixed => !MovesWithPass && !MovesWithRepeat;

    /// <summary>The passes that differ.</summary>
    public int Passes { get; }

    /// <summary>The repeats that differ.</summary>
    public int Repeats { get; }

    public Expr this[int pass, int repeat] => steps[pass].Leaves[leaf + repeat * width];

    /// <summary>From left to right.</summary>
    public static IEnumerable<Operand> Of(Run run)
    {
        (int repeats, int width) = run.Steps[0].Accumulator is { } sum ? (sum.Repeats, sum.Width) : (1, 0);
        int once = run.Steps[0].Leaves.Length - repeats * width;
        return Enumerable.Range(0, once + width).Select(leaf => new Operand(run.Steps, leaf, leaf < once ? 1 : repeats, width));
    }

    /// <summary>By pass, and then by repeat.</summary>
    public Expr[] Nodes()
    {
        var nodes = new Expr[Passes * Repeats];
        for (int i = 0; i < nodes.Length; i++) nodes[i] = this[i / Repeats, i % Repeats];
        return nodes;
    }
}
