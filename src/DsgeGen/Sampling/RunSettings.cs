using System.Text.Json.Serialization;
using DsgeGen.Sampling.Diagnostics;
using static System.FormattableString;

namespace DsgeGen.Sampling;

/// <summary>The options that decide a run's draws, with the defaults filled in.</summary>
internal sealed record RunSettings(
    SamplingMethod Method, int Draws, int Warmup, int Chains, int Thin, long Seed, double TargetAcceptance)
{
    public const int MaxChains = 4096;
    private const int MaxParticleValues = 50_000_000;

    // With more quantities the look for peaks would take most of a trial run's time.
    private const int MostForCheapLook = 12;

    /// <summary>A run that was stored without this member had no look for peaks, and goes on without one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int PeakSearches { get; init; }

    [JsonIgnore]
    public Sampler Sampler => Sampler.Of(Method);

    /// <summary>A stored run can grow, so only one in memory may go without the look for being short.</summary>
    public static RunSettings For(SamplingOptions options, int dimension, bool isStored = false)
    {
        var settings = Sampler.Of(options.Method ?? SamplingMethod.Nuts).Defaults(dimension).With(options, dimension);
        bool skipsLook = !isStored && dimension > MostForCheapLook && settings.IsTrial(dimension);
        return settings with { PeakSearches = options.PeakSearches ?? (skipsLook ? 0 : PeakLook.DefaultSearches(dimension)) };
    }

    /// <summary>These settings, changed by the options that are set.</summary>
    public RunSettings With(SamplingOptions options, int dimension)
    {
        var method = options.Method ?? Method;
        int warmup = Sampler.Of(method).MovesParticles ? 0 : options.Warmup ?? Warmup;
        var settings = new RunSettings(
            method, options.Draws ?? Draws, warmup, options.Chains ?? Chains,
            options.Thin ?? Thin, options.Seed ?? Seed, options.TargetAcceptance ?? TargetAcceptance)
        {
            PeakSearches = options.PeakSearches ?? PeakSearches,
        };
        return settings.Problem(dimension) is { } problem ? throw new InputException(problem) : settings;
    }

    /// <summary>What is wrong with these settings, if anything.</summary>
    public string? Problem(int dimension) => this switch
    {
        { Draws: < 1 } => "SamplingOptions.Draws must be at least 1.",
        { Warmup: < 0 } => "SamplingOptions.Warmup cannot be negative.",
        { Chains: < 1 or > MaxChains } => Invariant($"SamplingOptions.Chains must be from 1 to {MaxChains}."),
        { Thin: < 1 } => "SamplingOptions.Thin must be at least 1.",
        { TargetAcceptance: not (> 0 and < 1) } => "SamplingOptions.TargetAcceptance must lie strictly between 0 and 1.",
        { PeakSearches: < 0 or > PeakLook.MostSearches } =>
            Invariant($"SamplingOptions.PeakSearches must be from 0 to {PeakLook.MostSearches}."),
        { Sampler.MovesParticles: false } => null,
        { Thin: > 1 } => "SMC keeps every particle: leave out SamplingOptions.Thin.",

        // Each half of the population must have a covariance.
        _ when Draws < 20 + 2 * dimension || Draws > MaxParticleValues / dimension =>
            Invariant($"Here SMC takes from {20 + 2 * dimension} to {MaxParticleValues / dimension} particles (options.Draws)."),
        _ => null,
    };

    // Too short ever to be called converged. N draws never count as more than N log10(N) effective ones, and a random walk in n
    // dimensions needs about 3n iterations for each, at best (Roberts, Gelman and Gilks 1997).
    private bool IsTrial(int dimension)
    {
        double kept = (double)Chains * Draws;
        return kept * Math.Log10(kept) < Verdict.LeastEss
            || (Method == SamplingMethod.Rwmh && kept * Thin / dimension < Verdict.LeastEss);
    }
}
