using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Optimization;

/// <summary>
/// A function as a search sees it: within a box, and with each coordinate scaled so that the curvature along it is one (for a log
/// density, by its conditional standard deviation). So no step size or tolerance depends on the arguments' units. Gradients,
/// Hessians and steps are all in those scaled coordinates.
/// </summary>
internal sealed class ScaledObjective(IObjective function, Interval[] box, double[] typicalSizes, CancellationToken cancellation)
{
    // Steps in scaled coordinates. A difference of differences needs longer ones, to stay above rounding.
    private const double ProbeStep = 0.05, GradientStep = 1e-3, ExactHessianStep = 1e-3, RoughHessianStep = 1e-2;
    private const int MaxProbes = 12;

    // A scale is measured again until it changes by less than the first factor. One measurement moves it by at most the second.
    private const double SettledFactor = 3, LargestFactor = 100;

    // Shorter scales would be lost in the rounding of the coordinate, or of its range.
    private const double LeastShareOfValue = 1e-9, LeastShareOfRange = 1e-14;

    // Beyond values of the inverse of this, rounding would show in differences over the usual steps, so the steps grow.
    private const double RoundingWeight = 1e-5;

    // On the real line, a logistic transform covers most of its range within this distance of the middle.
    private const double UnboundedSize = 2;

    // In scaled coordinates. A search that ends on a steeper slope was stopped by something.
    private const double StalledSlope = 0.3;

    private readonly double[] gradientSteps = new double[box.Length];

    public int Dimension => box.Length;

    public Interval[] Box => box;

    public double[] Scales { get; } = [.. typicalSizes.Select(size => size / 10)];

    /// <summary>The latest reason, other than the bounds, why a point had no value.</summary>
    public ModelFailure LastFailure { get; set; }

    public static ScaledObjective Bounded(IObjective function, IReadOnlyList<Coordinate> coordinates, CancellationToken token) =>
        new(function, [.. coordinates.Select(x => x.InnerBounds)], [.. coordinates.Select(x => x.Scale)], token);

    public static ScaledObjective Unbounded(IObjective function, int n, CancellationToken token) =>
        new(function, [.. Enumerable.Repeat(Interval.All, n)], [.. Enumerable.Repeat(UnboundedSize, n)], token);

    public double Value(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        var result = function.ValueAt(point);
        if (result.Failure is not (ModelFailure.None or ModelFailure.OutOfBounds)) LastFailure = result.Failure;
        return result.Value;
    }

    /// <summary>Null where there is none.</summary>
    public Vector<double>? Gradient(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] gradient = new double[Dimension];
        bool found = function.HasExactGradient
            ? function.ValueAt(point, gradient).Succeeded
            : function.ValueAt(point) is { Succeeded: true } centre
                && FiniteDifferences.TryGradient(function, point, centre.Value, gradient, gradientSteps);
        if (!found || !gradient.All(double.IsFinite)) return null;
        return CreateVector.Dense(Dimension, i => gradient[i] * Scales[i]);
    }

    /// <summary>What has stopped a search that ended here short of a top, if it met points with no value.</summary>
    public ModelFailure Obstacle(double[] end) =>
        LastFailure == ModelFailure.None || Gradient(end)?.InfinityNorm() <= StalledSlope ? ModelFailure.None : LastFailure;

    /// <summary>The point after a step, kept in the box. A step that reaches a bound lands on it exactly.</summary>
    public double[] Moved(double[] point, Vector<double> step)
    {
        double[] moved = new double[Dimension];
        for (int i = 0; i < moved.Length; i++)
        {
            var room = Room(point, i);
            moved[i] = step[i] <= room.Lower ? box[i].Lower
                : step[i] >= room.Upper ? box[i].Upper
                : box[i].Clamp(point[i] + step[i] * Scales[i]);
        }

        return moved;
    }

    /// <summary>The steps in one coordinate that stay in the box.</summary>
    public Interval Room(double[] point, int i) =>
        new((box[i].Lower - point[i]) / Scales[i], (box[i].Upper - point[i]) / Scales[i]);

    /// <summary>The longest step in one coordinate that a local model deserves trust for.</summary>
    public double Reach(double[] point, int i) => LargestScale(point, i) / Scales[i];

    /// <summary>Measures the scales anew, from the curvature along each axis.</summary>
    public void Rescale(double[] point, double value)
    {
        double widening = Math.Sqrt(Math.Max(1, Math.Abs(value) * RoundingWeight));
        for (int i = 0; i < Dimension; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Scales[i] = MeasureScale(point, value, i, ProbeStep * widening);
            gradientSteps[i] = Math.Min(GradientStep * widening, ProbeStep) * Scales[i];
        }
    }

    /// <summary>Minus the Hessian, by differences of the gradient; null if some axis leaves no room for them.</summary>
    public Matrix<double>? Curvature(double[] point, Vector<double> gradient)
    {
        double step = function.HasExactGradient ? ExactHessianStep : RoughHessianStep;
        var curvature = CreateMatrix.Dense<double>(Dimension, Dimension);
        for (int i = 0; i < Dimension; i++)
        {
            if (GradientChange(point, gradient, i, step) is not { } change) return null;
            curvature.SetColumn(i, -change);
        }

        return (curvature + curvature.Transpose()) / 2;
    }

    private double LargestScale(double[] point, int i) =>
        Math.Min(box[i].Width, Math.Max(Math.Abs(point[i]), typicalSizes[i])) / 2;

    private double MeasureScale(double[] point, double value, int i, double probe)
    {
        double largest = LargestScale(point, i), smallest = LeastShareOfValue * Math.Abs(point[i]) + LeastShareOfRange * largest;
        double scale = Math.Min(Scales[i], largest);
        for (int attempt = 0; attempt < MaxProbes; attempt++)
        {
            double step = Math.Min(probe * scale, largest / 4);
            double bend = Math.Abs(SecondDifference(point, value, i, step));
            double measured = double.IsFinite(bend) ? step / Math.Sqrt(bend) : scale / 10;
            measured = Math.Clamp(measured, scale / LargestFactor, scale * LargestFactor);
            double next = Math.Max(Math.Min(measured, largest), smallest);
            if (next > scale / SettledFactor && next < scale * SettledFactor) return next;
            scale = next;
        }

        return scale;
    }

    private double SecondDifference(double[] point, double value, int i, double step)
    {
        double above = FiniteDifferences.ValueAt(function, point, i, step);
        double below = FiniteDifferences.ValueAt(function, point, i, -step);
        if (double.IsFinite(above) && double.IsFinite(below)) return above + below - 2 * value;
        (double near, step) = double.IsFinite(above) ? (above, step) : (below, -step);
        return FiniteDifferences.ValueAt(function, point, i, 2 * step) - 2 * near + value;
    }

    private Vector<double>? GradientChange(double[] point, Vector<double> gradient, int i, double step)
    {
        var (above, below) = (GradientAt(point, i, step), GradientAt(point, i, -step));
        if (above is not null && below is not null) return (above - below) / (2 * step);
        (var near, step) = above is not null ? (above, step) : (below, -step);
        if (near is null || GradientAt(point, i, 2 * step) is not { } far) return null;
        return (4 * near - 3 * gradient - far) / (2 * step);
    }

    private Vector<double>? GradientAt(double[] point, int i, double step)
    {
        double[] moved = [.. point];
        moved[i] += step * Scales[i];
        return box[i].Contains(moved[i]) ? Gradient(moved) : null;
    }
}
