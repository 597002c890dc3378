using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// The elements that an index picks from a matrix, as rows and columns counted from 0, and the shape that they form.
/// </summary>
internal sealed record IndexedCells((int Row, int Column)[] Cells, int Rows, int Columns)
{
    /// <summary>A null index is a colon. The cells may lie outside the matrix, since an assignment can enlarge it.</summary>
    public static IndexedCells Of(Numbers?[] indices, int rows, int columns, MatrixOperators operators, Place at)
    {
        if (indices is [var byRow, var byColumn])
        {
            int[] down = Positions(byRow, rows, at), across = Positions(byColumn, columns, at);
            operators.Reserve(down.Length, across.Length, at);
            return new([.. across.SelectMany(_ => down, (column, row) => (row, column))], down.Length, across.Length);
        }
        if (indices is not [var linear]) throw NoValue.NotRun(at, "An index with this many dimensions");
        int[] positions = Positions(linear, rows * columns, at);
        operators.Reserve(positions.Length, 1, at);
        (int, int)[] cells = [.. positions.Select(i => rows <= 1 ? (0, i) : columns == 1 ? (i, 0) : (i % rows, i / rows))];
        if (rows > 1 && columns > 1 && positions.Any(i => i >= rows * columns)) throw OutOfRange(at);

        // A vector keeps its orientation; otherwise the result has the shape of the index.
        bool fromVector = rows * columns > 1 && (rows == 1 || columns == 1);
        bool byVector = linear is null || linear.Matrix.RowCount == 1 || linear.Matrix.ColumnCount == 1;
        if (linear is { IsLogical: false } && !(fromVector && byVector))
            return new(cells, linear.Matrix.RowCount, linear.Matrix.ColumnCount);
        return linear is not null && rows == 1 ? new(cells, 1, cells.Length) : new(cells, cells.Length, 1);
    }

    public static IndexedCells All(int rows, int columns) =>
        new([.. Enumerable.Range(0, rows * columns).Select(i => (i % rows, i / rows))], rows, columns);

    /// <summary>The cells as indices down the columns of a matrix that must contain them.</summary>
    public IEnumerable<int> Within(int rows, int columns, Place at) =>
        Cells.All(cell => cell.Row < rows && cell.Column < columns)
            ? Cells.Select(cell => cell.Column * rows + cell.Row)
            : throw OutOfRange(at);

    private static int[] Positions(Numbers? index, int length, Place at) => index switch
    {
        null => [.. Enumerable.Range(0, length)],
        { IsLogical: true } => [.. Enumerable.Range(0, index.Count).Where(i => index[i] != 0)],
        _ => [.. index.ToArray().Select(number => Position(number, at))],
    };

    private static int Position(double number, Place at) =>
        double.IsInteger(number) && number is >= 1 and <= Limits.MatrixElements ? (int)number - 1 : throw OutOfRange(at);

    private static NoValue OutOfRange(Place at) => new(new Cause(at, Ids.NoValue, "This index is out of range. Correct it."));
}
