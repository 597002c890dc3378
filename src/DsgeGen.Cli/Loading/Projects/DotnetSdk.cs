using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace DsgeGen.Cli.Loading;

/// <summary>Finds and runs the dotnet command, and reads its messages.</summary>
internal static partial class DotnetSdk
{
    /// <summary>The installation of .NET that runs the tool.</summary>
    public static string OwnRoot => Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));

    public static IEnumerable<string> UsualFolders =>
    [
        .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator),
        Environment.GetEnvironmentVariable("DOTNET_ROOT") ?? "",
        OwnRoot,
    ];

    /// <summary>The first dotnet in these folders that has an SDK, and not only a runtime.</summary>
    public static string Find(string project, IEnumerable<string> folders) => folders
        .Where(Path.IsPathRooted)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"))
        .FirstOrDefault(command => File.Exists(command) && HasSdk(command)) ?? throw new InputException(
            $"'{project}' has packages, projects or settings that only the .NET SDK can resolve, and no SDK was found on the "
            + "PATH or in DOTNET_ROOT. Install the .NET 10 SDK from https://dot.net, or give a folder of plain .cs files.");

    public static (bool Succeeded, string Output) Run(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_CLI_FORCE_UTF8_ENCODING"] = start.Environment["DOTNET_NOLOGO"] = "true";
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode == 0, $"{errors.Result}\n{output}");
        }
        catch (Win32Exception refusal)
        {
            return (false, refusal.Message);
        }
    }

    /// <summary>The errors, and what NuGet and our rules warn of. The tool never prints the compiler's warnings.</summary>
    public static List<Remark> Remarks(string output, string project) =>
    [
        .. Message().Matches(output.ReplaceLineEndings("\n"))
            .Select(line => Remark.At(
                line.Groups["file"].Value is var file && Path.IsPathRooted(file) ? ClassFile.Shown(file, project) : project,
                Number(line.Groups["line"]), Number(line.Groups["column"]),
                line.Groups["severity"].Value, line.Groups["id"].Value, line.Groups["text"].Value))
            .Where(remark => remark.IsError || remark.Id is ['N', 'U', ..] or ['D', 'S', 'G', 'E', ..])
            .Distinct(),
    ];

    // A package manager may put a script on the PATH, so the command itself is asked.
    private static bool HasSdk(string command) =>
        Run(new(command, "--list-sdks")) is (true, string list) && !string.IsNullOrWhiteSpace(list);

    private static int Number(Group digits) =>
        int.TryParse(digits.Value, CultureInfo.InvariantCulture, out int value) ? value : 0;

    [GeneratedRegex(
        @"^ *(?<file>.*?)(\((?<line>\d+)(,(?<column>\d+))?[-,\d]*\))? ?: (?<severity>error|warning) ?(?<id>\w*) ?: "
        + @"(?<text>.*?)( \[[^\n]*?\.\w*proj(::[^\]\n]*)?\])?$",
        RegexOptions.Multiline)]
    private static partial Regex Message();
}
