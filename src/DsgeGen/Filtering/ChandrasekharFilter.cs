using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// The Chandrasekhar recursions, in square-root form. From a stationary start and without gaps, Var s falls each period by W'W,
/// where W has only as many rows as there are observables. So W is carried forward instead of Var s, and the whitened rows of Var
/// z are corrected rather than computed anew. It is exact: nothing is frozen when it seems to have converged.
/// </summary>
internal sealed class ChandrasekharFilter(StateSpace space, FilterState state, RoundingGrowth growth)
{
    /// <summary>
    /// These recursions never forget a rounding error, so they must stop at a far smaller growth than the other filters. Up to
    /// this one they stayed within 1e-7 of the plain filter on every draw of the benchmarks' audit.
    /// </summary>
    public const double MaxGrowth = 1e4;

    /// <summary>The growth only rises, and mostly in the first periods: a look at this one spares a run that is doomed.</summary>
    private const int EarlyLook = 6;

    /// <summary>A forecast variance below this share of the unconditional one has too few digits left to go on with.</summary>
    private const double LeastVarianceShare = 1e-4;

    /// <summary>
    /// Standardised errors beyond this suggest a variance that is only rounding error, which the plain filter judges.
    /// </summary>
    private const double LargestError = 1e9;

    /// <summary>
    /// W dies away in a long sample. It is dropped at this share of its first size, before it reaches the subnormal numbers, on
    /// which some processors take a hundred times as long.
    /// </summary>
    private const double Vanished = 1e-100;

    private const int CheckEvery = 64;

    private readonly Matrix joint = space.NewMatrix(space.Size, space.Size), scratch = space.NewMatrix(space.States, space.Size);
    private readonly Matrix floors = space.NewMatrix(1, space.Observables), errors = space.NewMatrix(1, space.Observables);

    // The rows of W, then the mean: one product moves both.
    private readonly Matrix first = space.NewMatrix(space.Observables + 1, space.Size);
    private readonly Matrix second = space.NewMatrix(space.Observables + 1, space.Size);

    /// <inheritdoc cref="KalmanFilter.WhitenedRows"/>
    public Matrix WhitenedRows => joint.RowRange(space.States, space.Observables);

    /// <summary>
    /// Filters from the stationary start to the end of these periods, which have no gaps. After false the state is spoilt.
    /// </summary>
    /// <param name="data">The first periods of the sample.</param>
    /// <param name="keepCovariance">Whether Var s is needed afterwards.</param>
    public bool TryRun(in Matrix data, bool keepCovariance)
    {
        KernelSet kernels = joint.Kernels;
        int states = space.States, count = space.Observables;
        Matrix rows = WhitenedRows, moving = first, next = second;
        space.Predict(state.Covariance, scratch, joint);
        for (int i = 0; i < count; i++) floors.Set(0, i, LeastVarianceShare * rows.Get(i, states + i));
        if (kernels.Whiten(rows, data.Row(0), floors.Row(0), ref state.Live) >= 0) return false;
        moving.Clear();
        rows.CopyTo(moving.RowRange(0, count));
        PerLane least = Vanished * Dense.MaxAbsPerLane(rows);

        while (true)
        {
            kernels.Absorb(rows, data.Row(state.Period), moving.RowRange(count, 1), errors.Row(0));
            state.Observe(rows, data.RowRange(state.Period, 1), errors);
            Matrix w = moving.Block(0, 0, count, states);
            if (state.Trace is not null) moving.Block(count, 0, 1, states).CopyTo(state.Mean);
            if (keepCovariance || state.Trace is not null) Dense.MultiplyAddAtB(w, w, state.Covariance, -1);
            if (++state.Period == data.Rows) break;
            if (state.Period == EarlyLook && !state.Live.Keep(growth.OfRows(rows, data) <= MaxGrowth)) return false;
            if (state.Period % CheckEvery == 0) Dense.ScaleLanes(w, (Dense.MaxAbsPerLane(w) > least).Indicator());

            Dense.Multiply(moving.ColumnRange(0, states), space.TransitionTransposed, next);  // Var z falls by V'V, V = W G'
            (moving, next) = (next, moving);
            if (!kernels.Downdate(rows, moving.RowRange(0, count), floors.Row(0), ref state.Live)) return false;
        }
        moving.Block(count, 0, 1, states).CopyTo(state.Mean);
        return state.Live.Keep(state.LogLikelihood > -LargestError * LargestError);
    }
}
