using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>Formulas in LaTeX, for the package amsmath.</summary>
/// <param name="symbolOf">The LaTeX for a symbol, with its date.</param>
internal sealed class LatexPrinter(Func<Expr, string> symbolOf) : ExprPrinter
{
    protected override (string Open, string Close) Brackets => (@"\left(", @"\right)");

    protected override Layout Lay(Expr node) => node.Op switch
    {
        Op.Constant => Number(node.Value),
        _ when node.IsSymbol => Word(symbolOf(node)),
        Op.Multiply => Infix(node, node.B.IsConstant ? @" \cdot " : @" \, ", Precedence.Product),
        Op.Divide => new(Precedence.Power, @"\frac{", new Piece(node.A), "}{", new Piece(node.B), "}"),
        Op.Power => new(Precedence.Power, "{", new Piece(node.A, Precedence.Atom), "}^{", new Piece(node.B), "}"),
        Op.Sqrt => new(Precedence.Power, @"\sqrt{", new Piece(node.A), "}"),
        Op.Abs => new(Precedence.Atom, @"\left|", new Piece(node.A), @"\right|"),
        Op.LessOrEqual => Infix(node, @" \le ", Precedence.Comparison),
        Op.Equal => Infix(node, " = ", Precedence.Comparison),
        Op.NotEqual => Infix(node, @" \ne ", Precedence.Comparison),
        Op.If => new(
            Precedence.Atom,
            @"\left\{\begin{array}{ll}", new Piece(node.B), @" & \text{if } ", new Piece(node.A), @" \\ {", new Piece(node.C),
            @"} & \text{otherwise}\end{array}\right."),
        Op.NormalPdf => Call(@"\varphi", node),
        Op.NormalCdf => Call(@"\Phi", node),
        Op.NormalQuantile => Call(@"\Phi^{-1}", node),
        _ => Operator(node) ?? Call($@"\operatorname{{{node.Op.ToString().ToLowerInvariant()}}}", node),
    };

    private static Layout Number(double value) => FormulaPrinter.Number(value).Split('E') is [string digits, string exponent]
        ? new Layout(Precedence.Product, $@"{digits} \cdot 10^{{{(exponent[0] == '-' ? "-" : "")}{exponent.TrimStart('+', '-', '0')}}}")
        : Word(FormulaPrinter.Number(value));
}
