using System.Numerics;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>
/// The exact likelihood of a stretch without gaps, when there are just as many shocks and measurement errors as observables.
/// Given s before the stretch, the data then reveal the noise. With Var w[y] = R R', ỹ = inv(R) y, C = inv(R) G[y] and J = inv(R)
/// Ω[y,s],
/// <code>
/// u(t) = ỹ(t) - C s(t-1) is standard normal,    s(t) = L s(t-1) + J' ỹ(t),    L = A - J' C.
/// </code>
/// So no covariance changes with time. Run from the mean, this gives u(t) + C L^t δ, where δ ~ N(0, P) is the error in the first
/// s; δ is then integrated out as in a regression (the augmented filter of de Jong). With S = Σ L'^t C' C L^t and b = Σ L'^t C'
/// u(t), the log determinant gains log det(I + P S) and the sum of squares loses b' inv(I + P S) P b.
/// </summary>
internal sealed class InversionFilter
{
    /// <summary>
    /// Rounding errors grow with the ratio of what the regression cancels to what it leaves: these keep ten digits.
    /// </summary>
    private const double MaxCancellation = 1e4, MaxInformation = 1e7;

    /// <summary>
    /// The least share of an observable's noise that the others must leave unexplained for R to be inverted safely.
    /// </summary>
    private const double LeastVarianceShare = 1e-6;

    /// <summary>
    /// A sum of squares beyond this suggests a variance that is only rounding error, which the plain filter judges.
    /// </summary>
    private const double LargestSquares = 1e18;

    private readonly StateSpace space;
    private readonly FilterState state;
    private readonly int states;
    private readonly AugmentedSystem regression;
    private readonly Matrix whitened, floors, whitener, whitenerTransposed, c, cTransposed, stepTransposed;
    private readonly Matrix errors, path, information, product, carried, moved, correction;

    // L^n and S for n = 1, 2, 4, ...
    private readonly Matrix[] powers, sums;
    private readonly double[] noGaps;
    private PerLane logDeterminant;

    public InversionFilter(StateSpace space, FilterState state, int longestStretch)
    {
        (this.space, this.state, states) = (space, state, space.States);
        int count = space.Observables, levels = BitOperations.Log2((uint)longestStretch) + 1;
        (regression, noGaps) = (new AugmentedSystem(states, 1 + states, space.Lanes), new double[count * space.Lanes]);
        (whitened, floors) = (space.NewMatrix(count, space.Size), space.NewMatrix(1, count));
        (whitener, whitenerTransposed) = (space.NewMatrix(count, count), space.NewMatrix(count, count));
        (c, cTransposed, errors) = (Rows(count), space.NewMatrix(states, count), space.NewMatrix(longestStretch, count));
        (path, stepTransposed, information, product) = (Rows(longestStretch + 1), Rows(states), Rows(states), Rows(states));
        (carried, moved, correction) = (Rows(1 + states), Rows(1 + states), Rows(1));
        powers = [.. Enumerable.Range(0, levels).Select(_ => Rows(states))];
        sums = [.. Enumerable.Range(0, levels).Select(_ => Rows(states))];

        Matrix Rows(int rows) => space.NewMatrix(rows, states);
    }

    /// <summary>inv(R).</summary>
    public Matrix Whitener => whitener;

    public Matrix C => c;

    public Matrix J => whitened.ColumnRange(0, states);

    /// <summary>L^n for n = 1, 2, 4, ...</summary>
    public Matrix[] Powers => powers;

    /// <summary>S for those n.</summary>
    public Matrix[] Sums => sums;

    /// <summary>Follows a change of the state space. False if the model does not suit this filter.</summary>
    public bool TryPrepare(ref LaneSet live)
    {
        if (space.NoiseSources != space.Observables || !TryWhiten(ref live)) return false;
        space.StateTransition.CopyTo(powers[0]);
        Dense.MultiplyAddAtB(J, c, powers[0], -1);
        Dense.Transpose(powers[0], stepTransposed);
        Dense.MultiplyAtB(c, c, sums[0]);
        for (int level = 1; level < powers.Length; level++)
        {
            Join(level - 1, sums[level - 1], sums[level]);
            Dense.Multiply(powers[level - 1], powers[level - 1], powers[level]);
        }
        return true;
    }

