using System.Globalization;
using static DsgeGen.Symbolics.Wording;

namespace DsgeGen.Symbolics;

/// <summary>A beta, gamma or Weibull prior with a shape below one has an infinite density at an end of its support.</summary>
internal static class PriorPoles
{
    // A shape that is meant to be one may fall short of it by rounding.
    private const double One = 1 - 1e-12;

    /// <summary>The poles that the bounds do not cut off.</summary>
    public static IEnumerable<Finding> Findings(SymbolicModel model)
    {
        for (int i = 0; i < model.Estimated.Count; i++)
        {
            EstimatedDeclaration estimated = model.Estimated[i];
            if (estimated.Prior is not { } prior || DistributionChecks.ProblemOf(prior) is not null) continue;
            (double least, double most) = DistributionChecks.Possible(estimated);
            double[] poles = Array.FindAll(Of(prior), pole =>
                pole >= Math.Max(least, estimated.LowerBound) && pole <= Math.Min(most, estimated.UpperBound));
            if (poles.Length == 0) continue;
            yield return new(Rule.PriorPole, new(Part.Prior, i),
                $"The prior of '{model.NameOf(estimated.Quantity)}' {Cause(prior, poles)}. "
                + $"That can draw a mode search there, whatever the data. {Remedy(prior)}.");
        }
    }

    /// <summary>The ends of the support at which the density is infinite.</summary>
    public static double[] Of(PriorDeclaration prior)
    {
        (double lower, double upper) = DistributionChecks.SupportOf(prior);
        if (prior.Shape is PriorShape.Gamma or PriorShape.Weibull) return GammaShape(prior) < One ? [lower] : [];
        if (prior.Shape != PriorShape.Beta) return [];
        (double a, double b) = BetaShapes(prior);
        return a < One && b < One ? [lower, upper] : a < One ? [lower] : b < One ? [upper] : [];
    }

    /// <summary>The rest of a sentence that starts "The prior of x".</summary>
    public static string Cause(PriorDeclaration prior, double[] poles)
    {
        string moments = $"({Number(prior.Mean)}, {Number(prior.StandardDeviation)})";
        string shapes = prior.Shape switch
        {
            PriorShape.Beta when BetaShapes(prior) is var (a, b) =>
                $"beta{moments} has the shapes {Digits(a)} and {Digits(b)}, {(a < One && b < One ? "both" : "one")}",
            PriorShape.Gamma => $"gamma{moments} has the shape {Digits(GammaShape(prior))},",
            _ => $"Weibull{moments} has the shape {Digits(WeibullShape(prior))},",
        };
        return $"has an infinite density at {Join(poles.Select(Number))}, since {shapes} below 1";
    }

    /// <summary>The standard deviation at which the smaller shape is one, rounded down so that it can be typed in.</summary>
    public static string Remedy(PriorDeclaration prior)
    {
        (double lower, double upper) = DistributionChecks.SupportOf(prior);
        (double below, double above) = (prior.Mean - lower, upper - prior.Mean);
        double nearer = Math.Min(below, above);
        double largest = prior.Shape == PriorShape.Beta ? Math.Sqrt(below * above * nearer / (nearer + upper - lower)) : below;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(largest)) - 2);
        return $"Lower the prior's standard deviation to below {Number(Math.Floor(largest / unit / One) * unit)}";
    }

    private static (double, double) BetaShapes(PriorDeclaration prior)
    {
        (double lower, double upper) = DistributionChecks.SupportOf(prior);
        double share = (prior.Mean - lower) / (upper - lower);
        double sum = (prior.Mean - lower) * (upper - prior.Mean) / (prior.StandardDeviation * prior.StandardDeviation) - 1;
        return (share * sum, (1 - share) * sum);
    }

    private static double GammaShape(PriorDeclaration prior) =>
        Math.Pow((prior.Mean - DistributionChecks.SupportOf(prior).Lower) / prior.StandardDeviation, 2);

    // With t = 1 / shape, E y² / (E y)² = Γ(1 + 2t) / Γ(1 + t)², which is Π (k + t)² / (k (k + 2t)) over k = 1, 2, ... The
    // compiler's framework has no gamma function, and a thousand factors with the rest as an integral give five digits.
    private static double WeibullShape(PriorDeclaration prior)
    {
        const int factors = 1000, halvings = 40;
        double wanted = Math.Log(1 + 1 / GammaShape(prior)), low = 0, high = 1;
        for (int i = 0; i < halvings; i++)
        {
            double shape = (low + high) / 2, t = 1 / shape, logRatio = t * t / (factors + 0.5 + t);
            for (int k = 1; k <= factors; k++) logRatio += Math.Log((k + t) * (k + t) / (k * (k + 2 * t)));
            (low, high) = logRatio > wanted ? (shape, high) : (low, shape);
        }

        return low;
    }

    // A shape just below one must not read as one.
    private static string Digits(double shape) =>
        shape.ToString(shape is > 0.999 and < One ? "G12" : "G3", CultureInfo.InvariantCulture);
}
