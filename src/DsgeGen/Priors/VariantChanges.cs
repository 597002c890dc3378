using DsgeGen.Models;
using DsgeGen.Optimization;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Priors;

/// <summary>Fixes a quantity or gives it a prior, so that the copy equals a model that was written that way.</summary>
internal static class VariantChanges
{
    /// <param name="model">The model to copy.</param>
    /// <param name="quantity">What to hold.</param>
    /// <param name="value">Null for its calibration.</param>
    public static Calibration Fix(IModel model, Quantity quantity, double? value)
    {
        var calibration = Calibration.Of(model);
        Variant variant = calibration.Variant;
        Quantities.ThrowIfOverwritten(model.Definition, quantity);
        if (variant.Find(quantity) is null && !variant.IsFixed(quantity)) throw NotEstimated(calibration, quantity);
        if (value is null && !variant.IsFixed(quantity)) RequireCalibration(calibration, quantity);
        return Hold(model, quantity, value);
    }

    /// <summary>As <see cref="Fix"/>, whether the model estimates the quantity or not.</summary>
    public static Calibration Hold(IModel model, Quantity quantity, double? value)
    {
        var calibration = Calibration.Of(model);
        Variant variant = calibration.Variant;
        quantity = AsKnown(variant, quantity);
        if (value is { } given)
        {
            Quantities.ThrowIfImpossible(model.Definition, quantity, given);
            calibration[quantity] = given + 0.0;
        }

        variant = variant with
        {
            Estimated = [.. variant.Estimated.Where(one => one.Quantity != quantity)],
            Fixed = [.. variant.Fixed.Union([quantity]).OrderBy(calibration.SlotOf)],
            NewPriors = [.. variant.NewPriors.Except([quantity])],
        };
        calibration.Variant = variant with { HeldCovariances = [.. variant.HeldCovariances.Where(held => Moves(variant, held))] };
        foreach (HeldCovariance held in Variant.Of(model).HeldCovariances.Where(held => held.Correlation.Involves(quantity)))
            KeepCovariance(calibration, held, quantity);
        return calibration;
    }

    /// <summary>As an override does: what is not given stays as it was.</summary>
    public static Calibration WithPrior(IModel model, Quantity quantity, EstimatedAttribute prior, BoundsAttribute? bounds)
    {
        ArgumentNullException.ThrowIfNull(prior);
        if (prior is BoundsAttribute && bounds is not null) throw new InputException("Bounds are given twice. Keep one pair.");
        bounds ??= prior as BoundsAttribute;
        double[] starts = [.. new[] { prior.Start, bounds?.Start ?? double.NaN }.Where(x => !double.IsNaN(x)).Distinct()];
        if (starts.Length > 1) throw new InputException("The prior and the bounds give different starts. Keep one.");
        return WithPrior(
            model, quantity, Declaration(prior), bounds is null ? null : new Interval(bounds.Lower, bounds.Upper),
            starts is [double start] ? start : null);
    }

