using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>A[:, Order] = Q R by Householder reflections, for any shape. Q is square and kept as its reflections.</summary>
internal sealed class HouseholderQr(int rows, int columns)
{
    // Row k holds v, zero before entry k, of the reflection I - v v'.
    private readonly Matrix reflections = new(Math.Min(rows, columns), rows);
    private readonly Matrix projection = new(1, Math.Max(Math.Max(rows, columns), 64));
    private readonly double[] squaredNorms = new double[columns];

    /// <summary>Upper triangular, of A's shape.</summary>
    public Matrix R { get; } = new(rows, columns);

    /// <summary>The column of A that each column of R stands for.</summary>
    public int[] Order { get; } = new int[columns];

    /// <summary>
    /// With <paramref name="pivot"/> the longest remaining column goes first, so that R's diagonal reveals the rank.
    /// </summary>
    public void Factor(in Matrix a, bool pivot = false)
    {
        a.CopyTo(R);
        for (int j = 0; j < columns; j++) Order[j] = j;
        for (int k = 0; k < reflections.Rows; k++)
        {
            if (pivot) BringLongestColumnTo(k);
            double diagonal = BuildReflection(k);
            Reflect(k, R.ColumnRange(k + 1, columns - k - 1));
            R[k, k] = diagonal;
            for (int i = k + 1; i < rows; i++) R[i, k] = 0;
        }
    }

    /// <summary>
    /// After pivoting, the diagonal entries of R above a share of the first. Scale A's rows and columns beforehand.
    /// </summary>
    public int Rank(double relativeTolerance)
    {
        int rank = 0;
        while (rank < reflections.Rows && Math.Abs(R[rank, rank]) > relativeTolerance * Math.Abs(R[0, 0])) rank++;
        return rank;
    }

    /// <summary>B = Q' B.</summary>
    public void ApplyQt(in Matrix b)
    {
        b.RequireShape(rows, b.Columns);
        for (int k = 0; k < reflections.Rows; k++) Reflect(k, b);
    }

    /// <summary>B = Q B. Apply it to the identity for Q itself.</summary>
    public void ApplyQ(in Matrix b)
    {
        b.RequireShape(rows, b.Columns);
        for (int k = reflections.Rows - 1; k >= 0; k--) Reflect(k, b);
    }

    // The norms are summed afresh: updating them loses the small ones, which are those that decide the rank.
    private void BringLongestColumnTo(int k)
    {
        Span<double> norms = squaredNorms.AsSpan(k);
        norms.Clear();
        for (int i = k; i < rows; i++)
        {
            ReadOnlySpan<double> row = R.Row(i)[k..];
            for (int j = 0; j < row.Length; j++) norms[j] += row[j] * row[j];
        }

        int longest = k;
        for (int j = k + 1; j < columns; j++)
        {
            if (squaredNorms[j] > squaredNorms[longest]) longest = j;
        }
        (Order[k], Order[longest]) = (Order[longest], Order[k]);
        for (int i = 0; i < rows; i++) (R[i, k], R[i, longest]) = (R[i, longest], R[i, k]);
    }

    /// <summary>Finds the reflection that clears column k below the diagonal, and returns the new diagonal entry.</summary>
    private double BuildReflection(int k)
    {
        Span<double> v = reflections.Row(k)[k..];
        double scale = Dense.MaxAbs(R.Block(k, k, rows - k, 1));
        if (scale == 0)
        {
            v.Clear();
            return 0;
        }

        for (int i = 0; i < v.Length; i++) v[i] = R[k + i, k] / scale;
        double norm = Math.CopySign(Math.Sqrt(Dense.Dot(v, v)), v[0]);
        v[0] += norm;
        double toLengthRootTwo = 1 / Math.Sqrt(norm * v[0]);
        for (int i = 0; i < v.Length; i++) v[i] *= toLengthRootTwo;
        return -norm * scale;
    }

    private void Reflect(int k, in Matrix b)
    {
        ReadOnlySpan<double> v = reflections.Row(k);
        for (int first = 0; first < b.Columns; first += projection.Columns)
        {
            int width = Math.Min(projection.Columns, b.Columns - first);
            Span<double> w = projection.Row(0)[..width];
            w.Clear();
            for (int i = k; i < rows; i++)
            {
                if (v[i] != 0) Dense.Axpy(v[i], b.Row(i).Slice(first, width), w);   // w = v' B
            }
            for (int i = k; i < rows; i++)
            {
                if (v[i] != 0) Dense.Axpy(-v[i], w, b.Row(i).Slice(first, width));  // B -= v w
            }
        }
    }
}
