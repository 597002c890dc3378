using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>A value that a constructor or an initialiser gives.</summary>
/// <param name="Value">An expression of the survey's graph.</param>
/// <param name="IsExact">False if some of its code could not be read. An array then has a shape, but no values.</param>
internal sealed record Given(Expr Value, bool IsExact);

/// <summary>A <c>new</c> of a block, with its arguments and what its braces and its owner assign.</summary>
/// <remarks>Without a constructor, it is only the inner braces of <c>{ Technology = { Rho = 0.5 } }</c>.</remarks>
internal sealed record Creation(
    INamedTypeSymbol Type, IMethodSymbol? Constructor, Expr[] Arguments, Dictionary<ISymbol, Given> Assigned)
{
    /// <summary>Its braces also change the blocks or arrays inside it, as in <c>{ Technology = { Rho = 0.5 } }</c>.</summary>
    public bool ReachesInside { get; init; }
}

/// <summary>What a new instance holds, as far as its source tells.</summary>
/// <param name="Values">By the member that first declared each, and by the arguments of its constructors.</param>
/// <param name="IsComplete">Whether its constructors were read whole. Otherwise they may have changed anything.</param>
internal sealed record Construction(IReadOnlyDictionary<ISymbol, Given> Values, bool IsComplete)
{
    public Given? this[ISymbol member] => Values.TryGetValue(member.Original(), out Given? given) ? given : null;
}
