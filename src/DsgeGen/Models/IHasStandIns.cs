namespace DsgeGen.Models;

/// <summary>A definition in which starting values stand in for numbers that its source never gives.</summary>
internal interface IHasStandIns
{
    /// <summary>
    /// The shocks that have one as their standard deviation. No draw depends on it, and stored estimations know it as zero.
    /// </summary>
    IReadOnlyList<int> DeviationsAtStart { get; }
}
