using MathNet.Numerics;

namespace DsgeGen.Posteriors;

/// <summary>The derivative of a vector in one number, with a bound on the length of its error.</summary>
internal sealed record Sensitivity(double[] Derivative, double Error)
{
    private const int Halvings = 5;

    /// <summary>A first step should change no scaled moment by more than the one, and some by more than the other.</summary>
    private const double LargestChange = 0.1, SmallestChange = 1e-5;

    /// <summary>The error of a scaled moment: rounding, amplified by the steady state and the solution.</summary>
    private const double Rounding = 1e-13;

    /// <summary>No derivative is trusted to more digits, whatever the extrapolation claims.</summary>
    private const double BestAccuracy = 1e-10;

    /// <summary>
    /// Within this share of its value from where the moments end, a number is on the edge. Unit roots are as wide.
    /// </summary>
    private const double ShortestStep = 2e-6;

    public double Length => Math.Sqrt(Derivative.Sum(entry => entry * entry));

    /// <summary>
    /// Central differences at halved steps, extrapolated to step zero (Ridders 1982). The error is the distance of the best
    /// entry of the table from its two parents. Null if the function does not exist on both sides.
    /// </summary>
    public static Sensitivity? Of(Func<double, double[]?> function, double at)
    {
        if (FirstStep(function, at) is not double step) return null;
        Sensitivity? best = null;
        double[][] previous = [];
        for (int level = 0; level <= Halvings; level++, step /= 2)
        {
            if (Change(function, at, step) is not { } change) return null;
            var row = new double[level + 1][];
            row[0] = Array.ConvertAll(change, entry => entry / (2 * step));
            for (int order = 1; order <= level; order++)
            {
                double weight = 1 / (Math.Pow(4, order) - 1);
                row[order] = [.. row[order - 1].Zip(previous[order - 1], (fine, coarse) => fine + weight * (fine - coarse))];
                double error = Distance.Euclidean(row[order], previous[order - 1]) + Rounding / step;
                if (best is null || error < best.Error) best = new Sensitivity(row[order], error);
            }
            previous = row;
        }
        return best! with { Error = Math.Max(best.Error, BestAccuracy * best.Length) };
    }

    /// <summary>The function's own response sets the step, so the number's units do not.</summary>
    private static double? FirstStep(Func<double, double[]?> function, double at)
    {
        double Size(double step) => Change(function, at, step)?.Max(Math.Abs) ?? double.PositiveInfinity;
        double step = 0.01 * (at == 0 ? 1 : Math.Abs(at)), shortest = at == 0 ? 1e-18 : ShortestStep * Math.Abs(at);
        double size = Size(step);
        while (size > LargestChange && step / 4 >= shortest)
        {
            step /= 4;
            size = Size(step);
        }
        if (double.IsInfinity(size)) return null;

        // A value of 0 or 1e-9 says nothing about how far the number may move.
        double longest = at == 0 ? 1e9 : 0.01 * Math.Max(1, Math.Abs(at));
        while (size < SmallestChange && 16 * step <= longest)
        {
            size = Size(16 * step);
            if (size <= LargestChange) step *= 16;
        }
        return step;
    }

    private static double[]? Change(Func<double, double[]?> function, double at, double step) =>
        function(at + step) is { } above && function(at - step) is { } below ? [.. above.Zip(below, (a, b) => a - b)] : null;
}
