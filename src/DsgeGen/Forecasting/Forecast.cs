using DsgeGen.Estimation;
using DsgeGen.Forecasting;
using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// The distribution of the periods after the data, in levels. NaN marks a level that the data do not determine.
/// </summary>
public class Forecast : IResult
{
    internal Forecast(
        IReadOnlyList<string> dates, Bands<NamedSeries> variables, Bands<NamedSeries> observables, NamedSeries shocks,
        IReadOnlyList<string> warnings)
    {
        Dates = dates;
        Variables = variables.Select(series => series.WithDates(dates));
        Observables = observables.Select(series => series.WithDates(dates));
        Shocks = shocks.WithDates(dates);
        Warnings = warnings;
    }

    /// <summary>The date of each period, or its number if the data have no dates.</summary>
    public IReadOnlyList<string> Dates { get; }

    /// <summary>The model's variables. An observed one includes its trend, as it does when smoothed.</summary>
    public Bands<NamedSeries> Variables { get; }

    /// <summary>The data to come, with their trends and measurement errors.</summary>
    public Bands<NamedSeries> Observables { get; }

    /// <summary>The expected shocks, in their own units: zero unless conditions call for some.</summary>
    public NamedSeries Shocks { get; }

    /// <summary>What a reader of the forecast should know.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal ForecastOptions Options { get; init; } = new();

    internal NamedValues Fixed { get; init; } = new([], []);

    internal Glossary? Glossary { get; init; }

    /// <summary>The observables and the variables with their bands, and the shocks that conditions call for.</summary>
    public ResultDescription Describe()
    {
        var description = new ResultDescription(this, "Forecast", Warnings) { Glossary = Glossary };
        description.Member("dates", ResultJson.Of(Dates));
        description.Member(["warnings"], () => ResultJson.Of(description.Warnings));
        description.Member("coverage", Observables.Coverage);
        ResultTable table = description.Series(["observables"], "forecast", "Forecast of the observables", Observables);
        table.Excerpt = BandTables.Excerpt(
            Observables, table.Title, "period", Dates, Observables.Mean.Names, (part, t, i) => part.Series[i][t]);
        description.Series(["variables"], "forecast-variables", "Forecast of the variables", Variables).IsDetail = true;
        if (Options.Conditions is null) description.Member(["shocks"], () => ResultJson.Of(Shocks));
        else description.Series(["shocks"], "forecast-shocks", "Expected shocks under the conditions", Shocks);
        return description.WithFixed(Fixed).AddNote(Options.Posterior is null
            ? "The bands cover future shocks and the present state, at the calibration. "
                + "ForecastOptions.Posterior adds the parameters' uncertainty."
            : "The bands cover future shocks, the present state and the parameters.");
    }

    /// <summary>A table of the observables' medians.</summary>
    public override string ToString() => Observables.Median.ToString();
}

/// <summary>A forecast that is indexed by the enums of its model's class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TShock">The generated enum of shocks.</typeparam>
/// <typeparam name="TObservable">The generated enum of observables.</typeparam>
public sealed class Forecast<TVariable, TShock, TObservable> : Forecast
    where TVariable : struct, Enum
    where TShock : struct, Enum
    where TObservable : struct, Enum
{
    internal Forecast(Forecast untyped)
        : base(untyped.Dates, untyped.Variables, untyped.Observables, untyped.Shocks, untyped.Warnings) =>
        (Options, Fixed, Glossary) = (untyped.Options, untyped.Fixed, untyped.Glossary);

    /// <inheritdoc cref="Forecast.Variables"/>
    public new Bands<NamedSeries<TVariable>> Variables => base.Variables.Select(series => new NamedSeries<TVariable>(series));

    /// <inheritdoc cref="Forecast.Observables"/>
    public new Bands<NamedSeries<TObservable>> Observables =>
        base.Observables.Select(series => new NamedSeries<TObservable>(series));

    /// <inheritdoc cref="Forecast.Shocks"/>
    public new NamedSeries<TShock> Shocks => new(base.Shocks);
}
