using DsgeGen.Kernels;
using DsgeGen.Posteriors;

namespace DsgeGen.Sampling;

/// <summary>
/// Lets SMC's final particles jump between the known peaks. Tempering can lose a narrow peak, or weigh it by a few particles;
/// the jumps leave the posterior unchanged, and so bring each peak to its share.
/// </summary>
internal sealed class ParticleJumps(PeakMap map)
{
    // A block goes on until its particles have jumped so often on average, which forgets where they were, or gives up. The
    // sweeps are planned after the first few, whose jumps then count for nothing.
    private const int TrialSweeps = 10, WantedJumps = 15, MostSweeps = 300;

    // Of the particles on the fullest peak.
    private const double FairShare = 0.1;

    /// <summary>The share of the particles on each peak of the map.</summary>
    public double[] Shares(Population population)
    {
        var mixture = new PeakMixture(map.Peaks.Select(peak => peak.Shape));
        double[] shares = new double[map.Peaks.Length];
        for (int i = 0; i < population.LogLikelihoods.Length; i++)
        {
            mixture.MoveTo(population.Point(i));
            int owner = mixture.Owner(population.LogLikelihoods[i] + population.LogPriors[i]);
            shares[owner] += 1.0 / population.LogLikelihoods.Length;
        }

        return shares;
    }

    /// <summary>Whether several peaks matter, or the particles have gone to one that does not.</summary>
    public bool AreNeeded(double[] shares) => map.Mattering().Length > 1 || 1 - shares[0] > Summit.NotableShare;

    /// <summary>The broadest of the peaks with a fair number of the particles: tempering finds a narrow one by luck.</summary>
    public int BestMeasured(double[] shares)
    {
        double[] volumes = new PeakMixture(map.Peaks.Select(peak => peak.Shape)).LogVolumes;
        return Enumerable.Range(0, shares.Length).Where(k => shares[k] >= FairShare * shares.Max()).MaxBy(k => volumes[k]);
    }

    public void Move(Population population, Range block, TransformedDensity target, RandomStream random, CancellationToken stop)
    {
        var jump = new PeakJump(new(map.Mattering().Select(peak => peak.Shape)), target);
        var (first, count) = block.GetOffsetAndLength(population.LogLikelihoods.Length);
        int Sweep(int times)
        {
            int jumps = 0;
            for (int i = first; i < first + count; i++)
            {
                stop.ThrowIfCancellationRequested();
                var density = Density.Of(population.LogLikelihoods[i], population.LogPriors[i]);
                for (int time = 0; time < times; time++) jumps += jump.Try(population.Point(i), ref density, random) ? 1 : 0;
                (population.LogLikelihoods[i], population.LogPriors[i], _) = density;
            }

            return jumps;
        }

        double rate = Sweep(TrialSweeps) / (double)(TrialSweeps * count);
        Sweep((int)Math.Min(MostSweeps, WantedJumps / rate));
    }
}
