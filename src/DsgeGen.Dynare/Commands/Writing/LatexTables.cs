using System.Globalization;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>The tables of names, parameters and priors, for the packages longtable and booktabs.</summary>
internal static class LatexTables
{
    public static void Definitions(Session session)
    {
        var (declared, symbols) = (session.Declared, LatexFiles.Symbols(session));
        IEnumerable<string> Of(string caption, Symbol[] names) => names.Length == 0 ? [] : Table(
            caption, "lcl", ["Name", "Symbol", "Description"],
            names.Select(name => new[] { $@"\texttt{{{Latex.Escape(name.Name)}}}", $"${symbols[name.Name]}$", Described(name) }));
        LatexFiles.WritePart(session, $"{session.File.Name}_latex_definitions",
        [
            .. Of("Endogenous variables", declared.Variables),
            .. Of("Exogenous variables", declared.Shocks[..declared.StochasticCount]),
            .. Of("Deterministic exogenous variables", declared.Shocks[declared.StochasticCount..]),
            .. Of("Parameters", declared.Parameters),
        ]);
    }

    public static void Parameters(Session session)
    {
        var (parameters, symbols) = (session.Declared.Parameters, LatexFiles.Symbols(session));
        double[] values = session.Array("M_.params", parameters.Length).Data;
        LatexFiles.WritePart(session, $"{session.File.Name}_latex_parameters", Table(
            "Parameter values", "crl", ["Parameter", "Value", "Description"],
            parameters.Select(name => new[] { $"${symbols[name.Name]}$", Number(values[name.Index]), Described(name) })));
    }

    /// <summary>The bounds are what prior_trunc leaves, and the interval has 5% of the prior on either side.</summary>
    public static void Priors(Session session)
    {
        var symbols = LatexFiles.Symbols(session);
        List<string[]> rows = [];
        foreach (var row in EstimatedRow.All(session))
        {
            if (row.Distribution() is not { } prior) continue;
            string names = string.Join(", ", row.Names.Select(name => symbols[name]));
            string label = row.Quantity.Kind == QuantityKind.Parameter ? names
                : $@"\operatorname{{{(row.Names.Length == 1 ? "sd" : "corr")}}}({names})";
            var bounds = prior.Support.Intersect(EstimatedModel.Truncated(session, prior));
            double[] numbers =
                [prior.Mean, prior.Mode, prior.Deviation, bounds.Lower, bounds.Upper, prior.Quantile(0.05), prior.Quantile(0.95)];
            rows.Add([$"${label}$", Latex.Escape(prior.Family), .. numbers.Select(Number)]);
        }
        if (rows.Count == 0)
        {
            session.Messages.Note(session.At,
                "No table of priors is written, since estimated_params has given none above this line.");
            return;
        }
        LatexFiles.WritePart(session, $"{session.File.Name}_priors_table", Table("Priors", "llrrrrrrr",
            ["", "Distribution", "Mean", "Mode", "Std. dev.", "Lower bound", "Upper bound", @"5\%", @"95\%"], rows));
    }

    private static string Described(Symbol symbol) =>
        Latex.Escape((symbol.LongName ?? symbol.Name) + (string.IsNullOrWhiteSpace(symbol.Unit) ? "" : $" ({symbol.Unit})"));

    private static string Number(double value) => value switch
    {
        double.NaN => "--",
        double.PositiveInfinity => @"$\infty$",
        double.NegativeInfinity => @"$-\infty$",
        _ => value.ToString("G5", CultureInfo.InvariantCulture).Split('E') is var parts && parts is [var digits, var exponent]
            ? FormattableString.Invariant($@"${digits} \cdot 10^{{{int.Parse(exponent, CultureInfo.InvariantCulture)}}}$")
            : $"${parts[0]}$",
    };

    private static string[] Table(string caption, string columns, string[] headings, IEnumerable<string[]> rows)
    {
        static string Row(string[] cells) => string.Join(" & ", cells) + @" \\";
        string head = $"\\toprule\n{Row(headings)}\n\\midrule";
        return
        [
            $@"\begin{{longtable}}{{{columns}}}", $@"\caption{{{caption}}} \\", head, @"\endfirsthead", head, @"\endhead",
            .. rows.Select(Row), @"\bottomrule", @"\end{longtable}",
        ];
    }
}
