using DsgeGen.Kernels;
using DsgeGen.Posteriors;

namespace DsgeGen.Sampling;

/// <summary>
/// A posterior p with several peaks, as a Markov chain sees it. The chain's state is a peak k and a whitened place u in it, with
/// x = c_k + L_k u and the density p(x) r_k(x) |L_k|. The r_k add up to one, so x follows p. Every peak then looks much like a
/// standard normal density, and one step size and one covariance suit them all, however unequal their widths.
/// </summary>
internal sealed class PeakFrame : ILogDensity
{
    private readonly PeakMixture mixture;
    private readonly TransformedDensity posterior;
    private readonly PeakJump jump;
    private readonly double[] point, slope, place;

    public PeakFrame(IEnumerable<PeakShape> shapes, TransformedDensity posterior, int peak)
    {
        (mixture, this.posterior, Peak) = (new(shapes), posterior, peak);
        jump = new(mixture, posterior);
        int n = posterior.Dimension;
        (point, slope, place) = (new double[n], new double[n], new double[n]);
    }

    public int Peak { get; private set; }

    public bool HasExactGradient => posterior.HasExactGradient;

    public bool MetFailure => jump.MetFailure;

    /// <summary>A start on the real line, as a place in this peak.</summary>
    public MarkovState Enter(MarkovState start)
    {
        mixture.MoveTo(start.Point);
        double[][] identity = [.. point.Select((_, i) => point.Select((_, j) => i == j ? 1.0 : 0).ToArray())];
        return start with { Point = mixture.Whitened(Peak).ToArray(), Factor = identity, Peak = Peak };
    }

    /// <summary>The x of a place, until the next call of any member.</summary>
    public ReadOnlySpan<double> PointOf(ReadOnlySpan<double> whitened)
    {
        mixture.Parts[Peak].Place(whitened, point);
        return point;
    }

    public Density Evaluate(ReadOnlySpan<double> whitened) => InFrame(posterior.Evaluate(PointOf(whitened)), sign: 1);

    public Density Evaluate(ReadOnlySpan<double> whitened, Span<double> gradient)
    {
        var density = InFrame(posterior.Evaluate(PointOf(whitened), slope), sign: 1);
        if (!density.Succeeded) return density;
        mixture.AddClaimGradient(Peak, slope);
        Dense.MultiplyAtx(mixture.Parts[Peak].Factor, slope, gradient);
        return density;
    }

    public void EvaluateBatch(ReadOnlySpan<double> points, Span<Density> results)
    {
        for (int i = 0; i < results.Length; i++) results[i] = Evaluate(points.Slice(i * point.Length, point.Length));
    }

    public ILogDensity Copy() => new PeakFrame(mixture.Shapes, (TransformedDensity)posterior.Copy(), Peak);

    /// <summary>
    /// Tries some jumps, and then draws the peak anew given x. If that changes the state, it gives the density at the new place,
    /// and the gradient unless that span is empty.
    /// </summary>
    public Density? Jump(Span<double> whitened, Density current, int tries, RandomStream random, Span<double> gradient)
    {
        PointOf(whitened);
        var density = InFrame(current, sign: -1);
        bool moved = false;
        for (int i = 0; i < tries; i++) moved |= jump.Try(point, ref density, random);
        mixture.MoveTo(point);
        int before = Peak;
        Peak = mixture.DrawClaimant(random);
        if (!moved && Peak == before) return null;

        mixture.Whitened(Peak).CopyTo(place);
        var there = gradient.IsEmpty ? Evaluate(place) : Evaluate(place, gradient);
        if (there.Succeeded) place.CopyTo(whitened);
        else Peak = before;  // rounding has put it beyond an edge
        return there.Succeeded ? there : null;
    }

    // Multiplies the density at the latest x by r_k |L_k|, or divides it.
    private Density InFrame(Density density, int sign)
    {
        if (!density.Succeeded) return density;
        mixture.MoveTo(point);
        return Density.Of(density.LogLikelihood, density.LogPrior + sign * (mixture.LogClaim(Peak) + mixture.LogVolumes[Peak]));
    }
}
