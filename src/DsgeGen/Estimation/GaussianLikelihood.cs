using DsgeGen.Data;
using DsgeGen.Filtering;
using DsgeGen.Filtering.Adjoint;
using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Priors;

namespace DsgeGen.Estimation;

/// <summary>The likelihood of a linear model with normal shocks, with an exact gradient and a batch in vector lanes.</summary>
/// <param name="model">The workspace, which holds every step of the last evaluation.</param>
/// <param name="slots">The place of each coordinate in the workspace's calibration.</param>
internal sealed class GaussianLikelihood(ModelLikelihood model, int[] slots) : ILikelihood
{
    private readonly Lazy<BatchLikelihood?> batch =
        new(() => model.Options.Adjustments is null ? BatchLikelihood.For(model) : null);

    private ForecastErrors? errors;

    public ModelLikelihood Model => model;

    /// <inheritdoc cref="EstimatedSet.Implied"/>
    public ImpliedCorrelation[] Implied { get; init; } = [];

    public bool HasExactGradient => Model.Options.Adjustments is null
        && Model.Calibration.Method.IsFirstOrder && Model.Calibration.Definition.Declared.SteadyProgram is null;

    /// <summary>The gradient's workspace, made on first use: it keeps a covariance for every period.</summary>
    public LikelihoodGradient Gradient => field ??= new LikelihoodGradient(model);

    /// <summary>
    /// Prepares for many evaluations. The starting values decide the filter's default start and the solver's plan, and searches
    /// for the steady state set out from them.
    /// </summary>
    /// <exception cref="InputException">The options do not fit the data.</exception>
    public static GaussianLikelihood AtStart(IModel model, ObservedData data, FilterOptions options, EstimatedSet estimated)
    {
        var workspace = new ModelLikelihood(estimated.AtStart(model), data, options);
        workspace.Plan();
        return new(workspace, estimated.Slots) { Implied = estimated.Implied };
    }

    public ObjectiveValue Evaluate(ReadOnlySpan<double> point)
    {
        MoveTo(point);
        return Outcome(model.Evaluate());
    }

    public ObjectiveValue Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        MoveTo(point);
        ModelFailure failure = Gradient.Evaluate();
        foreach (var correlation in Implied) correlation.Reverse(model.Calibration.Values, Gradient.Values);
        for (int i = 0; i < slots.Length; i++) gradient[i] = Gradient.Values[slots[i]];
        return Outcome(failure);
    }

    /// <summary>A vector lane a point, with the very results of <see cref="Evaluate(ReadOnlySpan{double})"/>.</summary>
    public void AddToBatch(ReadOnlySpan<double> points, Span<Density> results)
    {
        int next = 0;

        // Lanes cost the same whether they are filled or not.
        while (2 * (results.Length - next) > BatchLikelihood.Lanes && batch.Value is { } lanes)
            next = EvaluateInLanes(lanes, points, results, next);
        for (; next < results.Length; next++)
            if (results[next].Succeeded) results[next] = results[next].With(Evaluate(PointAt(points, next)));
    }

    public double[]? ForecastErrors(ReadOnlySpan<double> point, int observations)
    {
        MoveTo(point);
        return (errors ??= new(model)).Of(observations);
    }

    public ModelException? Explain(ReadOnlySpan<double> point) => Evaluate(point).Succeeded ? null : model.Explain();

    public string? Doubt(ReadOnlySpan<double> point) =>
        model.Start == FilterStart.Diffuse && Evaluate(point).Succeeded ? NearUnitRoots.Warning(model) : null;

    public ILikelihood Copy() => new GaussianLikelihood(model.Copy(), slots) { Implied = Implied };

    /// <summary>Writes a point into the workspace's calibration.</summary>
    public void MoveTo(ReadOnlySpan<double> point)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(point.Length, slots.Length);
        for (int i = 0; i < slots.Length; i++) model.Calibration.Values[slots[i]] = point[i];
        foreach (var correlation in Implied) correlation.Update(model.Calibration.Values);
    }

    private ObjectiveValue Outcome(ModelFailure failure) =>
        failure == ModelFailure.None ? new(model.Likelihood.Value) : ObjectiveValue.Failed(failure);

    private ReadOnlySpan<double> PointAt(ReadOnlySpan<double> points, int index) =>
        points.Slice(index * slots.Length, slots.Length);

    /// <summary>Evaluates points from the next on, as many as fill the lanes, and returns the first one left.</summary>
    private int EvaluateInLanes(BatchLikelihood lanes, ReadOnlySpan<double> points, Span<Density> results, int next)
    {
        Span<int> indices = stackalloc int[BatchLikelihood.Lanes];
        int filled = 0;
        for (; next < results.Length && filled < indices.Length; next++)
        {
            if (!results[next].Succeeded) continue;
            MoveTo(PointAt(points, next));
            ModelFailure failure = lanes.Load(filled);
            if (failure == ModelFailure.None) indices[filled++] = next;
            else results[next] = Density.Failed(failure);
        }

        LaneSet solved = lanes.Evaluate();
        PerLane values = lanes.Values;
        for (int lane = 0; lane < filled; lane++)
        {
            int i = indices[lane];
            results[i] = results[i].With(solved.Contains(lane) ? new(values[lane]) : Evaluate(PointAt(points, i)));
        }
        return next;
    }
}
