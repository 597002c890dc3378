using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// Solves X = A X A' + Q, for symmetric Q, by doubling: X is the sum of A^j Q A'^j, and each round doubles its terms.
/// </summary>
internal sealed class Lyapunov(int size, int lanes = 1)
{
    /// <summary>Enough for every root of modulus below 1 - 1e-6, and too few for one within 5e-7 of the unit circle.</summary>
    private const int MaxDoublings = 25;

    /// <summary>
    /// The terms still missing are A^N X A'^N, so a power this small leaves X exact to rounding. In any units a norm is at least
    /// the spectral radius, so bad units can add a round but cannot end the sum early.
    /// </summary>
    private const double NegligiblePower = 1e-8;

    private readonly Matrix product = new(size, size, lanes);
    private Matrix power = new(size, size, lanes), next = new(size, size, lanes);

    /// <summary>False if A has a root on or outside the unit circle, or X is not finite. X may be Q itself, but not A.</summary>
    public bool Solve(in Matrix a, in Matrix q, in Matrix x)
    {
        LaneSet live = LaneSet.All;
        return Solve(a, q, x, ref live);
    }

    public bool Solve(in Matrix a, in Matrix q, in Matrix x, ref LaneSet live)
    {
        Dense.Transpose(a, power);
        q.CopyTo(x);
        LaneSet running = live;
        for (int round = 0; ; round++)
        {
            PerLane norm = size * Dense.MaxAbsPerLane(power);
            LaneSet done = norm <= NegligiblePower;
            if (!live.Keep(round < MaxDoublings ? norm.IsFinite : done)) return false;

            // A lane that is done adds zeros from here on, so its sum does not depend on how long the others take.
            bool someFinished = (running & done).Any;
            if (!running.Keep(live & ~done)) break;
            if (someFinished) Dense.ScaleLanes(power, running.Indicator());

            Dense.Multiply(x, power, product);
            Dense.MultiplyAddAtB(power, product, x);  // X += A^N X A'^N
            Dense.Multiply(power, power, next);       // A'^2N
            (power, next) = (next, power);
        }
        Dense.Symmetrize(x);
        return live.Keep(Dense.MaxAbsPerLane(x).IsFinite);
    }
}
