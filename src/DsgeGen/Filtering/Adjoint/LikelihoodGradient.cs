using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Filtering.Adjoint;

/// <summary>
/// The log likelihood with its exact gradient, in reverse mode: one evaluation, then the adjoint of each step from the last to
/// the first: filter, state space, first-order solution, steady state. <see cref="SpaceAdjoints"/> has the notation. A workspace
/// on top of the likelihood's own, allocating nothing once warm.
/// </summary>
internal sealed class LikelihoodGradient
{
    private readonly ModelLikelihood model;
    private readonly StateSpace space;
    private readonly FilterAdjoint filter;
    private readonly SolutionAdjoint solution;
    private readonly SteadyStateAdjoint steadyState;
    private readonly Matrix noiseBarTimesLoading, loadingBar, shockCovarianceBar, meansBar;
    private readonly double[] weights;
    private readonly bool estimatesCorrelation;

    public LikelihoodGradient(ModelLikelihood model)
    {
        (this.model, space) = (model, model.Space);
        ModelDefinition definition = model.Calibration.Definition;
        filter = new FilterAdjoint(model.Likelihood);
        solution = new SolutionAdjoint(definition, model.Solver, space);
        steadyState = new SteadyStateAdjoint(model.Calibration, model.Steady);
        noiseBarTimesLoading = new Matrix(space.Size, space.Shocks);
        loadingBar = new Matrix(space.Size, space.Shocks);
        shockCovarianceBar = new Matrix(space.Shocks, space.Shocks);
        meansBar = new Matrix(2, space.Observables);
        weights = new double[model.Jacobian.Length + 2 * space.Observables];  // the Jacobian's adjoints, then the means'
        Values = new double[model.Calibration.Values.Length];

        // A parameter that was not declared as estimated has no generated derivative, and must not pass for one of zero.
        Values.AsSpan(0, definition.Parameters.Count).Fill(double.NaN);
        estimatesCorrelation = model.Calibration.Variant.Estimated.Any(item => item.Quantity.IsCorrelation);
    }

    /// <summary>The derivatives, by the slots of the calibration.</summary>
    public double[] Values { get; }

    /// <inheritdoc cref="SteadyStateAdjoint.UsedDifferences"/>
    public bool UsedDifferences => steadyState.UsedDifferences;

    /// <summary>On success the likelihood is that of an ordinary evaluation, and <see cref="Values"/> is filled.</summary>
    public ModelFailure Evaluate()
    {
        ModelFailure failure = RunForward();
        if (failure != ModelFailure.None) return failure;
        if (!filter.Reverse()) return ModelFailure.NotFinite;
        ReverseNoise(filter.Adjoints);
        ReverseMeans(filter.Adjoints.Data);
        bool solved = solution.Reverse(model.Jacobian, filter.Adjoints.Transition, loadingBar, weights)
            && steadyState.Reverse(weights, Values);
        return solved ? ModelFailure.None : ModelFailure.NotFinite;
    }

    private static int PositiveVariances(Disturbances disturbances) => disturbances.Count - disturbances.Deviations.Count(0);

    private ModelFailure RunForward()
    {
        model.Likelihood.State.Trace = filter.Trace;
        ModelFailure failure = model.Evaluate();
        if (failure == ModelFailure.None && model.Likelihood.Method == FilterMethod.Inversion && RankMayChange())
            failure = model.EvaluatePlainly();
        model.Likelihood.State.Trace = null;
        return failure;
    }

    /// <summary>An estimated correlation at ±1 adds a source of noise as it moves, which inversion does not allow for.</summary>
    private bool RankMayChange() =>
        estimatesCorrelation && space.NoiseSources
            < PositiveVariances(model.Calibration.Shocks) + PositiveVariances(model.Calibration.MeasurementErrors);

    /// <summary>Reverses Ω = B Σₑ B' + (0, H).</summary>
    private void ReverseNoise(SpaceAdjoints adjoints)
    {
        Dense.Multiply(adjoints.Noise, space.Loading, noiseBarTimesLoading);
        Dense.Multiply(noiseBarTimesLoading, space.ShockCovariance, loadingBar, 2);  // B̄ = 2 Ω̄ B Σₑ
        Dense.MultiplyAtB(space.Loading, noiseBarTimesLoading, shockCovarianceBar);  // Σ̄ₑ = B' Ω̄ B
        Dense.AddTo(adjoints.NoiseOfData, adjoints.Measurement);                     // H̄ += Ω̄[y,y]
        ReverseCovariance(model.Calibration.Shocks, shockCovarianceBar, QuantityKind.ShockDeviation);
        ReverseCovariance(model.Calibration.MeasurementErrors, adjoints.Measurement, QuantityKind.MeasurementDeviation);
    }

    /// <summary>Reverses Σ[i,j] = σ[i] σ[j] ρ[i,j].</summary>
    private void ReverseCovariance(Disturbances disturbances, in Matrix covarianceBar, QuantityKind deviation)
    {
        Span<double> target = Values.AsSpan(model.Calibration.SlotOf(new Quantity(deviation, 0)));
        ReadOnlySpan<double> sigma = disturbances.Deviations;
        for (int i = 0; i < sigma.Length; i++)
        {
            target[i] = 0;
            for (int j = 0; j < sigma.Length; j++)
            {
                double both = covarianceBar[i, j] + covarianceBar[j, i];
                target[i] += both * sigma[j] * disturbances.Correlation(i, j);                          // σ̄[i]
                if (j < i) target[disturbances.PlaceOfCorrelation(i, j)] = both * sigma[i] * sigma[j];  // ρ̄[i,j]
            }
        }
    }

    /// <summary>Reverses y(t) = observed - steady state - slope t.</summary>
    private void ReverseMeans(in Matrix dataBar)
    {
        Dense.MultiplyAtB(model.Deviations.Times, dataBar, meansBar, -1);  // -Σ (1, t)' ȳ(t)'
        meansBar.Row(0).CopyTo(weights.AsSpan(model.Jacobian.Length));
        meansBar.Row(1).CopyTo(weights.AsSpan(model.Jacobian.Length + space.Observables));
    }
}
