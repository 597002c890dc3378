using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>A quantity that a run held at one value.</summary>
internal sealed record StoredFix(string Name, double Value);

/// <summary>
/// How a run's model departs from its declarations. The model's fingerprint covers all of it, so it adds nothing to the id.
/// </summary>
/// <param name="Fixed">What was held.</param>
/// <param name="NewPriors">The names of the quantities that were given another prior, or a first one.</param>
internal sealed record StoredVariant(StoredFix[] Fixed, string[] NewPriors)
{
    /// <summary>Null for a model as it is declared.</summary>
    public static StoredVariant? Of(Calibration calibration) => calibration.Variant is { Fixed: [], NewPriors: [] } ? null : new(
        [.. VariantChanges.FixedIn(calibration).Select(one => new StoredFix(one.Key, one.Value))],
        [.. calibration.Variant.NewPriors.Select(calibration.Definition.Declared.NameOf)]);

    public static NamedValues FixedIn(StoredVariant? variant) =>
        new([.. variant?.Fixed.Select(one => one.Name) ?? []], [.. variant?.Fixed.Select(one => one.Value) ?? []]);

    /// <summary>The same, under names that answer to the enums of the run's model.</summary>
    public static NamedValues FixedIn(RunSubject run)
    {
        NamedValues held = FixedIn(run.Variant);
        return new(NameOrigin.OfRun(run.Model, Roles.Quantity, held.Names), [.. held.Values]);
    }

    /// <summary>Why a run of one variant cannot go on as another; null if they have the same names and values.</summary>
    public static string? Conflict(StoredVariant? stored, StoredVariant? now)
    {
        var (held, wanted) = (stored?.Fixed ?? [], now?.Fixed ?? []);
        var (priors, others) = (stored?.NewPriors ?? [], now?.NewPriors ?? []);
        static string Calls(StoredFix[] fixes) => fixes is []
            ? "nothing fixed"
            : string.Join(" and ", fixes.Select(one => Invariant($"Fix(\"{one.Name}\", {one.Value})")));
        static string Priors(string[] names) => names is [] ? "the model's own priors" : $"a new prior for {Names.List(names)}";
        return !held.SequenceEqual(wanted) ? $"it was begun with {Calls(held)}, not with {Calls(wanted)}"
            : !priors.SequenceEqual(others) ? $"it was begun with {Priors(priors)}, not with {Priors(others)}"
            : null;
    }

    public bool IsPossible() =>
        Fixed.All(one => one is not null && double.IsFinite(one.Value)) && NewPriors.All(name => name is not null);
}
