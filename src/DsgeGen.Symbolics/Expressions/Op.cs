namespace DsgeGen.Symbolics;

/// <summary>
/// What a node of the expression graph is. <see cref="ModelCodec"/> stores these numbers: add new ones at the end.
/// </summary>
internal enum Op : byte
{
    Constant,

    // Symbols
    Variable,
    Shock,
    Parameter,
    Steady,
    Local,

    // Two operands. A comparison is 1 when it holds and 0 when it does not.
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Atan2,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,

    /// <summary>B where A is not zero, otherwise C.</summary>
    If,

    /// <summary>
    /// The expectation of A given what is known at <see cref="Expr.Lag"/>. <see cref="ExpandedModel"/> has none left.
    /// </summary>
    Expectation,

    // One operand
    Negate,
    Exp,
    Log,
    Log10,
    Log2,
    Sqrt,
    Cbrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    Sign,
    Erf,
    Erfc,
    NormalPdf,
    NormalCdf,
    NormalQuantile,
}

/// <summary>The kinds of symbol that an expression contains.</summary>
[Flags]
internal enum SymbolKinds : byte
{
    None = 0,
    Variable = 1,
    Shock = 2,
    Parameter = 4,
    Steady = 8,
    Local = 16,
    Dated = Variable | Shock,
    All = Dated | Parameter | Steady | Local,
}

internal static class Ops
{
    public static int Arity(this Op op) => op switch
    {
        <= Op.Local => 0,
        <= Op.NotEqual => 2,
        Op.If => 3,
        _ => 1,
    };

    public static bool IsComparison(this Op op) => op is >= Op.Less and <= Op.NotEqual;

    public static SymbolKinds SymbolKind(this Op op) => op switch
    {
        Op.Variable => SymbolKinds.Variable,
        Op.Shock => SymbolKinds.Shock,
        Op.Parameter => SymbolKinds.Parameter,
        Op.Steady => SymbolKinds.Steady,
        Op.Local => SymbolKinds.Local,
        _ => SymbolKinds.None,
    };
}
