using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// Orthonormal bases, as the rows of a matrix. Tolerances are absolute, so the vectors given should have a length of about 1.
/// </summary>
internal static class Subspaces
{
    /// <summary>
    /// The span of the rows or, with a map, the least space that holds them and is closed under x to x Map. This is Gram-Schmidt
    /// with the longest remainder first: a short one magnifies rounding error, so it waits until nothing else can supply it.
    /// </summary>
    public static Matrix Span(Matrix rows, double tolerance, Matrix? map = null)
    {
        int size = rows.Columns, rank = 0;
        Matrix pool = rows.Clone(), basis = new(size, size);
        for (; rank < size && pool.Rows > 0; rank++)
        {
            int longest = Enumerable.Range(0, pool.Rows).MaxBy(i => pool.RowLength(i));
            if (!(pool.RowLength(longest) > tolerance)) break;

            // Projecting a second time restores the orthogonality that cancellation took from the first.
            Matrix next = basis.RowRange(rank, 1), used = pool.RowRange(longest, 1);
            used.CopyTo(next);
            RemoveComponents(next, basis.RowRange(0, rank));
            Dense.Scale(next, 1 / next.RowLength(0));

            if (map is { } a) Dense.Multiply(next, a, used);
            RemoveComponents(used, basis.RowRange(0, rank));
            RemoveComponents(pool, next);
        }
        return basis.RowRange(0, rank);
    }

    /// <summary>
    /// All that is orthogonal to an orthonormal basis. Each vector is as near to a coordinate axis as it can be.
    /// </summary>
    public static Matrix Complement(Matrix basis) => RangeOf(Matrix.Identity(basis.Columns) - basis.Transpose() * basis);

    /// <summary>
    /// The range of an orthogonal projector, one of whose rows is at least 1 / sqrt(size) long unless it is zero.
    /// </summary>
    public static Matrix RangeOf(Matrix projector) => Span(projector, 0.5 / Math.Sqrt(Math.Max(1, projector.Rows)));

    /// <summary>The rows that take part in a linear dependence among them.</summary>
    public static int[] DependentRows(Matrix rows, double tolerance)
    {
        Matrix weights = Complement(Span(rows.Transpose(), tolerance));
        return [.. Enumerable.Range(0, rows.Rows).Where(i => Dense.MaxAbs(weights.ColumnRange(i, 1)) > Math.Sqrt(tolerance))];
    }

    /// <summary>The X that minimises |A X - B|, for an A of full column rank.</summary>
    public static Matrix LeastSquares(Matrix a, Matrix b)
    {
        var qr = new HouseholderQr(a.Rows, a.Columns);
        qr.Factor(a);
        Matrix rotated = b.Clone(), solution = rotated.RowRange(0, a.Columns);
        qr.ApplyQt(rotated);
        Triangular.SolveUpper(qr.R.RowRange(0, a.Columns), solution);
        return solution;
    }

    private static void RemoveComponents(Matrix rows, Matrix basis)
    {
        for (int k = 0; k < basis.Rows; k++)
        {
            for (int i = 0; i < rows.Rows; i++) Dense.Axpy(-Dense.Dot(rows.Row(i), basis.Row(k)), basis.Row(k), rows.Row(i));
        }
    }
}
