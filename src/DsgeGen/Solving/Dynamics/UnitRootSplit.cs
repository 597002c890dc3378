using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.LinearAlgebra.Qz;

namespace DsgeGen.Solving;

/// <summary>
/// Orthonormal bases of the states of s = A s[-1] + ...: one of the subspace in which the largest roots move them, and one of
/// its complement. The coordinates in the second follow a stable law of their own.
/// </summary>
internal sealed record UnitRootSplit(Matrix Drifting, Matrix Stable)
{
    /// <summary>Roots above this modulus count as unit roots.</summary>
    public static UnitRootSplit Of(Matrix a, double radius)
    {
        int size = a.Rows;
        if (new SpectralBound(size).IsBelow(a, radius)) return AllStable(a);

        GeneralizedSchur schur = StateSystem.SchurOf(a);
        int count = size - schur.CountWithin(radius);
        if (count == 0) return AllStable(a);
        if (!schur.TryOrder(radius, static (root, limit) => root.Modulus > limit)) throw StateSystem.Inseparable();
        Matrix z = Matrices.Build(size, size, schur.Z);
        return new(z.ColumnRange(0, count), z.ColumnRange(count, size - count));
    }

    private static UnitRootSplit AllStable(Matrix a) =>
        new(new Matrix(a.Rows, 0), SchurCoordinates.BasisIfNeeded(a) ?? Matrix.Identity(a.Rows));
}
