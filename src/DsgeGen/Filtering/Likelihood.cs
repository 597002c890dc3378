using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>The quickest filter that an evaluation could use. They all give the same likelihood, to rounding.</summary>
internal enum FilterMethod
{
    Kalman,
    Chandrasekhar,
    Inversion,
}

/// <summary>The log likelihood of data under a state space. A workspace: evaluating allocates nothing.</summary>
internal sealed class Likelihood
{
    /// <summary>A shorter stretch is quicker by the plain filter than the inversion filter's regression is.</summary>
    private const int ShortestStretch = 4;

    /// <summary>Beyond this growth of rounding errors, two sound ways to the likelihood can differ by more than 1e-7.</summary>
    private const double MaxGrowth = 1e6;

    /// <summary>Data whose mean squared ε is beyond this lean on the model's least certain digits: growth counts more.</summary>
    private const double GrossMisfit = 1e3, MisfitPenalty = 10;

    private readonly KalmanFilter kalman;
    private readonly ChandrasekharFilter chandrasekhar;

    // For each period, how many from it on have no gap and lie on its side of the end of the presample.
    private readonly int[] stretches;
    private readonly int firstGap, lastFullest;

    /// <param name="space">The state space, which the caller updates.</param>
    /// <param name="data">A row a period, as deviations, which the caller may change. Gaps are NaN and keep their places.</param>
    /// <param name="start">The start.</param>
    /// <param name="presample">The periods that do not count.</param>
    public Likelihood(StateSpace space, Matrix data, FilterStart start, int presample)
    {
        (Space, Data) = (space, data);
        Initial = new InitialState(space, start);
        State = new FilterState(space, presample);
        Rounding = new RoundingGrowth(space, Initial);
        kalman = new KalmanFilter(space, Initial, State);
        chandrasekhar = new ChandrasekharFilter(space, State, Rounding);
        stretches = new int[data.Rows + 1];
        firstGap = data.Rows;
        for (int t = data.Rows - 1; t >= 0; t--)
        {
            if (data.Row(t).Contains(double.NaN)) firstGap = t;
            else stretches[t] = t + 1 == presample ? 1 : stretches[t + 1] + 1;
        }
        Inversion = stretches.Max() >= ShortestStretch ? new InversionFilter(space, State, stretches.Max()) : null;
        lastFullest = Enumerable.Range(0, data.Rows).Reverse().MinBy(t => data.Row(t).Count(double.NaN));
    }

    public StateSpace Space { get; }

    public Matrix Data { get; }

    public InitialState Initial { get; }

    /// <summary>After <see cref="EvaluatePlainly"/>, the distribution of s in the last period.</summary>
    public FilterState State { get; }

    /// <summary>The log likelihood, after an evaluation that did not fail.</summary>
    public double Value => State.LogLikelihood[0];

    public FilterMethod Method { get; private set; }

    /// <summary>Null if the data have no stretch long enough for it.</summary>
    public InversionFilter? Inversion { get; }

    /// <summary>The <see cref="RoundingGrowth"/> of the last evaluation, in the last of the periods with most data.</summary>
    public PerLane Growth { get => PerLane.Select(State.Misfit > GrossMisfit, MisfitPenalty * field, field); private set; }

    /// <summary>The lanes whose value is sure to be that of QZ with the plain filter.</summary>
    public LaneSet IsAccurate => Growth <= MaxGrowth;

    /// <summary>What the last evaluation found of the observables' sizes.</summary>
    public RoundingGrowth Rounding { get; }

    /// <summary>After <see cref="ModelFailure.SingularForecast"/>: where.</summary>
    public (int Period, int Observable) Singularity => (State.Period, kalman.SingularObservable);

    /// <summary>After a diffuse start, the directions in z of any unit roots that the data never reveal.</summary>
    public Matrix? UnrevealedDirections => kalman.DiffuseDirections;

    /// <inheritdoc cref="DiffuseUpdate.PinnedFaintly"/>
    public bool PinnedFaintly => kalman.PinnedFaintly;

    /// <summary>By the quickest filter that is sure of its digits. Only the plain one reports a singular forecast.</summary>
    public ModelFailure Evaluate() => Evaluate(LaneSet.All);

    /// <summary>
    /// For a batch. It takes the first filter that suits any lane; the lanes that this does not suit are left out of
    /// <see cref="FilterState.Live"/>, and a failure means only that none is left.
    /// </summary>
    public ModelFailure Evaluate(LaneSet lanes)
    {
        ModelFailure failure = Initial.Update(ref lanes);
        if (failure != ModelFailure.None) return failure;

        Method = TryInversion(lanes) ? FilterMethod.Inversion
            : TryChandrasekhar(lanes) ? FilterMethod.Chandrasekhar
            : FilterMethod.Kalman;
        if (Method == FilterMethod.Kalman) kalman.Restart(lanes);
        return Finish(updates: null);
    }

    /// <summary>Evaluates by the plain Kalman filter alone, and adds each period's updates to a list if given one.</summary>
    public ModelFailure EvaluatePlainly(List<List<Update>>? updates = null)
    {
        LaneSet lanes = LaneSet.All;
        ModelFailure failure = Initial.Update(ref lanes);
        if (failure != ModelFailure.None) return failure;

        Method = FilterMethod.Kalman;
        kalman.Restart(lanes);
        return Finish(updates);
    }

    private ModelFailure Finish(List<List<Update>>? updates)
    {
        while (State.Period < Data.Rows)
        {
            updates?.Add([]);
            if (!Step(updates?[^1])) return ModelFailure.SingularForecast;
        }
        return State.Live.Keep(State.LogLikelihood.IsFinite) ? ModelFailure.None : ModelFailure.NotFinite;
    }

    private bool Step(List<Update>? updates)
    {
        int period = State.Period;
        if (!kalman.Step(Data.Row(period), updates)) return false;
        if (period == lastFullest) Growth = Rounding.OfRows(kalman.WhitenedRows, kalman.Used);
        return true;
    }

    private bool TryInversion(LaneSet lanes)
    {
        if (Inversion is null || !Inversion.TryPrepare(ref lanes)) return false;
        Growth = Rounding.OfWhitener(Inversion.Whitener);
        kalman.Restart(lanes);
        while (State.Period < Data.Rows)
        {
            int first = State.Period, length = stretches[first];
            bool advanced = length >= ShortestStretch && kalman.CanHandOver
                ? Inversion.TryAdvance(Data.RowRange(first, length), keepState: first + length < Data.Rows)
                : Step(updates: null);
            if (!advanced) return false;
        }
        return true;
    }

    /// <summary>Goes as far as the first gap.</summary>
    private bool TryChandrasekhar(LaneSet lanes)
    {
        if (!Initial.IsStationary || firstGap < ShortestStretch || Space.NoiseSources < Space.Observables) return false;
        kalman.Restart(lanes);
        if (!chandrasekhar.TryRun(Data.RowRange(0, firstGap), keepCovariance: firstGap < Data.Rows)) return false;
        Growth = Rounding.OfRows(chandrasekhar.WhitenedRows, Data);
        return State.Live.Keep(Growth <= ChandrasekharFilter.MaxGrowth);
    }
}
