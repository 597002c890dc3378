namespace DsgeGen.Symbolics;

/// <summary>A span that a routine reads. Each symbol is one element of one of them.</summary>
internal enum Input
{
    Past,
    Present,
    Future,
    Shocks,
    Steady,
    Parameters,
    Locals,
}

/// <summary>A span that a routine fills: an expression for each element, and what each means.</summary>
internal sealed record Output(string Name, IReadOnlyList<Expr> Values, Func<int, string> Describe)
{
    /// <summary>What an element means, without its formula.</summary>
    public Func<int, string> Label { get; init; } = Describe;
}

/// <summary>
/// A function from spans to spans. The generator writes it as a C# method, and the interpreter flattens it to a tape.
/// </summary>
internal sealed record Routine(string Name, IReadOnlyList<Input> Inputs, params IReadOnlyList<Output> Outputs)
{
    /// <summary>The span in which the symbol is element <see cref="Expr.Index"/>.</summary>
    public static Input InputOf(Expr symbol) => symbol.Op switch
    {
        Op.Variable when Math.Abs(symbol.Lag) <= 1 => Input.Present + symbol.Lag,
        Op.Shock when symbol.Lag == 0 => Input.Shocks,
        Op.Steady => Input.Steady,
        Op.Parameter => Input.Parameters,
        Op.Local => Input.Locals,
        _ => throw new ArgumentException("Not a symbol of an expanded model.", nameof(symbol)),
    };
}
