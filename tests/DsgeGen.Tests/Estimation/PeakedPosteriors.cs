using System.Globalization;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using DsgeGen.Sampling;
using static DsgeGen.Tests.Estimation.KnownDensities;

namespace DsgeGen.Tests.Estimation;

/// <summary>Posteriors with several peaks, and near misses, each known by quadrature or in closed form.</summary>
internal static class PeakedPosteriors
{
    public static KnownPosterior Named(string name) => name switch
    {
        "moving average" => KnownPosterior.ByQuadrature(MovingAverage()),

        // The needle is 100 times as high as the peak that has four fifths of the mass.
        "needle and hill" => new PeakedDensity((0.2, [-4, 1], [0.05, 0.05]), (0.8, [4, 0], [1, 1])).Posterior(),
        "bound and edge" => KnownPosterior.ByQuadrature(BoundAndEdge(), cells: 600),
        "three in ten" => new PeakedDensity(
            (0.6, Fill(10, 3, 1), Fill(10, 0.5, 0.5)), (0.3, Fill(10, -3, 1), Fill(10, -0.5, 0.5)),
            (0.1, Fill(10, 0, -2), Fill(10, 0.3, 0.4))).Posterior(start: 2),
        "mirror in 36" => new PeakedDensity(
            (0.3, Fill(36, 3, 1), Fill(36, 0.5, 0.5)), (0.7, Fill(36, -3, 1), Fill(36, -0.5, 0.5))).Posterior(),
        "start on a needle" => new PeakedDensity((1e-5, [-4, 1], [0.001, 0.001]), (1 - 1e-5, [4, 0], [1, 1])).Posterior(),

        "banana" => KnownPosterior.ByQuadrature(Problem(
            x => -x[0] * x[0] / 2 - Math.Pow((x[1] - x[0] * x[0] / 4) / 0.7, 2) / 2, Flat("a", -6, 6), Flat("b", -4, 12))),
        "skewed" => new PeakedDensity((1, [4, 0], [1, -0.1])).Posterior(),
        "light second peak" => new PeakedDensity((1 - 1e-5, [4, 0], [0.5, 0.5]), (1e-5, [-4, 1], [1, 1])).Posterior(),
        "high light needle" => new PeakedDensity((1 - 1e-5, [4, 0], [1, 1]), (1e-5, [-4, 1], [0.001, 0.001])).Posterior(),
        _ => throw new ArgumentException(name),
    };

    public static Estimated Flat(string name, double lower, double upper) =>
        WithPrior(name, new UniformDistribution(new(lower, upper)));

    /// <summary>The sign of each quantity is free, so there are two to the power of their number of peaks.</summary>
    public static EstimationProblem FreeSigns(int count, double lower = -2) => Problem(
        x =>
        {
            double log = 0;
            foreach (double value in x) log -= 50 * Math.Pow(value * value - 1, 2);
            return log;
        },
        [.. Enumerable.Range(1, count).Select(i => Flat($"x{i}", lower, 2) with { Start = 1 })]);

    private static double[] Fill(int count, double first, double rest) => [first, .. Enumerable.Repeat(rest, count - 1)];

    // The posterior of tests/data/faults/peaks/ma.mod. The covariance of an MA(1) is tridiagonal, so a sine transform of the
    // data makes it diagonal, with the variances e^2 (1 + theta^2 + 2 theta cos(k pi / (T + 1))).
    private static EstimationProblem MovingAverage()
    {
        double[] y = [.. File.ReadLines(Repository.File("tests/data/faults/peaks/ma.csv")).Skip(1)
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        double[] angles = [.. y.Select((_, k) => (k + 1) * Math.PI / (y.Length + 1))], cosines = [.. angles.Select(Math.Cos)];
        double Transformed(double angle) => y.Select((x, t) => x * Math.Sin((t + 1) * angle)).Sum();
        double[] squares = [.. angles.Select(angle => 2 * Math.Pow(Transformed(angle), 2) / (y.Length + 1))];
        return Problem(
            x =>
            {
                (double sum, double determinant) = (0, 1);
                for (int k = 0; k < y.Length; k++)
                {
                    double variance = 1 + x[0] * x[0] + 2 * x[0] * cosines[k];
                    (sum, determinant) = (sum + squares[k] / variance, determinant * variance);
                }

                return -(y.Length * Math.Log(2 * Math.PI * x[1] * x[1]) + Math.Log(determinant) + sum / (x[1] * x[1])) / 2;
            },
            Flat("theta", 0, 5), Flat("e", 0.05, 3));
    }

    // One peak leans on the lower bound of a, and the other on the edge of indeterminacy, which runs across both quantities.
    private static EstimationProblem BoundAndEdge() => Problem(
        x => x[0] + x[1] > 4.005 ? double.NaN : LogSums.Of(
        [
            -Math.Pow((x[0] + 0.2) / 0.2, 2) / 2 - Math.Pow((x[1] - 1) / 0.3, 2) / 2,
            -Math.Pow((x[0] - 3.2) / 0.3, 2) / 2 - Math.Pow((x[1] - 1.2) / 0.2, 2) / 2,
        ]),
        Flat("a", 0, 6) with { Start = 0.5 }, Flat("b", -1, 5) with { Start = 1 });
}
