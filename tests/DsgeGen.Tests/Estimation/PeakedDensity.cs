using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using DsgeGen.Sampling;
using MathNet.Numerics;

namespace DsgeGen.Tests.Estimation;

/// <summary>
/// A likelihood that is a mixture of densities with independent coordinates x = centre + width y, where y is the logarithm of a
/// gamma variate, less its mode. So each peak is skewed, a negative width mirrors it, and its mass and mean have closed forms.
/// </summary>
internal sealed class PeakedDensity(params (double Mass, double[] Centre, double[] Widths)[] peaks) : ILikelihood
{
    private const double Shape = 6, Range = 10;

    private static readonly double LogConstant = Shape * Math.Log(Shape) - SpecialFunctions.GammaLn(Shape);

    private readonly double[] logScales =
        [.. peaks.Select(peak => Math.Log(peak.Mass) + peak.Widths.Sum(width => LogConstant - Math.Log(Math.Abs(width))))];

    public bool HasExactGradient => true;

    private int Dimension => peaks[0].Centre.Length;

    /// <summary>Under flat priors that hold all the mass, and with the start on this peak.</summary>
    public KnownPosterior Posterior(int start = 0) => new(
        new(this, new([.. peaks[start].Centre.Select((x, i) =>
            new Estimated($"x{i + 1}", 0, new UniformDistribution(new(-Range, Range)), new(-Range, Range), x))])),
        peaks.Sum(peak => peak.Mass * (peak.Centre[0] + peak.Widths[0] * (SpecialFunctions.DiGamma(Shape) - Math.Log(Shape)))),
        -Dimension * Math.Log(2 * Range));

    public ObjectiveValue Evaluate(ReadOnlySpan<double> point) => Evaluate(point, default);

    public ObjectiveValue Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        Span<double> logs = stackalloc double[peaks.Length], slopes = stackalloc double[peaks.Length * Dimension];
        for (int k = 0; k < peaks.Length; k++)
        {
            logs[k] = logScales[k];
            for (int i = 0; i < Dimension; i++)
            {
                // The exponential wall goes on as a parabola, or it would overflow. There is no mass out there.
                double y = (point[i] - peaks[k].Centre[i]) / peaks[k].Widths[i], beyond = Math.Max(0, y - 2);
                double grown = Math.Exp(y - beyond);
                logs[k] += Shape * (y - grown * (1 + beyond + beyond * beyond / 2));
                slopes[k * Dimension + i] = Shape * (1 - grown * (1 + beyond)) / peaks[k].Widths[i];
            }
        }

        double total = LogSums.Of(logs);
        gradient.Clear();
        for (int k = 0; k < peaks.Length && !gradient.IsEmpty; k++)
            Dense.Axpy(Math.Exp(logs[k] - total), slopes.Slice(k * Dimension, Dimension), gradient);
        return new(total);
    }

    public ModelException Explain(ReadOnlySpan<double> point) => null;

    public ILikelihood Copy() => this;
}

/// <summary>A posterior with the mean of its first quantity and its log marginal likelihood.</summary>
internal sealed record KnownPosterior(EstimationProblem Problem, double Mean, double LogMarginalLikelihood)
{
    /// <summary>By the midpoint rule over the bounds of two quantities.</summary>
    public static KnownPosterior ByQuadrature(EstimationProblem problem, int cells = 300)
    {
        var (first, second) = (problem.Quantities[0].Bounds, problem.Quantities[1].Bounds);
        IEnumerable<double> Nodes(Interval range) =>
            Enumerable.Range(0, cells).Select(i => range.Lower + (i + 0.5) * range.Width / cells);
        (double X, double Log)[] grid =
            [.. from x in Nodes(first) from y in Nodes(second) select (x, problem.Density.Evaluate([x, y]).Value)];
        double total = LogSums.Of([.. grid.Select(cell => cell.Log)]);
        return new(
            problem, grid.Sum(cell => cell.X * Math.Exp(cell.Log - total)),
            total + Math.Log(first.Width * second.Width / cells / cells));
    }

    /// <summary>In Monte Carlo standard errors, as the run itself states them.</summary>
    public double ErrorOf(Posterior posterior) =>
        (posterior.Marginals[0].Mean - Mean) * Math.Sqrt(posterior.Marginals[0].BulkEss)
        / posterior.Marginals[0].StandardDeviation;
}
