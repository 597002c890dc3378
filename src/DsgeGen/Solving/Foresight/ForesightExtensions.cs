using DsgeGen.Models;
using DsgeGen.Solving.Foresight;

namespace DsgeGen;

/// <summary>Solves a model without approximation, for a future that is known.</summary>
public static class ForesightExtensions
{
    /// <summary>
    /// The perfect-foresight path: all periods' equations hold exactly, bounds by <c>Max</c> and <c>Min</c> included.
    /// </summary>
    /// <param name="model">Any model. Its shocks' standard deviations and its choice of logs play no part.</param>
    /// <param name="options">The shocks, the start, permanent changes and the length.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ModelException">
    /// An end has no steady state, or no path was found: the message names the worst equation.
    /// </exception>
    /// <exception cref="InputException">An option does not fit the model.</exception>
    public static ForesightResult Foresight(
        this IModel model, ForesightOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        List<string> warnings = [.. IRemarksOnUse.Of(ModelUse.Foresight, Calibration.Of(model))];
        Experiment experiment = ExperimentBuilder.Build(model, options ?? new ForesightOptions(), warnings);
        StackedSystem system;
        try
        {
            system = StableEnd.SolveWithIfNeeded(model.Definition, experiment, cancellationToken);
        }
        catch (ModelException failure)
        {
            var ends = new EndChecks(DeterministicModel.Of(model.Definition), experiment);
            throw new ModelException(failure.Failure, ends.Explain(failure, cancellationToken));
        }

        if (system.End is not null && experiment.StaysLevel is null) warnings.Add(StableEnd.Warning);

        IReadOnlyList<string> variables = model.Definition.Variables;
        var report = new PathReport(system);
        return new ForesightResult(
            new NamedSeries(variables, system.Periods, (variable, t) => system.At(t)[variable]),
            new NamedValues(variables, report.Destination(experiment)),
            [.. warnings, .. report.Warnings(experiment, variables)])
        {
            Glossary = model.Definition.Glossary,
        };
    }

    /// <inheritdoc cref="Foresight(IModel, ForesightOptions?, CancellationToken)"/>
    public static ForesightResult<TVariable> Foresight<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model,
        ForesightOptions? options = null,
        CancellationToken cancellationToken = default)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum => new(Foresight((IModel)model, options, cancellationToken));
}
