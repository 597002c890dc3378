using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// A X = B, solved once and in place by elimination on [A B]. For small matrices that takes half the time of keeping the factors.
/// It neither scales nor judges the condition: the rows must be of like size, and the caller checks what it gets.
/// </summary>
internal sealed class AugmentedSystem
{
    /// <summary>Beyond this size the blocked factorisation is quicker.</summary>
    private const int LargestSmallSize = 64;

    private readonly Matrix both;
    private readonly Lu? lu;

    public AugmentedSystem(int size, int columns)
    {
        both = new Matrix(size, Matrix.Padded(size) + columns);
        (Coefficients, Right) = (both.ColumnRange(0, size), both.ColumnRange(Matrix.Padded(size), columns));
        lu = size > LargestSmallSize ? new Lu(size) : null;
    }

    /// <summary>A, which solving spoils.</summary>
    public Matrix Coefficients { get; }

    /// <summary>B, and then X.</summary>
    public Matrix Right { get; }

    /// <summary>A = I - M.</summary>
    public void SetIdentityLess(in Matrix m)
    {
        Matrix a = Coefficients;
        Dense.Scale(m, -1, a);
        for (int i = 0; i < a.Rows; i++) a[i, i] += 1;
    }

    /// <summary>False if a pivot is zero or not finite.</summary>
    public bool TrySolve()
    {
        if (lu is null ? !KernelSet.Best.Triangularize(both) : !lu.Factor(Coefficients)) return false;
        if (lu is null) Triangular.SolveUpper(Coefficients, Right);
        else lu.Solve(Right);
        return true;
    }
}
