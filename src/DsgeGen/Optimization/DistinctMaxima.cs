namespace DsgeGen.Optimization;

/// <summary>Ranks the ends of searches by their values. It is <see cref="Hills"/> that tells peaks apart.</summary>
internal static class DistinctMaxima
{
    /// <summary>Searches whose values differ by less count as equally good.</summary>
    public const double SameValue = 1e-3;

    /// <summary>One of each value, the best first: the earliest that converged, or else the earliest.</summary>
    public static T[] Of<T>(IEnumerable<T> ends, Func<T, double> value, Func<T, bool> converged)
    {
        var sorted = ends.Index().OrderByDescending(end => value(end.Item)).ToArray();
        List<T> distinct = [];
        for (int first = 0, end = 1; first < sorted.Length; first = end++)
        {
            while (end < sorted.Length && value(sorted[end].Item) >= value(sorted[first].Item) - SameValue) end++;
            distinct.Add(sorted[first..end].MinBy(member => (!converged(member.Item), member.Index)).Item);
        }

        return [.. distinct];
    }
}
