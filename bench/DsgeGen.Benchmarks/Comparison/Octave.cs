using System.Diagnostics;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Runs Dynare on Octave, on one thread, in a folder that it then removes.</summary>
internal static class Octave
{
    private const string Program = "octave-cli";

    private static readonly string DynareFolder = Environment.GetEnvironmentVariable("DYNARE_MATLAB") ?? "/usr/lib/dynare/matlab";

    public static bool HasDynare { get; set; } = File.Exists(Path.Combine(DynareFolder, "dynare.m"))
        && (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, Program)) || File.Exists(Path.Combine(folder, Program + ".exe")));

    /// <summary>Returns what Dynare printed. The data, if any, are in the file observed.m.</summary>
    public static string Run(string modText, DataSet? data = null)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dsgegen-bench-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, "job.mod"), modText + "\n");
            if (data is not null)
                File.WriteAllLines(Path.Combine(folder.FullName, "observed.m"), data.Names.Select(name => Column(data, name)));
            string scripts = Repository.File("bench/DsgeGen.Benchmarks/Comparison");
            string commands = $"addpath({Quoted(DynareFolder)}, {Quoted(scripts)}); dynare job.mod nolog";
            var start =
                new ProcessStartInfo(Program, ["--no-gui", "--quiet", "--eval", commands]) { WorkingDirectory = folder.FullName };
            start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";
            return ChildProcess.Run(start);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Column(DataSet data, string name) => $"{name} = [{string.Join(';', data[name])}];";

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
