namespace DsgeGen.Kernels;

/// <summary>
/// Vectorised arithmetic on matrices and spans. Nothing allocates. A product's result shares no entry with its factors.
/// </summary>
internal static class Dense
{
    /// <summary>C = scale A B.</summary>
    public static void Multiply(in Matrix a, in Matrix b, in Matrix c, double scale = 1) => AB(a, b, c, scale, add: false);

    /// <summary>C += scale A B.</summary>
    public static void MultiplyAdd(in Matrix a, in Matrix b, in Matrix c, double scale = 1) => AB(a, b, c, scale, add: true);

    /// <summary>C = scale A' B, as quick as A B.</summary>
    public static void MultiplyAtB(in Matrix a, in Matrix b, in Matrix c, double scale = 1) => AtB(a, b, c, scale, add: false);

    /// <summary>C += scale A' B.</summary>
    public static void MultiplyAddAtB(in Matrix a, in Matrix b, in Matrix c, double scale = 1) => AtB(a, b, c, scale, add: true);

    /// <summary>C = scale A B'. It transposes B as it goes: in a loop, keep B' instead.</summary>
    public static void MultiplyABt(in Matrix a, in Matrix b, in Matrix c, double scale = 1) => ABt(a, b, c, scale, add: false);

    /// <summary>C += scale A B'.</summary>
    public static void MultiplyAddABt(in Matrix a, in Matrix b, in Matrix c, double scale = 1) => ABt(a, b, c, scale, add: true);

    /// <summary>y = A x.</summary>
    public static void Multiply(in Matrix a, ReadOnlySpan<double> x, Span<double> y)
    {
        y.Clear();
        MultiplyAdd(a, x, y);
    }

    /// <summary>y += scale A x.</summary>
    public static void MultiplyAdd(in Matrix a, ReadOnlySpan<double> x, Span<double> y, double scale = 1)
    {
        a.RequireShape(y.Length, x.Length);
        for (int i = 0; i < y.Length; i++) y[i] += scale * KernelSet.Best.Dot(a.Row(i), x);
    }

    /// <summary>y = A' x.</summary>
    public static void MultiplyAtx(in Matrix a, ReadOnlySpan<double> x, Span<double> y)
    {
        y.Clear();
        MultiplyAddAtx(a, x, y);
    }

    /// <summary>y += scale A' x.</summary>
    public static void MultiplyAddAtx(in Matrix a, ReadOnlySpan<double> x, Span<double> y, double scale = 1)
    {
        a.RequireShape(x.Length, y.Length);
        for (int i = 0; i < x.Length; i++) KernelSet.Best.Axpy(scale * x[i], a.Row(i), y);
    }

    /// <summary>Row i of B = row rows[i] of A.</summary>
    public static void GatherRows(in Matrix a, ReadOnlySpan<int> rows, in Matrix b)
    {
        b.RequireShape(rows.Length, a.Columns);
        if (rows.ContainsAnyExceptInRange(0, a.Rows - 1)) throw new ArgumentOutOfRangeException(nameof(rows));
        KernelSet.Best.GatherRows(a, rows, b);
    }

    /// <summary>B = A'.</summary>
    public static void Transpose(in Matrix a, in Matrix b)
    {
        b.RequireShape(a.Columns, a.Rows);
        Transposition.Copy(ref a.Origin, a.Stride, a.Rows, a.Columns, ref b.Origin, b.Stride);
    }

    /// <summary>A = (A + A') / 2.</summary>
    public static void Symmetrize(in Matrix a)
    {
        a.RequireShape(a.Rows, a.Rows);
        Transposition.Symmetrize(a);
    }

    /// <summary>B += scale A.</summary>
    public static void AddTo(in Matrix a, in Matrix b, double scale = 1)
    {
        b.RequireShape(a.Rows, a.Columns);
        KernelSet.Best.AddTo(a, b, scale);
    }

    /// <summary>A *= scale.</summary>
    public static void Scale(in Matrix a, double scale) => KernelSet.Best.Scale(a, scale, a);

    /// <summary>B = scale A.</summary>
    public static void Scale(in Matrix a, double scale, in Matrix b)
    {
        b.RequireShape(a.Rows, a.Columns);
        KernelSet.Best.Scale(a, scale, b);
    }

    /// <summary>The largest absolute entry; NaN if any entry is NaN or infinite.</summary>
    public static double MaxAbs(in Matrix a) => KernelSet.Best.MaxAbs(a);

    public static double SumOfSquares(in Matrix a) => KernelSet.Best.SumOfSquares(a);

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        return KernelSet.Best.Dot(x, y);
    }

    /// <summary>y += scale x.</summary>
    public static void Axpy(double scale, ReadOnlySpan<double> x, Span<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        KernelSet.Best.Axpy(scale, x, y);
    }

    /// <summary>(x, y) = (cosine x + sine y, cosine y - sine x).</summary>
    public static void Rotate(Span<double> x, Span<double> y, double cosine, double sine)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        KernelSet.Best.Rotate(x, y, cosine, sine);
    }

    private static void AB(in Matrix a, in Matrix b, in Matrix c, double scale, bool add)
    {
        b.RequireShape(a.Columns, c.Columns);
        c.RequireShape(a.Rows, b.Columns);
        KernelSet.Best.Multiply(a, transposed: false, b, c, scale, add);
    }

    private static void AtB(in Matrix a, in Matrix b, in Matrix c, double scale, bool add)
    {
        b.RequireShape(a.Rows, c.Columns);
        c.RequireShape(a.Columns, b.Columns);
        KernelSet.Best.Multiply(a, transposed: true, b, c, scale, add);
    }

    private static void ABt(in Matrix a, in Matrix b, in Matrix c, double scale, bool add)
    {
        b.RequireShape(c.Columns, a.Columns);
        c.RequireShape(a.Rows, b.Rows);
        KernelSet.Best.MultiplyABt(a, b, c, scale, add);
    }
}
