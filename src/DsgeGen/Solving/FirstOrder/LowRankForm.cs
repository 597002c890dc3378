using DsgeGen.Kernels;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// A sparse matrix as U V with as few terms as its pattern allows. A term is one variable, wherever it occurs, or all the other
/// variables of one equation together: so an equation with three leads needs one expectation, not three. The fewest rows and
/// columns that cover every entry follow from a largest matching (König's theorem).
/// </summary>
internal sealed class LowRankForm
{
    /// <param name="size">The number of equations and of variables.</param>
    /// <param name="entries">By equation and variable.</param>
    /// <param name="one">The slot of the value 1.</param>
    public LowRankForm(int size, List<SparseEntry> entries, int one)
    {
        List<SparseEntry>[] byRow = SparseRows.ByRow(size, entries);
        int[][] columnsByRow = Array.ConvertAll(byRow, row => row.ConvertAll(entry => entry.Column).ToArray());
        List<int> alone = [.. new Matching(columnsByRow, size).OverDetermined().Columns];
        List<SparseEntry> left = [], right = [];
        foreach (int variable in alone) right.Add(new SparseEntry(Rank++, variable, one));
        for (int row = 0; row < size; row++)
        {
            int before = right.Count;
            foreach (SparseEntry entry in byRow[row])
            {
                int term = alone.IndexOf(entry.Column);
                if (term >= 0) left.Add(entry with { Column = term });
                else right.Add(entry with { Row = Rank });
            }
            if (right.Count > before) left.Add(new SparseEntry(row, Rank++, one));
        }
        Left = new SparseRows(size, left);
        Right = new SparseRows(Rank, right);
    }

    public int Rank { get; }

    /// <summary>U, by equation and term.</summary>
    public SparseRows Left { get; }

    /// <summary>V, by term and variable.</summary>
    public SparseRows Right { get; }
}
