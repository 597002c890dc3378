using System.Collections.Immutable;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.RiskAdjusted;

/// <summary>
/// One term of an equation: a coefficient without leads, times either exp(γ' x[+1]), or one x[+1], or nothing.
/// Here x[+1] is a deviation from the deterministic steady state, or a log deviation.
/// </summary>
/// <param name="Coefficient">An expression without leads, in levels.</param>
/// <param name="Gamma">By variable, the entries of γ that are not zero. They depend on parameters alone.</param>
/// <param name="Linear">The variable whose lead the term is linear in, if any.</param>
internal sealed record LeadTerm(Expr Coefficient, ImmutableSortedDictionary<int, Expr> Gamma, int? Linear = null)
{
    public bool IsExponential => !Gamma.IsEmpty;

    public bool IsKnown => Gamma.IsEmpty && Linear is null;

    /// <summary>Terms with the same shape differ in their coefficients alone.</summary>
    public string Shape => string.Join(' ', Gamma.Select(entry => (entry.Key, entry.Value.Id))) + Linear;

    public static LeadTerm Known(Expr value) => new(value, ImmutableSortedDictionary<int, Expr>.Empty);

    /// <summary>The term with this coefficient, and with each entry of γ changed.</summary>
    public LeadTerm With(Expr coefficient, Func<Expr, Expr> change) =>
        new(coefficient, Gamma.ToImmutableSortedDictionary(entry => entry.Key, entry => change(entry.Value)));

    /// <summary>The product, or null if it has neither form.</summary>
    public LeadTerm? Times(LeadTerm other)
    {
        if ((Linear is not null && !other.IsKnown) || (other.Linear is not null && !IsKnown)) return null;
        ImmutableSortedDictionary<int, Expr> sum = Gamma;
        foreach ((int variable, Expr power) in other.Gamma)
        {
            Expr total = sum.TryGetValue(variable, out Expr? present) ? present + power : power;
            sum = total.Is(0) ? sum.Remove(variable) : sum.SetItem(variable, total);
        }
        return new LeadTerm(Coefficient * other.Coefficient, sum, Linear ?? other.Linear);
    }
}
