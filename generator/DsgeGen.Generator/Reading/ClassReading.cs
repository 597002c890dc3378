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
    private readonly Dictionary<string, Member[]> roles = [];
    private SymbolicModel? model;

    public INamedTypeSymbol Type => type;

    public SourceCode Source => source;

    public IReadOnlyList<Member> Members { get; } = Member.Of(type);

    public ModelBuilder Builder { get; } = new(type.Name);

    /// <summary>The model, once reading has ended.</summary>
    public SymbolicModel Model => model ??= Builder.Build();

    /// <summary>The symbol of each variable, shock and parameter, by the member that first declared it.</summary>
    public Dictionary<ISymbol, Expr> Symbols { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The helpers and constants that the model uses, wherever they are declared.</summary>
    public HashSet<ISymbol> Helpers { get; } = new(SymbolEqualityComparer.Default);

    public List<SourceFinding> Findings { get; } = [];

    /// <summary>The first place that could not be read because the compiler itself cannot make sense of it.</summary>
    public Location? CompilerError { get; set; }

    /// <summary>The members in a role, in the order of the model's list of that role.</summary>
    public IReadOnlyList<Member> InRole(string role) => roles.TryGetValue(role, out Member[]? known) ? known : roles[role] =
    [
        .. Members.Where(member =>
            member.Role == role || (role == Member.Observable && member.Role == Member.Variable && member[role] is not null)),
    ];

    /// <summary>The member that declares a variable, shock or parameter.</summary>
    public Member MemberOf(Expr symbol) => InRole(symbol.Op switch
    {
        Op.Shock => Member.Shock,
        Op.Parameter => Member.Parameter,
        _ => Member.Variable,
    })[symbol.Index];

    public void Report(string id, Location location, string message) => Report(new SourceFinding(id, location, message));

    public void Report(SourceFinding finding)
    {
        if (!finding.Location.IsInSource) finding = finding with { Location = type.Where() };
        if (reported.Add((finding.Id, finding.Location))) Findings.Add(finding);
    }

    public void Record(Part part, int index, Location location, Trace? trace = null) =>
        places[new ModelEntry(part, index)] = (location, trace);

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
