using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen;

/// <summary>A parameter, a standard deviation or a correlation that a model declares as estimated.</summary>
public sealed class EstimatedQuantity
{
    internal EstimatedQuantity(SymbolicModel model, EstimatedDeclaration declared)
    {
        Name = model.NameOf(declared.Quantity);
        HasPrior = declared.Prior is not null;
        DeclaredStart = declared.Start;
    }

    /// <summary>Its name in results. A shock's name stands for its standard deviation, an observable's for its error's.</summary>
    public string Name { get; }

    /// <summary>False if it has only bounds, and so suits only maximum likelihood.</summary>
    public bool HasPrior { get; }

    /// <summary>Where searches start; null if they start at the calibration.</summary>
    public double? DeclaredStart { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}

/// <summary>What a model estimates.</summary>
public static partial class EstimatedQuantityExtensions
{
    /// <summary>The quantities with a prior or bounds, in the order of their declaration. There may be none.</summary>
    public static IReadOnlyList<EstimatedQuantity> EstimatedQuantities(this IModel model) =>
        [.. Variant.Of(model).Estimated.Select(item => new EstimatedQuantity(model.Definition.Declared, item))];

    /// <summary>
    /// A copy with each estimated quantity at its declared starting value, which in a .mod file is the prior's mean unless the
    /// file gives another. Dynare's <c>estimation(mode_compute=0)</c> works at this point.
    /// </summary>
    public static IModel AtStartingValues(this IModel model) => new CalibratedModel(EstimatedSet.Of(model).AtStart(model));

    /// <summary>The estimated quantity of this name, in any spelling that <c>With</c> takes; null if it is calibrated.</summary>
    /// <exception cref="InputException">The model has nothing of that name.</exception>
    public static EstimatedQuantity? FindEstimated(this IModel model, string name) =>
        Variant.Of(model).Find(Quantities.Find(model.Definition, name)) is { } found
            ? new(model.Definition.Declared, found)
            : null;
}
