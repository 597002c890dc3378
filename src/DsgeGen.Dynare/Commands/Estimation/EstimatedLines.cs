using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>What estim_params_ has no room for: where each quantity is listed, and in which order.</summary>
internal sealed class EstimatedLines
{
    /// <summary>By the indices in estim_params_, counted from 0, the smaller one first.</summary>
    public OrderedDictionary<Quantity, Place> Places { get; } = [];

    /// <summary>Where dsge_prior_weight is listed, if it is.</summary>
    public Place? PriorWeight { get; set; }

    public Budget Budget { get; } =
        new(Limits.Symbols, "The number of lines about estimation", "Look for a block inside a loop.");

    public static EstimatedLines Of(Session session) => session.Part(_ => new EstimatedLines());

    public static Quantity Key(QuantityKind kind, int first, int second) =>
        new(kind, Math.Min(first, second), Math.Max(first, second));
}
