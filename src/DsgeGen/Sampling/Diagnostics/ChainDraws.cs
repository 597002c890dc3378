using DsgeGen.Optimization;
using MathNet.Numerics.Statistics;

namespace DsgeGen.Sampling.Diagnostics;

/// <summary>
/// What a summary needs of one chain, in bounded memory: the mean and variance of all its draws, and evenly spaced draws for
/// ranks and autocorrelations. Up to <see cref="MostHeld"/> draws in the whole run, those are all of them.
/// </summary>
internal sealed class ChainDraws
{
    public const int MostHeld = 1 << 16;

    private readonly int stride;
    private readonly double[] means, squares;

    public ChainDraws(int dimension, int draws, int chains, ChainTally tally)
    {
        Tally = tally;
        stride = (int)(((long)draws * chains + MostHeld - 1) / MostHeld);
        means = new double[dimension];
        squares = new double[dimension];  // of the deviations from the means
        LogPosteriors = new double[draws / stride];
        Held = [.. Enumerable.Range(0, dimension).Select(_ => new double[draws / stride])];
    }

    public ChainTally Tally { get; }

    public int Count { get; private set; }

    /// <summary>The held draws of each quantity.</summary>
    public double[][] Held { get; }

    public double[] LogPosteriors { get; }

    /// <summary>The mean and standard deviation of one quantity over all draws of chains of equal length.</summary>
    public static (double Mean, double Deviation) Pool(IReadOnlyList<ChainDraws> chains, int quantity)
    {
        double mean = chains.Select(chain => chain.means[quantity]).Mean();
        double sum = chains.Sum(chain => chain.squares[quantity] + chain.Count * Math.Pow(chain.means[quantity] - mean, 2));
        return (mean, Math.Sqrt(sum / (chains.Sum(chain => (double)chain.Count) - 1)));
    }

    /// <summary>Visits the held draws in this part of each chain, on the real line and with their log densities.</summary>
    public static void ForEachOnLine(
        IReadOnlyList<ChainDraws> chains, Transform[] transforms, Range part, Action<double[], double> visit)
    {
        int n = transforms.Length;
        double[] point = new double[n], logSlopes = new double[n];
        foreach (var chain in chains)
        {
            var (first, count) = part.GetOffsetAndLength(chain.LogPosteriors.Length);
            for (int draw = first; draw < first + count; draw++)
            {
                double logDensity = chain.LogPosteriors[draw];
                for (int i = 0; i < n; i++)
                {
                    double value = chain.Held[i][draw];
                    if (draw == first || value != chain.Held[i][draw - 1])
                        (point[i], logSlopes[i]) = (transforms[i].Unconstrain(value), Math.Log(transforms[i].Slope(value)));
                    logDensity += logSlopes[i];
                }

                visit(point, logDensity);
            }
        }
    }

    /// <summary>A row starts with the log posterior and ends with the quantities.</summary>
    public void Add(ReadOnlySpan<double> row)
    {
        var values = row[^means.Length..];
        Count++;
        for (int i = 0; i < values.Length; i++)
        {
            double deviation = values[i] - means[i];
            means[i] += deviation / Count;
            squares[i] += deviation * (values[i] - means[i]);
        }

        if (Count % stride != 0) return;
        LogPosteriors[Count / stride - 1] = row[0];
        for (int i = 0; i < values.Length; i++) Held[i][Count / stride - 1] = values[i];
    }
}
