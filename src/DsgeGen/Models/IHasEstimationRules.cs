using DsgeGen.Symbolics;

namespace DsgeGen.Models;

/// <summary>What a .mod file implies for a prior that it does not have itself.</summary>
/// <param name="Covariances">Those that are given as such. Each is held once one of its standard deviations is estimated.</param>
/// <param name="Tail">The probability that the bounds cut off each tail of a prior, Dynare's prior_trunc.</param>
/// <param name="Bounds">The bounds of the estimated quantities as they are written, before that cut.</param>
internal sealed record EstimationRules(
    IReadOnlyList<HeldCovariance> Covariances, double Tail, IReadOnlyDictionary<Quantity, (double Lower, double Upper)> Bounds)
{
    public static EstimationRules None { get; } = new([], 0, new Dictionary<Quantity, (double, double)>());
}

/// <summary>A definition whose source has such rules.</summary>
internal interface IHasEstimationRules
{
    EstimationRules EstimationRules { get; }
}
