using System.Diagnostics;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>One line of the table. Both sides give seconds; the peer gives NaN if it is not installed.</summary>
internal sealed record Row(string Key, string Work, Func<double> Ours, string Against, Func<double> Peer)
{
    /// <summary>For a row that measures something other than seconds.</summary>
    public Func<double, string>? Format { get; init; }
}

/// <summary>
/// Times each row's two sides one after the other and prints a Markdown table. Every class of this assembly that is named
/// <c>NameRows</c> and has a <c>public static Row[] All</c> is a group of rows, which <c>name-rows</c> selects.
/// </summary>
internal static class ComparisonTable
{
    private const string Suffix = "Rows", OursAlone = "--ours", Busy = "--busy";

    private static readonly (string Name, Row[] Rows)[] Groups =
    [
        .. from type in typeof(Row).Assembly.GetTypes()
           where type.Name.EndsWith(Suffix, StringComparison.Ordinal)
           orderby type != typeof(PosteriorRows), type.Name
           select ($"{type.Name[..^Suffix.Length].ToLowerInvariant()}-rows", (Row[])type.GetProperty("All")!.GetValue(null)!),
    ];

    public static string Help => $"""
        compare [{OursAlone}] [{Busy}] [ROW or GROUP...]
            Times DsgeGen beside its peers and prints the ratios as a Markdown table.
            {OursAlone} leaves Dynare out. {Busy} takes least times instead of medians, for a machine that has other work.
        {string.Join('\n', Groups.Select(group => $"      {group.Name}: {string.Join(' ', group.Rows.Select(row => row.Key))}"))}
        """;

    public static int Print(string[] arguments)
    {
        string[] keys = [.. arguments.Except([OursAlone, Busy])];
        var known = Groups.SelectMany(group => group.Rows.Select(row => row.Key).Append(group.Name));
        if (keys.Except(known).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no row or group '{unknown}'.\n\n{Help}");
            return 2;
        }

        Timing.TakesLeast = arguments.Contains(Busy);
        if (arguments.Contains(OursAlone)) Octave.HasDynare = false;
        else if (!Octave.HasDynare)
            Console.Error.WriteLine("Dynare was not found. Install it with Octave, or set DYNARE_MATLAB to its folder.");

        var clock = Stopwatch.StartNew();
        Console.WriteLine("| Work | DsgeGen | Against | Its time | Ratio |\n|---|--:|---|--:|--:|");
        int failures = Groups
            .SelectMany(group => group.Rows.Where(row => keys is [] || keys.Contains(row.Key) || keys.Contains(group.Name)))
            .Count(row => !TryPrint(row));
        Console.Error.WriteLine($"Took {clock.Elapsed.TotalSeconds:F0} s.");
        return failures == 0 ? 0 : 1;
    }

    /// <summary>A row that fails must not cost the minutes that the others take.</summary>
    private static bool TryPrint(Row row)
    {
        try
        {
            (double ours, double peer) = (row.Ours(), row.Peer());
            Func<double, string> format = row.Format ?? Time;
            Console.WriteLine($"| {row.Work} | {format(ours)} | {row.Against} | {format(peer)} | {Ratio(peer / ours)} |");
            return true;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            Console.Error.WriteLine($"The row '{row.Key}' failed: {failure}");
            return false;
        }
    }

    private static string Time(double seconds) => seconds switch
    {
        double.NaN => "-",
        < 0.9995e-6 => $"{1e9 * seconds:G3} ns",
        < 0.9995e-3 => $"{1e6 * seconds:G3} µs",
        < 0.9995 => $"{1e3 * seconds:G3} ms",
        < 999 => $"{seconds:G3} s",
        _ => $"{seconds:N0} s",
    };

    private static string Ratio(double ratio) => ratio switch
    {
        double.NaN => "-",
        < 1 => $"{1 / ratio:F1}× the cost",
        < 20 => $"{ratio:F1}×",
        _ => $"{ratio:N0}×",
    };
}
