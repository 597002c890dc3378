using System.Globalization;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Analysis;

/// <summary>Linear equations in LaTeX: a hat marks a log deviation, a tilde one in levels, and a bar a steady state.</summary>
internal sealed class LatexNotation : EquationNotation
{
    /// <summary>The characters of source that fill about one line of a page.</summary>
    private const int LineLength = 190;

    private readonly Linearization linear;
    private readonly Dictionary<string, string> symbols;
    private readonly LatexPrinter printer;

    public LatexNotation(Linearization linear)
    {
        this.linear = linear;
        SymbolicModel model = linear.Model;
        symbols = Latex.Symbols([
            .. model.Variables.Concat<Declaration>(model.Shocks).Concat(model.Parameters).Select(d => (d.Name, d.TexName)),
            .. linear.Helpers.Select(helper => (linear.NameOf(helper.Symbol), (string?)null))]);
        printer = new LatexPrinter(symbol => symbol.Op == Op.Steady ? $@"\overline{{{SymbolOf(symbol)}}}" : SymbolOf(symbol));
    }

    public string Write(bool formulas)
    {
        IEnumerable<string> rows = linear.Equations.Select(equation =>
            $@"&\text{{{Latex.Escape(equation.Name)}:}}\quad "
            + Broken([.. Side(equation.Left, formulas), " = ", .. Side(equation.Right, formulas)]));
        if (formulas)
            rows = rows.Concat(
                linear.Helpers.Select(h => $"&{SymbolOf(h.Symbol)} = {printer.Print(h.Formula, TextNotation.LongestFormula)}"));
        return string.Join(
            Environment.NewLine, @"\begin{align*}", string.Join(@" \\" + Environment.NewLine, rows), @"\end{align*}");
    }

    protected override string Multiplier(Expr coefficient) =>
        printer.Print(coefficient, TextNotation.LongestFormula, Precedence.Product) + @" \, ";

    protected override string Deviation(LinearTerm term)
    {
        string accent = term.Symbol.Op == Op.Shock ? "" : term.InLogs ? @"\widehat" : @"\widetilde";
        int? knownAt = term.KnownAt ?? (term.Date > 0 ? 0 : null);
        return (knownAt is { } known ? $@"\mathrm{{E}}_{Time(known)} " : "")
            + $"{accent}{{{symbols[term.Name]}}}_{Time(term.Date)}";
    }

    private static string Time(int lag) => "{t" + lag.ToString("+0;-0;''", CultureInfo.InvariantCulture) + "}";

    private static string Broken(string[] pieces)
    {
        List<string> lines = [""];
        foreach (string piece in pieces)
        {
            bool canBreak = piece.StartsWith(' ') && lines[^1].Length > 0;
            if (canBreak && lines[^1].Length + piece.Length > LineLength) lines.Add("{}");
            lines[^1] += piece;
        }

        return string.Join(@" \\" + Environment.NewLine + @"&\qquad ", lines);
    }

    private string SymbolOf(Expr symbol) => symbols[linear.NameOf(symbol)];
}
