using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Analysis;

/// <summary>Linear equations in LaTeX: a hat marks a log deviation, a tilde one in levels, and a bar a steady state.</summary>
internal sealed class LatexNotation : EquationNotation
{
    private readonly Linearization linear;
    private readonly Notation symbols;
    private readonly LatexPrinter printer;

    public LatexNotation(Linearization linear)
    {
        this.linear = linear;
        symbols = new Glossary(linear.Model).With(linear.Helpers.Select(helper => new Named(linear.NameOf(helper.Symbol))));
        printer = new LatexPrinter(symbol => symbol.Op == Op.Steady ? symbols.Steady(linear.NameOf(symbol)) : SymbolOf(symbol));
    }

    public IEnumerable<string> Warnings => symbols.Warnings;

    public string Write(bool formulas) => MathLine.Align(Lines(formulas));

    public IEnumerable<MathLine> Lines(bool formulas) =>
    [
        .. linear.Equations.Select(e => new MathLine(e.Name, Side(e.Left, formulas), Side(e.Right, formulas))),
        .. linear.Helpers.Where(_ => formulas).Select(h => new MathLine("", [SymbolOf(h.Symbol)], printer.Terms(h.Formula))),
    ];

    protected override string Multiplier(Expr coefficient) => printer.Typeset(coefficient, Precedence.Product) + @" \, ";

    protected override string Deviation(LinearTerm term)
    {
        int? knownAt = term.KnownAt ?? (term.Date > 0 ? 0 : null);
        string symbol = term.Symbol.Op == Op.Shock
            ? symbols.Dated(term.Name, term.Date)
            : symbols.Deviation(term.Name, term.InLogs ? "widehat" : "widetilde", term.Date);
        return knownAt is { } known ? $"{LatexPrinter.Expectation(known)} {symbol}" : symbol;
    }

    private string SymbolOf(Expr symbol) => symbols[linear.NameOf(symbol)];
}
