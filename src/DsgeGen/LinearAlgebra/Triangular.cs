using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>Triangular solves that overwrite B with X. The triangle's other half is never read.</summary>
internal static class Triangular
{
    /// <summary>Above this size halving the triangle leaves most of the work to the quicker matrix product.</summary>
    private const int SmallSize = 24;

    /// <summary>L X = B.</summary>
    public static void SolveLower(in Matrix lower, in Matrix b) => Solve(lower, transposed: false, forward: true, b);

    /// <summary>L' X = B.</summary>
    public static void SolveLowerTransposed(in Matrix lower, in Matrix b) => Solve(lower, transposed: true, forward: false, b);

    /// <summary>U X = B.</summary>
    public static void SolveUpper(in Matrix upper, in Matrix b) => Solve(upper, transposed: false, forward: false, b);

    /// <summary>U' X = B.</summary>
    public static void SolveUpperTransposed(in Matrix upper, in Matrix b) => Solve(upper, transposed: true, forward: true, b);

    /// <summary>L x = b.</summary>
    public static void SolveLower(in Matrix lower, Span<double> b)
    {
        lower.RequireShape(b.Length, b.Length);
        for (int i = 0; i < b.Length; i++) b[i] = (b[i] - Dense.Dot(lower.Row(i)[..i], b[..i])) / lower[i, i];
    }

    /// <summary>L' x = b.</summary>
    public static void SolveLowerTransposed(in Matrix lower, Span<double> b)
    {
        lower.RequireShape(b.Length, b.Length);
        for (int i = b.Length - 1; i >= 0; i--) Dense.Axpy(-(b[i] /= lower[i, i]), lower.Row(i)[..i], b[..i]);
    }

    /// <summary>U x = b.</summary>
    public static void SolveUpper(in Matrix upper, Span<double> b)
    {
        upper.RequireShape(b.Length, b.Length);
        for (int i = b.Length - 1; i >= 0; i--) b[i] = (b[i] - Dense.Dot(upper.Row(i)[(i + 1)..], b[(i + 1)..])) / upper[i, i];
    }

    /// <summary>U' x = b.</summary>
    public static void SolveUpperTransposed(in Matrix upper, Span<double> b)
    {
        upper.RequireShape(b.Length, b.Length);
        for (int i = 0; i < b.Length; i++) Dense.Axpy(-(b[i] /= upper[i, i]), upper.Row(i)[(i + 1)..], b[(i + 1)..]);
    }

    private static void Solve(in Matrix triangle, bool transposed, bool forward, in Matrix b)
    {
        int size = b.Rows;
        triangle.RequireShape(size, size, b.Lanes);
        if (size <= SmallSize)
        {
            b.Kernels.Substitute(triangle, transposed, forward, b);
            return;
        }

        int half = size / 8 * 4;
        var (early, earlyCount, late, lateCount) = forward ? (0, half, half, size - half) : (half, size - half, 0, half);
        Matrix solved = b.RowRange(early, earlyCount), rest = b.RowRange(late, lateCount);
        Solve(triangle.Block(early, early, earlyCount, earlyCount), transposed, forward, solved);
        if (transposed) Dense.MultiplyAddAtB(triangle.Block(early, late, earlyCount, lateCount), solved, rest, -1);
        else Dense.MultiplyAdd(triangle.Block(late, early, lateCount, earlyCount), solved, rest, -1);
        Solve(triangle.Block(late, late, lateCount, lateCount), transposed, forward, rest);
    }
}
