using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving;

/// <summary>
/// States that move almost in proportion, as debt and its collateral do, give a transition A whose large entries cancel. Each
/// product with A then loses digits. In Schur coordinates its powers lose none.
/// </summary>
internal static class Cancellation
{
    /// <summary>Up to this cancellation the model's own states serve as well, and cost less.</summary>
    private const double Harmless = 10;

    private const int PowerSteps = 16;

    /// <summary>The orthonormal Schur vectors of A, or null where its own coordinates will do.</summary>
    public static Matrix? BetterBasis(Matrix a) =>
        In(a) > Harmless ? Matrices.Build(a.Rows, a.Rows, StateSystem.SchurOf(a).Z) : null;

    /// <summary>The spectral radius of |A|, roughly. It depends on no units, and that of A itself is at most 1.</summary>
    public static double In(Matrix a)
    {
        double[] x = [.. Enumerable.Repeat(1.0, a.Rows)], next = new double[a.Rows];
        double logGrowth = 0;
        for (int step = 0; step < 2 * PowerSteps; step++)
        {
            Array.Clear(next);
            for (int i = 0; i < x.Length; i++)
            {
                for (int j = 0; j < x.Length; j++) next[i] += Math.Abs(a[i, j]) * x[j];
            }

            double size = next.DefaultIfEmpty().Max();
            if (size == 0) return 0;
            for (int i = 0; i < x.Length; i++) x[i] = next[i] / size;
            if (step >= PowerSteps) logGrowth += Math.Log(size);
        }
        return Math.Exp(logGrowth / PowerSteps);
    }
}
