using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>One statement of a routine, with its own operands.</summary>
/// <param name="value">The node that it computes or stores.</param>
/// <param name="leaves">The constants, symbols and earlier results in its text, from left to right.</param>
internal sealed class Step(Expr value, Expr[] leaves)
{
    public Expr Value => value;

    public Expr[] Leaves => leaves;

    /// <summary>The element of the run's output that it writes, if the run has one.</summary>
    public int Element { get; init; }

    /// <summary>Null unless it accumulates a long sum or product in a loop of its own.</summary>
    public Accumulator? Accumulator { get; init; }

    public Run Run { get; set; } = null!;

    /// <summary>The pass of its loop in which it runs.</summary>
    public int Pass { get; set; }

    /// <summary>Its result's place in the shared span, or -1 if a local is enough.</summary>
    public int Slot { get; set; } = -1;
}

/// <summary>The end of a long sum or product, in which the same few operations come again and again.</summary>
/// <param name="Start">What has been accumulated before.</param>
/// <param name="Links">The operations of the first repeat. Each one's second operand is a term.</param>
/// <param name="Repeats">How often they come.</param>
/// <param name="Width">The number of leaves in each repeat.</param>
internal sealed record Accumulator(Expr Start, Expr[] Links, int Repeats, int Width);

/// <summary>Statements that differ only in which elements they read and write, so that one text serves them all.</summary>
internal sealed class Run(int number, int size)
{
    /// <summary>Fewer statements than this are as easy to read written out.</summary>
    public const int FewestRepeats = 8;

    public int Number => number;

    /// <summary>The number of nodes in its text.</summary>
    public int Size => size;

    public List<Step> Steps { get; set; } = [];

    /// <summary>Null for statements that compute a value for later ones.</summary>
    public Output? Output { get; init; }

    public bool IsCall => Output is null && Schedule.IsCall(Steps[0].Value);

    public bool Accumulates => Steps[0].Accumulator is not null;

    /// <summary>How many runs of the same form lead up to it, each reading the one before.</summary>
    public int Forerunners { get; init; }

    /// <summary>Later steps read earlier ones, so their order is fixed.</summary>
    public bool IsRecurrence { get; set; }

    /// <summary>The loop that it is part of, or the stretch that it has to itself.</summary>
    public Stretch? Stretch { get; set; }
}

/// <summary>A loop, whose runs all have one step for each pass, or a single statement.</summary>
internal sealed class Stretch
{
    public List<Run> Runs { get; } = [];

    public int Passes => Runs[0].Steps.Count;

    public int Size { get; set; }

    /// <summary>The method in which it stands.</summary>
    public int Part { get; set; }
}
