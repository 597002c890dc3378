using DsgeGen.Posteriors;
using static System.FormattableString;

namespace DsgeGen.Sampling.Diagnostics;

/// <summary>Whether to believe a run, in one sentence, and the lesser things that a user should know about it.</summary>
internal sealed class Verdict(
    Sampler sampler, IReadOnlyList<Marginal> marginals, IReadOnlyList<ChainTally> tallies, ChainTally total, PeakVisits? peaks)
{
    // The thresholds of Vehtari and others (2021).
    public const double LargestRHat = 1.01, LeastEss = 400;

    // Chains that disagree by more are likelier to sit on different peaks than to be merely short.
    private const double SeparateRHat = 1.1;

    // Shares of the proposals.
    private const double MostDivergent = 0.01, Notable = 0.01;

    // Independent SMC runs whose log marginal likelihoods differ by more have not found the same posterior.
    private const double WidestSmcGap = 2;

    // Either estimate of a log marginal likelihood is usually good to a third of this.
    private const double WidestEstimatorGap = 1;

    private Marginal WorstMixed => marginals.MaxBy(marginal => marginal.RHat)!;

    private Marginal LeastKnown => marginals.MinBy(Ess)!;

    private string Remedy => (sampler.MovesParticles ? "use more particles" : "draw more") + " (SamplingOptions.Draws)";

    public (bool Converged, string Sentence) Judge(bool finished) =>
        Objection(finished) is { } objection
            ? (false, $"Not converged, so do not rely on these results: {objection}.")
            : (true, Invariant($"Converged: R-hat is at most {WorstMixed.RHat:0.000}, and every quantity has at least ")
                + Invariant($"{Math.Floor(Ess(LeastKnown))} effective draws."));

    /// <summary>
    /// Particles that lag behind the rising power still end up at the posterior, but leave SMC's estimate too low. The harmonic
    /// mean uses the final particles alone, and so shows that.
    /// </summary>
    public string? DoubtOfSmc(double? estimate, double? harmonicMean) =>
        sampler.MovesParticles && harmonicMean - estimate is > WidestEstimatorGap or < -WidestEstimatorGap
            ? Invariant($"SMC's log marginal likelihood is {estimate:0.0}, but the harmonic mean of its particles gives ")
                + Invariant($"{harmonicMean:0.0}. Unless the posterior has several peaks, SMC's is in doubt: ")
                + "use more particles (SamplingOptions.Draws), and add SamplingOptions.Chains = 4 to compare populations."
            : null;

    public IEnumerable<string> Warnings()
    {
        if (peaks?.Warning is { } several) yield return several;
        if (total.Divergences > 0)
        {
            yield return Invariant($"{total.Divergences} of {total.Proposals} trajectories diverged, ")
                + "so part of the posterior may be missed. Raise SamplingOptions.TargetAcceptance, to 0.95 for instance.";
        }

        if (total.DepthLimits > Notable * total.Proposals)
        {
            yield return Invariant($"{total.DepthLimits} of {total.Proposals} trajectories hit the limit on their length. ")
                + "A longer SamplingOptions.Warmup helps.";
        }

        if (total.Rejections.Values.Sum() > Notable * total.Proposals && !sampler.MovesParticles)
        {
            yield return Invariant($"Of {total.Proposals} proposals, some met points with no likelihood ")
                + $"({FailureWords.List(total.Rejections)}). The posterior is cut off there.";
        }
    }

    private static double Ess(Marginal marginal) => Math.Min(marginal.BulkEss, marginal.TailEss);

    private string? Objection(bool finished)
    {
        if (!finished) return "the run is unfinished";
        if (marginals.FirstOrDefault(marginal => double.IsNaN(marginal.RHat + Ess(marginal))) is { } stuck)
            return $"the chains are too short to judge, or hardly moved in '{stuck.Name}'; {Remedy}";
        if (peaks?.Objection(LeastEss, Remedy) is { } misweighed) return misweighed;
        if (WorstMixed.RHat > LargestRHat)
        {
            string orSmc = WorstMixed.RHat > SeparateRHat && !sampler.MovesParticles && peaks is not { Summits.Length: > 1 }
                ? ", or use SamplingOptions.Method = Smc if there are several peaks"
                : "";
            return Invariant(
                $"the chains disagree about '{WorstMixed.Name}' (R-hat {WorstMixed.RHat:0.000}, above {LargestRHat})")
                + $"; {Remedy}{orSmc}";
        }

        if (Ess(LeastKnown) < LeastEss)
            return Invariant(
                $"'{LeastKnown.Name}' has only {Math.Floor(Ess(LeastKnown))} effective draws, fewer than {LeastEss}; {Remedy}");
        if (total.Divergences > MostDivergent * total.Proposals)
            return Invariant($"{total.Divergences} of {total.Proposals} trajectories diverged; raise options.TargetAcceptance");
        double? gap = tallies.Max(tally => tally.LogMarginalLikelihood) - tallies.Min(tally => tally.LogMarginalLikelihood);
        return gap > WidestSmcGap ? Invariant($"the populations' log marginal likelihoods differ by {gap:0.0}; {Remedy}") : null;
    }
}
