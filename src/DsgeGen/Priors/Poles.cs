using DsgeGen.Optimization;
using DsgeGen.Symbolics;

namespace DsgeGen.Priors;

/// <summary>Where a prior's density is infinite.</summary>
internal static class Poles
{
    // Dynare's prior_trunc cuts half of this off each tail. The density is still huge there, and the user has set no bound.
    private const double NegligibleTail = 2e-10;

    public static PriorDeclaration Declaration(this Prior prior) =>
        new(prior.Shape, prior.Mean, prior.Deviation) { Lower = prior.Support.Lower, Upper = prior.Support.Upper };

    /// <summary>The pole at the upper or the lower end of the support, if there is one, whatever the bounds.</summary>
    public static double? PoleAt(this Prior? prior, bool upper)
    {
        if (prior?.Shape is not (PriorShape.Beta or PriorShape.Gamma or PriorShape.Weibull)) return null;
        double end = upper ? prior.Support.Upper : prior.Support.Lower;
        return Array.IndexOf(PriorPoles.Of(prior.Declaration()), end) >= 0 ? end : null;
    }

    /// <summary>The same, unless the bounds cut it off.</summary>
    public static double? PoleWithin(this Prior? prior, Interval bounds, bool upper) =>
        prior.PoleAt(upper) is { } pole && prior!.LeavesWhole(upper ? bounds.Upper : bounds.Lower, upper) ? pole : null;

    /// <summary>Whether a bound cuts nothing off that tail, or no more than rounding does.</summary>
    public static bool LeavesWhole(this Prior prior, double bound, bool upper) =>
        (upper ? 1 - prior.Cdf(Math.BitIncrement(bound)) : prior.Cdf(Math.BitDecrement(bound))) <= NegligibleTail;
}
