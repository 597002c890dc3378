using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra.Qz;

/// <summary>
/// Exchanges two neighbouring diagonal blocks of a real Schur pencil by the direct method of Kågström (1993): find the lower
/// block's deflating subspace from a small Sylvester equation, and rotate it to the front.
/// </summary>
internal static class BlockSwap
{
    // What an exchange may leave below the diagonal, relative to the norms: the rounding of the ten rotations that it takes.
    private const double Tolerance = 10 * Pencil.Epsilon;

    // Each Newton step squares the error, so more would not help.
    private const int MaxRefinements = 4;

    /// <summary>False if the blocks' roots are too close to be told apart; the pencil is then no longer in Schur form.</summary>
    public static bool TrySwap(Pencil pencil, int first, int upperSize, int lowerSize)
    {
        var window = new Block(first, upperSize + lowerSize);
        Block front = new(first, lowerSize), back = new(first + lowerSize, upperSize);
        if (window.Size == 2) RotateEigenvectorToFront(pencil, first);
        else RotateSubspaceToFront(pencil, window, new Block(first + upperSize, lowerSize), new Block(first, upperSize));
        RotateImageToFront(pencil, window, front);

        for (int refinements = 0; !IsDecoupled(pencil, front, back); refinements++)
        {
            if (refinements == MaxRefinements) return false;
            RotateSubspaceToFront(pencil, window, front, back);
            RotateImageToFront(pencil, window, front);
        }
        for (int row = back.First; row <= back.Last; row++)
        {
            for (int column = front.First; column <= front.Last; column++) pencil.S(row, column) = pencil.T(row, column) = 0;
        }
        if (front.Size == 2) pencil.EliminateInT(front.Last, front.First, front.First);
        if (back.Size == 2) pencil.EliminateInT(back.Last, back.First, back.First);
        return true;
    }

    /// <summary>For two real roots the lower one's eigenvector is the null vector of the first row of t22 S - s22 T.</summary>
    private static void RotateEigenvectorToFront(Pencil pencil, int first)
    {
        int second = first + 1;
        double s22 = pencil.S(second, second) / pencil.NormS, t22 = pencil.T(second, second) / pencil.NormT;
        double left = t22 * (pencil.S(first, first) / pencil.NormS) - s22 * (pencil.T(first, first) / pencil.NormT);
        double right = t22 * (pencil.S(first, second) / pencil.NormS) - s22 * (pencil.T(first, second) / pencil.NormT);
        pencil.RotateColumns(first, PlaneRotation.Zeroing(right, left), second, second);
    }

    /// <summary>
    /// Rotates the columns until the leading ones span the deflating subspace of the block <paramref name="own"/>.
    /// </summary>
    private static void RotateSubspaceToFront(Pencil pencil, Block window, Block own, Block other)
    {
        Span<double> coupling = stackalloc double[BlockSylvester.MaxUnknowns];
        BlockSylvester.Solve(pencil, own, other, coupling);

        // The basis, column after column: the identity in the rows of the block itself and R in those of the other.
        Span<double> basis = stackalloc double[own.Size * window.Size];
        for (int j = 0; j < own.Size; j++)
        {
            basis[j * window.Size + own.First - window.First + j] = 1;
            coupling.Slice(j * other.Size, other.Size).CopyTo(basis[(j * window.Size + other.First - window.First)..]);
        }
        for (int j = 0; j < own.Size; j++)
        {
            for (int i = window.Size - 2; i >= j; i--)
            {
                var rotation = PlaneRotation.Zeroing(basis[j * window.Size + i], basis[j * window.Size + i + 1]);
                for (int k = j * window.Size + i; k < basis.Length; k += window.Size)
                    rotation.Apply(ref basis[k], ref basis[k + 1]);
                pencil.RotateColumns(window.First + i, rotation with { Sin = -rotation.Sin }, window.Last, window.Last);
            }
        }
    }

    /// <summary>
    /// The front columns of S and T now span one space. A QR factorisation of them all, longest first, finds it however near to
    /// zero or infinity the roots are.
    /// </summary>
    private static void RotateImageToFront(Pencil pencil, Block window, Block front)
    {
        for (int top = front.First; top <= front.Last; top++)
        {
            var (inS, column) = LongestColumn(pencil, front, top, window.Last);
            for (int row = window.Last - 1; row >= top; row--)
            {
                var rotation = inS
                    ? PlaneRotation.Zeroing(pencil.S(row, column), pencil.S(row + 1, column))
                    : PlaneRotation.Zeroing(pencil.T(row, column), pencil.T(row + 1, column));
                pencil.RotateRows(row, rotation, window.First, window.First);
            }
        }
    }

    private static (bool InS, int Column) LongestColumn(Pencil pencil, Block columns, int firstRow, int lastRow)
    {
        (bool, int) longest = (true, columns.First);
        double length = 0;
        for (int column = columns.First; column <= columns.Last; column++)
        {
            var (inS, inT) = Lengths(pencil, column, firstRow, lastRow);
            if (inS > length) (longest, length) = ((true, column), inS);
            if (inT > length) (longest, length) = ((false, column), inT);
        }
        return longest;
    }

    private static bool IsDecoupled(Pencil pencil, Block front, Block back)
    {
        for (int column = front.First; column <= front.Last; column++)
        {
            var (inS, inT) = Lengths(pencil, column, back.First, back.Last);
            if (!(inS <= Tolerance && inT <= Tolerance)) return false;
        }
        return true;
    }

    private static (double InS, double InT) Lengths(Pencil pencil, int column, int firstRow, int lastRow)
    {
        double inS = 0, inT = 0;
        for (int row = firstRow; row <= lastRow; row++)
        {
            inS += Math.Abs(pencil.S(row, column));
            inT += Math.Abs(pencil.T(row, column));
        }
        return (inS / pencil.NormS, inT / pencil.NormT);
    }
}
