using DsgeGen.Symbolics;

namespace DsgeGen.Analysis;

/// <summary>Linear equations in the model language's notation.</summary>
internal sealed class TextNotation(Linearization linear) : EquationNotation
{
    /// <summary>Written out, a formula of deeply shared helpers can be longer than memory.</summary>
    public const int LongestFormula = 100_000;

    public static string Formula(Expr formula, Func<Expr, string> nameOf, Precedence context = Precedence.Conditional) =>
        new FormulaPrinter(symbol => nameOf(symbol) + (symbol.Op == Op.Steady ? ".Steady" : ""))
            .Print(formula, LongestFormula, context);

    public string Write(bool formulas)
    {
        int width = linear.Equations.Select(equation => equation.Name.Length).DefaultIfEmpty().Max() + 2;
        List<string> lines = [.. linear.Equations.Select(equation =>
            (equation.Name + ":").PadRight(width)
            + string.Concat([.. Side(equation.Left, formulas), " = ", .. Side(equation.Right, formulas)]))];
        if (formulas && linear.Helpers.Count > 0)
            lines.AddRange(["", "where",
                .. linear.Helpers.Select(h => $"  {linear.NameOf(h.Symbol)} = {Formula(h.Formula, linear.NameOf)}")]);

        string logs = linear.InLogs.Count == 0 ? "" : $", in logs for {Text.ElementNames.Joined(linear.InLogs)}";
        lines.AddRange(["", $"A variable stands for its deviation from the steady state{logs}. A lead is an expectation."]);
        string[] stocks = [.. linear.Model.Variables.Where(variable => variable.Predetermined).Select(variable => variable.Name)];
        if (stocks.Length > 0) lines.Add($"Dated at the start of the period, as written: {string.Join(", ", stocks)}.");
        return string.Join("\n", lines);
    }

    protected override string Multiplier(Expr coefficient) => Formula(coefficient, linear.NameOf, Precedence.Product) + " * ";

    protected override string Deviation(LinearTerm term) => Dated(term);

    public static string Dated(LinearTerm term)
    {
        string dated = term.Name + FormulaPrinter.Date(term.Date);
        return term.KnownAt is { } known ? $"E{FormulaPrinter.Date(known)}({dated})" : dated;
    }
}
