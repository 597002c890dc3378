namespace DsgeGen;

/// <summary>The ways to draw from a posterior.</summary>
public enum SamplingMethod
{
    /// <summary>The No-U-Turn sampler, on the exact gradient: the quickest way to most posteriors.</summary>
    Nuts = 0,

    /// <summary>Random-walk Metropolis, with a proposal that adapts during the warm-up.</summary>
    Rwmh = 1,

    /// <summary>Sequential Monte Carlo from the prior to the posterior: slower, but it finds and weighs several peaks.</summary>
    Smc = 2,
}

/// <summary>
/// How to sample a posterior. An option left null has the method's default or, on resuming, the stored run's value.
/// </summary>
public sealed record SamplingOptions
{
    /// <summary>The sampler; <see cref="SamplingMethod.Nuts"/> by default.</summary>
    public SamplingMethod? Method { get; init; }

    /// <summary>
    /// The draws kept from each chain, or its particles. By default 1,000 for NUTS and 2,000 for SMC; for Metropolis 3,000 for
    /// each estimated quantity, and at least 20,000.
    /// </summary>
    public int? Draws { get; init; }

    /// <summary>The iterations of each chain that tune the sampler and are dropped. SMC has none.</summary>
    public int? Warmup { get; init; }

    /// <summary>The number of chains, 4 by default; for SMC the number of independent populations, 1 by default.</summary>
    public int? Chains { get; init; }

    /// <summary>Keeps one iteration in this many; 1 by default.</summary>
    public int? Thin { get; init; }

    /// <summary>Fixes every draw, whatever the number of threads; 0 by default.</summary>
    public long? Seed { get; init; }

    /// <summary>
    /// The acceptance rate that the warm-up aims at. Raising NUTS's from 0.85 takes shorter steps, which diverge less.
    /// </summary>
    public double? TargetAcceptance { get; init; }

    /// <summary>
    /// The searches from the prior that look for other peaks before sampling: by default from 100 for a few estimated quantities
    /// down to 24 for many, and up to eight times as many if some peak is rarely reached. With 0 there is no look.
    /// </summary>
    public int? PeakSearches { get; init; }

    /// <summary>The most threads to use; one for each core by default.</summary>
    public int? Threads { get; init; }

    /// <summary>How the likelihood is computed.</summary>
    public FilterOptions Filter { get; init; } = new();

    /// <summary>A folder in which the run is stored as it goes. A run that is already there is never overwritten.</summary>
    public string? Directory { get; init; }

    /// <summary>
    /// Continues the run in <see cref="Directory"/>, or begins it if there is none. More draws or chains extend it.
    /// </summary>
    public bool Resume { get; init; }
}
