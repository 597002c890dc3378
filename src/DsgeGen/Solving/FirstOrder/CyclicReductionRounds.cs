using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// The rounds of cyclic reduction on the only blocks that change. With b the terms that have a lag and f those with a lead,
/// <code>
/// b(t+N-1) = E b(t-1) + G f(t+N)
/// f(t)     = H b(t-1) + F f(t+N)
/// </code>
/// holds for N = 1 at the start. A round joins two such stretches and eliminates the period between them, which doubles N. When E
/// and F have died away, f(t) = H b(t-1) is the solution. This form is also known as structure-preserving doubling.
/// </summary>
internal sealed class CyclicReductionRounds(int lagged, int led, int lanes)
{
    /// <summary>Enough unless the stable and the unstable roots come within 3e-5 of each other; QZ should judge those.</summary>
    private const int MaxRounds = 20;

    /// <summary>
    /// H is off by F H E, and a round squares that, so one more update of H leaves it exact to rounding. In any units a norm is
    /// at least the spectral radius, so bad units can add a round but cannot end the iteration early.
    /// </summary>
    private const double LastRoundBelow = 1e-9;

    /// <summary>E F shrinks in a sound model. After growing this much it can only collapse through rounding error.</summary>
    private const double MaxGrowth = 1e6;

    private readonly AugmentedSystem middle = new(led, lagged + led, lanes);
    private readonly Matrix joined = new(lagged, lagged + led, lanes);
    private readonly Matrix oldE = new(lagged, lagged, lanes), oldF = new(led, led, lanes);

    /// <summary>[E G], to be set before <see cref="Converge"/>.</summary>
    public Matrix Backward { get; } = new(lagged, lagged + led, lanes);

    /// <summary>[H F], to be set before <see cref="Converge"/>.</summary>
    public Matrix Forward { get; } = new(led, lagged + led, lanes);

    public Matrix H => Forward.ColumnRange(0, lagged);

    private Matrix E => Backward.ColumnRange(0, lagged);

    private Matrix G => Backward.ColumnRange(lagged, led);

    private Matrix F => Forward.ColumnRange(lagged, led);

    public bool Converge(ref LaneSet live)
    {
        PerLane error = Error(), limit = MaxGrowth * PerLane.Max(1, error);
        LaneSet running = live, converged = default;
        for (int round = 0; round < MaxRounds && running.Keep(error <= limit) && EliminateMiddle(ref running); round++)
        {
            JoinForward();
            LaneSet finished = running & (error <= LastRoundBelow);
            converged |= finished;
            if (!running.Keep(~finished)) break;
            JoinBackward();

            // A lane that has finished adds zeros to H from here on.
            if (finished.Any)
            {
                Dense.ScaleLanes(Backward, running.Indicator());
                Dense.ScaleLanes(F, running.Indicator());
            }
            error = Error();
        }
        return live.Keep(converged);
    }

    private PerLane Error() => Dense.MaxAbsPerLane(E) * Dense.MaxAbsPerLane(F);

    /// <summary>[U V] = inv(I - H G) [H E, F], so that f(t+N) = U b(t-1) + V f(t+2N).</summary>
    private bool EliminateMiddle(ref LaneSet live)
    {
        Matrix right = middle.Right.ColumnRange(lagged, led);
        Dense.Multiply(H, Backward, middle.Right);
        middle.SetIdentityLess(right);
        F.CopyTo(right);
        return middle.TrySolve(ref live);
    }

    /// <summary>[H F] = [H 0] + F [U V].</summary>
    private void JoinForward()
    {
        F.CopyTo(oldF);
        F.Clear();
        Dense.MultiplyAdd(oldF, middle.Right, Forward);
    }

    /// <summary>[E G] = [0 G] + E ([E 0] + G [U V]).</summary>
    private void JoinBackward()
    {
        E.CopyTo(oldE);
        Dense.Multiply(G, middle.Right, joined);
        Dense.AddTo(oldE, joined.ColumnRange(0, lagged));
        E.Clear();
        Dense.MultiplyAdd(oldE, joined, Backward);
    }
}
