using DsgeGen.Data;
using DsgeGen.Estimation;
using DsgeGen.Filtering;
using DsgeGen.Forecasting;
using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Solving;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>Looks beyond the end of the data.</summary>
public static class ForecastExtensions
{
    /// <summary>An expected shock of this many standard deviations is more likely a mistake of units than a scenario.</summary>
    private const double ImplausibleShock = 5;

    /// <summary>
    /// Forecasts from the filtered state in the data's last period. The bands are exact for the first-order solution: at one
    /// calibration the future is Gaussian, and over a posterior it is a mixture of Gaussians. Nothing is simulated.
    /// </summary>
    /// <exception cref="ModelException">
    /// The model has no unique solution or likelihood, or cannot meet the conditions.
    /// </exception>
    /// <exception cref="InputException">The data, the conditions or the posterior do not fit the model.</exception>
    public static Forecast Forecast(
        this IModel model, DataSet data, ForecastOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new ForecastOptions();
        Band.ThrowIfNoProbability(options.Coverage);
        if (options.Posterior is { } sampled) model = SampledVariant.Of(model, sampled.Manifest);
        var observed = ObservedData.Bind(data, model);
        List<string> warnings = [.. observed.Warnings];
        var request = new ForecastRequest(model, observed, options, warnings);

        ModelDefinition definition = model.Definition;
        int size = 3 * (definition.Variables.Count + observed.Count) + definition.Shocks.Count;
        var models = options.Posterior is { } posterior
            ? PosteriorDraws.Models(posterior, model, options.Draws, request.Periods, size)
            : [model];
        FilterOptions filter = PosteriorDraws.AsSampled(options.Filter, options.Posterior);
        var filtered = new ModelLikelihood(Calibration.Of(models[0]), observed, filter);
        Projection[] draws = PosteriorDraws.Map(models, values =>
        {
            values.CopyTo(filtered.Calibration.Values, 0);
            return Projection.Of(filtered, request);
        }, cancellationToken);

        if (options.Posterior is { } run)
            warnings.AddRange([.. PosteriorDraws.Warnings(run, model), .. PosteriorDraws.TrendWarnings(run, model, observed)]);
        warnings.AddRange(Misfits(filtered, model, options.Posterior));
        warnings.AddRange([.. filtered.Steady.Warnings, .. LevelsInLogs.Warnings(filtered.Calibration)]);
        warnings.AddRange(IAsksForFilter.Remarks(ModelUse.Forecast, Calibration.Of(model), filtered.Options));
        return Summarise(draws, filtered.Calibration, request, options, warnings);
    }

    /// <inheritdoc cref="Forecast(IModel, DataSet, ForecastOptions?, CancellationToken)"/>
    public static Forecast<TVariable, TShock, TObservable> Forecast<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, DataSet data, ForecastOptions? options = null,
        CancellationToken cancellationToken = default)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new(Forecast((IModel)model, data, options, cancellationToken));

    /// <summary>The data's misfits and the model's kinks at the last calibration, unless the posterior has named them.</summary>
    private static IEnumerable<string> Misfits(ModelLikelihood filtered, IModel model, Posterior? posterior)
    {
        IReadOnlyList<string> said = posterior?.Warnings ?? [];
        Leeway? leeway = posterior is not null && EstimatedSet.Of(model) is var estimated
            ? EstimationCheck.LeewayOf(estimated, estimated.PointIn(Calibration.Of(model)), "at a draw of its posterior")
            : null;
        return DataCheck.Warnings(filtered, leeway).Where(warning => !said.Any(old => DataCheck.NameOneSeries(warning, old)))
            .Concat(filtered.KinkWarnings().ExceptBy(said.Select(Kinks.WithoutDistance), Kinks.WithoutDistance));
    }

    private static Forecast Summarise(
        Projection[] draws, Calibration calibration, ForecastRequest request, ForecastOptions options, List<string> warnings)
    {
        double coverage = options.Coverage;
        ModelDefinition model = calibration.Definition;
        Bands<NamedSeries> BandsOf(IReadOnlyList<string> names, int first, Func<int, bool> inLogs) => Band.Arrange(
            names.Count, request.Periods, coverage,
            (i, t) => Band.OfMixture([.. draws.Select(draw => draw.Series[first + i, t])], coverage, inLogs(i)),
            value => new NamedSeries(names, request.Periods, value));

        var variables = BandsOf(model.Variables, 0, i => calibration.InLogs[i]);
        var observables = BandsOf(model.Observables, model.Variables.Count, _ => false);
        var shocks = new NamedSeries(model.Shocks, request.Periods, (j, t) => draws.Average(draw => draw.Shocks[j, t]));

        string[] open =
            [.. variables.Mean.Concat(observables.Mean).Where(pair => double.IsNaN(pair.Value[0])).Select(pair => pair.Key)];
        if (open.Length > 0)
            warnings.Add(
                $"There is no forecast of {Names.List(open.Distinct())}: the data do not reveal the level of a unit root.");
        warnings.AddRange(Implausible(shocks, calibration, request).Take(1));
        return new Forecast(request.Dates, variables, observables, shocks, warnings)
        {
            Options = options,
            Fixed = VariantChanges.FixedIn(calibration),
            Glossary = model.Glossary,
        };
    }

    private static IEnumerable<string> Implausible(NamedSeries shocks, Calibration calibration, ForecastRequest request) =>
        from t in Enumerable.Range(0, request.ConditionedPeriods)
        from j in Enumerable.Range(0, shocks.Count)
        let size = Math.Abs(shocks.Series[j][t]) / calibration.Shocks.Deviations[j]
        where size > ImplausibleShock && double.IsFinite(size)
        orderby size descending
        select Invariant($"The conditions need '{shocks.Names[j]}' at {size:g2} standard deviations in {request.Dates[t]}, ")
            + "which the model finds all but impossible. Check their units: they are levels, as in the data.";
}
