using DsgeGen.Kernels;

namespace DsgeGen.Estimation.Search;

/// <summary>
/// One way up. Which peak of a rugged likelihood a climb ends on depends on its first steps as much as on its start, and no one
/// way is best for every model, so a search takes several.
/// </summary>
/// <param name="OnLine">Whether it climbs in transformed coordinates, which keep it out of corners, or in own units.</param>
/// <param name="Opening">How its first steps weigh the coordinates.</param>
internal readonly record struct Route(bool OnLine, Opening Opening)
{
    // The curvatures that an unscaled opening assumes, for parameters of order one.
    private const double StiffnessOnLine = 10, StiffnessInOwnUnits = 1e4;

    // The standard deviation of the logs of a skewed opening's weights, and its length.
    private const double Skew = 3;
    private const int SkewedSteps = 10;

    /// <summary>The routes from the declared start. With finite differences each costs too much to take them all.</summary>
    public static Route[] FromStart(bool hasExactGradient) =>
    [
        new(true, Opening.Scaled), new(false, Opening.Scaled), new(false, Opening.Unscaled), new(true, Opening.Unscaled),
        .. Enumerable.Range(0, hasExactGradient ? 8 : 0).Select(i => new Route(i % 4 == 3, Opening.Skewed)),
    ];

    public Peak Climb(Objective objective, double[] start, RandomStream random)
    {
        var climber = new Climber(objective, start);
        double stiffness = OnLine ? StiffnessOnLine : StiffnessInOwnUnits;
        if (Opening == Opening.Unscaled) climber.SetOff(scale => stiffness * scale * scale, 3 * start.Length);
        if (Opening == Opening.Skewed) climber.SetOff(_ => Math.Exp(Skew * random.NextNormal()), SkewedSteps);
        climber.Approach();
        return new(climber.Point, climber.Value) { Scales = objective.Scales };
    }
}

internal enum Opening
{
    /// <summary>Each coordinate by its measured curvature.</summary>
    Scaled,

    /// <summary>All alike, as they are written: steepest ascent, with which most optimisers begin.</summary>
    Unscaled,

    /// <summary>At random, so that some coordinates move well before others.</summary>
    Skewed,
}
