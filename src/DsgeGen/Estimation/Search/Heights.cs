namespace DsgeGen.Estimation.Search;

/// <summary>Tells the ends of climbs apart by their height.</summary>
internal static class Heights
{
    /// <summary>Climbs that end closer than this in height count as having found the same peak.</summary>
    public const double Same = 1e-3;

    /// <summary>The groups of equal height, the highest first. Each keeps the order in which its members were given.</summary>
    public static IEnumerable<T[]> Group<T>(IEnumerable<T> ends, Func<T, double> height)
    {
        var sorted = ends.Index().OrderByDescending(end => height(end.Item)).ToArray();
        for (int first = 0, end = 1; first < sorted.Length; first = end++)
        {
            while (end < sorted.Length && height(sorted[end].Item) >= height(sorted[first].Item) - Same) end++;
            yield return [.. sorted[first..end].OrderBy(member => member.Index).Select(member => member.Item)];
        }
    }
}
