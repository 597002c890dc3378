using DsgeGen.Priors;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Posteriors;

/// <summary>The warnings of what the likelihood does not determine.</summary>
internal static class RidgeWords
{
    public static IEnumerable<string> Of(Ridge[] ridges, EstimatedSet quantities)
    {
        Estimated[] idle = [.. ridges.Where(ridge => ridge.Members.Length == 1).Select(ridge => quantities[ridge.Members[0]])];
        if (idle.Length > 0) yield return WithoutEffect(idle, quantities.HasPriors);
        foreach (Ridge ridge in ridges.Where(ridge => ridge.Members.Length > 1)) yield return Together(ridge, quantities);
    }

    private static string WithoutEffect(Estimated[] idle, bool hasPriors)
    {
        string names = Wording.Join(most: int.MaxValue, phrases: idle.Select(item => item.Kind switch
        {
            QuantityKind.ShockDeviation => $"the shock '{item.Name}'",
            QuantityKind.MeasurementDeviation => $"the measurement error of '{item.Name}'",
            _ => $"'{item.Name}'",
        }));
        var (has, its, it) = idle.Length == 1 ? ("has", "its estimate reflects only its prior", "it")
            : ("have", "their estimates reflect only their priors", "them");
        return $"Not identified: {names} {has} no effect on the likelihood, so {(hasPriors ? its : "any value fits as well")}. "
            + $"Calibrate {it}, or observe a series that depends on {it}.";
    }

    private static string Together(Ridge ridge, EstimatedSet quantities)
    {
        string names = Names.List(ridge.Members.Select(i => quantities[i].Name), most: int.MaxValue);
        string determined = ridge.Determined is { } forms
            ? Wording.Join(forms)
            : Wording.Count(ridge.Members.Length - ridge.Deficiency, "combination");
        return $"Not identified: of {names} the data determine only {determined}, so "
            + (quantities.HasPriors ? "only their priors and bounds tell them apart. " : "other values fit as well. ")
            + FormattableString.Invariant($"Calibrate {ridge.Deficiency} of them, ")
            + "or observe a series that they affect in different ways.";
    }
}
