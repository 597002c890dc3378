using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// Proves a bound on a spectral radius without eigenvalues: if some power of A has a norm below one, so has every root.
/// </summary>
internal sealed class SpectralBound(int size)
{
    /// <summary>A^(2^28) shows a root that lies 1e-7 inside the bound.</summary>
    private const int MaxSquarings = 28;

    private Matrix power = new(size, size), next = new(size, size);

    /// <summary>
    /// True only if every root of A has a modulus below the bound. False may also mean that one is very near it.
    /// </summary>
    public bool IsBelow(in Matrix a, double bound)
    {
        Dense.Scale(a, 1 / bound, power);
        for (int squarings = 0; squarings <= MaxSquarings; squarings++)
        {
            double norm = size * Dense.MaxAbs(power);
            if (double.IsNaN(norm)) return false;
            if (norm < 0.9) return true;
            Dense.Multiply(power, power, next);
            (power, next) = (next, power);
        }
        return false;
    }
}
