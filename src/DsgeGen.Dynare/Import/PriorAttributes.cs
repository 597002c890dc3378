using DsgeGen.Symbolics;
using static DsgeGen.Dynare.Import.ClassExpressions;

namespace DsgeGen.Dynare.Import;

/// <summary>A line of estimated_params as attributes.</summary>
internal static class PriorAttributes
{
    /// <summary>What the attributes cannot say of it, or null.</summary>
    public static string? Obstacle(EstimatedDeclaration estimated) => estimated switch
    {
        { Quantity.Kind: QuantityKind.ShockCorrelation or QuantityKind.MeasurementCorrelation } =>
            "a class cannot estimate a correlation",
        { Prior.Shape: PriorShape.Weibull } => "a class has no Weibull prior",
        { Prior: { Shape: not PriorShape.Uniform } prior } when IsShifted(prior) => "a class has no prior with a shifted support",
        _ => null,
    };

    public static IEnumerable<string> Of(EstimatedDeclaration? estimated, double calibration)
    {
        if (estimated is null || Obstacle(estimated) is not null) yield break;
        string start = estimated.Start is { } value && value != calibration ? $", Start = {Number(value)}" : "";
        if (estimated.Prior is { } prior)
        {
            var (first, second) = prior.Shape == PriorShape.Uniform ? Support(prior) : (prior.Mean, prior.StandardDeviation);
            yield return $"{prior.Shape}Prior({Number(first)}, {Number(second)}{start})";
            start = "";
        }
        if (estimated.Prior is null || double.IsFinite(estimated.LowerBound) || double.IsFinite(estimated.UpperBound))
            yield return $"Bounds({Number(estimated.LowerBound)}, {Number(estimated.UpperBound)}{start})";
    }

    private static bool IsShifted(PriorDeclaration prior) =>
        !(double.IsNaN(prior.Lower) || prior.Lower == (prior.Shape == PriorShape.Normal ? double.NegativeInfinity : 0))
        || !(double.IsNaN(prior.Upper) || prior.Upper == (prior.Shape == PriorShape.Beta ? 1 : double.PositiveInfinity));

    /// <summary>A uniform distribution reaches the square root of three standard deviations from its mean.</summary>
    private static (double, double) Support(PriorDeclaration prior) => double.IsNaN(prior.Lower + prior.Upper)
        ? (prior.Mean - Math.Sqrt(3) * prior.StandardDeviation, prior.Mean + Math.Sqrt(3) * prior.StandardDeviation)
        : (prior.Lower, prior.Upper);
}
