using DsgeGen.Estimation.Priors;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Estimation.Search;

/// <summary>
/// A density as a search sees it: within a box, and with each coordinate measured in its conditional standard deviation, so
/// that no step size or tolerance depends on units. Gradients, Hessians and steps are all in those scaled coordinates.
/// </summary>
internal sealed class Objective(ILogDensity density, Interval[] box, double[] typicalSizes, CancellationToken cancellation)
{
    // Steps in scaled coordinates. A difference of differences needs longer ones, to stay above rounding.
    private const double ProbeStep = 0.05, GradientStep = 1e-3, ExactHessianStep = 1e-3, RoughHessianStep = 1e-2;
    private const int MaxProbes = 12;

    private readonly double[] gradientSteps = new double[box.Length];

    public int Dimension => box.Length;

    public Interval[] Box => box;

    public double[] Scales { get; } = [.. typicalSizes.Select(size => size / 10)];

    /// <summary>The latest reason, other than the bounds, why a point had no value.</summary>
    public ModelFailure LastFailure { get; set; }

    /// <summary>A search on the whole real line.</summary>
    public static Objective OnLine(TransformedDensity density, CancellationToken cancellation)
    {
        int n = density.Dimension;
        return new(density, [.. Enumerable.Repeat(Interval.All, n)], [.. Enumerable.Repeat(2.0, n)], cancellation);
    }

    public double Value(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        var result = density.Evaluate(point);
        if (result.Failure is not (ModelFailure.None or ModelFailure.OutOfBounds)) LastFailure = result.Failure;
        return result.Value;
    }

    /// <summary>Null where there is none.</summary>
    public Vector<double>? Gradient(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] gradient = new double[Dimension];
        var result = density.HasExactGradient
            ? density.Evaluate(point, gradient)
            : FiniteDifferences.Gradient(density, point, gradient, gradientSteps);
        if (!result.Succeeded || !gradient.All(double.IsFinite)) return null;
        return CreateVector.Dense(Dimension, i => gradient[i] * Scales[i]);
    }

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
        // Far from the peak the value can be huge, and so can its rounding error.
        double widening = Math.Sqrt(Math.Max(1, Math.Abs(value) * 1e-5));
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
        double step = density.HasExactGradient ? ExactHessianStep : RoughHessianStep;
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
        double largest = LargestScale(point, i), smallest = 1e-9 * Math.Abs(point[i]) + 1e-14 * largest;
        double scale = Math.Min(Scales[i], largest);
        for (int attempt = 0; attempt < MaxProbes; attempt++)
        {
            double step = Math.Min(probe * scale, largest / 4);
            double bend = Math.Abs(SecondDifference(point, value, i, step));
            double measured = double.IsFinite(bend) ? step / Math.Sqrt(bend) : scale / 10;
            double next = Math.Max(Math.Min(Math.Clamp(measured, scale / 100, scale * 100), largest), smallest);
            if (next > scale / 3 && next < scale * 3) return next;
            scale = next;
        }

        return scale;
    }

    private double SecondDifference(double[] point, double value, int i, double step)
    {
        double above = FiniteDifferences.ValueAt(density, point, i, step);
        double below = FiniteDifferences.ValueAt(density, point, i, -step);
        if (double.IsFinite(above) && double.IsFinite(below)) return above + below - 2 * value;
        (double near, step) = double.IsFinite(above) ? (above, step) : (below, -step);
        return FiniteDifferences.ValueAt(density, point, i, 2 * step) - 2 * near + value;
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
