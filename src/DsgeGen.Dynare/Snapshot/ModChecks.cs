using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Holds a file that has been read to the analyzers' rules, as far as they concern the model and not C#.</summary>
internal static class ModChecks
{
    public static IEnumerable<ModMessage> Run(BoundModel bound)
    {
        var computedFrom = bound.Derived.SelectMany(derived => derived.Parameters).ToHashSet();
        var subject = new CheckedModel(bound.Model)
        {
            IsDynare = true,
            IsMentioned = symbol => symbol.Op == Op.Parameter && computedFrom.Contains(symbol.Index),
        };
        return ModelChecks.All(subject).Select(finding => new ModMessage(
            Rule.IsError(finding.Id) ? ModSeverity.Error : ModSeverity.Warning, finding.Id, finding.Message,
            PlaceOf(finding.Entry, bound.Places))
        {
            // A file whose estimation is wrong still solves, in Dynare too.
            Tasks = finding switch
            {
                { Id: Rule.PriorPole } => Tasks.None,  // an estimation speaks of a pole itself, if it matters
                { Entry.Part: Part.Prior or Part.Bounds } => Tasks.Estimate,
                { Id: Rule.TooManyObservables } => Tasks.Likelihood,
                _ => Tasks.All,
            },
        });
    }

    private static Place PlaceOf(ModelEntry entry, ModPlaces places)
    {
        Place[] list = entry.Part switch
        {
            Part.Variable => places.Variables,
            Part.Shock => places.Shocks,
            Part.Parameter => places.Parameters,
            Part.Equation => places.Equations,
            Part.SteadyState or Part.SteadyStateBlock => places.SteadyState,
            Part.Observable => places.Observables,
            Part.Prior or Part.Bounds => places.Estimated,
            _ => [],
        };
        return entry.Index < list.Length ? list[entry.Index] : places.Model;
    }
}
