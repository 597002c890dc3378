using MathNet.Numerics;

namespace DsgeGen.Estimation.Search;

/// <summary>What the curvature at a peak says. It is part of the stored format.</summary>
/// <param name="StandardErrors">With the quantities on a bound held there. NaN for those, and for the undetermined ones.</param>
/// <param name="ReachedBounds">For each quantity, the bound that it sits on, if any.</param>
/// <param name="Undetermined">The quantities that can move, alone or together, without changing the height.</param>
/// <param name="Laplace">Null unless the peak is inside the bounds and curved in every direction.</param>
internal sealed record PeakShape(double[] StandardErrors, double?[] ReachedBounds, int[] Undetermined, double? Laplace)
{
    // In conditional standard deviations.
    private const double OnBoundDistance = 1e-3;

    // A quantity with more weight than this in a flat direction moves along it.
    private const double InvolvedWeight = 1e-4;

    public static PeakShape Of(Peak peak, EstimatedSet quantities)
    {
        int n = quantities.Count;
        double?[] reached =
            [.. quantities.Items.Select((item, i) => ReachedBound(item, peak.Point[i], OnBoundDistance * peak.Scales[i]))];
        double[] errors = [.. Enumerable.Repeat(double.NaN, n)];
        int[] free = [.. Enumerable.Range(0, n).Where(i => reached[i] is null)];
        if (peak.Curvature is null || free.Length == 0) return new(errors, reached, [], null);

        var (values, vectors) = peak.Curvature.Block(free).Eigen();
        int flat = values.Count(value => !(value > Climber.FlatCurvature));
        List<int> undetermined = [];
        for (int k = 0; k < free.Length; k++)
        {
            double[] weights = [.. vectors.Row(k).Select(entry => entry * entry)];
            double variance = weights.Select((weight, j) => weight / values[j]).Skip(flat).Sum();
            if (weights.Take(flat).Sum() > InvolvedWeight) undetermined.Add(free[k]);
            else errors[free[k]] = peak.Scales[free[k]] * Math.Sqrt(variance);
        }

        // log p(y) = log p(y, mode) + n/2 log(2 pi) - 1/2 log det(-H)
        double? laplace = flat == 0 && free.Length == n && quantities.HasPriors
            ? peak.Value + n * Constants.LogSqrt2Pi - values.Sum(Math.Log) / 2 + peak.Scales.Sum(Math.Log)
            : null;
        return new(errors, reached, [.. undetermined], laplace);
    }

    private static double? ReachedBound(Estimated item, double value, double distance) =>
        value - item.InnerBounds.Lower <= distance ? item.Bounds.Lower
        : item.InnerBounds.Upper - value <= distance ? item.Bounds.Upper
        : null;
}
