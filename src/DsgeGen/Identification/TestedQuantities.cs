using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen.Identification;

/// <summary>Chooses what to test for identification, and where.</summary>
internal static class TestedQuantities
{
    public static Quantity[] Choose(IModel model, IReadOnlyList<string>? names)
    {
        ModelDefinition definition = model.Definition;
        if (names is null) VariantChanges.ThrowIfAllFixed(model);
        Quantity[] chosen = names is not null ? [.. names.SelectMany(name => Named(definition, name)).Distinct()]
            : Variant.Of(model).Estimated is [_, ..] estimated ? [.. estimated.Select(item => item.Quantity)]
            : [.. AllFree(Calibration.Of(model))];
        foreach (Quantity quantity in chosen) Quantities.ThrowIfOverwritten(definition, quantity);
        return chosen.Length > 0
            ? chosen
            : throw new InputException("There is nothing to identify. Name at least one parameter or shock.");
    }

    /// <summary>The calibration, with its starting value for an estimated quantity that a .mod file leaves without one.</summary>
    public static Calibration Point(IModel model)
    {
        var calibration = Calibration.Of(model);
        foreach (var item in EstimatedSet.Of(model).Items.Where(item => double.IsNaN(calibration.Values[item.Slot])))
            calibration.Values[item.Slot] = item.Start;
        return calibration;
    }

    /// <summary>Of an array or a block, what the steady state leaves free. If that is nothing, the error says why.</summary>
    private static Quantity[] Named(ModelDefinition model, string name) => Quantities.Elements(model, name) switch
    {
        [] => [Quantities.Find(model, name)],
        var all => Array.FindAll(all, quantity => IsFree(model, quantity)) is [_, ..] free ? free : all,
    };

    private static IEnumerable<Quantity> AllFree(Calibration calibration)
    {
        ModelDefinition model = calibration.Definition;
        static IEnumerable<Quantity> All(QuantityKind kind, int count) =>
            Enumerable.Range(0, count).Select(i => new Quantity(kind, i));
        var deviations = All(QuantityKind.ShockDeviation, model.Shocks.Count)
            .Concat(All(QuantityKind.MeasurementDeviation, model.Observables.Count));
        return All(QuantityKind.Parameter, model.Parameters.Count)
            .Where(parameter => double.IsFinite(calibration[parameter]) && IsFree(model, parameter))
            .Concat(deviations.Where(deviation => calibration[deviation] > 0));
    }

    private static bool IsFree(ModelDefinition model, Quantity parameter)
    {
        try
        {
            Quantities.ThrowIfOverwritten(model, parameter);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
