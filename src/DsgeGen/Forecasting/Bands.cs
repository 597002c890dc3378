using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// The centre of an uncertain result and a band around it, entry by entry, with equal probability in each tail.
/// </summary>
/// <typeparam name="T">The kind of result, such as series or a matrix.</typeparam>
public sealed class Bands<T>
{
    internal Bands(double coverage, T mean, T median, T lower, T upper) =>
        (Coverage, Mean, Median, Lower, Upper) = (coverage, mean, median, lower, upper);

    /// <summary>The probability between <see cref="Lower"/> and <see cref="Upper"/>.</summary>
    public double Coverage { get; }

    /// <summary>The mean.</summary>
    public T Mean { get; }

    /// <summary>The median.</summary>
    public T Median { get; }

    /// <summary>The lower edge of the band.</summary>
    public T Lower { get; }

    /// <summary>The upper edge of the band.</summary>
    public T Upper { get; }

    /// <summary>The median and the band's edges, each under its name.</summary>
    public override string ToString() => PlainTable.Titled(
        ("Median", Median), (Invariant($"{50 - 50 * Coverage:g6}% quantile"), Lower),
        (Invariant($"{50 + 50 * Coverage:g6}% quantile"), Upper));

    internal Bands<TOther> Select<TOther>(Func<T, TOther> convert) =>
        new(Coverage, convert(Mean), convert(Median), convert(Lower), convert(Upper));
}
