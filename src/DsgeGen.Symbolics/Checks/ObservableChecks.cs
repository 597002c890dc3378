using static DsgeGen.Symbolics.Wording;

namespace DsgeGen.Symbolics;

/// <summary>Whether data can measure the observables, and a likelihood can be formed of them.</summary>
internal static class ObservableChecks
{
    public static IEnumerable<Finding> Leads(CheckedModel subject)
    {
        for (int i = 0; i < subject.Model.Observables.Count; i++)
        {
            ObservableDeclaration observable = subject.Model.Observables[i];
            if (observable.Value.Symbols(SymbolKinds.Dated)
                .FirstOrDefault(symbol => subject.EndOfPeriodLag(symbol) > 0) is not { } lead)
            {
                continue;
            }
            yield return new Finding(Rule.ObservedLead, new(Part.Observable, i),
                $"'{observable.Name}' is observed, but {subject.Written(lead, lead.Lag)} is not known yet. "
                + "Date it back or, to observe an expectation, give that a variable and an equation.", lead);
        }
    }

    public static IEnumerable<Finding> TooMany(SymbolicModel model)
    {
        HashSet<Quantity> estimated = [.. model.Estimated.Select(e => e.Quantity)];
        int errors = model.Observables
            .Where((observable, i) => observable.MeasurementError != 0
                || estimated.Contains(new Quantity(QuantityKind.MeasurementDeviation, i)))
            .Count();
        int sources = model.Shocks.Count + errors;
        if (model.Observables.Count <= sources) yield break;
        yield return new Finding(Rule.TooManyObservables, new(Part.Observable, sources),
            $"The model has {Count(model.Observables.Count, "observable")} but only {Count(model.Shocks.Count, "shock")} and "
            + $"{Count(errors, "measurement error")}, so its likelihood is singular. "
            + "Add a shock or a measurement error, or observe less.");
    }
}
