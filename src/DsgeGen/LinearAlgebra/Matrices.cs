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

    public static double RowLength(this Matrix a, int row) => Math.Sqrt(Dense.Dot(a.Row(row), a.Row(row)));

    public static NamedMatrix Named(this Matrix a, IReadOnlyList<string> rows, IReadOnlyList<string> columns) =>
        new(rows, columns, (i, j) => a[i, j]);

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
