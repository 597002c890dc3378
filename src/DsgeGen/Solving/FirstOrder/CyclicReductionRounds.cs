using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// The rounds of cyclic reduction on the only blocks that change. With s the lagged variables and f those with a lead,
/// <code>
/// s(t+N-1) = E s(t-1) + G f(t+N)
/// f(t)     = H s(t-1) + F f(t+N)
/// </code>
/// holds for N = 1 at the start. A round joins two such stretches and eliminates the period between them, which doubles N. When E
/// and F have died away, f(t) = H s(t-1) is the solution. This form is also known as structure-preserving doubling.
/// </summary>
internal sealed class CyclicReductionRounds(int lagged, int led)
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

    private readonly Matrix coupling = new(led, led), solved = new(led, lagged + led), joined = new(lagged, lagged + led);
    private readonly Matrix oldE = new(lagged, lagged), oldF = new(led, led);
    private readonly Lu lu = new(led);

    /// <summary>[E G], to be set before <see cref="Converge"/>.</summary>
    public Matrix Backward { get; } = new(lagged, lagged + led);

    /// <summary>[H F], to be set before <see cref="Converge"/>.</summary>
    public Matrix Forward { get; } = new(led, lagged + led);

    public Matrix H => Forward.ColumnRange(0, lagged);

    private Matrix E => Backward.ColumnRange(0, lagged);

    private Matrix G => Backward.ColumnRange(lagged, led);

    private Matrix F => Forward.ColumnRange(lagged, led);

    public bool Converge()
    {
        double error = Dense.MaxAbs(E) * Dense.MaxAbs(F), limit = MaxGrowth * Math.Max(1, error);
        for (int round = 0; round < MaxRounds && error <= limit; round++)
        {
            if (error == 0) return true;
            if (!EliminateMiddle()) return false;
            JoinForward();
            if (error <= LastRoundBelow) return true;
            JoinBackward();
            error = Dense.MaxAbs(E) * Dense.MaxAbs(F);
        }
        return false;
    }

    /// <summary>[U V] = inv(I - H G) [H E, F], so that f(t+N) = U s(t-1) + V f(t+2N).</summary>
    private bool EliminateMiddle()
    {
        Matrix right = solved.ColumnRange(lagged, led);
        Dense.Multiply(H, Backward, solved);
        Dense.Scale(right, -1, coupling);
        for (int i = 0; i < led; i++) coupling[i, i] += 1;
        F.CopyTo(right);
        if (!lu.Factor(coupling)) return false;
        lu.Solve(solved);
        return true;
    }

    /// <summary>[H F] = [H 0] + F [U V].</summary>
    private void JoinForward()
    {
        F.CopyTo(oldF);
        F.Clear();
        Dense.MultiplyAdd(oldF, solved, Forward);
    }

    /// <summary>[E G] = [0 G] + E ([E 0] + G [U V]).</summary>
    private void JoinBackward()
    {
        E.CopyTo(oldE);
        Dense.Multiply(G, solved, joined);
        Dense.AddTo(oldE, joined.ColumnRange(0, lagged));
        E.Clear();
        Dense.MultiplyAdd(oldE, joined, Backward);
    }
}
