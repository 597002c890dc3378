using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// Proves a bound on a spectral radius without eigenvalues: if some power of A has a norm below one, so has every root.
/// </summary>
internal sealed class SpectralBound(int size, int lanes = 1)
{
    /// <summary>A^(2^28) shows a root that lies 1e-7 inside the bound.</summary>
    private const int MaxSquarings = 28;

    private Matrix power = new(size, size, lanes), next = new(size, size, lanes);

    /// <summary>
    /// True only if every root of A has a modulus below the bound. False may also mean that one is very near it.
    /// </summary>
    public bool IsBelow(in Matrix a, double bound)
    {
        LaneSet live = LaneSet.All;
        return IsBelow(a, bound, ref live);
    }

    public bool IsBelow(in Matrix a, double bound, ref LaneSet live)
    {
        Dense.Scale(a, 1 / bound, power);
        LaneSet open = live, proved = default;
        for (int squarings = 0; squarings <= MaxSquarings; squarings++)
        {
            PerLane norm = size * Dense.MaxAbsPerLane(power);
            proved |= open & (norm < 0.9);
            if (!open.Keep(norm >= 0.9)) break;
            Dense.Multiply(power, power, next);
            (power, next) = (next, power);
        }
        return live.Keep(proved);
    }
}
