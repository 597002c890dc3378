using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>
/// Has the SDK restore a project or a single-file app, build what that refers to, and say how it would be compiled. The tool
/// compiles it itself, with its own generator and runtime, so an edit to the model needs no SDK.
/// </summary>
internal static class ProjectBuilder
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(15);

    // An app is published natively by default, for which a restore would download a compiler.
    private static readonly string[] OfApps = ["-p:PublishAot=false", "-p:DsgeGenIsApp=true"];

    /// <summary>No build if there are errors.</summary>
    /// <param name="project">The project file or the app, as it is to be printed.</param>
    /// <param name="directives">The app's #: lines. A project has none.</param>
    public static (ProjectBuild? Build, List<Remark> Remarks) Build(string project, string[] directives)
    {
        var cache = CompileCache.OfThisUser();
        string[] key = [Path.GetFullPath(project), .. directives];
        ProjectBuild? Current() => cache?.Find(key) is { } known && known.State == ProjectWatch.State(known) ? known : null;
        if (Current() is { } quick && ProjectWatch.CanTell(quick)) return (quick, Remarks(quick, project));

        // The tasks of a job array start together, and two builds in one folder spoil each other.
        using FileStream? turn = AwaitTurn(key[0]);
        ProjectBuild? current = Current();
        if (current is not null && ProjectWatch.CanTell(current)) return (current, Remarks(current, project));

        DateTime start = DateTime.UtcNow;
        string? app = directives.Length > 0 ? key[0] : null;
        (string[]? lines, string output) = Ask(project, app is not null, recompile: cache is not null && current is null);
        if (lines is null) return (null, Errors(output, project));

        lines = [.. lines, .. ProjectWatch.Lines(new ProjectBuild(lines)["project"], app, directives),
            .. output.Split('\n').Select(line => $"said|{line}")];
        var build = new ProjectBuild([.. lines, $"state|{ProjectWatch.State(new(lines))}"]);
        if (!ProjectWatch.ChangedSince(build, start)) cache?.Keep(key, build);
        return (build, Remarks(build, project));
    }

    private static (string[]? Lines, string Output) Ask(string project, bool isApp, bool recompile)
    {
        string dotnet = DotnetSdk.Find(project, DotnetSdk.UsualFolders);
        string targets = Path.Combine(SourceFolder.Around(typeof(ProjectBuilder).Assembly.Location), "Describe.targets");
        DirectoryInfo answers = Directory.CreateTempSubdirectory("dsgegen-");
        try
        {
            // Paths go through the environment, where MSBuild splits nothing at commas. So do switches that an app refuses.
            (bool succeeded, string output) = DotnetSdk.Run(new ProcessStartInfo(dotnet, [
                "build", Path.GetFullPath(project), "-t:DsgeGenDescribe", "-v:q", "-p:NuGetAudit=false",
                "-p:DsgeGenSolveOnBuild=false", .. isApp ? OfApps : []])
            {
                WorkingDirectory = SourceFolder.Around(project),
                Environment =
                {
                    ["CustomAfterMicrosoftCommonTargets"] = targets,
                    ["CustomAfterMicrosoftCommonCrossTargetingTargets"] = targets,
                    ["MSBUILDDISABLENODEREUSE"] = "1",
                    ["MSBUILDTERMINALLOGGER"] = "off",
                    ["DsgeGenAnswers"] = answers.FullName,
                    ["DsgeGenRecompile"] = recompile ? "true" : "false",
                },
            });
            string[] lines = [.. answers.GetFiles().Select(file => File.ReadAllLines(file.FullName))
                .OrderBy(one => one.FirstOrDefault(), StringComparer.Ordinal).SelectMany(one => one)];
            return (succeeded && new ProjectBuild(lines).Arguments.Any() ? lines : null, output);
        }
        finally
        {
            answers.Delete(recursive: true);
        }
    }

    private static List<Remark> Remarks(ProjectBuild build, string project) =>
    [
        .. DotnetSdk.Remarks(string.Join('\n', build["said"]), project),
        .. build["version"].Distinct().SelectMany(version => OwnPackages.Compare(version, project, 0)),
    ];

    private static List<Remark> Errors(string output, string project)
    {
        List<Remark> remarks = DotnetSdk.Remarks(output, project);
        if (remarks.Exists(remark => remark.IsError)) return remarks;

        // Such as of a global.json that names an SDK which is not installed.
        string said = string.Join(' ', output.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        return [.. remarks, Remark.At(project, 0, 0, "error", "", $"The .NET SDK did not say how to compile this. {said}")];
    }

    /// <summary>Null where there are no locks, and the build goes ahead.</summary>
    private static FileStream? AwaitTurn(string project)
    {
        string name = $"dsgegen-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(project)), 0, 8)}.lock";
        string path = Path.Combine(CacheFolder.Open(CacheFolder.Root, "models") ?? Path.GetTempPath(), name);
        try
        {
            return BusyFile.Retry(path, LongestWait, IsLocked, () =>
                new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose));
        }
        catch (Exception refusal) when (AtomicFile.IsRefusal(refusal))
        {
            return null;
        }
    }

    // EWOULDBLOCK, on Linux and on macOS.
    private static bool IsLocked(Exception refusal) => BusyFile.IsHeld(refusal) || refusal is IOException { HResult: 11 or 35 };
}
