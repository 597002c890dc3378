namespace DsgeGen.LinearAlgebra.Qz;

/// <summary>A run of rows, and the same columns, of a pencil.</summary>
internal readonly record struct Block(int First, int Size)
{
    public int Last => First + Size - 1;
}

/// <summary>
/// Solves S_aa R - L S_bb = -S_ab and T_aa R - L T_bb = -T_ab for diagonal blocks a and b of one or two rows each, as one
/// linear system with complete pivoting.
/// </summary>
internal static class BlockSylvester
{
    public const int MaxUnknowns = 8;

    private const int Stride = MaxUnknowns + 1;

    // Stands in for the zero pivot of two blocks with a common root. The caller judges the result by its residual.
    private const double SmallestPivot = Pencil.Epsilon * Pencil.Epsilon;

    /// <summary>Writes R and then L, each column after column.</summary>
    public static void Solve(Pencil pencil, Block b, Block a, Span<double> solution)
    {
        int half = a.Size * b.Size, count = 2 * half;
        Span<double> system = stackalloc double[MaxUnknowns * Stride];
        for (int j = 0; j < b.Size; j++)
        {
            for (int i = 0; i < a.Size; i++)
            {
                Span<double> ofS = system[((j * a.Size + i) * Stride)..], ofT = ofS[(half * Stride)..];
                for (int k = 0; k < a.Size; k++)
                    (ofS[j * a.Size + k], ofT[j * a.Size + k]) = Scaled(pencil, a.First + i, a.First + k, 1);
                for (int k = 0; k < b.Size; k++)
                    (ofS[half + k * a.Size + i], ofT[half + k * a.Size + i]) = Scaled(pencil, b.First + k, b.First + j, -1);
                (ofS[count], ofT[count]) = Scaled(pencil, a.First + i, b.First + j, -1);
            }
        }

        Span<int> unknownAt = stackalloc int[MaxUnknowns];
        for (int i = 0; i < count; i++) unknownAt[i] = i;
        for (int step = 0; step < count; step++)
        {
            BringLargestToDiagonal(system, count, step, unknownAt);
            EliminateBelow(system, count, step);
        }
        for (int i = count - 1; i >= 0; i--)
        {
            double sum = system[i * Stride + count];
            for (int j = i + 1; j < count; j++) sum -= system[i * Stride + j] * solution[unknownAt[j]];
            solution[unknownAt[i]] = sum / system[i * Stride + i];
        }
    }

    private static (double, double) Scaled(Pencil pencil, int row, int column, int sign) =>
        (sign * pencil.S(row, column) / pencil.NormS, sign * pencil.T(row, column) / pencil.NormT);

    private static void BringLargestToDiagonal(Span<double> system, int count, int step, Span<int> unknownAt)
    {
        int row = step, column = step;
        for (int i = step; i < count; i++)
        {
            for (int j = step; j < count; j++)
            {
                if (Math.Abs(system[i * Stride + j]) > Math.Abs(system[row * Stride + column])) (row, column) = (i, j);
            }
        }
        for (int j = step; j <= count; j++) Swap(ref system[step * Stride + j], ref system[row * Stride + j]);
        for (int i = 0; i < count; i++) Swap(ref system[i * Stride + step], ref system[i * Stride + column]);
        Swap(ref unknownAt[step], ref unknownAt[column]);
    }

    private static void EliminateBelow(Span<double> system, int count, int step)
    {
        ref double pivot = ref system[step * Stride + step];
        if (Math.Abs(pivot) < SmallestPivot) pivot = SmallestPivot;
        for (int i = step + 1; i < count; i++)
        {
            double factor = system[i * Stride + step] / pivot;
            for (int j = step + 1; j <= count; j++) system[i * Stride + j] -= factor * system[step * Stride + j];
        }
    }

    private static void Swap<T>(ref T left, ref T right) => (left, right) = (right, left);
}
