using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// The steady state after some parameters or shocks have changed for ever. Parameters that a target or an assignment calibrated
/// keep their values: the economy moves, and its preferences and technology do not follow it.
/// </summary>
internal static class PermanentChange
{
    /// <exception cref="InputException">A name is no parameter's or shock's, or a value is not finite.</exception>
    /// <exception cref="ModelException">There is no steady state after the change.</exception>
    public static PathEnd Apply(ModelDefinition definition, PathEnd before, IDictionary<string, double> changes)
    {
        string[] names = [.. definition.Parameters, .. definition.Shocks];
        double[] values = [.. before.Parameters, .. before.Shocks];
        foreach ((string name, double value) in changes)
            values[Names.Find(names, name, "parameter or shock")] = ExperimentBuilder.Finite(value, $"The new value of '{name}'");
        int count = definition.Parameters.Count;
        PathEnd changed = before with { Parameters = values[..count], Shocks = values[count..] };

        // A closed form serves if it leaves the parameters alone. It may still assume the old shocks, or hold a target.
        if (definition.Declared.Targets.Count == 0
            && TrySolve(definition.Declared, changed, out _) is { } closed
            && closed.Parameters.SequenceEqual(changed.Parameters))
        {
            return closed;
        }

        return TrySolve(definition.Declared with { SteadyState = [], Targets = [] }, changed, out ModelException? failure)
            ?? throw new ModelException(failure!.Failure, $"After the permanent change: {failure.Message}", failure);
    }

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
