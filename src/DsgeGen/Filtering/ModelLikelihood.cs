using DsgeGen.Data;
using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Filtering;

/// <summary>
/// The whole way from a calibration to a log likelihood: a <see cref="ModelSolver"/>, the state space, the filter. It reads the
/// calibration afresh each time and its result depends on nothing else. A workspace: one a thread, allocating nothing once warm.
/// </summary>
internal sealed class ModelLikelihood
{
    private readonly ModelSolver solver;
    private readonly FilterOptions options;
    private readonly Tape? trends;
    private readonly AdjustedStart? adjusted;
    private ModelFailure failure;
    private bool isSolved;

    /// <summary>
    /// Without a start in the options, this calibration decides it for good: a likelihood must not jump between two.
    /// </summary>
    /// <exception cref="InputException">The options do not fit the data.</exception>
    public ModelLikelihood(Calibration calibration, ObservedData data, FilterOptions options)
        : this(new ModelSolver(calibration), data, options) { }

    private ModelLikelihood(ModelSolver solver, ObservedData data, FilterOptions options)
    {
        FilterFailures.ThrowIfUnfit(options, data);
        this.solver = solver;
        ModelDefinition model = Calibration.Definition;
        Data = options.Prepare(data);
        Space = new StateSpace(Solver.Lagged, [.. model.Expanded.ObservedVariables], model.Shocks.Count);
        FilterSize.RequireLikelihood(Space, model.Size, Data.Periods);
        Deviations = new DataDeviations(Data, lanes: 1);
        var slopes = model.Declared.Observables.Select(observable => observable.Trend).ToList();
        if (slopes.Any(slope => slope is not null))
            trends = new Tape([.. slopes.Select(slope => slope ?? model.Declared.Graph.Zero)]);
        this.options = options;
        if (options.Adjustments is { } adjustments) adjusted = new AdjustedStart(adjustments, model, Solver.Lagged);
        Adjust(Space);
        this.options = options with { Start = options.Start ?? DefaultStart() };
        Likelihood = new Likelihood(Space, Deviations.Values, Start, options.Presample);
    }

    public Calibration Calibration => solver.Model.Calibration;

    public ObservedData Data { get; }

    /// <summary>The options, with the start decided.</summary>
    public FilterOptions Options => options;

    public FilterStart Start => options.Start!.Value;

    /// <summary>The deterministic steady state.</summary>
    public SteadyStateSolver Steady => solver.Model.Steady;

    /// <summary>The point around which the solution lies: the steady state, unless the method moves it.</summary>
    public double[] Levels => solver.Method.Levels;

    /// <summary>The model's sparse Jacobian at the steady state.</summary>
    public double[] Jacobian => solver.Model.Jacobian;

    public FirstOrderSolver Solver => solver.Method.Linear;

    public StateSpace Space { get; }

    public DataDeviations Deviations { get; }

    public Likelihood Likelihood { get; }

    /// <summary>How often a nearly singular forecast has sent an evaluation back to QZ and the plain filter.</summary>
    public long HandOvers { get; private set; }

    private bool IsInDoubt =>
        failure == ModelFailure.None ? !Likelihood.IsAccurate.Any : failure == ModelFailure.SingularForecast;

    /// <summary>The same likelihood on a copy of the calibration, for another thread.</summary>
    public ModelLikelihood Copy() => new(solver.Copy(), Data, options);

    /// <summary>Prepares for many evaluations near the calibration as it now stands. Copies inherit the plan.</summary>
    public void Plan()
    {
        if (Linearize() == ModelFailure.None) Solver.PlanFor(Jacobian);
    }

    /// <summary>On success the result is <see cref="Likelihood.Value"/>.</summary>
    public ModelFailure Evaluate()
    {
        if (Prepare() != ModelFailure.None) return failure;

        // A solution that cyclic reduction could not prove may have huge coefficients that cancel. The start's covariance then
        // has few digits, and the quick filters never forget an error in it.
        failure = Solver.UsedQz || adjusted is not null ? Likelihood.EvaluatePlainly() : Likelihood.Evaluate();
        return Confirm(updates: null);
    }

    /// <inheritdoc cref="Likelihood.EvaluatePlainly"/>
    public ModelFailure EvaluatePlainly(List<List<Update>>? updates = null)
    {
        if (Prepare() != ModelFailure.None) return failure;
        failure = Likelihood.EvaluatePlainly(updates);
        return Confirm(updates);
    }

    /// <summary>Everything before the filter: the state space, and the data as deviations.</summary>
    public ModelFailure Prepare()
    {
        failure = Solve();
        if (failure == ModelFailure.None) failure = SubtractMeans();
        return failure;
    }

    /// <summary>Finds <see cref="Steady"/> and <see cref="Jacobian"/>.</summary>
    public ModelFailure Linearize() => solver.Model.Update();

    /// <summary>Gives a state space with the same states and shocks the options' adjustments.</summary>
    public void Adjust(StateSpace space)
    {
        space.Adjusted = adjusted;
        if (options.Adjustments?.Volatilities is [_, ..] volatilities) space.Changing = new ChangingShocks(space, volatilities);
    }

