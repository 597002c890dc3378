using MathNet.Numerics;

namespace DsgeGen.Estimation.Search;

/// <summary>What the curvature at a peak says: standard errors, flat directions and the Laplace approximation.</summary>
internal sealed class PeakShape
{
    // In conditional standard deviations.
    private const double OnBoundDistance = 1e-3;

    // A quantity with more weight than this in a flat direction moves along it.
    private const double InvolvedWeight = 1e-4;

    public PeakShape(Peak peak, EstimatedSet quantities)
    {
        int n = quantities.Count;
        ReachedBounds =
            [.. quantities.Items.Select((item, i) => ReachedBound(item, peak.Point[i], OnBoundDistance * peak.Scales[i]))];
        StandardErrors = [.. Enumerable.Repeat(double.NaN, n)];
        int[] free = [.. Enumerable.Range(0, n).Where(i => ReachedBounds[i] is null)];
        if (peak.Curvature is null || free.Length == 0) return;

        var (values, vectors) = peak.Curvature.Block(free).Eigen();
        int flat = values.Count(value => !(value > Climber.FlatCurvature));
        for (int k = 0; k < free.Length; k++)
        {
            double[] weights = [.. vectors.Row(k).Select(entry => entry * entry)];
            double variance = weights.Select((weight, j) => weight / values[j]).Skip(flat).Sum();
            if (weights.Take(flat).Sum() > InvolvedWeight) Undetermined.Add(free[k]);
            else StandardErrors[free[k]] = peak.Scales[free[k]] * Math.Sqrt(variance);
        }

        // log p(y) = log p(y, mode) + n/2 log(2 pi) - 1/2 log det(-H)
        if (flat == 0 && free.Length == n)
            Laplace = peak.Value + n * Constants.LogSqrt2Pi - values.Sum(Math.Log) / 2 + peak.Scales.Sum(Math.Log);
    }

    /// <summary>For each quantity, the bound that it sits on, if any.</summary>
    public double?[] ReachedBounds { get; }

    /// <summary>With the quantities on a bound held there. NaN for those, and for the undetermined ones.</summary>
    public double[] StandardErrors { get; }

    /// <summary>The quantities that can move, alone or together, without changing the height.</summary>
    public List<int> Undetermined { get; } = [];

    /// <summary>Null unless the peak is inside the bounds and curved in every direction.</summary>
    public double? Laplace { get; }

    private static double? ReachedBound(Estimated item, double value, double distance) =>
        value - item.InnerBounds.Lower <= distance ? item.Bounds.Lower
        : item.InnerBounds.Upper - value <= distance ? item.Bounds.Upper
        : null;
}
