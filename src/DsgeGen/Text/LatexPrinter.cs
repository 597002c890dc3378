using System.Globalization;
using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>Formulas in LaTeX, for the package amsmath.</summary>
/// <param name="symbolOf">The LaTeX for a symbol, with its date.</param>
/// <param name="nameOf">The LaTeX that stands for a part of a formula, or null to write the part out.</param>
internal sealed class LatexPrinter(Func<Expr, string> symbolOf, Func<Expr, string?>? nameOf = null) : ExprPrinter
{
    /// <summary>TeX has no box wider than 16,384 points, and nests no more than 255 groups.</summary>
    private const int LongestFormula = 6000, DeepestFormula = 60;

    /// <summary>A date, for a subscript: t, t-1.</summary>
    public static string Date(int lag) => "t" + lag.ToString("+0;-0;''", CultureInfo.InvariantCulture);

    /// <summary>The operator of an expectation that is formed at that date.</summary>
    public static string Expectation(int lag) => $@"\mathrm{{E}}_{{{Date(lag)}}}";

    /// <summary>The formula or, if TeX could not set it, words that say so.</summary>
    public string Typeset(Expr root, Precedence context = Precedence.Conditional)
    {
        string latex = Print(root, LongestFormula, context);
        int depth = 0;
        bool fits = latex.Length <= LongestFormula
            && latex.All(c => (depth += c is '{' or '(' ? 1 : c is '}' or ')' ? -1 : 0) <= DeepestFormula);
        return fits ? latex : @"\text{(too long to typeset)}";
    }

    /// <summary>The terms of a sum, each with its sign: "a", " + b", " - c". A line may break between them.</summary>
    public IEnumerable<string> Terms(Expr sum)
    {
        var terms = new Stack<string>();
        for (; sum.Op is Op.Add or Op.Subtract && nameOf?.Invoke(sum) is null; sum = sum.A)
            terms.Push((sum.Op == Op.Add ? " + " : " - ") + Typeset(sum.B, Precedence.Product));
        return terms.Prepend(Typeset(sum, Precedence.Sum));
    }

    protected override (string Open, string Close) Brackets => (@"\left(", @"\right)");

    protected override Layout Lay(Expr node) => node.Op switch
    {
        Op.Constant => Number(node.Value),
        _ when node.IsSymbol => Word(symbolOf(node)),
        _ when nameOf?.Invoke(node) is { } name => Word(name),
        Op.Multiply => Product(node),
        Op.Expectation => new(Precedence.Atom, Expectation(node.Lag) + @" \left[", new Piece(node.A), @"\right]"),
        Op.Divide => new(Precedence.Power, @"\frac{", new Piece(node.A), "}{", new Piece(node.B), "}"),
        // A power stands right over a symbol's subscript, but a symbol that has a superscript needs brackets.
        Op.Power when (node.A.IsSymbol ? symbolOf(node.A) : nameOf?.Invoke(node.A)) is { } symbol =>
            new(Precedence.Power, (HasSuperscript(symbol) ? $@"\left({symbol}\right)" : symbol) + "^{", new Piece(node.B), "}"),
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
        Op.NormalPdf => Function(@"\varphi", node),
        Op.NormalCdf => Function(@"\Phi", node),
        Op.NormalQuantile => Function(@"\Phi^{-1}", node),
        _ => Operator(node) ?? Function($@"\operatorname{{{node.Op.ToString().ToLowerInvariant()}}}", node),
    };

    private static bool HasSuperscript(string symbol)
    {
        for (int i = 0, depth = 0; i < symbol.Length; i += symbol[i] == '\\' ? 2 : 1)
        {
            if (symbol[i] == '^' && depth == 0) return true;
            depth += symbol[i] switch { '{' => 1, '}' => -1, _ => 0 };
        }

        return false;
    }

    private static Layout Function(string name, Expr node) =>
        new(Precedence.Atom, [name + @"\mathopen{}\left(", .. Call("", node).Pieces[1..^1], @"\right)"]);

    // Side by side, a and -b would read as a difference, and 2 and 3 as 23.
    private static Layout Product(Expr node)
    {
        Expr first = node.B.Op is Op.Power or Op.Divide ? node.B.A : node.B;
        bool dotted = first.IsConstant && (node.B.Op != Op.Divide || node.A.IsConstant);
        return new(
            Precedence.Product, new Piece(node.A, Precedence.Product), dotted ? @" \cdot " : @" \, ",
            new Piece(node.B, Precedence.Power));
    }

    private static Layout Number(double value) => FormulaPrinter.Number(value).Split('E') is [string digits, string exponent]
        ? new Layout(
            Precedence.Product, $@"{digits} \cdot 10^{{{(exponent[0] == '-' ? "-" : "")}{exponent.TrimStart('+', '-', '0')}}}")
        : Word(FormulaPrinter.Number(value));
}