    /// <inheritdoc cref="WithPrior(IModel, Quantity, EstimatedAttribute, BoundsAttribute?)"/>
    public static Calibration WithPrior(IModel model, Quantity quantity, PriorDeclaration? prior, Interval? bounds, double? start)
    {
        var calibration = Calibration.Of(model);
        Variant variant = calibration.Variant;
        EstimationRules rules = (model.Definition as IHasEstimationRules)?.EstimationRules ?? EstimationRules.None;
        Quantities.ThrowIfOverwritten(model.Definition, quantity);
        quantity = AsKnown(variant, quantity);
        EstimatedDeclaration? old = variant.Find(quantity);
        var (lower, upper) = bounds ?? variant.Bounds.GetValueOrDefault(quantity, WrittenBounds(model, rules, quantity));
        var declared = new EstimatedDeclaration(quantity, prior ?? old?.Prior) { LowerBound = lower, UpperBound = upper };
        ThrowIfImpossible(model, declared with { Start = start });
        declared = Truncated(declared, rules.Tail);
        declared = declared with { Start = start ?? StartOf(declared, old?.Start, calibration[quantity]) };

        var before = variant;
        variant = variant with
        {
            Estimated = old is null
                ? [.. variant.Estimated, declared]
                : [.. variant.Estimated.Select(one => one.Quantity == quantity ? declared : one)],
            Fixed = [.. variant.Fixed.Except([quantity])],
            NewPriors = [.. variant.NewPriors.Union([quantity])],
            Bounds = new Dictionary<Quantity, Interval>(variant.Bounds) { [quantity] = new(lower, upper) },
        };
        bool IsHeld(HeldCovariance stated) => Moves(variant, stated) && variant.Find(stated.Correlation) is null
            && (before.HeldCovariances.Contains(stated)
                || !(variant.IsFixed(stated.Correlation) || variant.IsChanged(stated.Correlation)));
        HeldCovariance[] held = [.. rules.Covariances.Union(before.HeldCovariances).Where(IsHeld)];
        calibration.Variant = variant with { HeldCovariances = held };
        return calibration;
    }

    /// <summary>The fixed quantities' values.</summary>
    public static NamedValues FixedIn(Calibration calibration) => new(
        [.. calibration.Variant.Fixed.Select(calibration.Definition.Declared.NameOf)],
        [.. calibration.Variant.Fixed.Select(quantity => calibration[quantity])]);

    /// <exception cref="InputException">The model estimates nothing, because of what was fixed.</exception>
    public static void ThrowIfAllFixed(IModel model)
    {
        if (Variant.Of(model) is not { Estimated: [], Fixed: [_, ..] all }) return;
        throw new InputException(
            $"Every estimated quantity is fixed ({Names.List(all.Select(model.Definition.Declared.NameOf))}), so none is left. "
            + "Leave at least one free. The filter gives the likelihood at these values.");
    }

    /// <summary>A correlation keeps the order of the two names under which it is estimated.</summary>
    private static Quantity AsKnown(Variant variant, Quantity quantity) =>
        variant.Estimated.Select(one => one.Quantity).Concat(variant.Fixed).FirstOrDefault(quantity.IsSameAs, quantity);

    private static bool Moves(Variant variant, HeldCovariance held) =>
        variant.Estimated.Any(one => held.Correlation.Involves(one.Quantity));

    private static InputException NotEstimated(Calibration calibration, Quantity quantity)
    {
        SymbolicModel model = calibration.Definition.Declared;
        string[] estimated = [.. calibration.Variant.Estimated.Select(one => model.NameOf(one.Quantity))];
        return new($"'{model.NameOf(quantity)}' is not estimated, so there is nothing to fix. To change its value, use With(). "
            + (estimated is [] ? "The model estimates nothing." : $"The model estimates {Names.List(estimated)}."));
    }

    // Files made for estimation often give a shock no standard deviation. To switch it off is then hardly what is meant.
    private static void RequireCalibration(Calibration calibration, Quantity quantity)
    {
        double value = calibration[quantity];
        bool isUnset = quantity.Kind == QuantityKind.ShockDeviation && !calibration.Variant.IsChanged(quantity)
            && (value == 0 || (calibration.Definition as IHasStandIns)?.DeviationsAtStart.Contains(quantity.Index) == true);
        if (!isUnset && !double.IsNaN(value)) return;
        string name = calibration.Definition.Declared.NameOf(quantity);
        throw new InputException(
            $"The model gives '{name}' no {(isUnset ? "standard deviation" : "value")} to be fixed at. "
            + $"Give one, as in Fix(\"{name}\", 0.5){(isUnset ? ", or 0 to switch the shock off" : "")}.");
    }

