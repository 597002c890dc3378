using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>Products and Stein equations with a Kronecker product, which is given by its factors and never formed.</summary>
internal static class Kronecker
{
    /// <summary>Enough for roots within 1e-8 of the unit circle.</summary>
    private const int MaxDoublings = 32;

    /// <summary>The terms still missing are the sum so far times these powers.</summary>
    private const double NegligiblePowers = 1e-16;

    /// <summary>(A ⊗ B ⊗ ...) X. Each round changes the last index of the rows and moves it to the front.</summary>
    public static Matrix Times(ReadOnlySpan<Matrix> factors, Matrix x)
    {
        for (int last = factors.Length - 1; last >= 0; last--)
        {
            Matrix factor = factors[last], block = new(factor.Rows, x.Columns);
            int others = 1;
            for (int k = 0; k < factors.Length; k++) others *= k < last ? factors[k].Columns : k > last ? factors[k].Rows : 1;
            var next = new Matrix(factor.Rows * others, x.Columns);
            for (int other = 0; other < others; other++)
            {
                Dense.Multiply(factor, x.RowRange(other * factor.Columns, factor.Columns), block);
                for (int i = 0; i < block.Rows; i++) block.Row(i).CopyTo(next.Row(i * others + other));
            }
            x = next;
        }
        return x;
    }

    /// <summary>Solves X = Q + (A ⊗ B ⊗ ...) X (C ⊗ D ⊗ ...)' by doubling. Null if the sum does not converge.</summary>
    public static Matrix? Solve(Matrix[] left, Matrix[] right, Matrix q)
    {
        Matrix x = q.Clone();
        for (int round = 0; round <= MaxDoublings; round++)
        {
            if (Norm(left) * Norm(right) <= NegligiblePowers) return x;
            Dense.AddTo(Times(right, Times(left, x).Transpose()).Transpose(), x);
            (left, right) = (Array.ConvertAll(left, a => a * a), Array.ConvertAll(right, a => a * a));
        }
        return null;
    }

    private static double Norm(Matrix[] factors)
    {
        double norm = 1;
        foreach (Matrix factor in factors) norm *= factor.Rows * Dense.MaxAbs(factor);
        return norm;
    }
}
