using DsgeGen.Estimation;
using DsgeGen.Models;
using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using DsgeGen.Sampling.Diagnostics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>Draws from a posterior, their summary, and a verdict on whether to believe them.</summary>
public sealed partial class Posterior : IResult
{
    private readonly ChainDraws[] chains;

    internal Posterior(RunManifest manifest, ChainDraws[] chains, Unfinished? unfinished)
    {
        (Manifest, this.chains, MissingParts) = (manifest, chains, unfinished?.Parts ?? []);
        Names = NameOrigin.OfRun(manifest.Subject.Model, Roles.Quantity, manifest.Quantities.Select(quantity => quantity.Name));
        Marginals = Sampling.Diagnostics.Marginals.Of(
            [.. manifest.Quantities.Select(item => (item.Name, item.Bounds()))], chains);
        ChainTally[] tallies = [.. chains.Select(chain => chain.Tally)];
        foreach (var tally in tallies) Tally.Add(tally);

        Transform[] transforms = manifest.Transforms();
        Peaks = manifest.PeakMap is { Peaks: not [] } map ? new(map, Names, transforms, chains) : null;
        var verdict = new Verdict(Sampler, Marginals, tallies, Tally, Peaks);
        (Converged, Verdict) = verdict.Judge(finished: unfinished is null);
        double? harmonicMean = HarmonicMean.LogMarginalLikelihood(chains, transforms, manifest.PeakMap);
        LogMarginalLikelihood = Sampler.MovesParticles
            ? LogSums.Mean([.. tallies.Select(tally => tally.LogMarginalLikelihood ?? double.NaN)])
            : harmonicMean;
        string? bent = BentPosterior.Doubt(manifest, chains, harmonicMean);
        string? grave = Converged ? verdict.DoubtOfSmc(LogMarginalLikelihood, bent is null ? harmonicMean : null) : Verdict;
        Warnings = [.. manifest.Warnings, .. new[] { unfinished?.Warning, grave }.OfType<string>(), .. verdict.Warnings()];
        Warnings = [.. Warnings, .. RangeEnd.Piled(manifest, Marginals)];
        if (bent is not null && !Sampler.MovesParticles) Warnings = [.. Warnings, bent];
    }

    /// <summary>The sampler that made the draws.</summary>
    public SamplingMethod Method => Manifest.Options.Method;

    /// <summary>The estimated quantities, in the order of their declaration.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The summary of each, in that order.</summary>
    public IReadOnlyList<Marginal> Marginals { get; }

    /// <summary>The quantities that were fixed for this estimation, with their values.</summary>
    public NamedValues Fixed => StoredVariant.FixedIn(Manifest.Subject);

    /// <summary>The number of chains that are summarised.</summary>
    public int Chains => chains.Length;

    /// <summary>The number of draws that are summarised from each.</summary>
    public int DrawsPerChain => chains[0].Count;

    /// <summary>
    /// Whether every R-hat is at most 1.01, every effective sample size at least 400, divergences are rare, and each peak that
    /// was found has its share of the draws.
    /// </summary>
    public bool Converged { get; }

    /// <summary>One plain sentence on whether to believe the results, and what to do if not.</summary>
    public string Verdict { get; }

    /// <summary>By SMC, or else by the modified harmonic mean; null when the draws are too few for that.</summary>
    public double? LogMarginalLikelihood { get; }

    /// <summary>The mean probability with which proposals were accepted after the warm-up.</summary>
    public double AcceptanceRate => Tally.Accepted / Tally.Proposals;

    /// <summary>The proposals after the warm-up that met a point with no likelihood, by cause.</summary>
    public IReadOnlyDictionary<ModelFailure, long> Rejections => Tally.Rejections;

    /// <summary>The NUTS trajectories after the warm-up whose integration blew up.</summary>
    public long Divergences => Tally.Divergences;

    /// <summary>What a reader of the results should know; it includes the verdict when that is bad.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The symbols of the model, where that is at hand.</summary>
    internal Glossary? Glossary { get; set; }

    internal RunManifest Manifest { get; }

    /// <summary>Null unless the look before sampling found more than one peak, however light.</summary>
    internal PeakVisits? Peaks { get; }

    internal Sampler Sampler => Manifest.Options.Sampler;

    /// <summary>The numbers of the chains that lack draws.</summary>
    internal int[] MissingParts { get; }

    internal ChainTally Tally { get; } = new();

    /// <summary>The summary of one quantity.</summary>
    /// <exception cref="InputException">Nothing of that name was estimated.</exception>
    public Marginal this[string name] => Marginals[IndexOf(name)];

    /// <summary>Summarises a stored run, finished or not. It needs neither the model nor the data.</summary>
    /// <exception cref="InputException">The folder holds no run, a damaged one, or one with no draws yet.</exception>
    public static Posterior Load(string directory)
    {
        ArgumentNullException.ThrowIfNull(directory);
        return RunLoader.Load(new RunFolder(directory));
    }

    /// <summary>
    /// The draws of one quantity, an array for each chain. Of a run with over 65,536, evenly spaced ones up to that many.
    /// </summary>
    /// <exception cref="InputException">Nothing of that name was estimated.</exception>
    public double[][] Draws(string name) => Draws(IndexOf(name));

    internal double[][] Draws(int quantity) => [.. chains.Select(chain => chain.Held[quantity].ToArray())];

    /// <summary>
    /// The model calibrated at each of <paramref name="count"/> evenly spaced draws, or at all if there are fewer.
    /// What the run fixed is fixed in them too.
    /// </summary>
    /// <exception cref="InputException">
    /// The model does not estimate the same quantities, or has been given another value for one that the run fixed.
    /// </exception>
    public IReadOnlyList<IModel> Models(IModel model, int count) => AtDraws(SampledVariant.Exactly(model, Manifest), count);

    /// <summary>The same, for a model that has the run's fixes already.</summary>
    internal IReadOnlyList<IModel> AtDraws(IModel model, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var quantities = EstimatedSet.Of(model);
        int[] columns = [.. quantities.Names.Select(name => Text.Names.Matches(Names, name) is [int only] ? only : -1)];
        if (columns.Length != Names.Count || columns.Contains(-1))
        {
            throw new InputException(
                $"The draws are of another model ({Manifest.Subject.Model}), which estimates {Text.Names.List(Names)}. "
                + "Use that model.");
        }

        int length = chains[0].LogPosteriors.Length, held = chains.Length * length, taken = Math.Min(count, held);
        IModel At(int draw) =>
            new CalibratedModel(quantities.Apply(model, [.. columns.Select(i => chains[draw / length].Held[i][draw % length])]));
        return [.. Enumerable.Range(0, taken).Select(k => At((int)((k + 0.5) * held / taken)))];
    }

    /// <summary>The summaries beside their priors, how the sampler fared, and the verdict.</summary>
    public ResultDescription Describe() => EstimateDescriptions.Of(this);

    /// <summary>A table of the summaries, and the verdict.</summary>
    public override string ToString() => Describe().Summary("estimates", "fixed");

    private int IndexOf(string name) => Text.Names.Find(Names, name, "estimated quantity");
}
