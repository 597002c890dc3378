using DsgeGen.Kernels;
using DsgeGen.Posteriors;

namespace DsgeGen.Sampling;

/// <summary>
/// A Metropolis-Hastings move between peaks, for one thread. It takes a peak i with probability r_i(x) and a peak j with
/// probability w_j, and carries the point's whitened place in the one to the other. That is reversible under the mixture q, so
/// accepting with probability min(1, [p(x') / q(x')] / [p(x) / q(x)]) keeps the posterior p exact, however poor the mixture is.
/// </summary>
internal sealed class PeakJump(PeakMixture mixture, TransformedDensity target)
{
    // Centres that are this many of their standard deviations apart in a quantity may be mirror images in it.
    private const double MirrorGap = 2;

    private readonly double[] whitened = new double[target.Dimension], proposal = new double[target.Dimension];

    private readonly double[][] deviations =
        [.. mixture.Shapes.Select(shape => shape.Factor.Select(row => Math.Sqrt(Dense.Dot(row, row))).ToArray())];

    /// <summary>Whether some proposal had no likelihood.</summary>
    public bool MetFailure { get; private set; }

    /// <summary>True if it has moved the point, and changed the density to that at the new one.</summary>
    public bool Try(Span<double> point, ref Density density, RandomStream random)
    {
        double before = density.Value - mixture.MoveTo(point);
        int from = mixture.DrawClaimant(random), to = mixture.DrawPeak(random);

        // Keeping the place works in many dimensions if the peaks are skewed alike, and mirroring it if they are mirror images.
        // A fresh place needs no likeness between them.
        double kind = random.NextUniform();
        mixture.Whitened(from).CopyTo(whitened);
        if (from == to || kind < 1.0 / 3) PeakMixture.DrawWhitened(random, whitened);
        else if (kind < 2.0 / 3) Mirror(from, to);

        mixture.Parts[to].Place(whitened, proposal);
        var proposed = target.Evaluate(proposal);
        MetFailure |= !proposed.Succeeded;
        if (!(Math.Log(random.NextUniform()) < proposed.Value - mixture.MoveTo(proposal) - before)) return false;
        proposal.CopyTo(point);
        density = proposed;
        return true;
    }

    private void Mirror(int from, int to)
    {
        for (int i = 0; i < whitened.Length; i++)
        {
            double gap = Math.Abs(mixture.Parts[from].Centre[i] - mixture.Parts[to].Centre[i]);
            if (gap > MirrorGap * Math.Max(deviations[from][i], deviations[to][i])) whitened[i] = -whitened[i];
        }
    }
}
