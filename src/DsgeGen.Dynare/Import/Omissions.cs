using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Snapshot;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Import;

/// <summary>What a file has and its class has not.</summary>
internal static class Omissions
{
    public static IEnumerable<string> Of(BoundModel bound, IEnumerable<ModMessage> messages)
    {
        var model = bound.Model;
        string[] trending =
            [.. model.Observables.Where(observed => observed.Trend is not null).Select(observed => observed.Name)];
        if (trending.Length > 0)
            yield return $"observation_trends: take the trends of {Names.List(trending)} out of "
                + "the data, or observe growth rates.";
        if (model.Observables is [{ Value.Op: Op.Log }, ..])
            yield return "loglinear: the class observes levels. Observe the logarithms instead, and give the data in logarithms.";
        foreach (var held in model.HeldCovariances)
        {
            yield return $"The covariance behind '{model.NameOf(held.Correlation)}' is not held while standard deviations are "
                + "estimated: a class holds the correlation.";
        }
        if (bound.Scenario is { History: not null } or { Shocks.Count: > 0 })
            yield return "histval and deterministic shocks: give them to foresight on the command line.";
        if (bound.Derived.Where(derived => !IsComputedAtRest(model, derived.Quantity))
            .Select(derived => model.NameOf(derived.Quantity)).ToList() is [_, ..] derived)
        {
            yield return $"The formulas for {Names.List(derived)}: as in Dynare these are numbers, which stay put when other "
                + "parameters change. To have one follow, make it a helper property.";
        }
        if (model.OtherTexNames.Count > 0)
            yield return $"The TeX names of {Names.List(model.OtherTexNames.Select(one => one.Name))}: a helper takes none.";
        foreach (string line in Commands(bound)) yield return line;
        foreach (var message in messages.Where(
            message => message.Obstructs || message is { Id: Ids.Skipped, Tasks: Tasks.All }))
            yield return FormattableString.Invariant($"Line {message.Line}: {message.Text}");
    }

    private static bool IsComputedAtRest(SymbolicModel model, Quantity quantity) =>
        quantity.Kind == QuantityKind.Parameter
        && model.SteadyState.Any(step => step.Target == model.Graph.Parameter(quantity.Index));

    private static IEnumerable<string> Commands(BoundModel bound)
    {
        var left = bound.Commands.Where(
            command => command.Name is not ("varobs" or "initval" or "histval" or "steady" or "check" or "resid"));
        string[] all = [.. left.DistinctBy(command => command.Name)
            .Select(command => $"{command.Name} ({command.At.SeenFrom(bound.Places.Model)})")];
        if (all.Length > 0)
            yield return $"Commands and their options, which are no part of a class: {string.Join(", ", all)}.";
    }
}
