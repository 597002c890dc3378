using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace DsgeGen.Forecasting;

/// <summary>A normal distribution, which may have no spread. If it is of a logarithm, the level is Shift + exp(x).</summary>
internal readonly record struct Gaussian(double Mean, double Deviation, double Shift = 0);

/// <summary>The summary of one uncertain number. All four are NaN if any draw leaves it undetermined.</summary>
internal readonly record struct Band(double Mean, double Median, double Lower, double Upper)
{
    private static readonly Band Unknown = new(double.NaN, double.NaN, double.NaN, double.NaN);

    public static void ThrowIfNoProbability(double coverage)
    {
        if (coverage is not (> 0 and < 1))
            throw new InputException(Invariant($"The coverage is {coverage}. Give a probability between 0 and 1, such as 0.9."));
    }

    /// <summary>Sorts a table of bands into the four results that users see.</summary>
    public static Bands<T> Arrange<T>(
        int rows, int columns, double coverage, Func<int, int, Band> bandAt, Func<Func<int, int, double>, T> build)
    {
        Band[][] bands =
            [.. Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(j => bandAt(i, j)).ToArray())];
        T Part(Func<Band, double> part) => build((i, j) => part(bands[i][j]));
        return new Bands<T>(coverage, Part(band => band.Mean), Part(band => band.Median), Part(b => b.Lower), Part(b => b.Upper));
    }

    /// <summary>From draws of the number, which this sorts. The quantiles are those of R and NumPy.</summary>
    public static Band OfDraws(double[] draws, double coverage)
    {
        if (draws.Any(double.IsNaN)) return Unknown;
        Array.Sort(draws);
        double Quantile(double p) => SortedArrayStatistics.QuantileCustom(draws, p, QuantileDefinition.R7);
        return new Band(draws.Mean(), Quantile(0.5), Quantile((1 - coverage) / 2), Quantile((1 + coverage) / 2));
    }

    /// <summary>From equally likely normal distributions of the number, or of its logarithm.</summary>
    public static Band OfMixture(Gaussian[] parts, double coverage, bool inLogs)
    {
        if (parts.Any(part => double.IsNaN(part.Mean))) return Unknown;
        double floor = parts.Min(part => part.Shift);
        double Level(double p) => inLogs ? floor + Math.Exp(Quantile(parts, p, floor)) : Quantile(parts, p, floor);
        double mean = parts
            .Select(part => inLogs ? part.Shift + Math.Exp(part.Mean + part.Deviation * part.Deviation / 2) : part.Mean).Mean();
        return new Band(mean, Level(0.5), Level((1 - coverage) / 2), Level((1 + coverage) / 2));
    }

    /// <summary>The logarithm of a level that has moved by a step; minus infinity if nothing is left of it.</summary>
    private static double Moved(double log, double step) => step == 0 ? log : Math.Log(Math.Max(0, Math.Exp(log) + step));

    /// <summary>
    /// The mixture's quantile lies between the least and the greatest of its parts'. Logarithms are of the level above the floor.
    /// </summary>
    private static double Quantile(Gaussian[] parts, double probability, double floor)
    {
        double z = Normal.InvCDF(0, 1, probability);
        double least = parts.Min(part => Moved(part.Mean + z * part.Deviation, part.Shift - floor));
        double most = parts.Max(part => Moved(part.Mean + z * part.Deviation, part.Shift - floor));
        double At(double share) => least + share * (most - least);
        double Excess(double share)
        {
            double x = At(share), sum = 0;
            foreach (var (mean, deviation, shift) in parts)
            {
                double own = Moved(x, floor - shift);
                sum += deviation > 0 ? Normal.CDF(mean, deviation, own) : own >= mean ? 1 : 0;
            }
            return sum / parts.Length - probability;
        }
        return least == most || Excess(0) >= 0 ? least
            : Excess(1) <= 0 ? most
            : At(Brent.FindRoot(Excess, 0, 1, accuracy: 1e-12, maxIterations: 2000));
    }
}
