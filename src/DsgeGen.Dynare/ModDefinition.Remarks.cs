using DsgeGen.Dynare.Source;
using DsgeGen.Filtering;
using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

// A program's results carry the warnings that the tool prints.
internal sealed partial class ModDefinition : IRemarksOnUse, IAsksForFilter
{
    public IEnumerable<string> RemarksOn(ModelUse use, Calibration calibration)
    {
        var task = use switch
        {
            ModelUse.Solve => Tasks.Solve,
            ModelUse.Foresight => Tasks.Foresight,
            ModelUse.Filter => Tasks.Filter,
            ModelUse.Forecast => Tasks.Filter | Tasks.Forecast,
            _ => Tasks.Estimate,
        };
        IEnumerable<string> held =
            use == ModelUse.Estimate ? [.. Overridden(calibration), .. NewlyStale(calibration.Variant)] : [];
        // Other results are made from solutions and filters, and would repeat those remarks.
        bool isPart = (use == ModelUse.Solve && Told != Tasks.None)
            || (use == ModelUse.Filter && Told is Tasks.Estimate or Tasks.Forecast);
        if ((task & Told) != 0 || isPart) return held;
        var own = Messages.Concat(Loaded.Elsewhere).Where(message => message.Tasks != Tasks.All && message.Concerns(task)
            && !(message.Id == Ids.OtherPoint && IsAtStart(calibration))
            && !(message is { Id: Ids.Stale, Tasks: Tasks.Estimate }
                && StaleIn(calibration.Variant).All(still => still.Text != message.Text)));
        return own.Concat(Told == Tasks.None ? LeftBehind(calibration) : []).Select(message => message.ToString()).Concat(held);
    }

    public IEnumerable<string> RemarksOn(FilterOptions options)
    {
        if (Request?.Filter is not { } asked || options.HasFilesOptions) yield break;
        string?[] missed =
        [
            asked.Presample > 0 && options.Presample == 0 ? "presample" : null,
            asked.Start is { } start && options.Start != start ? "start of the filter" : null,
            asked.Demean ? "prefilter" : null,
            asked.TakeLogs ? "loglinear, for which the data have to be in logarithms," : null,
        ];
        if (missed.OfType<string>().ToList() is [_, ..] list)
        {
            yield return $"The model file's {string.Join(" and ", list)} {(list.Count == 1 ? "is" : "are")} not applied, so the "
                + "likelihood is not the file's. ModelData.Read gives the data and the filter's options as the file asks "
                + "for them.";
        }
    }

    /// <summary>The numbers that the file computed from parameters which have other values in this calibration.</summary>
    public IEnumerable<ModMessage> LeftBehind(Calibration other)
    {
        if (Loaded.Derived.Count == 0) return [];
        var own = Calibration.AsDeclared(this);
        return Stale(quantity => !other[quantity].Equals(own[quantity]), "changed", Tasks.All);
    }

    private IEnumerable<ModMessage> StaleIn(Variant variant) =>
        Stale(quantity => variant.Find(quantity) is not null, "estimated", Tasks.Estimate);

    /// <summary>What is left behind in this variant's estimation, and not in the file's own.</summary>
    private IEnumerable<string> NewlyStale(Variant variant) =>
        StaleIn(variant).Where(message => Messages.All(own => own.Text != message.Text)).Select(message => message.ToString());

    private static bool IsAtStart(Calibration calibration) =>
        calibration.Variant.Estimated.All(one => one.Start is not { } start || calibration[one.Quantity] == start);

    /// <summary>The correlations that were changed, though estimation computes them from the file's covariances.</summary>
    private IEnumerable<string> Overridden(Calibration calibration)
    {
        var own = Calibration.AsDeclared(this);
        return
            from held in calibration.Variant.HeldCovariances
            where calibration.Variant.IsChanged(held.Correlation) && !calibration[held.Correlation].Equals(own[held.Correlation])
                && !Agrees(calibration, held)
            select $"The new value of '{Declared.NameOf(held.Correlation)}' is not used: as in Dynare, the file's covariance is "
                + "held while the standard deviations are estimated. To hold a correlation, give it with corr in the "
                + "shocks block.";
    }

    private static bool Agrees(Calibration calibration, HeldCovariance held)
    {
        double[] values = [.. calibration.Values];
        ImpliedCorrelation.Of(held, calibration).Update(values);
        return values.SequenceEqual(calibration.Values);
    }

    private IEnumerable<ModMessage> Stale(Func<Quantity, bool> moves, string how, Tasks tasks)
    {
        foreach (var derived in Loaded.Derived.Where(derived => !moves(derived.Quantity)))
        {
            string[] moved =
                [.. derived.Parameters.Where(i => moves(new Quantity(QuantityKind.Parameter, i))).Select(i => Parameters[i])];
            if (moved.Length == 0) continue;
            string remedy = derived.Quantity.Kind == QuantityKind.Parameter
                ? "To make it follow, define it with # in the model block or assign it in steady_state_model."
                : "To make it follow, multiply the shock by the parameter in the equations.";
            string text = $"{derived.Description} was computed from {Names.List(moved)} and keeps its first value when "
                + $"{(moved.Length == 1 ? "that is" : "those are")} {how}, as in Dynare. {remedy}";
            yield return new ModMessage(ModSeverity.Warning, Ids.Stale, text, derived.At) { Tasks = tasks };
        }
    }
}
