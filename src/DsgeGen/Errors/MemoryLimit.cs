using System.Globalization;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>A count that the user chooses, and with which the memory of some work grows.</summary>
/// <param name="Name">What the user knows it by: an option, or words such as "the periods of data".</param>
/// <param name="Count">What was asked for.</param>
/// <param name="BytesEach">The memory that one fewer would save.</param>
/// <param name="Least">The least that the work allows.</param>
/// <param name="Most">The most that it allows, whatever the memory.</param>
internal readonly record struct Amount(string Name, double Count, double BytesEach, double Least = 1, double Most = int.MaxValue)
{
    /// <summary>The memory grows with this power of the count. <see cref="BytesEach"/> is then an average.</summary>
    public int Power { get; init; } = 1;

    public double Bytes => Count * BytesEach;
}

/// <summary>Refuses work that cannot fit in memory before it starts, and says how much of it would fit.</summary>
internal static class MemoryLimit
{
    public const string MoreMemory = "run it with more memory";

    /// <summary>The share of the process's memory that work may fill. The collector needs the rest to move things.</summary>
    private const double Share = 0.9;

    /// <summary>A remedy aims at this share of what can be had, so that it works although sizes are only estimated.</summary>
    private const double Aim = 0.85;

    /// <summary>Smaller work goes ahead unchecked, which keeps the question out of start-up and out of loops.</summary>
    private const double Small = 16e6;

    private static readonly AsyncLocal<double?> Assumption = new();

    /// <summary>For tests: the bytes that this thread, and those it starts, take to be available.</summary>
    public static double? Assumed
    {
        get => Assumption.Value;
        set => Assumption.Value = value;
    }

    /// <summary>What work may fill in all. .NET takes it from the machine, a container or DOTNET_GCHeapHardLimit.</summary>
    public static double Capacity => Assumed ?? Share * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private static double Free => Assumed ?? Math.Max(0, Capacity - GC.GetTotalMemory(false));

    /// <summary>Whether so much can be had beside what is in use. It collects garbage only if that could matter.</summary>
    public static bool Fits(double bytes)
    {
        if (bytes < Small) return true;

        // Space that garbage has left counts against a cap until it is given back, and a large array cannot reuse it.
        if (Assumed is null && bytes > Capacity - Math.Max(Environment.WorkingSet, GC.GetTotalMemory(false)))
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return bytes <= Free;
    }

    /// <summary>For work whose memory is in proportion to one count.</summary>
    /// <inheritdoc cref="Require(FormattableString, double, ReadOnlySpan{Amount})"/>
    public static void Require(FormattableString work, Amount amount) => Require(work, amount.Bytes, amount);

    /// <param name="work">The subject of the message, such as "Simulating 9,000 periods".</param>
    /// <param name="bytes">The most that the work holds at one time.</param>
    /// <param name="amounts">What could be lowered. The message names each that would be enough by itself.</param>
    /// <exception cref="InputException">The work would not fit.</exception>
    public static void Require(FormattableString work, double bytes, params ReadOnlySpan<Amount> amounts)
    {
        if (!Fits(bytes)) throw new InputException(Refusal(work, bytes, amounts));
    }

    /// <summary>For work that only the model decides. What is in use plays no part, so a sweep has one verdict.</summary>
    /// <exception cref="ModelException">The work would not fit.</exception>
    public static void RequireOfModel(FormattableString work, double bytes, string remedy)
    {
        if (bytes < Small || bytes <= Capacity) return;
        throw new ModelException(
            ModelFailure.InvalidModel, $"{Invariant(work)} {Shortage(bytes, Capacity)}. {remedy}, or {MoreMemory}.");
    }

    /// <inheritdoc cref="Require(FormattableString, double, ReadOnlySpan{Amount})" path="/param"/>
    public static string Refusal(FormattableString work, double bytes, params ReadOnlySpan<Amount> amounts)
    {
        double free = Free;
        List<string> ways = [];
        foreach (Amount amount in amounts)
        {
            // Not the count less the excess, which would lose all its digits to a huge request.
            double share = (Aim * free - Math.Max(0, bytes - amount.Bytes)) / amount.Bytes;
            double fitting = amount.Count * Math.Pow(share, 1.0 / amount.Power);
            if (fitting >= amount.Least)
                ways.Add($"{amount.Name} to about {About(Math.Min(fitting, amount.Most), amount.Least)}");

            // Earlier steps of the same work have taken the room, so no figure can be given.
            else if (bytes - amount.Bytes + amount.Least * amount.BytesEach < Small) ways.Add(amount.Name);
        }

        string remedy = ways.Count > 0 ? $"Lower {string.Join(", or ", ways)}" : $"Use a smaller model, or {MoreMemory}";
        return $"{Invariant(work)} {Shortage(bytes, free)}. {remedy}.";
    }

    /// <summary>So many threads, or as many as have room for a workspace each. No result depends on their number.</summary>
    public static int Threads(int most, double bytesEach) =>
        Fits(most * bytesEach) ? most : (int)Math.Clamp(Aim * Free / bytesEach, 1, most);

    /// <summary>For memory that has run out after all.</summary>
    public static string Exhausted() => $"The memory ran out: this process may use {Size(Capacity / Share)}.";

    public static string Shortage(double bytes, double? available = null) =>
        $"would need {Size(bytes)} of memory, and {Size(available ?? Free)} can be had";

    /// <summary>Rounded down to two digits, and written as an option takes it.</summary>
    public static string About(double count, double least = 1)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 1));
        return Math.Max(least, Math.Floor(count / unit) * unit).ToString("F0", CultureInfo.InvariantCulture);
    }

    private static string Size(double bytes) =>
        bytes < 1e9 ? Invariant($"{bytes / 1e6:0} MB")
        : bytes < 1e10 ? Invariant($"{bytes / 1e9:0.##} GB")
        : Invariant($"{bytes / 1e9:0} GB");
}
