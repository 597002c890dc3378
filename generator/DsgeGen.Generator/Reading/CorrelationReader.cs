using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Reads the correlations of shocks and of measurement errors, with their priors.</summary>
internal sealed class CorrelationReader(ClassReading reading, Dictionary<Element, Quantity> quantities)
{
    // Where each pair stands in the list of its role.
    private readonly Dictionary<(string Role, int Low, int High), int> places = [];

    private readonly CorrelationPriors priors = new(reading);

    // A class may restate a correlation of its base or of its blocks, so those come first.
    public static void Read(ClassReading reading, Dictionary<Element, Quantity> quantities, EstimationMarks marks)
    {
        var reader = new CorrelationReader(reading, quantities);
        foreach (Instance owner in reading.Root.All.OrderByDescending(instance => instance.Outwards.Count()))
        {
            foreach (INamedTypeSymbol type in owner.Type.Lineage()) reader.Read(owner, type);
        }

        reader.priors.Declare(marks);
    }

    // Of its own, it may restate only one pair out of a whole array.
    private void Read(Instance owner, INamedTypeSymbol type)
    {
        ILookup<AttributeData, AttributeData> beside = priors.BesideEach(type);
        var stated = new HashSet<(string, int, int, bool)>();
        IEnumerable<Statement> statements = type.GetAttributes().Where(attribute => attribute.Kind() == "Correlation")
            .Select(attribute => StatementOf(owner, attribute)).OfType<Statement>();
        foreach ((AttributeData attribute, string role, (int, int)[] pairs) in statements.OrderBy(s => s.Pairs.Length == 1))
        {
            foreach ((int first, int second) in pairs)
            {
                (int low, int high) = (Math.Min(first, second), Math.Max(first, second));
                if (low != high && stated.Add((role, low, high, pairs.Length == 1)))
                {
                    Add(attribute, role, first, second);
                    priors.Add(owner, type, role, first, second, attribute, [.. beside[attribute]]);
                }
                else
                {
                    reading.Report(Rule.WrongShape, attribute.Where(), low == high
                        ? "A correlation needs two different members. Change one of the names."
                        : "The correlation of this pair is given twice. Keep one.");
                }
            }
        }
    }

    private Statement? StatementOf(Instance owner, AttributeData attribute)
    {
        if (AttributeNames.Find(reading, owner, attribute, 0, Member.Shock, Member.Observable) is not (string role, var left)
            || AttributeNames.Find(reading, owner, attribute, 1, role) is not (_, var right)) return null;
        int[] a = Array.ConvertAll(left, one => quantities[one].Index), b = Array.ConvertAll(right, one => quantities[one].Index);
        if (Correlation.Pairs(a, b) is { } pairs) return new(attribute, role, [.. pairs]);
        reading.Report(Rule.ShapesDisagree, attribute.Where(),
            $"Two arrays are correlated element by element, but '{left[0].Symbol.Name}' has {a.Length} and "
            + $"'{right[0].Symbol.Name}' has {b.Length}. Make the two agree, or name elements, as in \"{left[0].Path}\".");
        return null;
    }

    private void Add(AttributeData attribute, string role, int first, int second)
    {
        (Part part, List<Correlation> list) = role == Member.Shock
            ? (Part.ShockCorrelation, reading.Builder.ShockCorrelations)
            : (Part.MeasurementCorrelation, reading.Builder.MeasurementCorrelations);
        var correlation = new Correlation(first, second, attribute.Argument(2) as double? ?? 0);
        (string, int, int) pair = (role, Math.Min(first, second), Math.Max(first, second));
        if (places.TryGetValue(pair, out int place)) list[place] = correlation;
        else
        {
            places[pair] = place = list.Count;
            list.Add(correlation);
        }

        reading.Record(part, place, attribute.Where());
    }

    private sealed record Statement(AttributeData Attribute, string Role, (int, int)[] Pairs);
}
