using DsgeGen.Symbolics;
using static DsgeGen.Dynare.Import.ClassExpressions;

namespace DsgeGen.Dynare.Import;

/// <summary>A line of estimated_params as attributes.</summary>
internal static class PriorAttributes
{
    public static IEnumerable<string> Of(EstimatedDeclaration? estimated, double calibration)
    {
        if (estimated is null) yield break;
        string start = estimated.Start is { } value && value != calibration ? $", Start = {Number(value)}" : "";
        if (estimated.Prior is { } prior)
        {
            var (first, second) = prior.Shape == PriorShape.Uniform ? Support(prior) : (prior.Mean, prior.StandardDeviation);
            yield return $"{prior.Shape}Prior({Number(first)}, {Number(second)}{Shifts(prior)}{start})";
            start = "";
        }
        if (estimated.Prior is null || double.IsFinite(estimated.LowerBound) || double.IsFinite(estimated.UpperBound))
            yield return $"Bounds({Number(estimated.LowerBound)}, {Number(estimated.UpperBound)}{start})";
    }

    /// <summary>The ends of the support that are not the shape's usual ones.</summary>
    private static string Shifts(PriorDeclaration prior)
    {
        string End(string name, double given, double usual) =>
            prior.Shape == PriorShape.Uniform || double.IsNaN(given) || given == usual ? "" : $", {name} = {Number(given)}";
        return End("Lower", prior.Lower, prior.Shape == PriorShape.Normal ? double.NegativeInfinity : 0)
            + End("Upper", prior.Upper, prior.Shape == PriorShape.Beta ? 1 : double.PositiveInfinity);
    }

    /// <summary>A uniform distribution reaches the square root of three standard deviations from its mean.</summary>
    private static (double, double) Support(PriorDeclaration prior) => double.IsNaN(prior.Lower + prior.Upper)
        ? (prior.Mean - Math.Sqrt(3) * prior.StandardDeviation, prior.Mean + Math.Sqrt(3) * prior.StandardDeviation)
        : (prior.Lower, prior.Upper);
}
