using System.Collections.ObjectModel;
using DsgeGen.Optimization;
using DsgeGen.Symbolics;

namespace DsgeGen.Models;

/// <summary>What one copy of a model estimates: what the model declares, until something is fixed or given a prior.</summary>
/// <param name="Estimated">In the order of a point's coordinates.</param>
/// <param name="HeldCovariances">Those that stay while standard deviations are estimated.</param>
internal sealed record Variant(IReadOnlyList<EstimatedDeclaration> Estimated, IReadOnlyList<HeldCovariance> HeldCovariances)
{
    /// <summary>What was estimated, and is now held at its number in the calibration.</summary>
    public IReadOnlyList<Quantity> Fixed { get; init; } = [];

    /// <summary>What has another prior or other bounds than the model declares.</summary>
    public IReadOnlyList<Quantity> NewPriors { get; init; } = [];

    /// <summary>The bounds that came with those, before a .mod file's prior_trunc narrowed them.</summary>
    public IReadOnlyDictionary<Quantity, Interval> Bounds { get; init; } = ReadOnlyDictionary<Quantity, Interval>.Empty;

    /// <summary>What has its number from <c>With</c>.</summary>
    public IReadOnlyList<Quantity> Changed { get; init; } = [];

    public static Variant Of(IModel model) => (model as ICalibratedModel)?.Calibration.Variant ?? Of(model.Definition.Declared);

    public static Variant Of(SymbolicModel model) => new(model.Estimated, model.HeldCovariances);

    /// <summary>Null if it is not estimated.</summary>
    public EstimatedDeclaration? Find(Quantity quantity) => Estimated.FirstOrDefault(one => one.Quantity.IsSameAs(quantity));

    public bool IsFixed(Quantity quantity) => Fixed.Any(quantity.IsSameAs);

    public bool IsChanged(Quantity quantity) => Changed.Any(quantity.IsSameAs);

    /// <summary>The model as its author would have declared this variant.</summary>
    public SymbolicModel WrittenOut(SymbolicModel model) =>
        model with { Estimated = Estimated, HeldCovariances = HeldCovariances };
}
