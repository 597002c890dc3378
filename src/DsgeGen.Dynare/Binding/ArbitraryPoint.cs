using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Values at which an identity holds only if it holds everywhere. They lie where shares, logs and powers are defined.
/// </summary>
internal static class ArbitraryPoint
{
    /// <summary>Between 0.3 and 0.7, and another for each symbol and date.</summary>
    public static double ValueOf(Expr symbol) =>
        0.5 + 0.2 * Math.Sin(Math.E * (symbol.Index + 1) + Math.Sqrt(2) * symbol.Lag + Math.Sqrt(3) * (int)symbol.Op);
}
