using DsgeGen.Posteriors;

namespace DsgeGen.Sampling;

/// <summary>What a chain is made from.</summary>
/// <param name="Problem">What it samples.</param>
/// <param name="Settings">The options of its run.</param>
/// <param name="Number">Its number in the run, from 1.</param>
/// <param name="Threads">The most threads that the run may use.</param>
/// <param name="Starts">Finds the starts of Markov chains, once for the run.</param>
internal sealed record ChainSetup(
    EstimationProblem Problem, RunSettings Settings, int Number, int Threads, Func<ChainStarts> Starts)
{
    /// <summary>Where it had got to, if it is resumed.</summary>
    public ChainState? State { get; init; }

    public ChainTally Tally { get; init; } = new();

    /// <summary>What the look for peaks found, if there was one.</summary>
    public PeakMap? Map { get; init; }
}

/// <summary>All that runs, stored files and diagnostics know of a sampler. Each chain's class declares its own.</summary>
internal sealed class Sampler
{
    /// <summary>
    /// The settings for this many quantities. None depends on the draws or the chains, so an extended run equals one that was
    /// longer from the start.
    /// </summary>
    public required Func<int, RunSettings> Defaults { get; init; }

    public required Func<ChainSetup, Chain> CreateChain { get; init; }

    /// <summary>
    /// Its own columns in a file of draws. As CmdStan names them, so that tools made for its files know what they are.
    /// </summary>
    public string[] Statistics { get; init; } = [];

    /// <summary>Whether it follows trajectories along the gradient, which can diverge.</summary>
    public bool UsesGradient { get; init; }

    /// <summary>
    /// Whether a chain is a population of particles. That starts from the prior, has no warm-up or thinning, takes all threads,
    /// counts only when whole, cannot be lengthened, and estimates the marginal likelihood itself.
    /// </summary>
    public bool MovesParticles { get; init; }

    /// <summary>The columns that come before the quantities.</summary>
    public string[] Columns => ["lp__", "log_likelihood__", "log_prior__", .. Statistics];

    public static Sampler Of(SamplingMethod method) => method switch
    {
        SamplingMethod.Nuts => NutsChain.Sampler,
        SamplingMethod.Rwmh => MetropolisChain.Sampler,
        SamplingMethod.Smc => SmcChain.Sampler,
        _ => throw new InputException($"'{method}' is not a sampling method."),
    };
}
