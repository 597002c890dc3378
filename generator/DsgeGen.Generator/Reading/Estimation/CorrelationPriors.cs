using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Reads the priors, bounds and marks in the brackets of a [Correlation]. A restatement is like an override.</summary>
internal sealed class CorrelationPriors(ClassReading reading)
{
    private readonly List<Estimate> estimates = [];
    private readonly Dictionary<(string Role, int Low, int High), Estimate> byPair = [];

    /// <summary>For each correlation of a class, the attributes that belong to it.</summary>
    public ILookup<AttributeData, AttributeData> BesideEach(INamedTypeSymbol type)
    {
        AttributeData[] all = [.. type.GetAttributes()], correlations = Array.FindAll(all, one => one.Kind() == "Correlation");
        var pairs = new List<(AttributeData Correlation, AttributeData Other)>();
        foreach (AttributeData other in all.Where(one => EstimationMarks.IsPriorOrBounds(one)
            || (EstimationMarks.IsMark(one) && EstimationMarks.NamesIn(one).Length == 0)))
        {
            AttributeData[] near = Array.FindAll(correlations, one => BracketsOf(one) == BracketsOf(other));
            if (near is [var only]) pairs.Add((only, other));
            else
            {
                reading.Report(Rule.WrongShape, other.Where(), EstimationMarks.IsMark(other)
                    ? $"On a class, [{other.Kind()}] needs names, as in [{other.Kind()}(nameof(Rho))], or stands in the brackets "
                        + "of one [Correlation]."
                    : $"On a class, [{other.Kind()}] is for a correlation. Put it in the brackets of exactly one, as in "
                        + $"[Correlation(...), {other.Kind()}(...)].");
            }
        }

        return pairs.ToLookup(pair => pair.Correlation, pair => pair.Other);
    }

    /// <summary>Takes one statement of a pair. They come in the order in which they replace each other.</summary>
    public void Add(
        Instance owner, INamedTypeSymbol type, string role, int first, int second, AttributeData stated, AttributeData[] beside)
    {
        (string, int, int) pair = (role, Math.Min(first, second), Math.Max(first, second));
        AttributeData[] own = Array.FindAll(beside, EstimationMarks.IsPriorOrBounds);
        string[] marks = [.. beside.Where(EstimationMarks.IsMark).Select(mark => mark.Kind()).Distinct()];
        if (!byPair.TryGetValue(pair, out Estimate? estimate) && own.Length > 0)
        {
            var kind = role == Member.Shock ? QuantityKind.ShockCorrelation : QuantityKind.MeasurementCorrelation;
            string NameOf(int index) => reading.InRole(role)[index].NameAs(role);
            estimates.Add(byPair[pair] = estimate = new(new(kind, first, second), $"corr({NameOf(first)},{NameOf(second)})"));
        }

        if (marks.Length > 1 || (estimate is null && marks is [EstimationMarks.StillEstimated]))
        {
            reading.Report(Rule.WrongShape, stated.Where(), marks.Length > 1
                ? "This correlation is marked both [Fixed] and [StillEstimated]. Keep one."
                : "This correlation has no prior or bounds, so it is not estimated. Give it one, or remove [StillEstimated].");
        }

        if (estimate is null) return;
        if (own.Length > 0)
        {
            estimate.Attributes = [.. own, .. estimate.Attributes.Where(old => !own.Any(one => Member.Replaces(one, old)))];
            estimate.Class = type;
        }

        bool isSaid = own.Length + marks.Length > 0;
        if (isSaid) (estimate.IsFixed, estimate.Owner) = (marks is [EstimationMarks.Fixed], owner);
        estimate.Unsaid = isSaid || estimate.Class.IsSameAs(type) ? null : stated.Where();
    }

    public void Declare(EstimationMarks marks)
    {
        foreach (Estimate estimate in estimates.Where(one => !one.IsFixed && !marks.IsFixed(one.Owner!)))
        {
            DistributionReader.ReadEstimate(reading, estimate.Attributes, estimate.Name, estimate.Quantity);
            if (estimate.Unsaid is { } place) InheritedPriors.Warn(reading, place, estimate.Name, estimate.Class!);
        }
    }

    private static SyntaxNode? BracketsOf(AttributeData attribute) => attribute.ApplicationSyntaxReference?.GetSyntax().Parent;

    private sealed record Estimate(Quantity Quantity, string Name)
    {
        public AttributeData[] Attributes { get; set; } = [];

        /// <summary>The class that gave the last prior or bounds.</summary>
        public INamedTypeSymbol? Class { get; set; }

        /// <summary>The model or block that last said whether it is estimated.</summary>
        public Instance? Owner { get; set; }

        public bool IsFixed { get; set; }

        /// <summary>A later statement of its value that does not say so.</summary>
        public Location? Unsaid { get; set; }
    }
}
