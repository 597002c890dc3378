namespace DsgeGen;

/// <summary>Which posterior bands to compute.</summary>
public sealed record BandOptions
{
    /// <summary>The length of the impulse responses.</summary>
    public int Periods { get; init; } = 40;

    /// <summary>The horizons of the forecast errors whose variance is decomposed; 1 is the impact.</summary>
    public IReadOnlyList<int> Horizons { get; init; } = [1, 4, 8, 40];

    /// <summary>The probability within the bands.</summary>
    public double Coverage { get; init; } = 0.9;

    /// <summary>How many evenly spaced draws of the posterior to use at most.</summary>
    public int Draws { get; init; } = 1000;
}
