namespace DsgeGen.Symbolics;

/// <summary>Equations and unknowns that belong together, by index.</summary>
internal sealed record Block(int[] Rows, int[] Columns);

/// <summary>
/// A largest matching of equations (rows) to the unknowns (columns) that occur in them, and the parts that it shows
/// to be over- and under-determined (Dulmage and Mendelsohn 1958). The parts do not depend on which matching was found.
/// </summary>
internal sealed class Matching
{
    public const int Unmatched = -1;

    private readonly IReadOnlyList<int[]> columnsByRow;

    public Matching(IReadOnlyList<int[]> columnsByRow, int columnCount)
    {
        this.columnsByRow = columnsByRow;
        ColumnOfRow = [.. Enumerable.Repeat(Unmatched, columnsByRow.Count)];
        RowOfColumn = [.. Enumerable.Repeat(Unmatched, columnCount)];
        int[] reachedFrom = new int[columnCount], searchThatSaw = [.. RowOfColumn];
        for (int row = 0; row < columnsByRow.Count; row++) Augment(row, reachedFrom, searchThatSaw);
    }

    public int[] ColumnOfRow { get; }

    public int[] RowOfColumn { get; }

    public bool IsPerfect => !ColumnOfRow.Contains(Unmatched) && !RowOfColumn.Contains(Unmatched);

    /// <summary>The equations that compete for too few unknowns, and those unknowns.</summary>
    public Block OverDetermined()
    {
        (int[] rows, int[] columns) = ReachableFromUnmatched(columnsByRow, ColumnOfRow, RowOfColumn);
        return new Block(rows, columns);
    }

    /// <summary>The unknowns that share too few equations, and those equations.</summary>
    public Block UnderDetermined()
    {
        ILookup<int, int> occurrences = columnsByRow
            .SelectMany((columns, row) => columns.Select(column => (column, row)))
            .ToLookup(entry => entry.column, entry => entry.row);
        int[][] rowsByColumn = [.. RowOfColumn.Select((_, column) => occurrences[column].ToArray())];
        (int[] columns, int[] rows) = ReachableFromUnmatched(rowsByColumn, RowOfColumn, ColumnOfRow);
        return new Block(rows, columns);
    }

    // Breadth-first search for a path that alternates between unmatched and matched edges and ends at a free column.
    private void Augment(int start, int[] reachedFrom, int[] searchThatSaw)
    {
        var rows = new Queue<int>([start]);
        while (rows.Count > 0)
        {
            int row = rows.Dequeue();
            foreach (int column in columnsByRow[row])
            {
                if (searchThatSaw[column] == start) continue;
                (searchThatSaw[column], reachedFrom[column]) = (start, row);
                if (RowOfColumn[column] == Unmatched)
                {
                    Flip(column, reachedFrom);
                    return;
                }

                rows.Enqueue(RowOfColumn[column]);
            }
        }
    }

    private void Flip(int column, int[] reachedFrom)
    {
        while (column != Unmatched)
        {
            int row = RowOfColumn[column] = reachedFrom[column];
            (ColumnOfRow[row], column) = (column, ColumnOfRow[row]);
        }
    }

    private static (int[] Own, int[] Other) ReachableFromUnmatched(IReadOnlyList<int[]> edges, int[] ownMate, int[] otherMate)
    {
        List<int> own = [.. Enumerable.Range(0, ownMate.Length).Where(i => ownMate[i] == Unmatched)];
        var other = new HashSet<int>();
        for (int next = 0; next < own.Count; next++)
            own.AddRange(edges[own[next]].Where(other.Add).Select(reached => otherMate[reached]).ToArray());
        return ([.. own.OrderBy(i => i)], [.. other.OrderBy(i => i)]);
    }
}
