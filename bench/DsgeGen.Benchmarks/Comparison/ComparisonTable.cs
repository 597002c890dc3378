namespace DsgeGen.Benchmarks.Comparison;

/// <summary>One line of the table. Both sides give seconds; the peer gives NaN if it is not installed.</summary>
internal sealed record Row(string Key, string Work, Func<double> Ours, string Against, Func<double> Peer);

/// <summary>Times each row's two sides one after the other and prints a Markdown table.</summary>
internal static class ComparisonTable
{
    private static readonly Row[] Rows = [.. PosteriorRows.All, .. EstimationRows.All, .. SolutionRows.All];

    public static string Keys => string.Join(", ", Rows.Select(row => row.Key));

    public static int Print(string[] keys)
    {
        if (keys.Except(Rows.Select(row => row.Key)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no row '{unknown}'. The rows are {Keys}.");
            return 2;
        }

        if (!Octave.HasDynare)
            Console.Error.WriteLine("Dynare was not found. Install it with Octave, or set DYNARE_MATLAB to its folder.");
        Console.WriteLine("| Work | DsgeGen | Against | Its time | Ratio |\n|---|--:|---|--:|--:|");
        foreach (Row row in Rows.Where(row => keys is [] || keys.Contains(row.Key)))
        {
            (double ours, double peer) = (row.Ours(), row.Peer());
            Console.WriteLine($"| {row.Work} | {Time(ours)} | {row.Against} | {Time(peer)} | {Ratio(peer / ours)} |");
        }
        return 0;
    }

    private static string Time(double seconds) => seconds switch
    {
        double.NaN => "-",
        < 1e-3 => $"{1e6 * seconds:G3} µs",
        < 1 => $"{1e3 * seconds:G3} ms",
        _ => $"{seconds:G3} s",
    };

    private static string Ratio(double ratio) => ratio switch
    {
        double.NaN => "-",
        < 1 => $"{1 / ratio:F1}× the cost",
        < 20 => $"{ratio:F1}×",
        _ => $"{ratio:N0}×",
    };
}
