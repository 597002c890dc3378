using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>
/// Where something is said of an element. A derived class has the last word over its base, and an owner over its blocks.
/// </summary>
internal readonly record struct Say(int Level, int Depth, bool IsOnClass = false)
{
    public static Say Of(Instance owner, INamedTypeSymbol type, bool isOnClass = false) =>
        new(-owner.Outwards.Count(), type.Lineage().Count, isOnClass);

    public bool IsAfter(Say other) => (Level, Depth, IsOnClass).CompareTo((other.Level, other.Depth, other.IsOnClass)) > 0;
}

/// <summary>Reads [Fixed] and [StillEstimated].</summary>
internal sealed class EstimationMarks
{
    public const string Fixed = nameof(Fixed), StillEstimated = nameof(StillEstimated);

    private static readonly string[] Estimable = [Member.Parameter, Member.Shock, Member.Observable];

    private readonly ClassReading reading;

    // The last word on each element, and on each block that is marked as a whole.
    private readonly Dictionary<Element, (Say Say, bool IsFixed)> last = [];

    public EstimationMarks(ClassReading reading)
    {
        this.reading = reading;
        foreach (Instance owner in reading.Root.All)
        {
            foreach (Member member in owner.Members.Where(member => member.Attributes.Any(IsMark)).Except(reading.Misshapen))
                ReadMember(owner, member);
            foreach (INamedTypeSymbol type in owner.Type.Lineage())
            {
                // One without names belongs to a correlation.
                foreach (AttributeData mark in type.GetAttributes().Where(mark => IsMark(mark) && NamesIn(mark).Length > 0))
                    MarkNamed(owner, mark, Say.Of(owner, type, isOnClass: true));
            }
        }
    }

    public static bool IsMark(AttributeData attribute) => attribute.Kind() is Fixed or StillEstimated;

    public static bool IsPriorOrBounds(AttributeData attribute) => Member.IsPrior(attribute) || attribute.Kind() == Member.Bounds;

    public static string?[] NamesIn(AttributeData mark) =>
        mark.ConstructorArguments is [{ Kind: TypedConstantKind.Array, IsNull: false } names]
            ? [.. names.Values.Select(name => name.Value as string)]
            : [];

    /// <summary>A member's last override, and then each declaration that it overrides.</summary>
    public static IEnumerable<ISymbol> Declarations(ISymbol member)
    {
        for (ISymbol? next = member; next is not null;
            next = (ISymbol?)(next as IPropertySymbol)?.OverriddenProperty ?? (next as IMethodSymbol)?.OverriddenMethod)
            yield return next.OriginalDefinition;
    }

    /// <summary>The last declaration that gives the element a prior or bounds.</summary>
    public static ISymbol? SourceOfPrior(Element element) =>
        Declarations(element.Symbol).FirstOrDefault(declared => declared.GetAttributes().Any(IsPriorOrBounds));

    /// <summary>A later override may give a fixed element a prior again.</summary>
    public bool IsFixed(Element element) => last.TryGetValue(element, out var mark) && mark.IsFixed
        && !(SourceOfPrior(element) is { } prior && Say.Of(element.Owner, prior.ContainingType).IsAfter(mark.Say));

    /// <summary>Whether it lies in a block that is fixed as a whole.</summary>
    public bool IsFixed(Instance block) =>
        block.Outwards.Any(one => one.Place is { } place && last.TryGetValue(place, out var mark) && mark.IsFixed);

    public bool IsMarkedSince(Element element, Say say) => last.TryGetValue(element, out var mark) && !say.IsAfter(mark.Say);

    private static bool CanBeEstimated(Member member) => Estimable.Any(role => member[role] is not null);

    private void ReadMember(Instance owner, Member member)
    {
        foreach (ISymbol declared in Declarations(member.Symbol))
        {
            var say = Say.Of(owner, declared.ContainingType);
            foreach (AttributeData mark in declared.GetAttributes().Where(IsMark))
            {
                bool hasNames = NamesIn(mark).Length > 0;
                if (member.Role == Member.Block && hasNames)
                    foreach (Element block in owner.ElementsOf(member)) MarkNamed(block.Block!, mark, say);
                else if (!hasNames && (member.Role == Member.Block || CanBeEstimated(member)))
                    Mark(owner.ElementsOf(member), mark, say);
                else
                {
                    reading.Report(Rule.WrongShape, mark.Where(), CanBeEstimated(member)
                        ? $"On a member, [{mark.Kind()}] takes no names. To name elements, put it on the class."
                        : $"'{member.Symbol.Name}' cannot be estimated, so [{mark.Kind()}] means nothing here. Put it on a "
                            + "parameter, a shock, an observable or a block, or on the override of one.");
                }
            }
        }
    }

    private void MarkNamed(Instance owner, AttributeData mark, Say say)
    {
        foreach ((string? name, int place) in NamesIn(mark).Select((name, place) => (name, place)))
        {
            string written = AttributeNames.Written(mark, place, name ?? "");
            Element[] blocks = [.. owner.All.Skip(1).Select(block => block.Place!).Where(block =>
                AttributeNames.Within(owner, block, step => step.Symbol.Name) == written
                || AttributeNames.Within(owner, block, step => step.Symbol.Name + step.Subscript) == written
                || block.NameAs(Member.Block) == owner.Prefix + written
                || AttributeNames.IsMemberOfClass(reading, mark, place, block))];
            if (blocks.Length > 0) Mark(blocks, mark, say);
            else if (written.StartsWith("corr(", StringComparison.OrdinalIgnoreCase))
            {
                reading.Report(Rule.WrongShape, mark.Where(), $"[{mark.Kind()}] takes no correlation by name. State it again "
                    + $"with its value, and mark it in the same brackets: [Correlation(...), {mark.Kind()}].");
            }
            else if (AttributeNames.Find(reading, owner, mark, place, name ?? "", Estimable) is (_, var found))
                Mark(found, mark, say);
        }
    }

    private void Mark(Element[] named, AttributeData mark, Say say)
    {
        bool isFixed = mark.Kind() == Fixed;
        Element[] all = [.. named.SelectMany(one => one.Block?.Flattened().Prepend(one) ?? [one])];
        if (!isFixed && all.Length > 0 && all.All(one => one.Block is null && SourceOfPrior(one) is null))
        {
            reading.Report(Rule.WrongShape, mark.Where(), $"'{named[0].Symbol.Name}' has no prior or bounds, "
                + "so it is not estimated. Give it one, or remove the attribute.");
        }

        foreach (Element element in all)
        {
            if (!last.TryGetValue(element, out var earlier) || say.IsAfter(earlier.Say)) last[element] = (say, isFixed);
            else if (earlier.Say == say && earlier.IsFixed != isFixed)
            {
                reading.Report(Rule.WrongShape, mark.Where(),
                    $"'{element.Path}' is marked both [{Fixed}] and [{StillEstimated}]. Keep one.");
            }
        }
    }
}
