namespace DsgeGen.Optimization;

/// <summary>Sorts the ends of searches into hills, by their distance and by the valley between them.</summary>
/// <param name="valley">Looks at the ground between two ends.</param>
/// <param name="leastDrop">How far below the higher of two ends a valley must reach.</param>
internal sealed class Hills(Valley valley, double leastDrop)
{
    // Nearer than a tenth of a scale, two ends are one point.
    private const double SameSpot = 0.01;

    // An end is compared with so many hills, the nearest first.
    private const int Neighbours = 3;

    /// <summary>Joins the ends that see each other along a straight line. The highest hill comes first, and its top.</summary>
    public List<List<LocalMaximum>> InSight(IEnumerable<LocalMaximum> ends) => Join(
        ends.OrderByDescending(end => end.Value).Select(end => new List<LocalMaximum> { end }),
        (high, low) => valley.AreJoinedStraight(high.Point, low.Point, Floor(high, low)));

    /// <summary>Joins those hills that a curved ridge connects. That takes a search or more for each pair.</summary>
    public List<List<LocalMaximum>> AlongRidges(IEnumerable<List<LocalMaximum>> hills) => Join(
        hills.OrderByDescending(hill => hill[0].Value),
        (high, low) => valley.AreJoined(high.Point, low.Point, Floor(high, low), high.Scales));

    private static List<List<LocalMaximum>> Join(
        IEnumerable<List<LocalMaximum>> parts, Func<LocalMaximum, LocalMaximum, bool> areJoined)
    {
        List<List<LocalMaximum>> hills = [];
        foreach (var part in parts)
        {
            var top = part[0];
            double Distance(LocalMaximum end) => Valley.Distance(end.Point, top.Point, end.Scales);
            var neighbours = hills
                .Select(hill => (Hill: hill, Nearest: hill.Where(end => end.Value >= top.Value).MinBy(Distance)!))
                .OrderBy(pair => Distance(pair.Nearest)).Take(Neighbours).ToArray();
            var own = part.ToList();
            hills.Add(own);
            foreach (var (hill, nearest) in neighbours)
            {
                // An end between two hills makes them one only if it is as high as the lower, as on a ridge.
                if (Math.Min(own[0].Value, hill[0].Value) > top.Value + Valley.LeastDepth) continue;
                bool isKnown = Distance(nearest) < SameSpot;
                if (!isKnown && !areJoined(nearest, top)) continue;
                var (higher, lower) = hills.IndexOf(hill) < hills.IndexOf(own) ? (hill, own) : (own, hill);
                higher.AddRange(lower);
                hills.Remove(lower);
                own = higher;
                if (isKnown) break;
            }
        }

        return hills;
    }

    private double Floor(LocalMaximum high, LocalMaximum low) =>
        Math.Min(low.Value - Valley.LeastDepth, high.Value - leastDrop);
}
