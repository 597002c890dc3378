using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using MathNet.Numerics;

namespace DsgeGen.Sampling;

/// <summary>
/// q(x) = sum of w_k t_k(x), with a Student t distribution for each peak. It divides the real line among the peaks: softly, by
/// r_k(x) = w_k t_k(x) / q(x), and sharply, by the largest of those. One a thread.
/// </summary>
internal sealed class PeakMixture
{
    // Tails heavier than a posterior's usually are, and yet a good likeness of a normal density in dozens of dimensions.
    private const int DegreesOfFreedom = 12;

    private readonly double[] logScales, logWeights, terms;
    private readonly double[][] whitened;
    private readonly double[] slope;
    private double logDensity;

    public PeakMixture(IEnumerable<PeakShape> shapes)
    {
        Shapes = [.. shapes];
        Parts = [.. Shapes.Select(shape => shape.Ellipsoid())];
        int n = Shapes[0].Centre.Length;
        double total = LogSums.Of([.. Shapes.Select(shape => shape.LogWeight)]);
        double constant = SpecialFunctions.GammaLn((DegreesOfFreedom + n) / 2.0)
            - SpecialFunctions.GammaLn(DegreesOfFreedom / 2.0) - n / 2.0 * Math.Log(DegreesOfFreedom * Math.PI);
        logWeights = [.. Shapes.Select(shape => shape.LogWeight - total)];
        LogVolumes = [.. Parts.Select(part => Cholesky.LogDeterminant(part.Factor) / 2)];
        logScales = [.. LogVolumes.Select(volume => constant - volume)];
        terms = new double[Parts.Length];
        whitened = [.. Parts.Select(_ => new double[n])];
        slope = new double[n];
    }

    public PeakShape[] Shapes { get; }

    public Ellipsoid[] Parts { get; }

    /// <summary>The log of the determinant of each part's factor.</summary>
    public double[] LogVolumes { get; }

    /// <summary>A draw from the t distribution about zero whose scale matrix is the identity.</summary>
    public static void DrawWhitened(RandomStream random, Span<double> point)
    {
        double chiSquare = 0;
        for (int i = 0; i < DegreesOfFreedom; i++) chiSquare += Math.Pow(random.NextNormal(), 2);
        double spread = Math.Sqrt(DegreesOfFreedom / chiSquare);
        foreach (ref double value in point) value = spread * random.NextNormal();
    }

    /// <summary>Gives log q there. The members below speak of this point until the next call.</summary>
    public double MoveTo(ReadOnlySpan<double> point)
    {
        for (int k = 0; k < Parts.Length; k++)
        {
            Parts[k].Whiten(point, whitened[k]);
            terms[k] = logWeights[k] + logScales[k]
                - (DegreesOfFreedom + point.Length) / 2.0 * Math.Log(1 + Dense.Dot(whitened[k], whitened[k]) / DegreesOfFreedom);
        }

        return logDensity = LogSums.Of(terms);
    }

    public ReadOnlySpan<double> Whitened(int peak) => whitened[peak];

    /// <summary>log t_k.</summary>
    public double LogPart(int peak) => terms[peak] - logWeights[peak];

    /// <summary>log r_k.</summary>
    public double LogClaim(int peak) => terms[peak] - logDensity;

    /// <summary>
    /// The peak that the point belongs to, given the posterior's log density there. A broad low peak so claims no part of the
    /// tail of a high one.
    /// </summary>
    public int Owner(double height)
    {
        int best = -1;
        for (int k = 0; k < terms.Length; k++)
            if (height <= Shapes[k].Ceiling && (best < 0 || terms[k] > terms[best])) best = k;
        return best >= 0 ? best : Array.IndexOf(terms, terms.Max());
    }

    /// <summary>A peak with probability r_k.</summary>
    public int DrawClaimant(RandomStream random) => Draw(terms, logDensity, random);

    /// <summary>A peak with probability w_k.</summary>
    public int DrawPeak(RandomStream random) => Draw(logWeights, 0, random);

    /// <summary>Adds the gradient of log r_k, which is that of log t_k less the mean of all those under r.</summary>
    public void AddClaimGradient(int peak, Span<double> gradient)
    {
        for (int k = 0; k < Parts.Length; k++)
        {
            whitened[k].CopyTo(slope, 0);
            Triangular.SolveLowerTransposed(Parts[k].Factor, slope);
            double steepness = (DegreesOfFreedom + slope.Length) / (DegreesOfFreedom + Dense.Dot(whitened[k], whitened[k]));
            Dense.Axpy(steepness * (Math.Exp(LogClaim(k)) - (k == peak ? 1 : 0)), slope, gradient);
        }
    }

    private static int Draw(double[] logs, double logTotal, RandomStream random)
    {
        double left = random.NextUniform();
        for (int k = 0; k < logs.Length - 1; k++)
            if ((left -= Math.Exp(logs[k] - logTotal)) < 0) return k;
        return logs.Length - 1;
    }
}
