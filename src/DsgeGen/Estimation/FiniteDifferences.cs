namespace DsgeGen.Estimation;

/// <summary>The gradient of a density that has no exact one, and the check on one that has.</summary>
internal static class FiniteDifferences
{
    // The cube root of machine precision balances rounding against the error of a central difference.
    private const double RelativeStep = 6e-6;
    private const double SmallestMagnitude = 1e-2;
    private const int LargestOnStack = 512;

    /// <summary>
    /// Central differences, or one-sided ones of the same order beside a bound or a point with no solution.
    /// Without <paramref name="steps"/>, each step is relative to its coordinate.
    /// </summary>
    public static Density Gradient(
        ILogDensity density, ReadOnlySpan<double> point, Span<double> gradient, ReadOnlySpan<double> steps = default)
    {
        var centre = density.Evaluate(point);
        if (!centre.Succeeded) return centre;
        Span<double> moved = point.Length <= LargestOnStack ? stackalloc double[point.Length] : new double[point.Length];
        point.CopyTo(moved);
        for (int i = 0; i < point.Length; i++)
        {
            double step = steps.IsEmpty ? RelativeStep * Math.Max(Math.Abs(point[i]), SmallestMagnitude) : steps[i];
            gradient[i] = Derivative(density, moved, i, step, centre.Value);
            if (!double.IsFinite(gradient[i])) gradient[i] = Derivative(density, moved, i, step / 1000, centre.Value);
            if (!double.IsFinite(gradient[i])) return Density.Failed(ModelFailure.NotFinite);
        }

        return centre;
    }

    /// <summary>The log density with one coordinate moved; the point is left as it was.</summary>
    public static double ValueAt(ILogDensity density, Span<double> point, int coordinate, double step)
    {
        double original = point[coordinate];
        point[coordinate] = original + step;
        double value = density.Evaluate(point).Value;
        point[coordinate] = original;
        return value;
    }

    private static double Derivative(ILogDensity density, Span<double> point, int i, double step, double centre)
    {
        step = point[i] + step - point[i];  // a step that is exactly representable
        double above = ValueAt(density, point, i, step);
        double below = ValueAt(density, point, i, -step);
        if (double.IsFinite(above) && double.IsFinite(below)) return (above - below) / (2 * step);
        (double near, step) = double.IsFinite(above) ? (above, step) : (below, -step);
        return (4 * (near - centre) - (ValueAt(density, point, i, 2 * step) - centre)) / (2 * step);
    }
}
