using System.Globalization;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Analysis;

/// <summary>
/// What text and LaTeX share in writing a side of a linear equation: signs, brackets, and coefficients of 0 and 1.
/// </summary>
internal abstract class EquationNotation
{
    /// <summary>The terms, each with its sign: "a", " + b", " - c". A side without terms is "0".</summary>
    protected string[] Side(IEnumerable<LinearTerm> terms, bool formulas)
    {
        var written = new List<string>();
        foreach (LinearTerm term in terms.Where(term => formulas || term.Coefficient != 0))
        {
            Expr coefficient = formulas ? term.Expression : term.Expression.Graph.Constant(Rounded(term.Coefficient));
            bool negative = coefficient.Op == Op.Negate || coefficient is { IsConstant: true, Value: < 0 };
            Expr size = negative ? -coefficient : coefficient;
            string sign = written.Count == 0 ? (negative ? "-" : "") : negative ? " - " : " + ";
            written.Add(sign + (size.Is(1) ? "" : Multiplier(size)) + Deviation(term));
        }

        return written.Count > 0 ? [.. written] : ["0"];
    }

    /// <summary>A coefficient with the sign of multiplication after it.</summary>
    protected abstract string Multiplier(Expr coefficient);

    protected abstract string Deviation(LinearTerm term);

    private static double Rounded(double value) =>
        double.Parse(PlainTable.Number(value), CultureInfo.InvariantCulture);
}
