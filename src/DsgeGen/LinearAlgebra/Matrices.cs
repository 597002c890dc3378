using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>Matrix algebra that returns new matrices, for code off the hot path. Unlike MathNet's, it takes empty ones.</summary>
internal static class Matrices
{
    public static Matrix Build(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++) matrix[i, j] = entry(i, j);
        }
        return matrix;
    }

    public static Matrix Transpose(this Matrix a)
    {
        var transposed = new Matrix(a.Columns, a.Rows);
        Dense.Transpose(a, transposed);
        return transposed;
    }

    public static Matrix RowsAt(this Matrix a, IReadOnlyList<int> rows) => Build(rows.Count, a.Columns, (i, j) => a[rows[i], j]);

    public static Matrix ColumnsAt(this Matrix a, IReadOnlyList<int> columns) =>
        Build(a.Rows, columns.Count, (i, j) => a[i, columns[j]]);

    /// <summary>[A B].</summary>
    public static Matrix Beside(this Matrix a, Matrix b) =>
        Build(a.Rows, a.Columns + b.Columns, (i, j) => j < a.Columns ? a[i, j] : b[i, j - a.Columns]);

    /// <summary>[A 0; 0 B].</summary>
    public static Matrix BlockDiagonal(Matrix a, Matrix b)
    {
        var both = new Matrix(a.Rows + b.Rows, a.Columns + b.Columns);
        a.CopyTo(both.Block(0, 0, a.Rows, a.Columns));
        b.CopyTo(both.Block(a.Rows, a.Columns, b.Rows, b.Columns));
        return both;
    }

    public static Matrix ScaleRows(this Matrix a, IReadOnlyList<double> factors) =>
        Build(a.Rows, a.Columns, (i, j) => factors[i] * a[i, j]);

    public static Matrix ScaleColumns(this Matrix a, IReadOnlyList<double> factors) =>
        Build(a.Rows, a.Columns, (i, j) => a[i, j] * factors[j]);

    /// <summary>
    /// What each row must be multiplied by to have length 1; zero for one no longer than <paramref name="negligible"/>.
    /// </summary>
    public static double[] RowNormalisers(this Matrix a, double negligible = 0) =>
        [.. Enumerable.Range(0, a.Rows).Select(i => a.RowLength(i) > negligible ? 1 / a.RowLength(i) : 0)];

    public static Matrix WithUnitRows(this Matrix a, double negligible = 0) => a.ScaleRows(a.RowNormalisers(negligible));

    public static int[] NonzeroColumns(this Matrix a) =>
        [.. Enumerable.Range(0, a.Columns).Where(j => Dense.MaxAbs(a.ColumnRange(j, 1)) != 0)];

    public static double RowLength(this Matrix a, int row) => Math.Sqrt(Dense.Dot(a.Row(row), a.Row(row)));

    extension(Matrix)
    {
        public static Matrix operator *(Matrix a, Matrix b)
        {
            var product = new Matrix(a.Rows, b.Columns);
            Dense.Multiply(a, b, product);
            return product;
        }

        public static Matrix operator +(Matrix a, Matrix b) => Sum(a, b, 1);

        public static Matrix operator -(Matrix a, Matrix b) => Sum(a, b, -1);

        public static Matrix operator -(Matrix a) => Sum(new Matrix(a.Rows, a.Columns), a, -1);
    }

    private static Matrix Sum(Matrix a, Matrix b, double scale)
    {
        Matrix sum = a.Clone();
        Dense.AddTo(b, sum, scale);
        return sum;
    }
}
