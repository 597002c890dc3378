using DsgeGen.Estimation;

namespace DsgeGen;

/// <summary>Estimates the quantities that a model gives priors or bounds.</summary>
public static class EstimationExtensions
{
    /// <summary>The log prior at the calibration, and whether the data have the model's units, trends and means.</summary>
    /// <exception cref="InputException">A column is missing.</exception>
    public static CalibrationCheck CheckCalibration(this IModel model, DataSet data, FilterOptions? options = null) =>
        new(model, data, options ?? new());

    /// <summary>Maximises the likelihood within the bounds. A prior counts only through its support.</summary>
    /// <param name="model">A model with observables and something to estimate.</param>
    /// <param name="data">A column for each observable.</param>
    /// <param name="options">Restarts, how the likelihood is computed, and where to store the search.</param>
    /// <param name="progress">Is told how far the work has got.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ModelException">A prior or bound is wrong, or there is no likelihood at the starting values.</exception>
    /// <exception cref="InputException">A column is missing, an option is impossible, or the run cannot be stored.</exception>
    public static ModeEstimate MaximizeLikelihood(
        this IModel model, DataSet data, SearchOptions? options = null,
        IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        new ModelEstimation(model, data, options?.Filter, usePriors: false, cancellationToken)
            .Search(options ?? new()).Run(progress, cancellationToken);

    /// <inheritdoc cref="MaximizeLikelihood(IModel,DataSet,SearchOptions?,IProgress{EstimationProgress}?,CancellationToken)"/>
    public static ModeEstimate<TVariable, TShock, TParameter, TObservable>
        MaximizeLikelihood<TVariable, TShock, TParameter, TObservable>(
            this IModel<TVariable, TShock, TParameter, TObservable> model, DataSet data, SearchOptions? options = null,
            IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new(MaximizeLikelihood((IModel)model, data, options, progress, cancellationToken));

    /// <summary>Finds the mode of the posterior, with standard errors and Laplace's marginal likelihood.</summary>
    /// <inheritdoc cref="MaximizeLikelihood(IModel,DataSet,SearchOptions?,IProgress{EstimationProgress}?,CancellationToken)"/>
    public static ModeEstimate FindMode(
        this IModel model, DataSet data, SearchOptions? options = null,
        IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        new ModelEstimation(model, data, options?.Filter, usePriors: true, cancellationToken)
            .Search(options ?? new()).Run(progress, cancellationToken);

    /// <inheritdoc cref="FindMode(IModel, DataSet, SearchOptions?, IProgress{EstimationProgress}?, CancellationToken)"/>
    public static ModeEstimate<TVariable, TShock, TParameter, TObservable> FindMode<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, DataSet data, SearchOptions? options = null,
        IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new(FindMode((IModel)model, data, options, progress, cancellationToken));

    /// <summary>Draws from the posterior. A run that has not converged is returned too, and says so.</summary>
    /// <param name="model">A model with observables, and a prior for everything that it estimates.</param>
    /// <param name="data">A column for each observable.</param>
    /// <param name="options">The sampler, the length of the run, and where to store it.</param>
    /// <param name="progress">Is told how far the work has got.</param>
    /// <param name="cancellationToken">Stops the work. A stored run then keeps every draw, and can be resumed.</param>
    /// <exception cref="ModelException">A prior is missing or wrong, or there is no likelihood to start from.</exception>
    /// <exception cref="InputException">A column is missing, an option is impossible, or the run cannot be stored.</exception>
    public static Posterior SamplePosterior(
        this IModel model, DataSet data, SamplingOptions? options = null,
        IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        new ModelEstimation(model, data, options?.Filter, usePriors: true, cancellationToken)
            .Sample(options ?? new()).Run(progress, cancellationToken);

    /// <summary>Checks the model and the data for <c>MaximizeLikelihood</c>, and leaves the work for later.</summary>
    /// <exception cref="ModelException">Nothing is estimated, or a prior or bound is missing or wrong.</exception>
    /// <exception cref="InputException">A column is missing, or the filter's options do not fit the data.</exception>
    public static PreparedRun<ModeEstimate> PrepareLikelihoodSearch(
        this IModel model, DataSet data, SearchOptions? options = null) =>
        new ModelEstimation(model, data, options?.Filter, usePriors: false).Search(options ?? new());

    /// <summary>Checks the model and the data for <c>FindMode</c>, and leaves the work for later.</summary>
    /// <inheritdoc cref="PrepareLikelihoodSearch"/>
    public static PreparedRun<ModeEstimate> PrepareModeSearch(this IModel model, DataSet data, SearchOptions? options = null) =>
        new ModelEstimation(model, data, options?.Filter, usePriors: true).Search(options ?? new());

    /// <summary>Checks the model and the data for <see cref="SamplePosterior"/>, and leaves the work for later.</summary>
    /// <inheritdoc cref="PrepareLikelihoodSearch"/>
    public static PreparedRun<Posterior> PrepareSampling(this IModel model, DataSet data, SamplingOptions? options = null) =>
        new ModelEstimation(model, data, options?.Filter, usePriors: true).Sample(options ?? new());
}
