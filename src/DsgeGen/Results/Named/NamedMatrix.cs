using DsgeGen.Text;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>A matrix with named rows and columns.</summary>
public sealed partial class NamedMatrix : IResult
{
    private readonly double[,] values;

    internal NamedMatrix(IReadOnlyList<string> rows, IReadOnlyList<string> columns, Func<int, int, double> valueOfRowAndColumn)
    {
        (Rows, Columns) = (rows, columns);
        values = new double[rows.Count, columns.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            for (int column = 0; column < columns.Count; column++) values[row, column] = valueOfRowAndColumn(row, column);
        }
    }

    /// <summary>The names of the rows.</summary>
    public IReadOnlyList<string> Rows { get; }

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>An entry by its place.</summary>
    public double this[int row, int column] => values[row, column];

    /// <summary>An entry by its names, matched exactly or else without regard to case and underscores.</summary>
    /// <exception cref="InputException">No name matches, or several do.</exception>
    public double this[string row, string column] => values[Names.Find(Rows, row, "row"), Names.Find(Columns, column, "column")];

    /// <summary>Copies a matrix from a program, such as for a report.</summary>
    /// <exception cref="InputException">A name is empty or repeated, or there is not one for each row and column.</exception>
    public static NamedMatrix From(IReadOnlyList<string> rows, IReadOnlyList<string> columns, double[,] values) =>
        values.GetLength(0) == rows.Count && values.GetLength(1) == columns.Count
            ? new(Names.Distinct(rows), Names.Distinct(columns), (row, column) => values[row, column])
            : throw new InputException(Invariant($"The matrix is {values.GetLength(0)} by {values.GetLength(1)}, ")
                + Invariant($"but its names are {rows.Count} by {columns.Count}. Give one for each row and each column."));

    /// <summary>The table <c>matrix</c>.</summary>
    public ResultDescription Describe() => new ResultDescription("Matrix").Add("matrix", "Matrix", this);

    /// <summary>A copy for further algebra.</summary>
    public Matrix<double> ToMatrix() => Matrix<double>.Build.DenseOfArray(values);

    /// <summary>A table of the entries.</summary>
    public override string ToString() => PlainTable.Of(Rows, Columns, (row, column) => values[row, column]);
}
