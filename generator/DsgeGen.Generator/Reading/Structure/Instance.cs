using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>The model itself, or one use of a block in it.</summary>
/// <param name="type">Its class, which may derive from that of the member which holds it.</param>
/// <param name="members">The members of that class.</param>
/// <param name="place">The element that it is in its owner, or null for the model.</param>
/// <param name="creation">The <c>new</c> that makes it, if that could be read.</param>
internal sealed class Instance(INamedTypeSymbol type, IReadOnlyList<Member> members, Element? place, Creation? creation)
{
    public INamedTypeSymbol Type => type;

    public IReadOnlyList<Member> Members => members;

    public Element? Place => place;

    public Creation? Creation => creation;

    /// <summary>What the names of its members begin with in results, such as "Home.".</summary>
    public string Prefix { get; } = place is null ? "" : place.NameAs(Member.Block) + ".";

    /// <summary>The dimensions of each member that is an array. Null if they could not be found, which is an error.</summary>
    public Dictionary<Member, Axis[]?> Shapes { get; } = [];

    public Dictionary<Member, Element[]> Elements { get; } = [];

    /// <summary>What each declared member is in an equation, by the member that first declared it.</summary>
    public Dictionary<ISymbol, Expr> Values { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The numbers from its construction that the equations have built in, by member or argument.</summary>
    public Dictionary<ISymbol, double[]> Settings { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The inputs that nothing gives, and that the equations therefore take to be null.</summary>
    public List<ISymbol> LeftOut { get; } = [];

    /// <summary>It and its owners, from the inside out.</summary>
    public IEnumerable<Instance> Outwards => place is null ? [this] : place.Owner.Outwards.Prepend(this);

    public IEnumerable<Instance> Blocks =>
        members.Where(member => member.Role == Member.Block).SelectMany(ElementsOf).Select(element => element.Block!);

    /// <summary>It and all blocks in it, each before those that it owns.</summary>
    public IEnumerable<Instance> All => Blocks.SelectMany(block => block.All).Prepend(this);

    public Element[] ElementsOf(Member member) => Elements.TryGetValue(member, out Element[]? elements) ? elements : [];

    /// <summary>Its elements in the order of declaration, with those of a block in the place of that block.</summary>
    public IEnumerable<Element> Flattened() =>
        members.SelectMany(ElementsOf).SelectMany(element => element.Block?.Flattened() ?? [element]);
}
