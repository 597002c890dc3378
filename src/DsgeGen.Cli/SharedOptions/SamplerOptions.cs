using DsgeGen.Dynare;

namespace DsgeGen.Cli.SharedOptions;

/// <summary>The options of <c>estimate</c> that only samplers take.</summary>
internal sealed class SamplerOptions
{
    private readonly Option<int?> draws = Flags.Count(
        "--draws", "Draws kept from each chain, or particles: 1000 for nuts, 2000 for smc, 3000 a parameter for rwmh.",
        most: int.MaxValue);

    private readonly Option<int?> warmup =
        Flags.Count("--warmup", "Iterations of each chain that tune it and are dropped.", least: 0);
    private readonly Option<int?> chains =
        Flags.Count("--chains", "The number of chains: 4 unless given, or 1 population for smc.");
    private readonly Option<int?> thin = Flags.Count("--thin", "Keep one iteration in this many.");

    private readonly Option<double?> acceptance = Flags.Number(
        "--target-acceptance", "RATE", "The acceptance rate to tune for. Above nuts's 0.85, fewer trajectories diverge.");

    private readonly Option<int?> peakSearches = Flags.Count(
        "--peak-searches", "Searches from the prior for other peaks, before sampling: 24 to 100 unless given; 0 for none.",
        least: 0);

    public Option[] All => [draws, warmup, chains, thin, acceptance, peakSearches];

    public SamplingOptions Complete(SamplingOptions options, Invocation call, ModFileDefaults file, bool resumed)
    {
        // A stored run has its own settings, and a .mod file's lengths are meant for a random walk.
        if (resumed) file = new();
        else if (options.Method != SamplingMethod.Rwmh) file = new() { Seed = file.Seed };
        if (options.Method == SamplingMethod.Smc && call.Has(warmup)) call.Warn("SMC has no warm-up, so --warmup is ignored.");
        return options with
        {
            Draws = call.Get(draws) ?? (file.Draws > 0 ? file.Draws : null),
            Warmup = call.Get(warmup) ?? (file.Draws > 0 && !call.Has(draws) ? file.Warmup : null),
            Chains = call.Get(chains) ?? file.Chains,
            Seed = options.Seed ?? file.Seed,
            Thin = call.Get(thin),
            TargetAcceptance = call.Get(acceptance),
            PeakSearches = call.Get(peakSearches),
        };
    }
}
