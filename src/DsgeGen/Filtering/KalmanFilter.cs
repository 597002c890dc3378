using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// The plain Kalman (1960) filter, which takes any start and any gaps and judges whether a forecast is singular. From m = E s and
/// P = Var s it forecasts z = (s, y) jointly, in the letters of <see cref="StateSpace"/>, and conditions on y:
/// <code>
/// μ = G m,    J = G P G' + Ω,    v = y - μ[y],    F = J[y,y] = U'U,    R = inv(U)' J[y],    ε = inv(U)' v,
/// m⁺ = μ[s] + R[:,s]' ε,    P⁺ = J[s,s] - R[:,s]' R[:,s].
/// </code>
/// R, the whitened rows, comes from Cholesky elimination of J[y]. That takes the observations one after another, as Koopman and
/// Durbin (2000) do, so a gap is a row that is skipped.
/// </summary>
internal sealed class KalmanFilter(StateSpace space, InitialState initial, FilterState state)
{
    /// <summary>A forecast variance this small beside the largest that the observable has had is rounding error.</summary>
    private const double SingularShare = 1e-12;

    /// <summary>So is a variance this small beside the squared datum: the model holds the observable constant.</summary>
    public const double Constant = 1e-26;

    /// <summary>Rounding makes Var s lopsided, and a unit root would let that grow.</summary>
    private const int SymmetrizeEvery = 8;

    private readonly DiffuseUpdate? diffuse = initial.UnitRoots is { } roots ? new DiffuseUpdate(space, roots, state) : null;
    private readonly Matrix mean = space.NewMatrix(1, space.Size);                     // μ
    private readonly Matrix joint = space.NewMatrix(space.Size, space.Size);           // J, then R in the rows for y
    private readonly Matrix data = space.NewMatrix(1, space.Observables);              // y
    private readonly Matrix errors = space.NewMatrix(1, space.Observables);            // ε
    private readonly Matrix floors = space.NewMatrix(1, space.Observables);            // what each U[i,i]² must exceed
    private readonly Matrix largestVariances = space.NewMatrix(1, space.Observables);  // each F[i,i] at its largest so far
    private int rankBound;

    /// <summary>Whether the <see cref="FilterState"/> says all, so that another filter can carry on from it.</summary>
    /// <remarks>The wide start's variance would cost the others digits, so it stays until the data have worn it down.</remarks>
    public bool CanHandOver => initial.Start == FilterStart.Wide
        ? state.Period * space.Observables > space.Size
        : state.Period == 0 ? initial.IsStationary : DiffuseDirections is null;

    /// <summary>The directions in z that the data so far have not pinned down, if there are any.</summary>
    public Matrix? DiffuseDirections => diffuse is { Remaining: > 0 } ? diffuse.Directions : null;

    /// <inheritdoc cref="DiffuseUpdate.PinnedFaintly"/>
    public bool PinnedFaintly => diffuse is { PinnedFaintly: true };

    /// <summary>After a failed step: the observable whose forecast had no variance.</summary>
    public int SingularObservable { get; private set; }

    /// <summary>
    /// After a step, R: a row for each observable, zero at a gap, holding its covariance with z given the observables before it,
    /// over its standard deviation.
    /// </summary>
    public Matrix WhitenedRows => joint.RowRange(space.States, space.Observables);

    /// <summary>After a step: the data that it used, with NaN wherever the row is zero.</summary>
    public Matrix Used => data;

    /// <summary>After a step: E z, given that period's data too.</summary>
    public Matrix Mean => mean;

    /// <summary>
    /// For a smoother, which needs no likelihood: a datum whose forecast variance is below this is left out as if it were a gap.
    /// </summary>
    public double? SkipsBelow { get; init; }

    public void Restart(LaneSet lanes)
    {
        state.Restart(initial.Covariance, lanes);
        space.Adjusted?.Mean.CopyTo(state.Mean.Row(0));
        diffuse?.Restart();
        largestVariances.Clear();
        rankBound = space.Size;
    }

    /// <summary>Filters one period, NaN marking a gap, and lists its updates if asked. False if singular.</summary>
    public bool Step(ReadOnlySpan<double> observations, List<Update>? updates = null)
    {
        Predict();
        observations.CopyTo(data.Row(0));
        SetFloors();
        diffuse?.Condition(joint, mean.Row(0), data.Row(0), updates);
        if (SkipsBelow is { } least) SkipPredictable(least);

        Matrix rows = WhitenedRows, stateColumns = rows.ColumnRange(0, space.States);
        SingularObservable = rows.Kernels.Whiten(rows, data.Row(0), floors.Row(0), ref state.Live);  // R = inv(U)' J[y]
        if (SingularObservable >= 0) return false;
        rows.Kernels.Absorb(rows, data.Row(0), mean, errors.Row(0));                                 // ε = inv(U)' v, μ += R' ε
        state.Observe(rows, data, errors);
        if (updates is not null) Record(updates);

        mean.ColumnRange(0, space.States).CopyTo(state.Mean);
        joint.Block(0, 0, space.States, space.States).CopyTo(state.Covariance);
        Dense.MultiplyAddAtB(stateColumns, stateColumns, state.Covariance, -1);  // P⁺ = J[s,s] - R[:,s]' R[:,s]
        if (++state.Period % SymmetrizeEvery == 0) Dense.Symmetrize(state.Covariance);
        return true;
    }

    private void Predict()
    {
        Dense.Multiply(state.Mean, space.TransitionTransposed, mean);  // μ = G m
        if (state.Period == 0)
        {
            initial.FirstForecast(joint);
            if (initial.Start != FilterStart.Wide) rankBound = space.States + space.NoiseSources;
            return;
        }

        space.Predict(state.Covariance, joint, state.Period);
        diffuse?.Predict();
        rankBound = space.Changing is null ? Math.Min(rankBound, space.States) + space.NoiseSources : space.Size;
    }

    /// <summary>Each datum lowers the rank of J by one. When none is left the next is singular, whatever rounding says.</summary>
    private void SetFloors()
    {
        for (int i = 0; i < data.Columns; i++)
        {
            int place = space.States + i;
            PerLane variance = PerLane.Max(joint.Get(place, place), space.NoiseCovariance.Get(place, place));
            PerLane largest = PerLane.Max(variance, largestVariances.Get(0, i)), datum = data.Get(0, i);
            largestVariances.Set(0, i, largest);
            if (double.IsNaN(data[0, i])) continue;
            floors.Set(0, i, --rankBound < 0 ? double.PositiveInfinity : SingularShare * largest + Constant * datum * datum);
        }
    }

    private void SkipPredictable(double least)
    {
        for (int i = 0; i < data.Columns; i++) floors[0, i] = Math.Max(least, SingularShare * largestVariances[0, i]);
        while (true)
        {
            (Matrix rows, LaneSet live) = (WhitenedRows.Clone(), LaneSet.All);
            int singular = rows.Kernels.Whiten(rows, data.Row(0), floors.Row(0), ref live);
            if (singular < 0) return;
            data[0, singular] = double.NaN;
        }
    }

    private void Record(List<Update> updates)
    {
        for (int i = 0; i < data.Columns; i++)
        {
            if (!double.IsNaN(data[0, i])) updates.Add(Update.Ordinary(space.States + i, WhitenedRows.Row(i), errors[0, i]));
        }
    }
}
