using DsgeGen.Symbolics;
using DsgeGen.Text;
using static DsgeGen.Text.LatexPrinter;

namespace DsgeGen.Analysis;

/// <summary>Linear equations in LaTeX: a hat marks a log deviation, a tilde one in levels, and a bar a steady state.</summary>
internal sealed class LatexNotation : EquationNotation
{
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

    /// <summary>The names that the formulas may hold.</summary>
    public IEnumerable<string> Names => symbols.Keys;

    public string Write(bool formulas) => MathLine.Align(Lines(formulas));

    public IEnumerable<MathLine> Lines(bool formulas) =>
    [
        .. linear.Equations.Select(e => new MathLine(e.Name, Side(e.Left, formulas), Side(e.Right, formulas))),
        .. linear.Helpers.Where(_ => formulas).Select(h => new MathLine("", [SymbolOf(h.Symbol)], printer.Terms(h.Formula))),
    ];

    protected override string Multiplier(Expr coefficient) => printer.Typeset(coefficient, Precedence.Product) + @" \, ";

    protected override string Deviation(LinearTerm term)
    {
        string accent = term.Symbol.Op == Op.Shock ? "" : term.InLogs ? @"\widehat" : @"\widetilde";
        int? knownAt = term.KnownAt ?? (term.Date > 0 ? 0 : null);
        return (knownAt is { } known ? $@"\mathrm{{E}}_{Time(known)} " : "")
            + $"{accent}{{{symbols[term.Name]}}}_{Time(term.Date)}";
    }

    private string SymbolOf(Expr symbol) => symbols[linear.NameOf(symbol)];
}
