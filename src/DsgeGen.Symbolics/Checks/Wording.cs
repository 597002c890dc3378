using System.Globalization;

namespace DsgeGen.Symbolics;

/// <summary>Lists, counts and numbers in a sentence.</summary>
internal static class Wording
{
    public const int MostListed = 12;

    /// <summary>'a', 'b' and 'c'; a long list ends in "and 5 more".</summary>
    public static string List(IEnumerable<string> names, string conjunction = "and", int most = MostListed) =>
        Join(names.Select(name => $"'{name}'"), conjunction, most);

    public static string Join(IEnumerable<string> phrases, string conjunction = "and", int most = MostListed)
    {
        List<string> all = [.. phrases];
        if (all.Count > most) all = [.. all.Take(most), FormattableString.Invariant($"{all.Count - most} more")];
        return all.Count <= 1 ? string.Concat(all) : $"{string.Join(", ", all.Take(all.Count - 1))} {conjunction} {all[^1]}";
    }

    public static string Count(int count, string noun) => FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Number(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "infinity" : "-infinity") : value.ToString("G6", CultureInfo.InvariantCulture);
}