    /// <summary>A covariance that the file states stays, so the correlation follows, unless the user has chosen that.</summary>
    private static void KeepCovariance(Calibration calibration, HeldCovariance held, Quantity deviation)
    {
        if (calibration.Variant.IsChanged(held.Correlation)) return;
        var implied = ImpliedCorrelation.Of(held, calibration);
        bool isFinal = !Moves(calibration.Variant, held);
        if (!isFinal && calibration[deviation] > 0 && calibration.Values[implied.First] * calibration.Values[implied.Second] == 0)
            return;
        implied.Update(calibration.Values);
        double correlation = calibration[held.Correlation];
        if (double.IsFinite(correlation) && !(isFinal && Math.Abs(correlation) > 1)) return;
        SymbolicModel model = calibration.Definition.Declared;
        throw new InputException(
            Invariant($"'{model.NameOf(deviation)}' cannot be fixed at {calibration[deviation]}: the file's covariance of ")
            + Invariant($"{held.Value} would make '{model.NameOf(held.Correlation)}' {correlation:g4}. ")
            + "Choose a larger value, or give the correlation with corr in the shocks block.");
    }

    private static Interval WrittenBounds(IModel model, EstimationRules rules, Quantity quantity) =>
        Variant.Of(model.Definition.Declared).Find(quantity) is not { } declared ? Interval.All
        : rules.Bounds.TryGetValue(declared.Quantity, out var written) ? new(written.Lower, written.Upper)
        : new(declared.LowerBound, declared.UpperBound);

    private static void ThrowIfImpossible(IModel model, EstimatedDeclaration declared)
    {
        if (DistributionChecks.CheckEstimates(model.Definition.Declared with { Estimated = [declared] }).First() is { } finding)
            throw new InputException(finding.Message);
    }

    private static EstimatedDeclaration Truncated(EstimatedDeclaration declared, double tail)
    {
        if (tail == 0 || declared.Prior is null) return declared;
        Prior prior = PriorFactory.Create(declared.Prior, "");
        return declared with
        {
            LowerBound = Math.Max(declared.LowerBound, prior.Quantile(tail)),
            UpperBound = Math.Min(declared.UpperBound, prior.Quantile(1 - tail)),
        };
    }

    /// <summary>The old start or the calibration, if the new prior allows it. Null stands for the calibration.</summary>
    private static double? StartOf(EstimatedDeclaration declared, double? old, double calibrated)
    {
        var (least, most) = DistributionChecks.Possible(declared);
        var range = new Interval(least, most).Intersect(new(declared.LowerBound, declared.UpperBound));
        bool IsInside(double value) => value > range.Lower && value < range.Upper;
        if (old is { } start && IsInside(start)) return start;
        if (IsInside(calibrated)) return null;
        if (declared.Prior is { } prior) return new BoundedPrior(PriorFactory.Create(prior, ""), range).Quantile(0.5);
        if (double.IsFinite(range.Width)) return range.Lower + range.Width / 2;
        return range.Clamp(double.IsNaN(calibrated) ? 0 : calibrated);
    }

    private static PriorDeclaration? Declaration(EstimatedAttribute attribute) => attribute switch
    {
        UniformPriorAttribute flat => new(PriorShape.Uniform, double.NaN, double.NaN) { Lower = flat.Lower, Upper = flat.Upper },
        MomentPriorAttribute prior => new(ShapeOf(prior), prior.Mean, prior.StandardDeviation)
        {
            Lower = prior.Lower,
            Upper = prior.Upper,
        },
        _ => null,
    };

    private static PriorShape ShapeOf(MomentPriorAttribute prior) => prior switch
    {
        NormalPriorAttribute => PriorShape.Normal,
        BetaPriorAttribute => PriorShape.Beta,
        GammaPriorAttribute => PriorShape.Gamma,
        InverseGammaPriorAttribute => PriorShape.InverseGamma,
        InverseGamma2PriorAttribute => PriorShape.InverseGamma2,
        WeibullPriorAttribute => PriorShape.Weibull,
        _ => throw new ArgumentException("Not a known prior.", nameof(prior)),
    };
}
