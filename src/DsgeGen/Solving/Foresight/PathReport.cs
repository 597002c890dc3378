using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving.Foresight;

/// <summary>Says in words what is wrong with the path that a system holds, or what to know about it.</summary>
internal sealed class PathReport(StackedSystem system)
{
    public const string NotFound = "No perfect-foresight path was found.";

    /// <summary>A variable has settled when it is within this share of its largest distance from its terminal value.</summary>
    public const double Settled = 0.01;

    /// <summary>It stands still when its last move is this share of that distance: a root of 0.999 would move it more.</summary>
    private const double Still = 1e-6;

    /// <summary>
    /// A distance this small, absolutely or beside the variable, is the error of the terminal values themselves.
    /// </summary>
    public const double Negligible = 1e-8;

    private readonly DeterministicModel model = system.Model;

    /// <summary>Why Newton's method stopped where the system now stands.</summary>
    public string Cause(ModelFailure failure, (int Variable, int Period) undetermined)
    {
        if (failure == ModelFailure.NotFinite) return WhyNotFinite();
        if (failure == ModelFailure.SingularModel)
        {
            return Invariant($"The equations do not determine '{model.ElementName(undetermined.Variable)}' in period ")
                + Invariant($"{Numbered(undetermined.Period)}. Check for an equation that follows from the others, ")
                + "or that a bound switches off.";
        }

        int place = system.Worst().Place;
        return Invariant($"The worst equation is '{model.EquationName(place % model.Size)}' in period ")
            + Invariant($"{Numbered(place / model.Size)}, with a residual of {PlainTable.Number(system.Residuals[place])}.");
    }

    public ModelException Failure(ModelFailure failure, string cause, double reached)
    {
        string remedy = reached > 0
            ? Invariant($"There is a path for {Math.Floor(1000 * reached) / 10}% of the shocks and of the distance from the ")
                + "start to the end, and there may be none beyond. Try smaller shocks or a nearer start, and check their units."
            : "Check the shocks, and the values at the start and the end of the path.";
        return new ModelException(failure, string.Join('\n', [$"{NotFound} {cause}", .. Stability(), remedy]));
    }

    /// <param name="experiment">What the system has solved.</param>
    /// <param name="variables">The names of the declared variables.</param>
    public IEnumerable<string> Warnings(Experiment experiment, IReadOnlyList<string> variables)
    {
        var ends = new EndChecks(model, experiment);
        string[] stability = [.. Stability()];
        string? arrival =
            new Arrival(system, experiment, ends, variables).Warning(UnsettledAmong(variables.Count), stability.Length == 0);
        return [.. ends.OfStart(), .. arrival is null ? [] : new[] { arrival }, .. stability, .. Pole()];
    }

    private int Numbered(int period) => system.FirstPeriod + period + 1;

    private string WhyNotFinite()
    {
        int place = Array.FindIndex(system.Residuals, value => !double.IsFinite(value));
        bool inValue = place >= 0;
        (int period, int index) = inValue
            ? Math.DivRem(place, model.Size)
            : Math.DivRem(Array.FindIndex(system.Jacobian, value => !double.IsFinite(value)), model.Pattern.Count);
        Evaluation at = system.Inspect(period);
        Expr root = inValue ? model.Residuals[index] : model.Derivatives[index], culprit = at.FirstNotFinite(root) ?? root;
        string inputs =
            string.Join(", ", culprit.Symbols().Take(6).Select(x => $"{model.Formula(x)} = {PlainTable.Number(at[x])}"));
        return $"The equation '{model.EquationName(inValue ? index : model.Pattern.Rows[index])}' has no "
            + $"{(inValue ? "value" : "derivative")} "
            + Invariant($"in period {Numbered(period)}: ")
            + $"{model.Formula(culprit)} is {PlainTable.Number(at[culprit])} at {inputs}.";
    }

    // A variable that nothing looks ahead to may come to rest anywhere, as a price level does.
    public int[] UnsettledAmong(int variables)
    {
        HashSet<int> led = [.. model.ElementsAt(+1).Select(element => element.Index)];
        int last = system.Periods - 1;
        return [.. Enumerable.Range(0, variables).Where(IsUnsettled)];

        bool IsUnsettled(int i)
        {
            double end = system.Terminal[i], gap = Math.Abs(system.At(last)[i] - end), farthest = system.Farthest(i);
            bool moves = Math.Abs(system.At(last)[i] - system.At(last - 1)[i]) > Still * farthest;
            return gap > Settled * farthest && gap > Negligible * Math.Max(1, Math.Abs(end)) && (moves || led.Contains(i));
        }
    }

    /// <summary>The terminal values, but for each variable that has come to rest elsewhere for good.</summary>
    public double[] Destination(Experiment experiment)
    {
        double[] ends = [.. system.Terminal[..experiment.Terminal.Variables.Length]];
        bool shocksAreOver = model.Shocks.All(shock =>
            experiment.ShockAt(shock.Index, system.Periods + shock.Periods) == experiment.Terminal.Shocks[shock.Index]);
        if (!shocksAreOver) return ends;
        foreach (int i in Enumerable.Range(0, ends.Length).Except(UnsettledAmong(ends.Length)))
        {
            double last = system.At(system.Periods - 1)[i], gap = Math.Abs(last - ends[i]);
            bool rests = gap > Settled * system.Farthest(i) || Math.Abs(last - system.At(system.Periods - 2)[i]) <= Still * gap;
            if (rests && gap > Negligible * Math.Max(1, Math.Abs(ends[i]))) ends[i] = last;
        }

        return ends;
    }

    private IEnumerable<string> Stability()
    {
        ModelFailure? verdict = system.JudgeAtRest()?.Failure;
        if (verdict is not (ModelFailure.Indeterminate or ModelFailure.NoStableSolution or ModelFailure.RankFailure)) yield break;
        yield return (verdict == ModelFailure.Indeterminate
            ? "The model is indeterminate at the terminal steady state: many paths lead there, and only the horizon picks one. "
            : "The model has no stable solution at the terminal steady state: a path does not get there by itself. ")
            + "Solve it to first order to see the roots at fault.";
    }

    public IEnumerable<string> Pole()
    {
        if (system.CrossedPole is not var (divisor, period)) yield break;
        (int row, Expr value) = model.Divisors[divisor];
        yield return $"The equation '{model.EquationName(row)}' divides by "
            + $"{model.Formula(value.Op == Op.If ? value.B : value)}, which has "
            + Invariant($"the other sign in period {period + 1} than at the end. Check that this path makes economic sense.");
    }
}
