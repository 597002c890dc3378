using System.Diagnostics;

namespace DsgeGen.Benchmarks.Comparison;

internal static class ChildProcess
{
    /// <summary>Runs the tool that was built with the benchmarks, or the installed one that DSGEGEN_TOOL names.</summary>
    public static string Tool(params string[] arguments) => Environment.GetEnvironmentVariable("DSGEGEN_TOOL") is { } installed
        ? Run(new ProcessStartInfo(installed, arguments))
        : Run(new ProcessStartInfo("dotnet", [typeof(Cli.Tool).Assembly.Location, .. arguments]));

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
}
