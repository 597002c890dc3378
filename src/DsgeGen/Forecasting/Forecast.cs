using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// The distribution of the periods after the data, in levels. NaN marks a level that the data do not determine.
/// </summary>
public class Forecast
{
    internal Forecast(
        IReadOnlyList<string> dates, Bands<NamedSeries> variables, Bands<NamedSeries> observables, NamedSeries shocks,
        IReadOnlyList<string> warnings)
    {
        (Dates, Variables, Observables, Shocks, Warnings) = (dates, variables, observables, shocks, warnings);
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

    /// <summary>A table of the observables' medians.</summary>
    public override string ToString() =>
        PlainTable.Of(Dates, Observables.Median.Names, (t, i) => Observables.Median.Series[i][t]);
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
        : base(untyped.Dates, untyped.Variables, untyped.Observables, untyped.Shocks, untyped.Warnings) { }

    /// <inheritdoc cref="Forecast.Variables"/>
    public new Bands<NamedSeries<TVariable>> Variables => base.Variables.Select(series => new NamedSeries<TVariable>(series));

    /// <inheritdoc cref="Forecast.Observables"/>
    public new Bands<NamedSeries<TObservable>> Observables =>
        base.Observables.Select(series => new NamedSeries<TObservable>(series));

    /// <inheritdoc cref="Forecast.Shocks"/>
    public new NamedSeries<TShock> Shocks => new(base.Shocks);
}
