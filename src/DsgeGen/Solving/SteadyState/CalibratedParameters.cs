using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>The parameters that get their values with the steady state, from an assignment or a target.</summary>
internal static class CalibratedParameters
{
    public static IEnumerable<int> Assigned(ModelDefinition model) =>
        model.Declared.SteadyState.Select(step => step.Target).Where(target => target.Op == Op.Parameter)
            .Select(target => target.Index).Union(ProgramProbe.Assigned(model.Declared)).Order();

    /// <summary>Their values under a calibration that has a steady state. Null if there are none.</summary>
    public static NamedValues? Of(Calibration? calibration)
    {
        if (calibration is not { Definition: var model }) return null;
        int[] places = [.. Assigned(model).Union(model.Declared.Targets.Select(target => target.Parameter)).Order()];
        if (places.Length == 0) return null;
        var steady = new SteadyStateSolver(calibration);
        steady.SolveOrThrow();
        return new([.. places.Select(i => model.Parameters[i])], [.. places.Select(i => steady.Parameters[i])]);
    }
}
