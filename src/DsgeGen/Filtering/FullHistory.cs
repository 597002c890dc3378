using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>
/// What the data up to each period, and what all the data, say of every variable. The plain filter runs on a state space in
/// which each variable is one more observable that is always missing. All results are deviations from the steady state in levels.
/// </summary>
internal sealed class FullHistory
{
    private readonly StateSpace space;
    private readonly InitialState initial;
    private readonly List<List<Update>> updates = [];
    private readonly List<Matrix> covariances = [];  // Var s(t), given the data up to t
    private readonly int first, count;               // where the variables lie in z

    /// <param name="model">A workspace, whose solution stays as this leaves it.</param>
    /// <param name="tolerance">If the forecasts are singular, a datum with a smaller forecast variance is left out.</param>
    /// <exception cref="ModelException">The model has no solution, or the filter no start.</exception>
    public FullHistory(ModelLikelihood model, double tolerance)
    {
        FilterSize.RequireSmoother(model, withCovariances: true);
        ModelFailure failure = model.EvaluatePlainly();
        if (failure is not (ModelFailure.None or ModelFailure.SingularForecast)) throw model.Explain();
        Singularity = failure == ModelFailure.None ? null : model.Explain();
        (space, first, count) = (Extended(model), model.Space.Size, model.Solver.Transition.Rows);
        initial = new InitialState(space, model.Start);
        LaneSet lanes = LaneSet.All;
        initial.Update(ref lanes);

        var state = new FilterState(space, presample: 0);
        var kalman = new KalmanFilter(space, initial, state) { SkipsBelow = Singularity is null ? null : tolerance };
        kalman.Restart(lanes);
        Updated = new Matrix(model.Data.Periods, count);
        double[] data = [.. Enumerable.Repeat(double.NaN, space.Observables)];
        for (int t = 0; t < Updated.Rows; t++)
        {
            if (kalman.DiffuseDirections is not null) DiffusePeriods++;
            model.Deviations.Values.Row(t).CopyTo(data);
            updates.Add([]);
            if (!kalman.Step(data, updates[t]))
                throw new ModelException(ModelFailure.SingularForecast, $"The forecast covariance is nearly singular in "
                    + $"{model.Data.Dates[t]}. Observe fewer series, add a shock, or add a measurement error.");
            kalman.Mean.Row(0)[first..].CopyTo(Updated.Row(t));
            covariances.Add(state.Covariance.Clone());
        }
        var smoother = new Smoother(space, initial, updates);
        (Shocks, Smoothed) = (smoother.Shocks, smoother.Variables(model.Solver.Transition, model.Solver.Impact));
    }

    /// <summary>E x(t) given the data up to t, a row a period.</summary>
    public Matrix Updated { get; }

    /// <summary>E x(t) given all the data.</summary>
    public Matrix Smoothed { get; }

    /// <summary>E e(t) given all the data.</summary>
    public Matrix Shocks { get; }

    /// <summary>Why the data have no likelihood, if some of them were left out.</summary>
    public ModelException? Singularity { get; }

    /// <summary>The first periods, whose forecasts have no finite variance.</summary>
    public int DiffusePeriods { get; }

    /// <summary>The first observable that pins a unit root down with an F∞ below the tolerance, or null.</summary>
    public int? FaintObservable(double tolerance) => updates.SelectMany(period => period)
        .FirstOrDefault(update => update.SecondGain is not null && update.Precision * tolerance > 1)?.Place - space.States;

    /// <summary>Var x(t) given the data before t, for t from 0 to the number of periods.</summary>
    public Matrix ForecastCovariance(int period) => Joint(period).Block(first, first, count, count);

    /// <summary>
    /// Var x(t) given all the data, J - J N J, from the last period back to the first after the diffuse ones. Over an observation
    /// of z[i], N ← M' N M + e_i e_i' / F with M = I - k e_i'; between periods, N ← (G' N G, 0).
    /// </summary>
    public IEnumerable<Matrix> SmoothedCovariancesBackward()
    {
        var n = new Matrix(space.Size, space.Size);
        for (int t = updates.Count - 1; t >= DiffusePeriods; t--)
        {
            Matrix ofStates = space.TransitionTransposed * n * space.Transition;
            n.Clear();
            ofStates.CopyTo(n.Block(0, 0, space.States, space.States));
            foreach (Update update in Enumerable.Reverse(updates[t]))
            {
                double[] weighted = new double[space.Size];
                Dense.Multiply(n, update.Gain, weighted);  // N k
                Dense.Axpy(-1, weighted, n.Row(update.Place));
                for (int i = 0; i < space.Size; i++) n[i, update.Place] -= weighted[i];
                n[update.Place, update.Place] += Dense.Dot(update.Gain, weighted) + update.Precision;
            }
            Matrix rows = Joint(t).RowRange(first, count);
            yield return rows.ColumnRange(first, count) - rows * n * rows.Transpose();
        }
    }

    private static StateSpace Extended(ModelLikelihood model)
    {
        var (narrow, solver) = (model.Space, model.Solver);
        int[] observed = [.. narrow.Variables[narrow.States..], .. Enumerable.Range(0, solver.Transition.Rows)];
        var space = new StateSpace(solver.Lagged, observed, narrow.Shocks);
        narrow.ShockCovariance.CopyTo(space.ShockCovariance);
        narrow.MeasurementCovariance.CopyTo(space.MeasurementCovariance.Block(0, 0, narrow.Observables, narrow.Observables));
        model.Adjust(space);
        space.Update(solver.Transition, solver.Impact);
        return space;
    }

    private Matrix Joint(int period)
    {
        var joint = new Matrix(space.Size, space.Size);
        if (period == 0) initial.FirstForecast(joint);
        else space.Predict(covariances[period - 1], joint, period);
        return joint;
    }
}
