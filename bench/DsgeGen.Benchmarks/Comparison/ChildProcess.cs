using System.Diagnostics;

namespace DsgeGen.Benchmarks.Comparison;

internal static class ChildProcess
{
    private static readonly Lazy<string> Tool = new(() => Environment.GetEnvironmentVariable("DSGEGEN_TOOL") ?? Precompile());

    /// <summary>Seconds, for the tool precompiled as users install it. DSGEGEN_TOOL may name an installed one.</summary>
    public static double TimeTool(params string[] arguments)
    {
        var start = new ProcessStartInfo(Tool.Value, arguments);
        return Timing.Once(() => Run(start));
    }

    /// <summary>Returns standard output.</summary>
    public static string Run(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0) throw new InvalidOperationException($"{start.FileName} failed: {output}{error.Result}");
        return output;
    }

    private static string Precompile()
    {
        string folder = Repository.File("artifacts/tool");
        Run(new ProcessStartInfo("dotnet", ["publish", Repository.File("src/DsgeGen.Cli"), "-c", "Release", "-o", folder]));
        return Path.Combine(folder, "DsgeGen.Cli");
    }
}
