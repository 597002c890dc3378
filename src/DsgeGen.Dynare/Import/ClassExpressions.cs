using System.Globalization;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Import;

/// <summary>Writes expressions in the model language, with a helper's name wherever its value occurs.</summary>
internal sealed class ClassExpressions(Func<Expr, string> nameOf, Dictionary<Expr, string> helpers, bool inSteadyState)
    : ExprPrinter
{
    private const int LongestExpression = 1 << 20;

    private Expr? defining;

    public static string Number(double value) => value switch
    {
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        double.NaN => "double.NaN",
        _ when double.IsInteger(value) && Math.Abs(value) > int.MaxValue =>
            value.ToString("0.################e0", CultureInfo.InvariantCulture),
        _ => value.ToString("R", CultureInfo.InvariantCulture).Replace("E-0", "E-", StringComparison.Ordinal).Replace('E', 'e'),
    };

    public string Write(Expr value, Precedence context = Precedence.Conditional) =>
        Print(value, LongestExpression, context) is { Length: <= LongestExpression } text ? text : throw new ModelException(
            ModelFailure.InvalidModel,
            "Written out, one expression of this model exceeds a million characters. Give its parts variables of their own.");

    /// <summary>The body of the helper that has this value.</summary>
    public string Define(Expr value)
    {
        defining = value;
        string text = Write(value);
        defining = null;
        return text;
    }

    protected override Layout Lay(Expr node)
    {
        if (node != defining && helpers.TryGetValue(node, out string? helper)) return Word(helper);
        return node.Op switch
        {
            Op.Constant => Word(Number(node.Value)),
            Op.Variable or Op.Shock when node.Lag != 0 => Word(FormattableString.Invariant($"{nameOf(node)}[{node.Lag:+0;-0}]")),
            Op.Steady when !inSteadyState => Word(nameOf(node) + ".Steady"),
            _ when node.IsSymbol => Word(nameOf(node)),
            // Between two whole numbers C# would divide without remainder, or overflow.
            Op.Divide or Op.Multiply when IsInt(node.A) && IsInt(node.B) =>
                new Layout(Precedence.Product, Number(node.A.Value) + (node.Op == Op.Divide ? ".0 / " : ".0 * "),
                    Number(node.B.Value)),
            Op.Sign => new Layout(Precedence.Unary, ["(double)", .. Call("Sign", node).Pieces]),
            Op.Power => Call("Pow", node),
            _ when node.Op.IsComparison() => new Layout(Precedence.Conditional, [.. Operator(node)!.Pieces, " ? 1.0 : 0.0"]),
            _ => Operator(node) ?? Call(node.Op.ToString(), node),
        };
    }

    private static bool IsInt(Expr node) =>
        node.IsConstant && double.IsInteger(node.Value) && Math.Abs(node.Value) <= int.MaxValue;
}
