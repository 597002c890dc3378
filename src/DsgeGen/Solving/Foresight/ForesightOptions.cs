namespace DsgeGen;

/// <summary>
/// What happens on a perfect-foresight path; all of it is known in period 1. With no option, a path runs from the steady state
/// back to it, or as a .mod file's initval, endval, histval and shocks say.
/// </summary>
public sealed record ForesightOptions
{
    /// <summary>
    /// The length of the path. By default a .mod file's, or else 200, or 100 more than the period of the last shock.
    /// </summary>
    public int? Periods { get; init; }

    /// <summary>
    /// Paths for some of the shocks from period 1 on, in their own units. The other shocks have their terminal values, normally
    /// zero, and so does a path after its end. Giving any replaces a .mod file's own.
    /// </summary>
    public IDictionary<string, double[]> Shocks { get; init; } = new Dictionary<string, double[]>();

    /// <summary>
    /// The levels of some lagged variables before period 1. As in Dynare's histval, <c>"k(-1)"</c> names period -1 alone.
    /// </summary>
    public IDictionary<string, double> Initial { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// New values that parameters or shocks take in period 1 and keep for ever. The path then ends at the new steady state.
    /// Parameters that the old steady state calibrated keep their values.
    /// </summary>
    public IDictionary<string, double> Permanent { get; init; } = new Dictionary<string, double>();
}
