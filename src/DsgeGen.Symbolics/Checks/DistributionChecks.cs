using static DsgeGen.Symbolics.Wording;

namespace DsgeGen.Symbolics;

/// <summary>Priors, bounds, standard deviations and correlations that no distribution has.</summary>
internal static class DistributionChecks
{
    public static IEnumerable<Finding> Errors(SymbolicModel model) => new[]
    {
        CheckEstimates(model),
        model.Shocks.Select((shock, i) => CheckDeviation(shock.StandardDeviation, new(Part.Shock, i), $"'{shock.Name}'")),
        model.Observables.Select(
            (o, i) => CheckDeviation(o.MeasurementError, new(Part.Observable, i), $"the measurement error of '{o.Name}'")),
        model.ShockCorrelations.Select((correlation, i) => CheckCorrelation(correlation, new(Part.ShockCorrelation, i))),
        model.MeasurementCorrelations.Select(
            (correlation, i) => CheckCorrelation(correlation, new(Part.MeasurementCorrelation, i))),
    }.SelectMany(findings => findings).OfType<Finding>();

    /// <summary>
    /// Why no distribution fits the prior, as the rest of a sentence that starts "The prior of x"; null if one does.
    /// </summary>
    public static string? ProblemOf(PriorDeclaration prior)
    {
        (double mean, double deviation) = (prior.Mean, prior.StandardDeviation);
        (double lower, double upper) = SupportOf(prior);
        bool mayBeInfinite = prior.Shape is PriorShape.InverseGamma or PriorShape.InverseGamma2;
        double largest = Math.Sqrt((mean - lower) * (upper - mean));
        return prior.Shape switch
        {
            PriorShape.Uniform => upper - lower is > 0 and < double.PositiveInfinity
                ? null
                : $"is uniform on {Range(lower, upper)}. Give two finite limits, the lower one first",
            _ when !Arithmetic.IsFinite(mean) => "has no finite mean. Give it one",
            _ when !(deviation > 0) || (double.IsInfinity(deviation) && !mayBeInfinite) =>
                $"has the standard deviation {Number(deviation)}. Give it a positive, finite one",
            PriorShape.Normal => null,
            PriorShape.Beta when !(mean > lower && mean < upper && Arithmetic.IsFinite(upper - lower)) =>
                $"has the mean {Number(mean)}, but a beta prior covers only {Range(lower, upper)}. Choose a mean inside",
            PriorShape.Beta => deviation < largest * (1 - 1e-12)
                ? null
                : $"has the standard deviation {Number(deviation)}, "
                    + $"which no beta prior with mean {Number(mean)} has. Choose one below {Number(largest)}",
            _ when !(mean > lower) || !Arithmetic.IsFinite(lower) =>
                $"has the mean {Number(mean)}, but covers only values above {Number(lower)}. Choose a mean above that",
            _ when !(deviation > 1e-6 * (mean - lower)) =>
                $"has the standard deviation {Number(deviation)}, which fixes the value. Calibrate it instead",
            _ => null,
        };
    }

    /// <summary>The values that the prior allows.</summary>
    public static (double Lower, double Upper) SupportOf(PriorDeclaration prior)
    {
        double half = Math.Sqrt(3) * prior.StandardDeviation;
        return prior.Shape switch
        {
            PriorShape.Uniform when double.IsNaN(prior.Lower) || double.IsNaN(prior.Upper) =>
                (prior.Mean - half, prior.Mean + half),
            PriorShape.Beta => (Or(prior.Lower, 0), Or(prior.Upper, 1)),
            _ => (Or(prior.Lower, prior.Shape == PriorShape.Normal ? double.NegativeInfinity : 0),
                Or(prior.Upper, double.PositiveInfinity)),
        };
    }

    public static IEnumerable<Finding?> CheckEstimates(SymbolicModel model)
    {
        ILookup<int, TargetDeclaration> targets = model.Targets.ToLookup(target => target.Parameter);
        return model.Estimated.Select((estimated, i) => CheckEstimate(estimated, i, model, targets));
    }

    private static Finding? CheckEstimate(
        EstimatedDeclaration estimated, int index, SymbolicModel model, ILookup<int, TargetDeclaration> targets)
    {
        string name = model.NameOf(estimated.Quantity);
        Finding At(Part part, string message) => new(Rule.ImpossiblePrior, new(part, index), message);
        if (estimated.Prior is { } prior && ProblemOf(prior) is { } problem)
            return At(Part.Prior, $"The prior of '{name}' {problem}.");
        if (!(estimated.LowerBound < estimated.UpperBound))
            return At(Part.Bounds,
                $"The bounds of '{name}' are {Range(estimated.LowerBound, estimated.UpperBound)}. "
                + "Give the lower one first, and leave room between them.");

        (double least, double most) = Possible(estimated);
        (double lower, double upper) = (Math.Max(least, estimated.LowerBound), Math.Min(most, estimated.UpperBound));
        if (!(least < most)) return At(Part.Prior, $"The prior of '{name}' covers no value that '{name}' can take. Move it.");
        if (!(lower < upper))
            return At(Part.Bounds,
                $"The bounds of '{name}' are {Range(estimated.LowerBound, estimated.UpperBound)}, "
                + $"but it can lie only in {Range(least, most)}. Widen them.");
        if (estimated.Start is { } start && (start < lower || start > upper))
            return At(Part.Prior,
                $"The search for '{name}' starts at {Number(start)}, "
                + $"but it can lie only in {Range(lower, upper)}. Start inside.");
        return estimated.Quantity.Kind == QuantityKind.Parameter
            && targets[estimated.Quantity.Index].FirstOrDefault() is { } target
            ? At(Part.Prior, $"The target '{target.Name}' determines '{name}', so it cannot be estimated. Keep one of the two.")
            : null;
    }

    /// <summary>The values that its kind and its prior allow.</summary>
    public static (double Least, double Most) Possible(EstimatedDeclaration estimated)
    {
        (double least, double most) = estimated.Quantity.Kind switch
        {
            QuantityKind.Parameter => (double.NegativeInfinity, double.PositiveInfinity),
            QuantityKind.ShockDeviation or QuantityKind.MeasurementDeviation => (0, double.PositiveInfinity),
            _ => (-1, 1),
        };
        (double lower, double upper) = estimated.Prior is null ? (least, most) : SupportOf(estimated.Prior);
        return (Math.Max(least, lower), Math.Min(most, upper));
    }

    private static Finding? CheckDeviation(double deviation, ModelEntry entry, string owner) =>
        deviation is >= 0 and < double.PositiveInfinity
            ? null
            : new(Rule.ImpossiblePrior, entry,
                $"The standard deviation of {owner} is {Number(deviation)}. Give a finite one, 0 or more.");

    private static Finding? CheckCorrelation(Correlation correlation, ModelEntry entry) => Math.Abs(correlation.Value) <= 1
        ? null
        : new(Rule.ImpossiblePrior, entry, $"A correlation cannot be {Number(correlation.Value)}. Give one between -1 and 1.");

    private static string Range(double lower, double upper) => $"[{Number(lower)}, {Number(upper)}]";

    private static double Or(double value, double otherwise) => double.IsNaN(value) ? otherwise : value;
}
