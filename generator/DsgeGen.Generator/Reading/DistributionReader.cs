using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Reads priors and bounds. Whether their numbers are possible is a check of the symbolic model.</summary>
internal static class DistributionReader
{
    public static void Read(ClassReading reading)
    {
        Dictionary<Element, Quantity> quantities = [];
        foreach ((string role, QuantityKind kind) in new[]
        {
            (Member.Parameter, QuantityKind.Parameter),
            (Member.Shock, QuantityKind.ShockDeviation),
            (Member.Observable, QuantityKind.MeasurementDeviation),
        })
        {
            int index = 0;
            foreach (Element element in reading.InRole(role)) quantities[element] = new Quantity(kind, index++);
        }

        var marks = new EstimationMarks(reading);
        foreach (Element element in reading.Root.Flattened().Where(one => quantities.ContainsKey(one) && !marks.IsFixed(one)))
            ReadEstimate(reading, element.Member.Attributes, element.Symbol.Name, quantities[element]);
        InheritedPriors.Check(reading, marks);
        CorrelationReader.Read(reading, quantities, marks);
    }

    /// <summary>Declares the quantity as estimated, if a prior or bounds are among the attributes.</summary>
    public static void ReadEstimate(ClassReading reading, IReadOnlyList<AttributeData> attributes, string name, Quantity quantity)
    {
        IEnumerable<AttributeData> priors = attributes.Where(Member.IsPrior);
        IEnumerable<AttributeData> pairs = attributes.Where(a => a.Kind() == Member.Bounds);
        AttributeData? prior = priors.FirstOrDefault(), bounds = pairs.FirstOrDefault();
        if ((prior ?? bounds) is not { } first) return;
        if (new[] { prior, bounds }.FirstOrDefault(
            a => a is not null && (a.Argument(0) is not double || a.Argument(1) is not double)) is { } bad)
        {
            reading.CompilerError ??= bad.Where();
            return;
        }

        if (pairs.ElementAtOrDefault(1) is { } further)
            reading.Report(Rule.ImpossiblePrior, further.Where(), $"'{name}' has two pairs of bounds. Keep one.");
        if (priors.ElementAtOrDefault(1) is { } second)
            reading.Report(Rule.ImpossiblePrior, second.Where(), $"'{name}' has two priors. Keep one.");
        double[] starts = [.. new[] { prior, bounds }.Select(a => a?.Argument("Start"))
            .OfType<double>().Where(x => !double.IsNaN(x)).Distinct()];
        if (starts.Length > 1)
            reading.Report(Rule.ImpossiblePrior, bounds!.Where(),
                $"The prior and the bounds of '{name}' give different starts. Keep one.");

        List<EstimatedDeclaration> estimated = reading.Builder.Estimated;
        reading.Record(Part.Prior, estimated.Count, first.Where());
        reading.Record(Part.Bounds, estimated.Count, (bounds ?? first).Where());
        estimated.Add(new EstimatedDeclaration(quantity, prior is null ? null : PriorOf(prior))
        {
            LowerBound = bounds?.Argument(0) as double? ?? double.NegativeInfinity,
            UpperBound = bounds?.Argument(1) as double? ?? double.PositiveInfinity,
            Start = starts.Length > 0 ? starts[0] : null,
        });
    }

    private static PriorDeclaration PriorOf(AttributeData attribute)
    {
        var shape = (PriorShape)Enum.Parse(typeof(PriorShape), attribute.Kind().Replace("Prior", ""));
        (double first, double second) = ((double)attribute.Argument(0)!, (double)attribute.Argument(1)!);
        return shape == PriorShape.Uniform
            ? new PriorDeclaration(shape, double.NaN, double.NaN) { Lower = first, Upper = second }
            : new PriorDeclaration(shape, first, second)
            {
                Lower = attribute.Argument("Lower") as double? ?? double.NaN,
                Upper = attribute.Argument("Upper") as double? ?? double.NaN,
            };
    }
}
