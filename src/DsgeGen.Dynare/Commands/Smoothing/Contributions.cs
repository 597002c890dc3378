using DsgeGen.Dynare.Matlab;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// A decomposition as Dynare lays it out: a page a period, with a row for each variable and a column for each source. Two more
/// columns hold what the sources leave unexplained, and the total.
/// </summary>
internal static class Contributions
{
    /// <summary>By shock, for the periods from first up to end and then some that are forecast.</summary>
    /// <param name="smoothed">The history.</param>
    /// <param name="periods">Those to explain.</param>
    /// <param name="firstIsGiven">Whether the first period's shocks count as part of the initial state.</param>
    /// <param name="ahead">The number of periods to add, without shocks.</param>
    public static Matrix[] OfShocks(SmoothedSample smoothed, Range periods, bool firstIsGiven, int ahead = 0)
    {
        var rule = smoothed.Rule;
        var (first, count) = periods.GetOffsetAndLength(smoothed.Periods);
        var pages = new Matrix[count + ahead];
        Matrix parts = new(rule.Size, rule.Impact.Columns), total = new(rule.Size, 1);
        for (int t = 0; t < pages.Length; t++)
        {
            parts = rule.Step(parts);
            total = t < count ? Total(smoothed, first + t) : rule.Step(total);
            if (t < count && (t > 0 || !firstIsGiven))
                parts += rule.Impact.ScaleColumns(smoothed.History.Shocks.Row(first + t).ToArray());
            pages[t] = Page(parts, total);
        }
        return pages;
    }

    /// <summary>By each of these many variables' smoothed values in the first period.</summary>
    public static Matrix[] OfFirstPeriod(SmoothedSample smoothed, int variables)
    {
        Matrix parts = Matrices.Build(smoothed.Rule.Size, variables, (i, j) => i == j ? smoothed.Deviations[0, i] : 0);
        var pages = new Matrix[smoothed.Periods];
        for (int t = 0; t < pages.Length; t++, parts = smoothed.Rule.Step(parts)) pages[t] = Page(parts, Total(smoothed, t));
        return pages;
    }

    /// <summary>Variable by column by period, for these many variables.</summary>
    public static Numbers Stacked(IReadOnlyList<Matrix> pages, int variables)
    {
        int columns = pages[0].Columns, slice = variables * columns;
        var data = new double[slice * pages.Count];
        for (int at = 0; at < data.Length; at++) data[at] = pages[at / slice][at % variables, at % slice / variables];
        return new([variables, columns, pages.Count], data);
    }

    private static Matrix Total(SmoothedSample smoothed, int period) => smoothed.Deviations.RowRange(period, 1).Transpose();

    private static Matrix Page(Matrix parts, Matrix total) =>
        parts.Beside(total - parts * Matrices.Build(parts.Columns, 1, (_, _) => 1)).Beside(total);
}
