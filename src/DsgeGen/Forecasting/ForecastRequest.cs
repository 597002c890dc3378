using DsgeGen.Data;
using DsgeGen.Data.Dates;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Forecasting;

/// <summary>The level that a series is to have in a period of the forecast.</summary>
/// <param name="Series">Counts the declared variables, and then the observables.</param>
/// <param name="Period">From 0.</param>
/// <param name="Level">The value.</param>
/// <param name="Label">The series and the date, for messages.</param>
internal sealed record Condition(int Series, int Period, double Level, string Label);

/// <summary>The dates and conditions of a forecast, checked against its model and data.</summary>
internal sealed class ForecastRequest
{
    public const int MostPeriods = 1000;

    /// <summary>The work grows with the square of this.</summary>
    private const int MostConditionedPeriods = 200;

    public ForecastRequest(IModel model, ObservedData data, ForecastOptions options, List<string> warnings)
    {
        if (options.Periods is < 1 or > MostPeriods)
            throw new InputException(Invariant($"The forecast has {options.Periods} periods. Give from 1 to {MostPeriods}."));
        Announced = options.Announced ?? (model.Definition as IAnnouncesShocks)?.Announced;
        Conditions = options.Conditions is { } paths ? Bind(model, paths, data.LastPeriod, warnings) : [];
        ConditionedPeriods = Conditions.Count == 0 ? 0 : Conditions[^1].Period + 1;
        int periods = Math.Max(options.Periods, ConditionedPeriods);
        Dates = [.. Enumerable.Range(1, periods).Select(t => data.LastPeriod.Plus(t).ToString())];
        if (options.ControlledShocks is not { } names) return;

        if (Conditions.Count == 0)
            throw new InputException("Controlled shocks need conditions: give ForecastOptions.Conditions, or leave them out.");
        Controlled = [.. Names.FindAll(model.Definition.Shocks, names, "shock")];
    }

    public string[] Dates { get; }

    /// <inheritdoc cref="ForecastOptions.Announced"/>
    public Kernels.Matrix? Announced { get; }

    public int Periods => Dates.Length;

    /// <summary>In the order of their periods.</summary>
    public List<Condition> Conditions { get; }

    /// <summary>The periods up to the last condition.</summary>
    public int ConditionedPeriods { get; }

    /// <summary>Null if everything uncertain adjusts to the conditions.</summary>
    public HashSet<int>? Controlled { get; }

    private static List<Condition> Bind(IModel model, DataSet paths, Period last, List<string> warnings)
    {
        // Later entries win, so a name that is both stands for the observable, as it does in the data.
        var series = new Dictionary<string, int>();
        ModelDefinition definition = model.Definition;
        foreach (var (i, name) in definition.Variables.Index()) series[name] = i;
        foreach (var (i, column) in ObservedData.ColumnsOf(model).Index())
            series[definition.Observables[i]] = series[column] = definition.Variables.Count + i;

        // An enum says which of the two it means.
        foreach (string name in paths.Names)
        {
            NameOrigin.Require(name, definition.Owner, Roles.Variable | Roles.Observable, "variable or observable");
            if (NameOrigin.OfMember(name)?.Roles == Roles.Variable)
                series[name] = Names.Find(definition.Variables, name, "variable");
        }

        string[] names = [.. series.Keys];
        double[]?[] levels = PathColumns.Read(paths, names, "variable or observable", warnings);
        string source = paths.Selection.Table.Sheet.Source;
        int first = FirstPeriod(paths, last, source);
        List<Condition> conditions =
        [
            .. from t in Enumerable.Range(0, paths.Periods)
               from i in Enumerable.Range(0, names.Length)
               where levels[i] is { } path && !double.IsNaN(path[t])
               select new Condition(series[names[i]], first + t, levels[i]![t], $"'{names[i]}' in {last.Plus(first + t + 1)}"),
        ];
        if (conditions.Count == 0) throw new InputException($"{source} has no values. Give at least one condition.");
        if (conditions[0].Period < 0)
            throw new InputException(
                $"{source} sets {conditions[0].Label}, but the data end in {last}. Start the conditions after that, "
                + "or end the data earlier with DataSet.Window(to).");
        return conditions[^1].Period < MostConditionedPeriods ? conditions : throw new InputException(Invariant(
            $"{source} sets {conditions[^1].Label}, more than {MostConditionedPeriods} periods ahead. Check its dates."));
    }

    /// <summary>The period of the forecast, from 0, that the first row concerns.</summary>
    private static int FirstPeriod(DataSet paths, Period last, string source)
    {
        Period first = paths.Selection.Periods[0];
        if (first.Frequency == Frequency.Count)
            return paths.Selection.Table.Dates is null ? 0 : first.Index - 1 - (IsAfter(first, last) ? last.Index : 0);

        // A single day or month does not show what it stands for.
        if (paths.Periods == 1 && last.Frequency > 0 && first.Frequency is Frequency.Day or Frequency.Month)
            first = Period.Containing(first.FirstDay, last.Frequency);
        int step = last.Plus(1).Index - last.Index;
        return first.Frequency == last.Frequency ? (first.Index - last.Index) / step - 1 : throw new InputException(
            $"{source} starts in {first}, which does not follow on from the data's last period, {last}. "
            + "Date the conditions like the data, or not at all.");
    }

    /// <summary>Numbered conditions count from the forecast's start, unless they carry on the numbers of the data.</summary>
    private static bool IsAfter(Period first, Period last) => last.Frequency == Frequency.Count && first.Index > last.Index;
}