    /// <summary>
    /// Filters the next periods, which have no gaps and either all count or all do not. False if too many digits would be lost,
    /// as when L explodes; the state is then spoilt.
    /// </summary>
    /// <param name="data">The periods.</param>
    /// <param name="keepState">Whether E s and Var s are needed afterwards.</param>
    public bool TryAdvance(in Matrix data, bool keepState)
    {
        int periods = data.Rows;
        if (!TrySumInformation(periods)) return false;
        state.Trace?.AddStretch(state, periods);
        PerLane rawSquares = RunFromMean(data);

        // [δ, Var δ] = inv(I + P S) [P b, P]
        Matrix b = Score(periods), delta = regression.Right.ColumnRange(0, 1);
        Dense.Multiply(b, state.Covariance, correction);
        Dense.Transpose(correction, delta);
        if (keepState) state.Covariance.CopyTo(regression.Right.ColumnRange(1, states));
        Dense.Multiply(state.Covariance, information, regression.Coefficients);
        Dense.AddToDiagonal(regression.Coefficients, 1);
        if (!regression.TrySolveInAnyUnits(keepState ? 1 + states : 1, ref state.Live, out PerLane gained)) return false;
        Dense.Transpose(delta, correction);
        state.Trace?.CorrectMean(state.Period, correction.Row(0));

        int observations = periods * space.Observables;
        PerLane squares = rawSquares;
        for (int i = 0; i < states; i++) squares -= b.Get(0, i) * correction.Get(0, i);
        LaneSet keptDigits = rawSquares <= MaxCancellation * (squares + observations);
        if (!state.Live.Keep(keptDigits & (squares < LargestSquares))) return false;
        state.Observe(observations, periods * logDeterminant + gained, squares);
        if (keepState) MoveState(periods);
        state.Period += periods;
        return true;
    }

    /// <summary>The rows of Ω for y, whitened, are [J R'].</summary>
    private bool TryWhiten(ref LaneSet live)
    {
        int count = space.Observables;
        space.NoiseCovariance.RowRange(states, count).CopyTo(whitened);
        for (int i = 0; i < count; i++) floors.Set(0, i, LeastVarianceShare * whitened.Get(i, states + i));
        if (whitened.Kernels.Whiten(whitened, noGaps, floors.Row(0), ref live) >= 0) return false;

        var deviations = new LogProduct();
        for (int i = 0; i < count; i++) deviations.Multiply(whitened.Get(i, states + i));
        logDeterminant = 2 * deviations.Log;
        whitener.SetIdentity();
        Triangular.SolveUpperTransposed(whitened.ColumnRange(states, count), whitener);
        Dense.Transpose(whitener, whitenerTransposed);
        Dense.Multiply(whitener, space.Transition.RowRange(states, count), c);
        Dense.Transpose(c, cTransposed);
        return true;
    }

    /// <summary>S(n + k) = S(n) + L'^n S(k) L^n, for n = 2^level. The result may be S(k) itself.</summary>
    private void Join(int level, in Matrix later, in Matrix result)
    {
        Dense.Multiply(later, powers[level], product);
        sums[level].CopyTo(result);
        Dense.MultiplyAddAtB(powers[level], product, result);
    }

    /// <summary>Puts S together from the binary digits of the number of periods.</summary>
    private bool TrySumInformation(int periods)
    {
        sums[BitOperations.TrailingZeroCount(periods)].CopyTo(information);
        for (int digits = periods & (periods - 1); digits != 0; digits &= digits - 1)
            Join(BitOperations.TrailingZeroCount(digits), information, information);

        PerLane size = 0;
        for (int i = 0; i < states; i++) size += PerLane.Abs(state.Covariance.Get(i, i) * information.Get(i, i));
        return state.Live.Keep(size <= MaxInformation);
    }

    /// <summary>Leaves u in the rows of <see cref="errors"/> and the last s aside, and returns the sum of squares.</summary>
    private PerLane RunFromMean(in Matrix data)
    {
        int periods = data.Rows;
        Matrix u = errors.RowRange(0, periods);
        Dense.Multiply(data, whitenerTransposed, u);
        state.Mean.CopyTo(path.RowRange(0, 1));
        Dense.Multiply(u, J, path.RowRange(1, periods));
        path.Kernels.Propagate(path.RowRange(0, periods + 1), stepTransposed);
        Dense.MultiplyAdd(path.RowRange(0, periods), cTransposed, u, -1);
        path.RowRange(periods, 1).CopyTo(state.Mean);
        return Dense.SumOfSquares(u);
    }

    /// <summary>b, by folding the later periods onto the earlier ones with a power of L until one row is left.</summary>
    private Matrix Score(int periods)
    {
        Dense.Multiply(errors.RowRange(0, periods), c, path.RowRange(0, periods));
        while (periods > 1)
        {
            int level = BitOperations.Log2((uint)periods - 1), kept = 1 << level;
            Dense.MultiplyAdd(path.RowRange(kept, periods - kept), powers[level], path.RowRange(0, periods - kept));
            periods = kept;
        }
        return path.RowRange(0, 1);
    }

    /// <summary>The last s is off by L^n δ.</summary>
    private void MoveState(int periods)
    {
        Dense.Transpose(regression.Right, carried);
        Matrix variance = carried.RowRange(1, states);
        Dense.Symmetrize(variance);
        for (int digits = periods; digits != 0; digits &= digits - 1)
        {
            Matrix power = powers[BitOperations.TrailingZeroCount(digits)];
            Dense.MultiplyABt(carried, power, moved);
            moved.RowRange(0, 1).CopyTo(carried.RowRange(0, 1));
            Dense.Multiply(power, moved.RowRange(1, states), variance);
        }
        variance.CopyTo(state.Covariance);
        Dense.AddTo(carried.RowRange(0, 1), state.Mean);
    }
}
