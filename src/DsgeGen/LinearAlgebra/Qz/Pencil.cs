using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra.Qz;

/// <summary>
/// S = Q' A Z and T = Q' B Z, kept so under rotations of neighbouring rows and columns. Every step of the QZ algorithm is made
/// of these two operations, which is why it is backward stable.
/// </summary>
internal sealed class Pencil
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    // Q and Z are stored transposed, so that their rotations run along memory.
    private readonly double[] s, t, zTransposed;
    private readonly double[]? qTransposed;
    private readonly int stride;

    public Pencil(int size, bool keepsQ)
    {
        Size = size;
        stride = 8 * ((size + 7) / 8 | 1); // An odd count of cache lines, so that a column spreads over the whole cache.
        s = new double[size * stride];
        t = new double[size * stride];
        zTransposed = new double[size * stride];
        qTransposed = keepsQ ? new double[size * stride] : null;
    }

    public int Size { get; }

    /// <summary>The Frobenius norm of S, which rotations keep; 1 for a zero matrix.</summary>
    public double NormS { get; private set; }

    /// <summary>The Frobenius norm of T; 1 for a zero matrix.</summary>
    public double NormT { get; private set; }

    public ref double S(int row, int column) => ref s[row * stride + column];

    public ref double T(int row, int column) => ref t[row * stride + column];

    public double Z(int row, int column) => zTransposed[column * stride + row];

    public double Q(int row, int column) =>
        (qTransposed ?? throw new InvalidOperationException("Q was not asked for."))[column * stride + row];

    public bool IsNegligibleInS(double entry) => Math.Abs(entry) <= Epsilon * NormS;

    public bool IsNegligibleInT(double entry) => Math.Abs(entry) <= Epsilon * NormT;

    public void Clear()
    {
        Array.Clear(s);
        Array.Clear(t);
    }

    /// <summary>Takes the present S and T for A and B. False if an entry is not finite.</summary>
    public bool TryStart()
    {
        SetIdentity(zTransposed);
        if (qTransposed != null) SetIdentity(qTransposed);
        (NormS, NormT) = (Norm(s), Norm(t));
        return double.IsFinite(NormS) && double.IsFinite(NormT);
    }

    /// <summary>Rotates the pairs (row, row + 1), which are zero left of the given columns of S and of T.</summary>
    public void RotateRows(int row, PlaneRotation rotation, int firstInS, int firstInT)
    {
        if (rotation.Sin == 0) return;
        rotation.Apply(Tail(s, row, firstInS), Tail(s, row + 1, firstInS));
        rotation.Apply(Tail(t, row, firstInT), Tail(t, row + 1, firstInT));
        if (qTransposed != null) rotation.Apply(Tail(qTransposed, row, 0), Tail(qTransposed, row + 1, 0));
    }

    /// <summary>Rotates the pairs (column + 1, column), which are zero below the given rows of S and of T.</summary>
    public void RotateColumns(int column, PlaneRotation rotation, int lastInS, int lastInT)
    {
        if (rotation.Sin == 0) return;
        rotation.ApplyToNeighbours(s.AsSpan(column), stride, lastInS + 1);
        rotation.ApplyToNeighbours(t.AsSpan(column), stride, lastInT + 1);
        rotation.Apply(Tail(zTransposed, column + 1, 0), Tail(zTransposed, column, 0));
    }

    /// <summary>Rotates two rows of a triangular T, then the same two columns to make it triangular again.</summary>
    public void RotateKeepingTriangular(int row, PlaneRotation rotation, int firstInS, int lastInS)
    {
        RotateRows(row, rotation, firstInS, row);
        RotateColumns(row, PlaneRotation.Zeroing(T(row + 1, row + 1), T(row + 1, row)), lastInS, row + 1);
        T(row + 1, row) = 0;
    }

    /// <summary>Zeroes S[row, column] against the entry above it, keeping T triangular.</summary>
    public void EliminateInS(int row, int column, int lastInS)
    {
        if (S(row, column) == 0) return;
        RotateKeepingTriangular(row - 1, PlaneRotation.Zeroing(S(row - 1, column), S(row, column)), column, lastInS);
        S(row, column) = 0;
    }

    /// <summary>Zeroes T[row, column] against the entry above it.</summary>
    public void EliminateInT(int row, int column, int firstInS)
    {
        RotateRows(row - 1, PlaneRotation.Zeroing(T(row - 1, column), T(row, column)), firstInS, column);
        T(row, column) = 0;
    }

    /// <summary>In Schur form, the size of the diagonal block that starts at this index.</summary>
    public int BlockSizeFrom(int first) => first + 1 < Size && S(first + 1, first) != 0 ? 2 : 1;

    /// <summary>In Schur form, the size of the diagonal block that ends at this index.</summary>
    public int BlockSizeTo(int last) => last > 0 && S(last, last - 1) != 0 ? 2 : 1;

    private Span<double> Tail(double[] matrix, int row, int first) => matrix.AsSpan(row * stride + first, Size - first);

    private void SetIdentity(double[] matrix)
    {
        Array.Clear(matrix);
        for (int i = 0; i < Size; i++) matrix[i * stride + i] = 1;
    }

    private static double Norm(double[] matrix)
    {
        double largest = 0, sum = 0;
        foreach (double entry in matrix) largest = Math.Max(largest, Math.Abs(entry));
        if (largest == 0) return 1;
        foreach (double entry in matrix)
        {
            if (entry != 0) sum += entry / largest * (entry / largest);
        }
        return largest * Math.Sqrt(sum);
    }
}
