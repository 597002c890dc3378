using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// The steady state after some parameters or shocks have changed for ever. Parameters that a target or an assignment calibrated
/// keep their values: the economy moves, and its preferences and technology do not follow it.
/// </summary>
internal static class PermanentChange
{
    /// <summary>A parameter that moves by less than this share has only been rounded.</summary>
    private const double Rounding = 1e-9;

    /// <exception cref="InputException">
    /// A name is no parameter's or shock's, a value is not finite, or a change cannot reach the path.
    /// </exception>
    /// <exception cref="ModelException">There is no steady state after the change.</exception>
    public static PathEnd Apply(ModelDefinition definition, PathEnd before, IDictionary<string, double> changes)
    {
        string[] names = [.. definition.Parameters, .. definition.Shocks];
        double[] values = [.. before.Parameters, .. before.Shocks];
        (int Place, string Name, double Value)[] given = [.. changes.SelectMany(
            change => Names.FindAlike(names, change.Key, "parameter or shock"),
            (change, place) => (place, change.Key, change.Value))];
        foreach ((int place, string name, double value) in given)
            values[place] = ExperimentBuilder.Finite(value, $"The new value of '{name}'");
        int[] places = [.. given.Select(change => change.Place)];
        int[][] named = [.. given.GroupBy(change => change.Name, change => change.Place).Select(array => array.ToArray())];
        int count = definition.Parameters.Count;
        PathEnd changed = before with { Parameters = values[..count], Shocks = values[count..] };

        // A closed form serves if it leaves the parameters alone. It may still assume the old shocks, or hold a target.
        PathEnd? closed = definition.Declared.Targets.Count == 0 ? TrySolve(definition.Declared, changed, out _) : null;
        if (closed is not null && closed.Parameters.SequenceEqual(changed.Parameters))
        {
            if (definition.Declared.SteadyProgram is null || closed.Variables.SequenceEqual(before.Variables))
                ThrowIfUnread(definition, named, [.. Equations(definition), .. definition.Lowered.Steady.Values]);
            return closed;
        }

        ThrowIfUnread(definition, named, Equations(definition));
        SymbolicModel bare = definition.Declared with { SteadyState = [], SteadyProgram = null, Targets = [] };
        PathEnd after = TrySolve(bare, changed, out var failure)
            ?? throw new ModelException(failure!.Failure, $"After the permanent change: {failure.Message}", failure);
        return after with { Warnings = [.. after.Warnings, .. Kept(definition, before, after, closed, places)] };
    }

    /// <summary>A warning if a file's own change moves parameters that the same change by <see cref="Apply"/> keeps.</summary>
    public static IEnumerable<string> Reassigned(ModelDefinition definition, Experiment own)
    {
        double[] first = own.Initial.Parameters, last = own.Terminal.Parameters;
        string[] moved = [.. AssignedAndRead(definition).Where(i => Differ(first[i], last[i]))
            .Select(i => $"'{definition.Parameters[i]}' from {PlainTable.Number(first[i])} to {PlainTable.Number(last[i])}")];
        if (moved.Length == 0) yield break;
        yield return $"The steady state at the end assigns parameters anew: {string.Join(", ", moved)}. As in Dynare, the new "
            + "values hold from period 1. To keep the old ones, use ForesightOptions.Permanent in place of endval.";
    }

    private static IEnumerable<string> Kept(
        ModelDefinition definition, PathEnd before, PathEnd after, PathEnd? closed, int[] changed)
    {
        IReadOnlyList<Expr> formulas = definition.Lowered.Steady.Parameters;
        Evaluation first = At(before), last = At(definition.Declared.SteadyProgram is null ? after : closed ?? after);
        string[] kept = [.. AssignedAndRead(definition).Except(changed).Where(i => Differ(first[formulas[i]], last[formulas[i]]))
            .Select(i => $"'{definition.Parameters[i]}' stays {PlainTable.Number(after.Parameters[i])}, "
                + $"where its formula now gives {PlainTable.Number(last[formulas[i]])}")];
        if (kept.Length == 0) yield break;
        yield return $"Parameters that the steady state assigns do not follow a permanent change: {string.Join("; ", kept)}. "
            + "Dynare's endval with steady would assign them anew. To move one, give it a permanent value too.";

        static Evaluation At(PathEnd end) => new(symbol => symbol.Op switch
        {
            Op.Parameter => end.Parameters[symbol.Index],
            Op.Shock => end.Shocks[symbol.Index],
            _ => end.Variables[symbol.Index],
        });
    }

    // Of a whole array, it is enough that some element is read.
    private static void ThrowIfUnread(ModelDefinition definition, int[][] changed, Expr[] readers)
    {
        string[] names = [.. definition.Parameters, .. definition.Shocks];
        HashSet<int> read = [.. ReadBy(definition, readers)];
        string[] unread = [.. changed.Where(array => !read.Overlaps(array)).SelectMany(array => array, (_, i) => names[i])];
        if (unread is []) return;
        throw new InputException(
            $"No equation reads {Names.List(unread)}, so a permanent change there would not move the path. Targets and formulas "
            + "for parameters calibrate only the steady state before the change. Change a parameter that the equations read.");
    }

    private static Expr[] Equations(ModelDefinition definition) =>
        [.. definition.Declared.Equations.SelectMany(e => new[] { e.Residual, e.StaticResidual ?? e.Residual })];

    /// <summary>Places among the parameters followed by the shocks.</summary>
    private static IEnumerable<int> ReadBy(ModelDefinition definition, Expr[] readers) =>
        Traversal.Symbols(readers, SymbolKinds.Parameter | SymbolKinds.Shock)
            .Select(symbol => symbol.Index + (symbol.Op == Op.Shock ? definition.Parameters.Count : 0));

    private static IEnumerable<int> AssignedAndRead(ModelDefinition definition) =>
        CalibratedParameters.Assigned(definition).Intersect(ReadBy(definition, Equations(definition)));

    private static bool Differ(double a, double b) => Math.Abs(a - b) > Rounding * Math.Max(Math.Abs(a), Math.Abs(b));

    private static PathEnd? TrySolve(SymbolicModel model, PathEnd changed, out ModelException? failure)
    {
        failure = null;
        try
        {
            return ExperimentBuilder.SteadyState(changed.AsStartFor(model));
        }
        catch (ModelException thrown)
        {
            failure = thrown;
            return null;
        }
    }
}
