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
    private readonly Lu lu;
    private readonly Matrix root, whitener, whitenerTransposed, c, cTransposed, j, stepTransposed;
    private readonly Matrix errors, path, information, system, posterior, product, correction;

    // L^n and S for n = 1, 2, 4, ...
    private readonly Matrix[] powers, sums;

    public InversionFilter(StateSpace space, FilterState state, int longestStretch)
    {
        (this.space, this.state, states, lu) = (space, state, space.States, new Lu(space.States));
        int count = space.Observables, levels = BitOperations.Log2((uint)longestStretch) + 1;
        (root, whitener, whitenerTransposed) = (new Matrix(count, count), new Matrix(count, count), new Matrix(count, count));
        (c, cTransposed, j) = (new Matrix(count, states), new Matrix(states, count), new Matrix(count, states));
        (errors, path) = (new Matrix(longestStretch, count), new Matrix(longestStretch + 1, states));
        (stepTransposed, correction) = (new Matrix(Matrix.Padded(states), states), new Matrix(2, states));
        (information, system, posterior, product) = (Square(), Square(), Square(), Square());
        powers = [.. Enumerable.Range(0, levels).Select(_ => Square())];
        sums = [.. Enumerable.Range(0, levels).Select(_ => Square())];

        Matrix Square() => new(states, states);
    }

    /// <summary>inv(R).</summary>
    public Matrix Whitener => whitener;

    public Matrix C => c;

    public Matrix J => j;

    /// <summary>L^n for n = 1, 2, 4, ...</summary>
    public Matrix[] Powers => powers;

    /// <summary>S for those n.</summary>
    public Matrix[] Sums => sums;

    /// <summary>Follows a change of the state space. False if the model does not suit this filter.</summary>
    public bool TryPrepare()
    {
        if (space.NoiseSources != space.Observables || !TryWhiten()) return false;
        space.StateTransition.CopyTo(powers[0]);
        Dense.MultiplyAddAtB(j, c, powers[0], -1);
        Dense.Transpose(powers[0], stepTransposed.RowRange(0, states));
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
        if (!TryFactor(periods)) return false;
        state.Trace?.AddStretch(state, periods);
        double rawSquares = RunFromMean(data);
        ReadOnlySpan<double> b = Score(periods);
        Span<double> delta = correction.Row(0);
        Dense.MultiplyAtx(state.Covariance, b, delta);
        lu.Solve(delta);
        state.Trace?.CorrectMean(state.Period, delta);

        int observations = periods * space.Observables;
        double squares = rawSquares - Dense.Dot(b, delta);
        if (!(rawSquares <= MaxCancellation * (squares + observations) && squares < LargestSquares)) return false;
        state.Observe(observations, periods * Cholesky.LogDeterminant(root) + lu.LogAbsDeterminant(), squares);
        if (keepState) MoveState(periods);
        state.Period += periods;
        return true;
    }

    private bool TryWhiten()
    {
        int count = space.Observables;
        Matrix noise = space.NoiseCovariance.Block(states, states, count, count);
        if (!Cholesky.Factor(noise, root)) return false;
        for (int i = 0; i < count; i++)
        {
            if (!(root[i, i] * root[i, i] > LeastVarianceShare * noise[i, i])) return false;
        }

        whitener.SetIdentity();
        Triangular.SolveLower(root, whitener);
        Dense.Transpose(whitener, whitenerTransposed);
        Dense.Multiply(whitener, space.Transition.RowRange(states, count), c);
        Dense.Multiply(whitener, space.NoiseCovariance.Block(states, 0, count, states), j);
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

    /// <summary>Factors I + P S, putting S together from the binary digits of the number of periods.</summary>
    private bool TryFactor(int periods)
    {
        sums[BitOperations.TrailingZeroCount(periods)].CopyTo(information);
        for (int digits = periods & (periods - 1); digits != 0; digits &= digits - 1)
            Join(BitOperations.TrailingZeroCount(digits), information, information);

        Dense.Multiply(state.Covariance, information, system);
        double size = 0;
        for (int i = 0; i < states; i++)
        {
            size += Math.Abs(state.Covariance[i, i] * information[i, i]);
            system[i, i] += 1;
        }
        return size <= MaxInformation && lu.Factor(system);
    }

    /// <summary>Leaves u in the rows of <see cref="errors"/> and the last s aside, and returns the sum of squares.</summary>
    private double RunFromMean(in Matrix data)
    {
        int periods = data.Rows;
        Matrix u = errors.RowRange(0, periods);
        Dense.Multiply(data, whitenerTransposed, u);
        state.Mean.CopyTo(path.RowRange(0, 1));
        Dense.Multiply(u, j, path.RowRange(1, periods));
        KernelSet.Best.Propagate(path.RowRange(0, periods + 1), stepTransposed);
        Dense.MultiplyAdd(path.RowRange(0, periods), cTransposed, u, -1);
        path.RowRange(periods, 1).CopyTo(state.Mean);
        return Dense.SumOfSquares(u);
    }

    /// <summary>b, by folding the later periods onto the earlier ones with a power of L until one row is left.</summary>
    private Span<double> Score(int periods)
    {
        Dense.Multiply(errors.RowRange(0, periods), c, path.RowRange(0, periods));
        while (periods > 1)
        {
            int level = BitOperations.Log2((uint)periods - 1), kept = 1 << level;
            Dense.MultiplyAdd(path.RowRange(kept, periods - kept), powers[level], path.RowRange(0, periods - kept));
            periods = kept;
        }
        return path.Row(0);
    }

    /// <summary>The last s is off by L^n δ, and given the data Var δ = inv(I + P S) P.</summary>
    private void MoveState(int periods)
    {
        state.Covariance.CopyTo(posterior);
        lu.Solve(posterior);
        Dense.Symmetrize(posterior);
        for (int digits = periods; digits != 0; digits &= digits - 1)
        {
            Matrix power = powers[BitOperations.TrailingZeroCount(digits)];
            Dense.MultiplyABt(posterior, power, product);
            Dense.Multiply(power, product, posterior);
            Dense.Multiply(power, correction.Row(0), correction.Row(1));
            correction.Row(1).CopyTo(correction.Row(0));
        }
        posterior.CopyTo(state.Covariance);
        Dense.AddTo(correction.RowRange(0, 1), state.Mean);
    }
}