    /// <summary>Sets the covariances of the shocks and of the measurement errors in <see cref="Space"/>.</summary>
    public void ReadCovariances()
    {
        Calibration.Shocks.WriteCovariance(Space.ShockCovariance);
        Calibration.MeasurementErrors.WriteCovariance(Space.MeasurementCovariance);
    }

    /// <summary>Sets the means of <see cref="Deviations"/> from the steady state. False if one is not finite.</summary>
    public bool TryReadMeans()
    {
        Matrix means = Deviations.Means;
        for (int i = 0; i < Space.Observables; i++) means[0, i] = Levels[Space.Variables[Space.States + i]];
        trends?.Run([], [], [], Calibration.ShockMeans, Levels, Steady.Parameters, means.Row(1));
        return double.IsFinite(Dense.MaxAbs(means));
    }

    /// <summary>What an observable's trend adds to it in a period, counted from 0.</summary>
    public double Trend(int observable, int period) => Deviations.Means[1, observable] * Data.TrendTime(period);

    /// <summary>What the data of an observable hold beyond the model: its trend, and a mean that was taken out.</summary>
    public double Offset(int observable, int period) => Trend(observable, period) + (Data.RemovedMeans?[observable] ?? 0);

    /// <summary>The <see cref="Offset"/> of the observable that a variable is, or zero.</summary>
    public double OffsetOfVariable(int variable, int period) =>
        Space.Variables.AsSpan(Space.States).IndexOf(variable) is >= 0 and int observable ? Offset(observable, period) : 0;

    /// <summary>After <see cref="Prepare"/>: the kinks that the solution ignores, if there is a solution.</summary>
    public string[] KinkWarnings() => failure != ModelFailure.None ? [] : Kinks.Warnings(
        DecisionRule.Of(Calibration, Levels, Solver, naturalUnits: new double[Levels.Length]), Levels, solver.Model);

    /// <summary>Why the last evaluation failed.</summary>
    public ModelException Explain() => isSolved && solver.Model.Failure == ModelFailure.None
        ? new ModelException(failure, FilterFailures.Describe(failure, this))
        : solver.Explain();

    private ModelFailure Confirm(List<List<Update>>? updates)
    {
        if (IsInDoubt && !Solver.UsedQz) EvaluateByQz(updates);
        if (failure != ModelFailure.None || Start == FilterStart.Wide || !SilenceConstantObservables()) return failure;
        updates?.Clear();
        failure = Likelihood.EvaluatePlainly(updates);
        return failure;
    }

    /// <summary>
    /// Rounding in the solution gives a constant observable a tiny variance, and data at its steady state then have a likelihood
    /// that is all noise. Units can make a true variance as tiny. So it is constant only if its movements would be lost in the
    /// rounding of its own mean, or if no shock reaches it.
    /// </summary>
    private bool SilenceConstantObservables()
    {
        bool found = false;
        for (int i = 0; i < Space.Observables; i++)
        {
            if (!Likelihood.Rounding.IsFaint(i).Any || Space.MeasurementCovariance[i, i] > 0) continue;
            (int variable, double mean) = (Space.Variables[Space.States + i], Deviations.Means[0, i]);
            bool visible = Likelihood.Rounding.VarianceBound(i)[0] > KalmanFilter.Constant * mean * mean;
            if (visible && Solver.System.IsReached(variable, Jacobian, Calibration.Shocks.Deviations)) continue;
            Solver.Transition.RowRange(variable, 1).Clear();
            Solver.Impact.RowRange(variable, 1).Clear();
            found = true;
        }
        return found && Space.Update(Solver.Transition, Solver.Impact) == ModelFailure.None;
    }

    private void EvaluateByQz(List<List<Update>>? updates)
    {
        HandOvers++;
        updates?.Clear();
        FirstOrderMethod usual = Solver.Method;
        Solver.Method = FirstOrderMethod.Qz;
        if (Prepare() == ModelFailure.None) failure = Likelihood.EvaluatePlainly(updates);
        Solver.Method = usual;
    }

    private FilterStart DefaultStart()
    {
        var roots = new UnitRoots(Space);
        return Solve() == ModelFailure.None && roots.Find() && roots.Count > 0 ? FilterStart.Diffuse : FilterStart.Stationary;
    }

    private ModelFailure Solve()
    {
        ModelFailure status = solver.Solve();
        isSolved = status == ModelFailure.None;
        if (!isSolved) return status;

        ReadCovariances();
        if (adjusted?.Update(Levels, Calibration.ShockMeans, Steady.Parameters) == false) return ModelFailure.NotFinite;
        return Space.Update(Solver.Transition, Solver.Impact);
    }

    private ModelFailure SubtractMeans()
    {
        if (!TryReadMeans()) return ModelFailure.NotFinite;
        Deviations.Update();
        return ModelFailure.None;
    }
}
