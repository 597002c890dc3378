namespace DsgeGen.Kernels;

/// <summary>An entry of a sparse matrix, whose value is in a slot of a row of values. So one pattern serves any values.</summary>
internal readonly record struct SparseEntry(int Row, int Column, int Slot);

/// <summary>
/// The pattern of a sparse matrix S, as steps for C[row] = (C[row] + Σ S[row, column] B[column]) × factor. With C for B, steps in
/// the right order are a triangular solve. Immutable, so threads share it.
/// </summary>
internal sealed class SparseRows
{
    /// <summary>The slot of a factor of one.</summary>
    public const int NoFactor = -1;

    /// <summary>A step for each row from 0 up to the count, without factors.</summary>
    public SparseRows(int rows, IEnumerable<SparseEntry> entries)
        : this(entries, InOrder(rows)) { }

    public SparseRows(IEnumerable<SparseEntry> entries, (int Row, int FactorSlot)[] order)
    {
        int rows = 0;
        foreach (var (row, _) in order) rows = Math.Max(rows, row + 1);
        List<SparseEntry>[] byRow = ByRow(rows, entries);
        List<SparseEntry> terms = [];
        Steps = new Step[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            terms.AddRange(byRow[order[i].Row]);
            Steps[i] = new Step(order[i].Row, terms.Count, order[i].FactorSlot);
            (Rows, Slots) = (Math.Max(Rows, order[i].Row + 1), Math.Max(Slots, order[i].FactorSlot + 1));
        }
        Terms = [.. terms];
        foreach (SparseEntry term in Terms)
            (Columns, Slots) = (Math.Max(Columns, term.Column + 1), Math.Max(Slots, term.Slot + 1));
    }

    public Step[] Steps { get; }

    /// <summary>The entries, in the order of the steps.</summary>
    public SparseEntry[] Terms { get; }

    /// <summary>The least numbers of rows, columns and slots that hold the pattern.</summary>
    public int Rows { get; }

    /// <inheritdoc cref="Rows"/>
    public int Columns { get; }

    /// <inheritdoc cref="Rows"/>
    public int Slots { get; }

    /// <summary>A row, where its terms end, and the slot of its factor.</summary>
    public readonly record struct Step(int Row, int End, int FactorSlot);

    /// <summary>
    /// The entries of each of the first rows. Loops, since LINQ on a struct is compiled at every start of the tool.
    /// </summary>
    public static List<SparseEntry>[] ByRow(int rows, IEnumerable<SparseEntry> entries)
    {
        var byRow = new List<SparseEntry>[rows];
        for (int row = 0; row < rows; row++) byRow[row] = [];
        foreach (SparseEntry entry in entries)
            if (entry.Row < rows) byRow[entry.Row].Add(entry);
        return byRow;
    }

    private static (int Row, int FactorSlot)[] InOrder(int rows)
    {
        var order = new (int, int)[rows];
        for (int row = 0; row < rows; row++) order[row] = (row, NoFactor);
        return order;
    }
}

/// <summary>
/// A step of Gaussian elimination on a row of values: Target += Left × Right, or the division of a pivot or by one.
/// </summary>
internal readonly record struct SlotStep(SlotOperation Operation, int Target, int Left = 0, int Right = 0);

internal enum SlotOperation
{
    /// <summary>Target = -1 / Target.</summary>
    Invert,

    /// <summary>Target *= Left.</summary>
    Multiply,

    /// <summary>Target += Left Right.</summary>
    MultiplyAdd,
}
