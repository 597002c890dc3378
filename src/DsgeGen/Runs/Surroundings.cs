using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace DsgeGen.Runs;

/// <summary>What lies around a mode that its Hessian does not show. It is part of the stored format.</summary>
/// <param name="Edge">Why the model has no likelihood within one standard error, if it has none.</param>
/// <param name="BeyondEdge">The share of the normal approximation that lies beyond that edge.</param>
/// <param name="PoleShares">The posterior's share, roughly, in a spike at each quantity's lower and then its upper pole.</param>
/// <param name="FlatTopped">The quantities in which the peak is less than half as wide as its curvature says.</param>
internal sealed record Surroundings(ModelFailure Edge, double BeyondEdge, double[] PoleShares, int[] FlatTopped)
{
    // These place an edge to a hundredth of a standard error.
    private const int Halvings = 7;

    // The way from a pole to the mode is summed over this many cells.
    private const int Cells = 40;

    /// <summary>Null if there is nothing of the kind.</summary>
    public static Surroundings? Of(LocalMaximum mode, MaximumShape shape, LogPosterior density)
    {
        if (mode.Curvature is null || !density.Estimated.HasPriors) return null;
        int n = mode.Point.Length;
        int[] free = [.. Enumerable.Range(0, n).Where(i => double.IsFinite(shape.StandardErrors[i]))];
        if (free is []) return null;
        var covariance = mode.Curvature.Block(free).Inverse();
        (ModelFailure edge, double beyond, double[] poles) = (ModelFailure.None, 0, new double[2 * n]);
        List<int> flatTopped = [];
        for (int k = 0; k < free.Length; k++)
        {
            if (IsFlatTopped(mode, free[k], density)) flatTopped.Add(free[k]);

            // One standard error of this quantity, with the others moving as they are expected to.
            double[] step = new double[n];
            for (int j = 0; j < free.Length; j++)
                step[free[j]] = mode.Scales[free[j]] * covariance[j, k] / Math.Sqrt(covariance[k, k]);
            for (int side = 0; side < 2; side++)
            {
                var (failure, share) = EdgeAlong(mode.Point, step, 2 * side - 1, density);
                if (share > beyond) (edge, beyond) = (failure, share);
                Estimated item = density.Estimated[free[k]];
                if (item.Prior.PoleWithin(item.Bounds, upper: side == 1) is { } pole)
                    poles[2 * free[k] + side] = SpikeShare(mode, step, free[k], pole, density);
            }
        }

        bool isPlain = beyond == 0 && flatTopped is [] && Array.TrueForAll(poles, share => share == 0);
        return isPlain ? null : new(edge, beyond, poles, [.. flatTopped]);
    }

    // Half a standard deviation to either side, it has fallen by more than a normal density does over a whole one. The others
    // are held, since a step along a curved ridge leaves that ridge though the normal's volume is right.
    private static bool IsFlatTopped(LocalMaximum mode, int i, LogPosterior density)
    {
        double[] step = new double[mode.Point.Length];
        step[i] = mode.Scales[i] / Math.Sqrt(mode.Curvature![i, i]);
        bool Falls(double length) => Along(mode.Point, step, length, density) is { Failure: not ModelFailure.OutOfBounds } there
            && there.Value < mode.Value - 0.5;
        return Falls(0.5) && Falls(-0.5);
    }

    private static Density Along(double[] point, double[] step, double length, LogPosterior density)
    {
        double[] moved = new double[point.Length];
        for (int i = 0; i < moved.Length; i++) moved[i] = point[i] + length * step[i];
        return density.Evaluate(moved);
    }

    private static (ModelFailure, double) EdgeAlong(double[] point, double[] step, double direction, LogPosterior density)
    {
        ModelFailure failure = Along(point, step, direction, density).Failure;
        if (failure == ModelFailure.None) return default;
        (double inside, double outside) = (0, 1);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (inside + outside) / 2;
            ModelFailure there = Along(point, step, direction * middle, density).Failure;
            (inside, outside, failure) = there == ModelFailure.None ? (middle, outside, failure) : (inside, middle, there);
        }

        return failure == ModelFailure.OutOfBounds ? default : (failure, Normal.CDF(0, 1, -(inside + outside) / 2));
    }

    /// <summary>The mass from the pole to the valley, beside that of the normal. The prior's part of a cell is exact.</summary>
    private static double SpikeShare(LocalMaximum mode, double[] step, int i, double pole, LogPosterior density)
    {
        (Prior prior, double width) = (density.Estimated[i].Prior!, (mode.Point[i] - pole) / Cells);
        double[] masses = new double[Cells];
        for (int cell = 0; cell < Cells; cell++)
        {
            double near = pole + cell * width, x = near + width / 2;
            double rest = Along(mode.Point, step, (x - mode.Point[i]) / step[i], density).Value - prior.LogDensity(x);
            masses[cell] = Math.Abs(prior.Cdf(near + width) - prior.Cdf(near)) * Math.Exp(rest - mode.Value);
        }

        int valley = 0;
        while (valley + 1 < Cells && masses[valley + 1] < masses[valley]) valley++;
        double spike = masses.Take(valley).Sum(), share = spike / (spike + Constants.Sqrt2Pi * step[i]);
        return double.IsFinite(share) ? share : 0;
    }
}
