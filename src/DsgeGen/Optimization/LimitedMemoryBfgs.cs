using DsgeGen.Kernels;

namespace DsgeGen.Optimization;

/// <summary>
/// A quick, rough climb of a function without bounds, by limited-memory BFGS (Nocedal 1980). It measures no scales, so the
/// coordinates should be about standard deviations. Most steps cost one evaluation, with the exact gradient.
/// </summary>
internal sealed class LimitedMemoryBfgs(IObjective function, double[] start)
{
    private const int Memory = 20, MaxBacktracks = 20;

    // Armijo's condition: a step must gain this share of what its slope promises, or it is shortened by this factor.
    private const double SufficientShare = 1e-4, Backtracking = 0.3;

    // The climb only has to show where it is heading. For a log density this is a move of a seventh of a standard error.
    private const double LeastGain = 0.01;

    // No coordinate moves further in one step, or a steep start would throw the climb to the ends of the ranges.
    private const double LongestMove = 5;

    private readonly List<(double[] Step, double[] Change)> history = [];

    public double[] Point { get; private set; } = start;

    public double Value { get; private set; } = double.NegativeInfinity;

    /// <summary>Climbs until it gains little, has taken so many steps, or has arrived.</summary>
    public void Climb(int maxSteps, Func<bool> hasArrived, CancellationToken cancellation)
    {
        double[] gradient = new double[Point.Length];
        if (function.ValueAt(Point, gradient) is not { Succeeded: true } first) return;
        Value = first.Value;
        for (int count = 0; count < maxSteps && !hasArrived(); count++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] direction = Direction(gradient), from = Point, next = new double[Point.Length];
            double slope = Dense.Dot(gradient, direction);
            if (!(slope > 2 * LeastGain) || !SearchLine(direction, slope, next)) return;

            double[] step = [.. Point], change = gradient;
            Dense.Axpy(-1, from, step);
            Dense.Axpy(-1, next, change);
            if (Dense.Dot(step, change) > 0) history.Add((step, change));
            if (history.Count > Memory) history.RemoveAt(0);
            gradient = next;
        }
    }

    // The inverse of the curvature times the gradient, by the two-loop recursion.
    private double[] Direction(double[] gradient)
    {
        double[] direction = [.. gradient], weights = new double[history.Count];
        for (int k = history.Count - 1; k >= 0; k--)
        {
            var (step, change) = history[k];
            weights[k] = Dense.Dot(step, direction) / Dense.Dot(step, change);
            Dense.Axpy(-weights[k], change, direction);
        }

        if (history is [.., var last])
        {
            double scale = Dense.Dot(last.Step, last.Change) / Dense.Dot(last.Change, last.Change);
            for (int i = 0; i < direction.Length; i++) direction[i] *= scale;
        }

        foreach (var (k, (step, change)) in history.Index())
            Dense.Axpy(weights[k] - Dense.Dot(change, direction) / Dense.Dot(step, change), step, direction);
        return direction;
    }

    private bool SearchLine(double[] direction, double slope, double[] gradient)
    {
        double length = Math.Min(1, LongestMove / direction.Max(Math.Abs));
        for (int tries = 0; tries <= MaxBacktracks; tries++, length *= Backtracking)
        {
            double[] point = [.. Point];
            Dense.Axpy(length, direction, point);

            // The first try mostly succeeds, so only it pays for the gradient beforehand.
            ObjectiveValue found = function.ValueAt(point, tries == 0 ? gradient : default);
            if (!(found.Value > Value + SufficientShare * length * slope)) continue;
            (Point, Value) = (point, found.Value);
            return tries == 0 || function.ValueAt(point, gradient).Succeeded;
        }

        return false;
    }
}
