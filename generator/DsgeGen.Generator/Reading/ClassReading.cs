using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>
/// What has been read of one model class: the model, where each part of it was written, and the mistakes met.
/// After a mistake the model holds what could be salvaged. That is good for further checks, and never for running.
/// </summary>
internal sealed class ClassReading(INamedTypeSymbol type, SourceCode source)
{
    private readonly Dictionary<ModelEntry, (Location Location, Trace? Trace)> places = [];
    private readonly HashSet<(string, Location)> reported = [];
    private readonly Dictionary<string, Element[]> roles = [];
    private readonly Dictionary<Member, string?> descriptions = [];
    private SymbolicModel? model;

    public INamedTypeSymbol Type => type;

    public SourceCode Source => source;

    /// <summary>The model as an instance, from which its blocks and all elements are reached.</summary>
    public Instance Root { get; } = new(type, Member.Of(type), null, null);

    /// <summary>The members of the model's own class and its bases.</summary>
    public IReadOnlyList<Member> Members => Root.Members;

    /// <summary>The members of the model and of each class of blocks, as far as those have been met.</summary>
    public List<Member> AllMembers { get; } = [];

    /// <summary>The classes that those come from, with their bases.</summary>
    public List<INamedTypeSymbol> Classes { get; } = [];

    /// <summary>The declarations that the user wrote of those classes.</summary>
    public IEnumerable<SyntaxNode> Code => Classes.SelectMany(source.DeclarationsOf)
        .Where(declaration => !ClassShape.IsGeneratedFile(declaration.SyntaxTree));

    /// <summary>The members of the wrong form, whose bodies are not worth reading.</summary>
    public HashSet<Member> Misshapen { get; } = [];

    /// <summary>Whether the model declares an array, a block or an input, or has equations over indices.</summary>
    public bool HasStructure => AllMembers.Exists(member => member.Role is Member.Block or Member.Input
        || member.Symbol.ValueType() is IArrayTypeSymbol || member.Symbol is IMethodSymbol { Parameters.Length: > 0 });

    /// <summary>Some member has no elements, after a mistake in its shape or range.</summary>
    public bool IsIncomplete { get; set; }

    public bool HasErrors => Findings.Exists(finding => Rule.IsError(finding.Id));

    public Heap Heap => field ??= new Heap(Builder.Graph);

    public Survey Survey => field ??= new Survey(this);

    public ModelBuilder Builder { get; } = new(type.Name);

    /// <summary>The model, once reading has ended.</summary>
    public SymbolicModel Model => model ??= Builder.Build();

    /// <summary>The helpers and constants that the model uses, wherever they are declared.</summary>
    public HashSet<ISymbol> Helpers { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The classes of libraries whose source the model has read.</summary>
    public IReadOnlyList<LibraryClass> LibraryClasses { get; set; } = [];

    public List<SourceFinding> Findings { get; } = [];

    /// <summary>The first place that could not be read because the compiler itself cannot make sense of it.</summary>
    public Location? CompilerError { get; set; }

    /// <summary>The elements in a role, in the order of the model's list of that role. Ask once they are laid out.</summary>
    public IReadOnlyList<Element> InRole(string role) => roles.TryGetValue(role, out Element[]? known) ? known : roles[role] =
    [
        .. Root.Flattened().Where(element => element.Member is var member
            && (member.Role == role
            || (role == Member.Observable && member.Role == Member.Variable && member[role] is not null))),
    ];

    /// <summary>The element that is a variable, shock or parameter.</summary>
    public Element ElementOf(Expr symbol) => InRole(symbol.Op switch
    {
        Op.Shock => Member.Shock,
        Op.Parameter => Member.Parameter,
        _ => Member.Variable,
    })[symbol.Index];

    /// <summary>The summary of a member's documentation comment, which all its elements share.</summary>
    public string? DescriptionOf(Member member) => descriptions.TryGetValue(member, out string? known)
        ? known
        : descriptions[member] = DocComment.Of(source.DeclarationsOf(member.Symbol).FirstOrDefault());

    public void Report(string id, Location location, string message) => Report(new SourceFinding(id, location, message));

    public void Report(SourceFinding finding)
    {
        if (!finding.Location.IsInSource) finding = finding with { Location = type.Where() };
        if (reported.Add((finding.Id, finding.Location))) Findings.Add(finding);
    }

    public void Record(Part part, int index, Location location, Trace? trace = null) =>
        places[new ModelEntry(part, index)] = (location, trace);

    /// <summary>Puts the steps of the steady state, with their places, into another order.</summary>
    public void ReorderSteadyState(List<int> order)
    {
        var moved = order.ConvertAll(step => (Step: Builder.SteadyState[step], Place: places[new(Part.SteadyState, step)]));
        for (int index = 0; index < moved.Count; index++)
            (Builder.SteadyState[index], places[new(Part.SteadyState, index)]) = moved[index];
    }

    public Trace TraceOf(ModelEntry place) => (places.TryGetValue(place, out var written) ? written.Trace : null) ?? new Trace();

    /// <summary>A finding about the symbolic model, at its term if that was written out, and otherwise at its place.</summary>
    public SourceFinding Locate(Finding finding)
    {
        SyntaxNode? term = finding.Term is not { } wanted ? null : Trace.AllTerms(TraceOf(finding.Entry))
            .FirstOrDefault(
                written => written.Symbol == wanted || (wanted.Op == Op.Steady && written.Symbol.AtRest() == wanted)).Node;
        Location location =
            term?.GetLocation() ?? (places.TryGetValue(finding.Entry, out var place) ? place.Location : type.Where());
        return new SourceFinding(finding.Id, location, finding.Message);
    }
}
