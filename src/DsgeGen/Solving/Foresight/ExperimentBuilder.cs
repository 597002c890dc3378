using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Models;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// Puts the caller's options on top of the model's own experiment, or of a path from its steady state back to it.
/// </summary>
internal static partial class ExperimentBuilder
{
    /// <summary>
    /// Unless told otherwise, a path is this long, or leaves half as many periods to settle after its last shock.
    /// </summary>
    private const int UsualPeriods = 200;

    /// <exception cref="InputException">An option does not fit the model.</exception>
    /// <exception cref="ModelException">An end of the path has no steady state.</exception>
    public static Experiment Build(IModel model, ForesightOptions options, List<string> warnings)
    {
        ModelDefinition definition = model.Definition;
        Experiment experiment = (definition as IDescribesExperiment)?.ExperimentFor(model) ?? RoundTrip(model);
        warnings.AddRange(PermanentChange.Reassigned(definition, experiment));
        if (options.Permanent.Count > 0)
            experiment = experiment with { Terminal = PermanentChange.Apply(definition, experiment.Terminal, options.Permanent) };
        foreach ((string name, double value) in options.Initial.OrderBy(given => DatedName().IsMatch(given.Key)))
            SetInitial(experiment, definition, name, Finite(value, $"The initial value of '{name}'"));
        experiment = experiment with
        {
            Omitted = [.. experiment.Omitted.Where(one =>
                one.IsShock || !experiment.History.ContainsKey((one.Index, one.Period)))],
        };
        if (options.Shocks.Count > 0) ReplaceShocks(experiment, definition, options.Shocks, warnings);
        warnings.AddRange(experiment.Initial.Warnings.Union(experiment.Terminal.Warnings));
        return experiment with { Periods = Periods(experiment, definition, options.Periods) };
    }

    /// <exception cref="ModelException">There is no steady state.</exception>
    public static PathEnd SteadyState(Calibration calibration)
    {
        var steady = new SteadyStateSolver(calibration);
        if (steady.Solve() != ModelFailure.None) throw steady.Explain();
        return new(
            steady.Values[..calibration.Definition.Variables.Count], calibration.ShockMeans, steady.Parameters, steady.Warnings);
    }

    public static double Finite(double value, string what) =>
        double.IsFinite(value) ? value : throw new InputException(Invariant($"{what} is {value}. Give a finite number."));

    private static Experiment RoundTrip(IModel model)
    {
        PathEnd rest = SteadyState(Calibration.Of(model));
        return new Experiment(rest, rest);
    }

    private static void SetInitial(Experiment experiment, ModelDefinition definition, string name, double value)
    {
        Match dated = DatedName().Match(name);
        int[] variables = Names.FindAlike(definition.Variables, dated.Success ? dated.Groups[1].Value : name, "variable");
        Offset[] states =
            [.. DeterministicModel.Of(definition).ElementsAt(-1).Where(state => state.Index < definition.Variables.Count)];
        Offset[] read = [.. states.Where(state => variables.Contains(state.Index))];
        Offset[] meant = !dated.Success ? read
            : [.. read.Where(state => state.Periods == int.Parse(dated.Groups[2].Value, CultureInfo.InvariantCulture))];
        if (read.Length == 0)
        {
            throw new InputException($"'{name}' never occurs with a lag, so an initial value for it would change nothing. "
                + (states.Length == 0
                    ? "This model has no state."
                    : $"The states are {Names.List(states.Select(state => definition.Variables[state.Index]).Distinct())}."));
        }

        if (meant is [])
        {
            throw new InputException(
                Invariant($"No equation reads '{name}': the path starts in period 1, and looks back to period ")
                + Invariant($"{read.Min(state => state.Periods)}. For the value that it starts from, write '")
                + (variables is [int only] ? definition.Variables[only] : dated.Groups[1].Value) + "'.");
        }
        foreach (Offset state in meant) experiment.History[(state.Index, state.Periods)] = value;
    }

    private static void ReplaceShocks(
        Experiment experiment, ModelDefinition definition, IDictionary<string, double[]> paths, List<string> warnings)
    {
        (int, int)[] own = [.. experiment.Shocks.Keys.Where(key => key.Period >= 1)];
        if (own.Length > 0) warnings.Add("The given shocks replace those of the model file's shocks block.");
        foreach ((int, int) key in own) experiment.Shocks.Remove(key);
        foreach ((string name, double[] path) in paths)
        {
            int shock = Names.Find(definition.Shocks, name, "shock");
            foreach ((int t, double value) in path.Index())
            {
                if (!experiment.Shocks.TryAdd((shock, t + 1), Finite(value, Invariant($"The shock '{name}' in period {t + 1}"))))
                    throw new InputException($"The shock '{name}' is given twice. Give it one path.");
            }
        }
    }

    private static int Periods(Experiment experiment, ModelDefinition definition, int? asked)
    {
        (int shock, int last) = experiment.Shocks
            .Where(given => given.Value != experiment.Terminal.Shocks[given.Key.Shock])
            .Select(given => given.Key)
            .DefaultIfEmpty()
            .MaxBy(key => key.Period);
        int periods = asked ?? experiment.Periods ?? Math.Max(UsualPeriods, last + UsualPeriods / 2);
        if (PathSize.Refusal(DeterministicModel.Of(definition), periods, "ForesightOptions.Periods", copies: 1) is { } refusal)
            throw new InputException(refusal);
        int most = StackedSystem.MostPeriods(DeterministicModel.Of(definition));
        if (periods < 1 || periods > most)
            throw new InputException(
                Invariant($"The number of periods is {periods}. For this model it must be from 1 to {most}."));

        // A shock that occurs with a lead is read beyond the last period.
        IEnumerable<Offset> dates = DeterministicModel.Of(definition).Shocks;
        if (last <= periods + dates.Select(date => date.Periods).Append(0).Max()) return periods;
        throw new InputException(
            Invariant($"The shock '{definition.Shocks[shock]}' is given for period {last}, but the path has {periods} periods. ")
            + "Ask for more.");
    }

    [GeneratedRegex(@"^(.+?)\s*\(\s*([+-]?[0-9]{1,6})\s*\)$")]
    private static partial Regex DatedName();
}
