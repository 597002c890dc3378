using DsgeGen.Filtering;
using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen.Estimation;

/// <summary>Holds the data against a model whose parameters are estimated.</summary>
internal static class EstimationCheck
{
    /// <summary>A prior rules out what lies beyond this share of it at either end: 3.7 deviations of a normal one.</summary>
    private const double Tail = 1e-4;

    /// <summary>Nothing if there is no solution at the starting values: the search has the better message for that.</summary>
    /// <param name="start">A workspace at the starting values.</param>
    /// <param name="quantities">What is estimated.</param>
    /// <param name="calibrated">The value that each had before, or NaN.</param>
    public static List<string> Warnings(ModelLikelihood start, EstimatedSet quantities, double[] calibrated) =>
        start.Prepare() == ModelFailure.None
            ? DataCheck.Warnings(start, LeewayOf(quantities, calibrated, "at its starting values"))
            : [];

    public static Leeway LeewayOf(EstimatedSet quantities, double[] calibrated, string point) => new(point, () =>
    [
        .. from i in Enumerable.Range(0, quantities.Count)
           let item = quantities[i]
           where item.Kind == QuantityKind.Parameter
           select new FreeParameter(item.Name, item.Slot, Plausible(item), item.Prior is not null, calibrated[i]),
    ]);

    private static Interval Plausible(Estimated item) =>
        item.Prior is null ? item.InnerBounds : new(item.Quantile(Tail), item.Quantile(1 - Tail));
}
