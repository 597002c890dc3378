using DsgeGen.Symbolics;

namespace DsgeGen.Solving.Foresight;

/// <summary>A variable or a shock before period 1 that the equations read, and that histval does not give.</summary>
/// <param name="IsShock">Otherwise it is a variable.</param>
/// <param name="Index">Its place among its kind.</param>
/// <param name="Period">0 or earlier.</param>
/// <param name="Rest">The end whose values it would have had without histval.</param>
internal sealed record OmittedState(bool IsShock, int Index, int Period, PathEnd Rest)
{
    public static OmittedState[] Among(
        SymbolicModel model, PathEnd rest, IEnumerable<(bool IsShock, int Index, int Period)> given)
    {
        IEnumerable<(bool, int, int)> read =
            from symbol in Traversal.Symbols(model.Equations.Select(equation => equation.Residual), SymbolKinds.Dated)
            let lag = symbol.Lag - (symbol.Op == Op.Variable && model.Variables[symbol.Index].Predetermined ? 1 : 0)
            from back in Enumerable.Range(0, Math.Max(0, -lag))
            select (symbol.Op == Op.Shock, symbol.Index, -back);
        return [.. read.Except(given).Select(one => new OmittedState(one.Item1, one.Item2, one.Item3, rest))];
    }
}
