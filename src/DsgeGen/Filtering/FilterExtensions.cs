using DsgeGen.Data;
using DsgeGen.Filtering;
using DsgeGen.Models;

namespace DsgeGen;

/// <summary>Holds a model against data.</summary>
public static class FilterExtensions
{
    /// <summary>Runs the Kalman filter and smoother on the first-order solution, at the model's calibration.</summary>
    /// <param name="model">A model with observables.</param>
    /// <param name="data">A column for each observable. Any value may be missing.</param>
    /// <param name="options">The presample and the start.</param>
    /// <exception cref="ModelException">The model has no unique solution, or the data have no likelihood under it.</exception>
    /// <exception cref="InputException">A column is missing, or the options do not fit the data.</exception>
    public static FilterResult Filter(this IModel model, DataSet data, FilterOptions? options = null) =>
        new(Smooth(model, data, options));

    /// <inheritdoc cref="Filter(IModel, DataSet, FilterOptions?)"/>
    public static FilterResult<TVariable, TShock> Filter<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, DataSet data, FilterOptions? options = null)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new(Smooth(model, data, options));

    private static SmoothedHistory Smooth(IModel model, DataSet data, FilterOptions? options) =>
        new(new ModelLikelihood(Calibration.Of(model), ObservedData.Bind(data, model), options ?? new FilterOptions()));
}
