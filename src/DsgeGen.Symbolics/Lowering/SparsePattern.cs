namespace DsgeGen.Symbolics;

/// <summary>
/// Where a Jacobian can be other than zero, by row and then by column. It is read off the symbols of each row,
/// so the runtime gets the generator's pattern without differentiating.
/// </summary>
internal sealed class SparsePattern
{
    private readonly IReadOnlyList<Expr> roots;
    private readonly SymbolKinds kinds;
    private readonly Func<Expr, int> columnOf;

    /// <param name="roots">One expression a row.</param>
    /// <param name="columnCount">The number of columns.</param>
    /// <param name="kinds">The kinds of symbol that can have a column.</param>
    /// <param name="columnOf">A symbol's column, or -1 if it has none.</param>
    public SparsePattern(IReadOnlyList<Expr> roots, int columnCount, SymbolKinds kinds, Func<Expr, int> columnOf)
    {
        this.roots = roots;
        this.kinds = kinds;
        this.columnOf = columnOf;
        ColumnCount = columnCount;
        ColumnsByRow = ColumnSets.Of(roots, kinds, columnOf);
        RowStarts = new int[roots.Count + 1];
        for (int row = 0; row < roots.Count; row++) RowStarts[row + 1] = RowStarts[row] + ColumnsByRow[row].Length;
        (Rows, Columns) = (new int[RowStarts[roots.Count]], new int[RowStarts[roots.Count]]);
        for (int row = 0; row < roots.Count; row++)
        {
            ColumnsByRow[row].CopyTo(Columns, RowStarts[row]);
            for (int entry = RowStarts[row]; entry < RowStarts[row + 1]; entry++) Rows[entry] = row;
        }
    }

    public int RowCount => roots.Count;

    public int ColumnCount { get; }

    /// <summary>The number of entries.</summary>
    public int Count => Columns.Length;

    /// <summary>The row of each entry.</summary>
    public int[] Rows { get; }

    /// <summary>The column of each entry.</summary>
    public int[] Columns { get; }

    /// <summary>Row r holds the entries from RowStarts[r] up to RowStarts[r + 1].</summary>
    public int[] RowStarts { get; }

    public int[][] ColumnsByRow { get; }

    /// <summary>The derivative for each entry.</summary>
    public Expr[] Differentiate(bool guardPowers = false, bool splitProducts = false)
    {
        if (Count == 0) return [];
        IReadOnlyDictionary<int, Expr>[] gradients =
            Differentiator.Gradients(roots, kinds, columnOf, guardPowers, splitProducts);
        return [.. Rows.Select(
            (row, entry) => gradients[row].TryGetValue(Columns[entry], out Expr? d) ? d : roots[row].Graph.Zero)];
    }
}
