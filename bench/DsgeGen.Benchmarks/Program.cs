using BenchmarkDotNet.Running;
using DsgeGen.Benchmarks;
using DsgeGen.Benchmarks.Comparison;

switch (args)
{
    case ["compare", .. string[] rows]:
        return ComparisonTable.Print(rows);
    case ["audit", .. string[] files]:
        return Audit.Print(files);
    case [PosteriorRows.ChildCommand, string takesLeast]:
        Timing.TakesLeast = bool.Parse(takesLeast);
        Console.WriteLine(Timing.LogPosterior(Workload.SmetsWouters));
        return 0;
    case []:
        Console.WriteLine($"""
            {ComparisonTable.Help}
            audit [FILE.mod...]
                Holds the fast path against QZ and the plain Kalman filter on 10,000 draws and more; with files, on
                500 draws for each, with data simulated from it.
            --filter PATTERN
                Runs BenchmarkDotNet benchmarks; --list flat names them.
            """);
        return 0;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(args);
        return 0;
}
