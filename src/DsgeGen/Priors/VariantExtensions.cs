using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>Copies of a model that estimate other quantities, or under other priors. The model itself never changes.</summary>
public static partial class VariantExtensions
{
    /// <summary>The model with an estimated quantity held at one value. Its prior and bounds drop out.</summary>
    /// <param name="model">The model to copy.</param>
    /// <param name="name">
    /// A parameter; a shock, for its standard deviation; an observable, for its measurement error's; or <c>corr(a,b)</c>.
    /// The name of an array stands for its elements. Without a value, that of a block stands for all that it estimates.
    /// </param>
    /// <param name="value">The value; its calibration unless given.</param>
    /// <exception cref="InputException">The name is unknown or not estimated, or the value impossible.</exception>
    public static IModel Fix(this IModel model, string name, double? value = null) =>
        new CalibratedModel(Fixed(model, name, value));

    /// <summary>The model with another prior for a quantity, or with a first one, by which it is then estimated.</summary>
    /// <param name="model">The model to copy.</param>
    /// <param name="name">As for <see cref="CalibrationExtensions.With(IModel, string, double)"/>.</param>
    /// <param name="prior">As a class writes it, such as <c>new BetaPriorAttribute(0.5, 0.2)</c>; or bounds alone.</param>
    /// <param name="bounds">Other bounds. Unless they are given, the quantity keeps those that it has.</param>
    /// <exception cref="InputException">The name is unknown, or the prior or the bounds are impossible.</exception>
    public static IModel WithPrior(this IModel model, string name, EstimatedAttribute prior, BoundsAttribute? bounds = null) =>
        new CalibratedModel(Freed(model, name, prior, bounds));

    /// <summary>The quantities that <see cref="Fix(IModel, string, double?)"/> holds, with their values.</summary>
    public static NamedValues FixedQuantities(this IModel model) => VariantChanges.FixedIn(Calibration.Of(model));

    extension<TVariable, TShock, TParameter, TObservable>(IModel<TVariable, TShock, TParameter, TObservable> model)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum
    {
        /// <summary>The model with an estimated quantity held at a value, or at its calibration.</summary>
        public IModel<TVariable, TShock, TParameter, TObservable> Fix(string name, double? value = null) =>
            Like(model, Fixed(model, name, value));

        /// <summary>The model with another prior for a quantity, or with a first one.</summary>
        public IModel<TVariable, TShock, TParameter, TObservable> WithPrior(
            string name, EstimatedAttribute prior, BoundsAttribute? bounds = null) =>
            Like(model, Freed(model, name, prior, bounds));
    }

    private static Calibration Fixed(IModel model, string name, double? value)
    {
        Quantity[] all = value is null && Quantities.Elements(model.Definition, name) is [_, ..] whole
            ? [.. EstimatedAmong(model, name, whole).DefaultIfEmpty(whole[0])]
            : Quantities.FindAlike(model.Definition, name);
        return Each(model, all, (copy, one) => VariantChanges.Fix(copy, one, value));
    }

    // A block also has the correlations among its own shocks. The name of an array of shocks means only their deviations.
    private static IEnumerable<Quantity> EstimatedAmong(IModel model, string name, Quantity[] elements)
    {
        var variant = Variant.Of(model);
        bool isBlock = ElementNames.IsBlockOf(name, model.Definition.Declared.NameOf(elements[0]));
        return variant.Estimated.Select(one => one.Quantity).Concat(variant.Fixed)
            .Where(one => elements.Contains(one) || (isBlock && elements.Count(one.Involves) == 2));
    }

    private static Calibration Freed(IModel model, string name, EstimatedAttribute prior, BoundsAttribute? bounds) => Each(
        model, Quantities.FindAlike(model.Definition, name), (copy, one) => VariantChanges.WithPrior(copy, one, prior, bounds));

    private static Calibration Each(IModel model, Quantity[] quantities, Func<IModel, Quantity, Calibration> change) =>
        quantities.Aggregate(Calibration.Of(model), (copy, one) => change(new CalibratedModel(copy), one));

    private static CalibratedModel<TVariable, TShock, TParameter, TObservable> Like<TVariable, TShock, TParameter, TObservable>(
        IModel<TVariable, TShock, TParameter, TObservable> _, Calibration calibration)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum => new(calibration);
}
