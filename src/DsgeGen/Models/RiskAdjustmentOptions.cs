namespace DsgeGen;

/// <summary>
/// How the fixed point of a risk-adjusted linearisation is searched for. All ways start from the solution without risk.
/// </summary>
public enum RiskAlgorithm
{
    /// <summary>Relaxation without damping, which is quickest; if that fails, with damping; and then the homotopy.</summary>
    Automatic = 0,

    /// <summary>Solves the model for given entropies, and moves those towards what the solution implies.</summary>
    Relaxation = 1,

    /// <summary>Raises the risk from none to all in ten steps, each solved by Newton's method.</summary>
    Homotopy = 2,
}

/// <summary>How a model is adjusted for risk.</summary>
public sealed record RiskAdjustmentOptions
{
    /// <summary>The search.</summary>
    public RiskAlgorithm Algorithm { get; init; }

    /// <summary>
    /// The share of the way to the implied entropies that each round of relaxation goes: above 0 and at most 1.
    /// </summary>
    public double Damping { get; init; } = 0.5;
}
