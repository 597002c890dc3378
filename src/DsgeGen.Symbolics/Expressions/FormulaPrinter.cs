using System.Globalization;

namespace DsgeGen.Symbolics;

/// <summary>Plain formulas for messages, such as <c>exp(Z) * K[-1]^Alpha</c>.</summary>
/// <param name="nameOf">The declared name of a symbol, without its date; or null to number the symbols.</param>
internal sealed class FormulaPrinter(Func<Expr, string>? nameOf) : ExprPrinter
{
    /// <summary>Nothing for the current period, otherwise [-1] or [+1].</summary>
    public static string Date(int lag) =>
        lag == 0 ? "" : (lag > 0 ? "[+" : "[") + lag.ToString(CultureInfo.InvariantCulture) + "]";

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Number(double value)
    {
        // "R" is not always right on .NET Framework, where Visual Studio runs generators.
        string brief = value.ToString("R", CultureInfo.InvariantCulture);
        bool readsBack =
            double.TryParse(brief, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read.Equals(value);
        return readsBack ? brief : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    protected override Layout Lay(Expr node) => Operator(node) ?? node.Op switch
    {
        Op.Constant => Word(Number(node.Value)),
        _ when node.IsSymbol =>
            Word((nameOf?.Invoke(node) ?? FormattableString.Invariant($"{node.Op}{node.Index}")) + Date(node.Lag)),
        Op.Power => new Layout(Precedence.Power, new Piece(node.A, Precedence.Atom), "^", new Piece(node.B, Precedence.Atom)),
        Op.Expectation => Call("E" + Date(node.Lag), node),
        Op.NormalPdf => Call("normpdf", node),
        Op.NormalCdf => Call("normcdf", node),
        Op.NormalQuantile => Call("norminv", node),
        _ => Call(node.Op.ToString().ToLowerInvariant(), node),
    };
}
