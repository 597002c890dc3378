using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Symbolics;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>Joins a model to the draws of one of its variants, so that nobody has to repeat what the run fixed.</summary>
internal static class SampledVariant
{
    /// <summary>The model with the run's fixes and first priors. A value that the caller has chosen stays.</summary>
    /// <exception cref="InputException">The model fixes what the run has estimated.</exception>
    public static IModel Of(IModel model, RunManifest run)
    {
        foreach (StoredQuantity drawn in run.Quantities)
        {
            if (Find(model, drawn.Name) is not { } quantity) continue;
            if (Variant.Of(model).IsFixed(quantity))
                throw new InputException(
                    $"The run has estimated '{drawn.Name}', so its draws do not hold with '{drawn.Name}' fixed. "
                    + "Leave out Fix(), or estimate again with it.");
            if (Variant.Of(model).Find(quantity) is null && run.Subject.Variant?.NewPriors.Contains(drawn.Name) == true)
                model = new CalibratedModel(
                    VariantChanges.WithPrior(model, quantity, drawn.Prior?.Declaration(), drawn.Bounds(), start: null));
        }

        foreach (StoredFix held in run.Subject.Variant?.Fixed ?? [])
        {
            if (Find(model, held.Name) is not { } quantity || Variant.Of(model).IsFixed(quantity)) continue;
            double? value = Variant.Of(model).IsChanged(quantity) ? null : held.Value;
            model = new CalibratedModel(VariantChanges.Hold(model, quantity, value));
        }

        return model;
    }

    /// <summary>The same, for a result that has no warnings by which to tell of another value than the run's.</summary>
    /// <exception cref="InputException">As for <see cref="Of"/>, or the model has chosen such a value.</exception>
    public static IModel Exactly(IModel model, RunManifest run)
    {
        model = Of(model, run);
        return Departures(model, run).FirstOrDefault() is not { } departure ? model : throw new InputException(
            $"{departure} Give the model as it was estimated. To try another value, use With() on the models of the draws.");
    }

    /// <summary>The values that the draws replace, and those that differ from what the run fixed.</summary>
    /// <param name="model">As <see cref="Of"/> gives it.</param>
    /// <param name="run">The run.</param>
    public static IEnumerable<string> Warnings(IModel model, RunManifest run)
    {
        foreach ((string names, bool areSeveral, _) in VariantWords.ChangedAndEstimated(model))
        {
            yield return $"With() changes nothing: {names} {(areSeveral ? "come" : "comes")} from the run's draws. "
                + $"To hold {(areSeveral ? "them" : "it")} fixed, estimate again with Fix().";
        }

        foreach (string departure in Departures(model, run))
            yield return $"{departure} The other quantities' draws are those for the run's value.";
    }

    private static IEnumerable<string> Departures(IModel model, RunManifest run)
    {
        var calibration = Calibration.Of(model);
        foreach (StoredFix held in run.Subject.Variant?.Fixed ?? [])
        {
            if (Find(model, held.Name) is not { } quantity || calibration[quantity] == held.Value) continue;
            yield return Invariant($"The run fixed '{held.Name}' at {held.Value}, and here it is {calibration[quantity]}.");
        }
    }

    // Null for a name of another model, which the caller refuses in its own words.
    private static Quantity? Find(IModel model, string name)
    {
        try
        {
            return Quantities.Find(model.Definition, name);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
