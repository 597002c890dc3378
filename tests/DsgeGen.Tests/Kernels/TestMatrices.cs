using DsgeGen.Kernels;

namespace DsgeGen.Tests.Kernels;

/// <summary>Seeded matrices, and textbook loops to hold the kernels against.</summary>
internal static class TestMatrices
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

    public static Matrix Uniform(this Random random, int rows, int columns, double size = 1) =>
        Build(rows, columns, (_, _) => size * (2 * random.NextDouble() - 1));

    public static Matrix Transposed(this Matrix a) => Build(a.Columns, a.Rows, (i, j) => a[j, i]);

    public static Matrix Plus(this Matrix a, Matrix b, double scale = 1) =>
        Build(a.Rows, a.Columns, (i, j) => a[i, j] + scale * b[i, j]);

    public static Matrix Times(this Matrix a, Matrix b) => Build(a.Rows, b.Columns, (i, j) =>
    {
        double sum = 0;
        for (int k = 0; k < a.Columns; k++) sum += a[i, k] * b[k, j];
        return sum;
    });

    public static void AssertClose(Matrix expected, Matrix actual, double tolerance)
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual.Rows, actual.Columns));
        for (int i = 0; i < expected.Rows; i++)
        {
            for (int j = 0; j < expected.Columns; j++)
            {
                if (!(Math.Abs(expected[i, j] - actual[i, j]) <= tolerance))
                    Close.To(expected[i, j], actual[i, j], tolerance, $"[{i},{j}]");
            }
        }
    }
}
