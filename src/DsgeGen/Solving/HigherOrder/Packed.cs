using System.Runtime.CompilerServices;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// The places of a symmetric tensor's distinct entries, ordered by their largest index, then their second largest. The entries
/// among the first few indices therefore come first, whatever the dimension.
/// </summary>
internal static class Packed
{
    /// <summary>How many distinct entries a tensor of order 1, 2 or 3 has.</summary>
    public static int Count(int dimension, int order) => checked((int)Size(dimension, order));

    /// <summary>The same, for sizes that may fit no array.</summary>
    public static double Size(double dimension, int order) => order switch
    {
        1 => dimension,
        2 => dimension * (dimension + 1) / 2,
        _ => dimension * (dimension + 1) * (dimension + 2) / 6,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pair(int i, int j) => Math.Max(i, j) * (Math.Max(i, j) + 1) / 2 + Math.Min(i, j);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Triple(int i, int j, int k)
    {
        int high = Math.Max(i, Math.Max(j, k)), low = Math.Min(i, Math.Min(j, k));
        return (int)((long)high * (high + 1) * (high + 2) / 6) + Pair(i + j + k - high - low, low);
    }
}
