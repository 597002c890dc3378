using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// Says why a path does not come to rest at its terminal values: they are no steady state, a shock lasts to the end, the model
/// has a unit root, or the horizon is too short.
/// </summary>
internal sealed class Arrival(StackedSystem system, Experiment experiment, EndChecks ends, IReadOnlyList<string> variables)
{
    /// <summary>
    /// Rounding in the terminal values grows by up to this factor on its way through the equations and the periods.
    /// </summary>
    private const double Amplified = 100;

    /// <summary>A share of a variable that does not show in its six printed digits.</summary>
    private const double Unprinted = 5e-6;

    private readonly DeterministicModel model = system.Model;

    /// <param name="away">The variables that are away from their terminal values in the last period.</param>
    /// <param name="isStable">Whether the model can lead to its terminal values at all.</param>
    public string? Warning(int[] away, bool isStable)
    {
        int[] unsettled = Array.FindAll(away, i => IsVisible(i, Last(i)));
        bool trends = Enumerable.Range(0, experiment.Terminal.Shocks.Length).Any(Trends);
        if (trends) unsettled = Array.FindAll(unsettled, i => !Continues(Before(i), Last(i), system.Terminal[i]));
        if (!trends && model.LooksAhead && experiment.StaysLevel is null && !ends.Terminal.IsSteady && !RestsUnderLastShocks())
        {
            // Only the values that an equation looks ahead to bear on the path.
            int[] led = [.. model.ElementsAt(+1).Select(one => one.Index).Where(i => i < ends.Terminal.End.Variables.Length)];
            bool Matters(int i, double steady) =>
                IsVisible(i, steady) && Math.Abs(steady - system.Terminal[i]) > PathReport.Settled * system.Farthest(i);
            if (ends.Terminal.Steady is { } steady ? led.Any(i => Matters(i, steady[i])) : unsettled.Length > 0)
                return $"{ends.NotToRest(led.Union(unsettled))} More periods will not help.";
        }

        if (unsettled is not [int first, ..]) return null;
        string names = Names.List(unsettled.Select(i => variables[i]), most: 6);
        string values = $"'{variables[first]}' is {PlainTable.Number(Last(first))} there, and its terminal value "
            + $"{PlainTable.Number(system.Terminal[first])}.";
        string finding = Invariant($"The path has not settled by period {system.Periods}, its last: ")
            + $"{names} {(unsettled.Length > 1 ? "are" : "is")} still on the way. {values}";
        if (!isStable) return finding;
        if (trends) return $"{finding} The shocks follow a trend, so give terminal values that continue the path's own.";
        if (LastingShock() is { } shock) return $"{finding} {shock}";
        if (!ends.Terminal.IsSteady)
        {
            return ends.Terminal.Steady is { } steady && unsettled.All(i => !IsVisible(i, steady[i]))
                ? $"{finding} Ask for more periods."
                : $"{finding} {ends.NotToRest(unsettled)}";
        }

        return ends.Terminal.Free().IsSupersetOf(unsettled) && !Approaches(first)
            ? Invariant($"The path does not return to its terminal values by period {system.Periods}, its last: {names} ")
                + $"{(unsettled.Length > 1 ? "have" : "has")} a unit root, so the end depends on the start and the shocks. "
                + $"{values} More periods will not close that gap. Give the end that the path leads to, or make the model "
                + "stationary."
            : $"{finding} The terminal values are a steady state, so ask for more periods.";
    }

    private double Last(int variable) => system.At(system.Periods - 1)[variable];

    private double Before(int variable) => system.At(system.Periods - 2)[variable];

    /// <summary>Whether the step to the terminal value is within a factor of two of the step before it.</summary>
    private static bool Continues(double before, double last, double terminal) =>
        (terminal - last) / (last - before) is > 0.5 and < 2;

    // A model in levels with growing technology ends on its growth path by design, and that is no steady state.
    private bool Trends(int shock)
    {
        double last = experiment.ShockAt(shock, system.Periods), terminal = experiment.Terminal.Shocks[shock];
        return Continues(experiment.ShockAt(shock, system.Periods - 1), last, terminal)
            && Math.Abs(terminal - last) > Unprinted * Math.Abs(terminal - experiment.ShockAt(shock, 1)) && terminal != 0;
    }

    private bool IsVisible(int variable, double value)
    {
        double end = system.Terminal[variable], gap = Math.Abs(value - end);
        return PlainTable.Number(value) != PlainTable.Number(end) && gap > Unprinted * Math.Abs(end) + PathReport.Negligible
            && gap > Amplified * ends.Terminal.RoundingOf(variable);
    }

    // Steps that shrink by a steady factor add up to a known rest. A variable with a unit root may still be on its way back.
    private bool Approaches(int variable)
    {
        if (system.Periods < 3) return true;
        double before = Before(variable), gap = system.Terminal[variable] - Last(variable);
        double step = Last(variable) - before, factor = step / (before - system.At(system.Periods - 3)[variable]);
        return factor is > 0 and < 1 && step * factor / (1 - factor) / gap is > 0.5 and < 2;
    }

    private double[] LastShocks() => [.. experiment.Terminal.Shocks.Select((_, i) => experiment.ShockAt(i, system.Periods))];

    // MATLAB code may write both the last values and the shocks that go with them.
    private bool RestsUnderLastShocks() => !LastShocks().SequenceEqual(experiment.Terminal.Shocks)
        && new RestCheck(model, ends.Terminal.End with { Shocks = LastShocks() }).IsSteady;

    private string? LastingShock()
    {
        double[] last = LastShocks(), terminal = experiment.Terminal.Shocks;
        if (RestsUnderLastShocks()) return "The terminal values are a steady state, so ask for more periods.";
        return Enumerable.Range(0, last.Length).FirstOrDefault(i => Lasts(i, last[i] - terminal[i]), -1) is >= 0 and int shock
            ? $"The shock '{model.Declared.Shocks[shock].Name}' is still {PlainTable.Number(last[shock])} in that period, "
                + $"but the terminal values are for {PlainTable.Number(terminal[shock])}. "
                + "Ask for more periods, or make the change permanent."
            : null;

        bool Lasts(int shock, double gap) => Math.Abs(gap) > PathReport.Settled
            * Enumerable.Range(1, system.Periods).Max(t => Math.Abs(experiment.ShockAt(shock, t) - terminal[shock]));
    }
}
