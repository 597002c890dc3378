using DsgeGen.Text;

namespace DsgeGen.Results;

/// <summary>The headings and the first column of a table in LaTeX: symbols for a model's names, and all else as text.</summary>
internal sealed class LatexLabels
{
    /// <summary>The kinds of table that list estimated quantities, where a shock stands for its standard deviation.</summary>
    private static readonly string[] OfQuantities =
        ["estimates", "fixed", "peaks", "intervals", "priors", "gradient", "identification"];

    private readonly ResultTable table;
    private readonly bool namesAcross;

    public LatexLabels(ResultTable table)
    {
        this.table = table;
        // A variable may be called "mean" or "level", so one heading that matches proves nothing.
        namesAcross = !table.HasOwnHeadings
            && 2 * table.Headings.Skip(1).Count(heading => Symbol(heading) is not null) >= table.Headings.Count - 1;
    }

    public string Heading(int column) =>
        (column > 0 && namesAcross ? Symbol(table.Headings[column]) : null) ?? Latex.Escape(table.Headings[column]);

    public string At(int row, int column)
    {
        Cell cell = table.At(row, column);
        if (column > 0 || cell.Text is not { } label || table.Headings[0] is "equation" or "model" or "date")
            return cell.ToLatex();
        return !table.IsAdded && OfQuantities.Contains(table.Kind) && table.Glossary?.Quantity(label) is { } quantity
            ? $"${quantity}$"
            : Symbol(label) ?? cell.ToLatex();
    }

    /// <summary>One of several series of a name has its label after that: "Y (median)".</summary>
    private string? Symbol(string label) =>
        table.Glossary?.Formula(label) is { } whole ? $"${whole}$"
        : label.IndexOf(" (", StringComparison.Ordinal) is > 0 and int end && table.Glossary?.Formula(label[..end]) is { } name
            ? $"${name}${Latex.Escape(label[end..])}"
        : null;
}
