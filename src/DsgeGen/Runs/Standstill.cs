using DsgeGen.Optimization;
using DsgeGen.Posteriors;

namespace DsgeGen.Runs;

/// <summary>Why a search has stopped short of a maximum, by quantity. It is part of the stored format.</summary>
/// <param name="Edge">Why there is no likelihood right beside its end; none if there is one all around.</param>
/// <param name="AtEdge">The quantities of which a tiny change crosses that edge.</param>
/// <param name="Rising">Those that have no bound, and fit at least as well when they are ten times as large.</param>
/// <param name="Kinked">Those in which the function falls on both sides, and not as a parabola does.</param>
internal sealed record Standstill(ModelFailure Edge, int[] AtEdge, int[] Rising, int[] Kinked)
{
    // As a share of the quantity's size. A search ends far closer than this to an edge that stops it.
    private const double TinyStep = 1e-4;

    // Over twice the step, the two sides of a parabola fall four times as far, those of a kink twice and those of a jump once.
    private const double KinkRatio = 3;

    // A smaller change of a log density may be rounding.
    private const double Rounding = 1e-7;

    // A quantity has run away if it has grown to this many times its scale.
    private const double Runaway = 100;

    public static Standstill Of(LocalMaximum end, LogPosterior density)
    {
        (List<int> atEdge, List<int> rising, List<int> kinked, ModelFailure edge) = ([], [], [], ModelFailure.None);
        foreach (var (i, item) in density.Estimated.Items.Index())
        {
            double x = end.Point[i], step = TinyStep * Math.Max(Math.Abs(x), end.Scales[i]);
            Density At(double value) => density.Evaluate([.. end.Point[..i], value, .. end.Point[(i + 1)..]]);
            double Fall(double distance) => 2 * end.Value - At(x + distance).Value - At(x - distance).Value;
            Density[] sides = [At(x - step), At(x + step)];
            ModelFailure met = sides.Select(side => side.Failure)
                .FirstOrDefault(failure => failure is not (ModelFailure.None or ModelFailure.OutOfBounds));
            if (met != ModelFailure.None && (edge == ModelFailure.None || edge == met))
            {
                edge = met;
                atEdge.Add(i);
            }
            else if (Math.Abs(x) > Runaway * item.Scale && At(10 * x).Value >= end.Value - Rounding) rising.Add(i);
            else if (Fall(step) is > Rounding and < double.PositiveInfinity and var fall && Fall(2 * step) < KinkRatio * fall)
                kinked.Add(i);
        }

        return new(edge, [.. atEdge], [.. rising], [.. kinked]);
    }

    public bool Fits(int count) => AtEdge.Concat(Rising).Concat(Kinked).All(index => index >= 0 && index < count);
}
