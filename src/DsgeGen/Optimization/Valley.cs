using DsgeGen.Kernels;

namespace DsgeGen.Optimization;

/// <summary>
/// Decides whether two points stand on one hill: whether some path between them stays above a floor. The straight line is tried
/// first. Where it dips, the path is moved sideways to the highest ground, so a curved ridge is followed and is no valley.
/// </summary>
/// <param name="function">The height.</param>
/// <param name="scaled">Puts a function of the same arguments into their box, as a search takes it.</param>
internal sealed class Valley(IObjective function, Func<IObjective, ScaledObjective> scaled)
{
    /// <summary>A dip of less is no valley: in a log density it is 2%, and a search may stop that far short.</summary>
    public const double LeastDepth = 0.02;

    // A path with this many bends, each on high ground, follows a ridge.
    private const int MostBends = 48;

    // The bend must stay this near the plane across the path, as a share of its distance from the nearer end.
    private const double Slip = 0.02;

    // Tries at finding a point that has a value on that plane.
    private const int MostTries = 100;

    // A search that meets the edge of the region with a value stops short of the highest ground. The floor then drops by this.
    private const double EdgeAllowance = 1;

    // Shares of the way, the middle first. They crowd at the ends, where a narrow peak has its valley.
    private static readonly double[] Stations = Array.ConvertAll<int, double>(
        [128, 64, 192, 32, 96, 160, 224, 16, 240, 48, 80, 112, 144, 176, 208, 4, 252, 1, 255], k => k / 256.0);

    /// <summary>The square of the distance, in these units.</summary>
    public static double Distance(double[] from, double[] to, double[] scales) =>
        from.Select((x, i) => Math.Pow((to[i] - x) / scales[i], 2)).Sum();

    public bool AreJoinedStraight(double[] from, double[] to, double floor) => Dip(from, to, floor) is null;

    /// <summary>The scales say which direction is across the path.</summary>
    public bool AreJoined(double[] from, double[] to, double floor, double[] scales)
    {
        var random = new RandomStream(0);
        double floorByEdge = floor - EdgeAllowance;
        Queue<(double[] From, double[] To)> stretches = new([(from, to)]);
        for (int bends = 0; bends < MostBends && stretches.TryDequeue(out var stretch);)
        {
            var (a, b) = stretch;
            if (Dip(a, b, floor) is not { } share) continue;
            var pass = HighestAcross(a, b, share, scales, random);
            if (pass.MetEdge) floor = floorByEdge;

            // A pass that is no nearer to both ends than they are to each other is some third hill.
            double longer = Math.Max(Distance(a, pass.Point, scales), Distance(pass.Point, b, scales));
            if (!(pass.Value >= floor) || longer >= Distance(a, b, scales)) return false;
            stretches.Enqueue((a, pass.Point));
            stretches.Enqueue((pass.Point, b));
            bends++;
        }

        return true;
    }

    private static double[] Between(double[] from, double[] to, double share) =>
        [.. from.Select((x, i) => x + share * (to[i] - x))];

    // A share of the way at which the straight line is below the floor.
    private double? Dip(double[] from, double[] to, double floor)
    {
        foreach (double share in Stations)
            if (function.ValueAt(Between(from, to, share)).Value < floor) return share;
        return null;
    }

    private (double[] Point, double Value, bool MetEdge) HighestAcross(
        double[] from, double[] to, double share, double[] scales, RandomStream random)
    {
        double length = Distance(from, to, scales), slip = Slip * Math.Min(share, 1 - share);
        double[] dip = Between(from, to, share), start = dip;

        // normal . (x - dip) is the share of the way by which x is off the plane.
        double[] normal = [.. from.Select((x, i) => (to[i] - x) / (scales[i] * scales[i] * length))];
        for (int tries = 1; !function.ValueAt(start).Succeeded; tries++)
        {
            if (tries > MostTries) return (dip, double.NegativeInfinity, true);
            double reach = Math.Sqrt(length / dip.Length) * Math.Pow((double)tries / MostTries, 2) / 2;
            double[] step = [.. scales.Select(scale => reach * scale * random.NextNormal())];
            double along = Dense.Dot(normal, step);
            start = [.. dip.Select((x, i) => x + step[i] - along * (to[i] - from[i]))];
        }

        var objective = scaled(new HeldToPlane(function, dip, [.. normal.Select(x => x / slip)]));
        var search = new BoundedBfgs(objective, start);
        search.Approach();
        return (search.Point, search.Value, objective.Obstacle(search.Point) != ModelFailure.None);
    }

    /// <summary>f(x) - (normal . (x - point))^2 / 2.</summary>
    private sealed class HeldToPlane(IObjective free, double[] origin, double[] normal) : IObjective
    {
        public bool HasExactGradient => free.HasExactGradient;

        public ObjectiveValue ValueAt(ReadOnlySpan<double> point, Span<double> gradient = default)
        {
            var value = free.ValueAt(point, gradient);
            double off = 0;
            for (int i = 0; i < point.Length; i++) off += normal[i] * (point[i] - origin[i]);
            if (!gradient.IsEmpty) Dense.Axpy(-off, normal, gradient);
            return value with { Value = value.Value - off * off / 2 };
        }

        public IObjective Copy() => new HeldToPlane(free.Copy(), origin, normal);
    }
}
