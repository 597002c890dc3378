using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using static System.FormattableString;

namespace DsgeGen.Cli.Loading;

/// <summary>
/// Tells whether the SDK would still say of a project what it said last time. Each thing to look at is a line of the
/// <see cref="ProjectBuild"/>. Where project files compute what they read, that cannot be told, and the SDK is always asked.
/// </summary>
internal static partial class ProjectWatch
{
    private const string Unknown = "unknown|true";

    private static readonly string[] Inherited =
        [.. PlainProject.Inherited, "global.json", "nuget.config", "NuGet.config", "NuGet.Config"];

    // MSBuild takes any variable of the environment as a property. These count even if no project file names them.
    private static readonly string[] Variables =
        ["Configuration", "Platform", "DefineConstants", "Version", "NUGET_PACKAGES", "NUGET_FALLBACK_PACKAGES"];

    public static bool CanTell(ProjectBuild build) => !build["unknown"].Any();

    /// <summary>The lines for what these projects depend on and the SDK does not list, such as files yet to be added.</summary>
    /// <param name="projects">Full paths of the project files.</param>
    /// <param name="app">The full path of a single-file app, or null.</param>
    /// <param name="directives">Its #: lines.</param>
    public static IEnumerable<string> Lines(IEnumerable<string> projects, string? app, string[] directives)
    {
        List<string> lines = [.. Variables.Select(name => $"variable|{name}")];
        if (!directives.All(SelfContainedDirective().IsMatch)) lines.Add(Unknown);
        foreach (string project in projects.Append(app).OfType<string>())
        {
            string folder = SourceFolder.Around(project);
            string[] own = project == app ? [] : [project, project + ".user"];
            if (project != app) lines.AddRange([$"files|*.cs|{folder}", $"files|*.resx|{folder}"]);
            HashSet<string> seen = [];
            foreach (string file in SourceFolder.Above(project, Inherited).Concat(own)) Scan(file, folder, seen, lines);
        }

        return lines.Distinct();
    }

    public static string State(ProjectBuild build) => Digest(string.Join('\n', [
        .. build["input"].Concat(build["made"]).Select(Content),
        .. build["packaged"].Select(path => new FileInfo(path))
            .Select(file => file.Exists ? Invariant($"{file.Length} {file.LastWriteTimeUtc.Ticks}") : "missing"),
        .. build.Sources.Select(path => File.Exists(path) ? "there" : "missing"),
        .. build["files"].Select(search => Digest(string.Join('\n', Found(search)))),
        .. build["variable"].Select(Environment.GetEnvironmentVariable),
    ]));

    /// <summary>Whether something was saved while the SDK ran, so that it may have seen what was there before.</summary>
    public static bool ChangedSince(ProjectBuild build, DateTime start) => build["input"].Concat(build["files"].SelectMany(Found))
        .Select(File.GetLastWriteTimeUtc).Any(saved => saved > start && saved <= DateTime.UtcNow);

    private static void Scan(string file, string project, HashSet<string> seen, List<string> lines)
    {
        if (!seen.Add(file)) return;
        lines.Add($"input|{file}");
        if (!File.Exists(file) || Path.GetExtension(file) is ".json" or ".config" or ".Config") return;
        string text = ClassFile.Read(file).Text, beside = SourceFolder.Around(file);
        if (PlainProject.Parse(text) is not { } root)
        {
            lines.Add(Unknown);
            return;
        }

        lines.AddRange(Property().Matches(text).Select(use => $"variable|{use.Groups[1].Value}"));
        foreach (XElement element in root.Descendants())
        {
            string name = element.Name.LocalName;
            if (IsComputed(element)) lines.Add(Unknown);

            // The files of this name above a project are all looked at anyway.
            if (name == "Import" && element.Attribute("Project")?.Value is { } imported && !InheritedImport().IsMatch(imported))
            {
                if (imported.Contains('*')) lines.Add(Unknown);
                Watch(imported, beside, path => Scan(path, project, seen, lines));
            }

            if (element.Attribute("Include")?.Value is { } included && element.Parent?.Name.LocalName == "ItemGroup")
                Watch(included, project, name == "Compile" ? _ => { } : Input);
            if (element.Attribute("Update")?.Value is { } updated) Watch(updated, project, Input);
            foreach (Match test in Exists().Matches(element.Attribute("Condition")?.Value ?? ""))
                foreach (string folder in new[] { project, beside }) Watch(test.Groups[1].Value, folder, Input);
        }

        void Input(string path) => lines.Add($"input|{path}");

        void Watch(string paths, string folder, Action<string> single)
        {
            foreach (string written in paths.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                string path = Path.GetFullPath(
                    written.Replace("$(MSBuildThisFileDirectory)", beside + "/").Replace("$(MSBuildProjectDirectory)", project)
                        .Replace('\\', '/'),
                    folder);
                int wild = path.IndexOfAny(['*', '?']);
                if (path.Contains("$(") || written.Contains('%')) lines.Add(Unknown);
                else if (wild >= 0) lines.Add($"files|{Path.GetFileName(path)}|{Path.GetDirectoryName(path[..(wild + 1)])}");
                else single(path);
            }
        }
    }

    // A target or a function may read anything, and a floating version or a pattern in a property may match anything.
    private static bool IsComputed(XElement element)
    {
        string content = element.HasElements ? "" : element.Value;
        return element.Name.LocalName == "Target" || content.Contains('*') || Function().IsMatch(content)
            || element.Attributes().Any(one => Function().IsMatch(one.Value)
                || (one.Name.LocalName is "Version" or "VersionOverride" && one.Value.Contains('*')));
    }

    private static IEnumerable<string> Found(string search) =>
        search.Split('|', 2) is [string pattern, string folder] && Directory.Exists(folder)
            ? SourceFolder.Below(folder, pattern)
            : [];

    // Not the time of saving, which copying or unpacking a file may keep.
    private static string Content(string path)
    {
        if (!File.Exists(path)) return Directory.Exists(path) ? "folder" : "missing";
        using FileStream stream = Text.BusyFile.OpenToRead(path);
        return Convert.ToHexString(SHA256.HashData(stream));
    }

    private static string Digest(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex(@"\$\((\w+)")]
    private static partial Regex Property();

    [GeneratedRegex(@"\$\(\[(?!MSBuild\]::Get\w+FileAbove\(.*Directory\.)", RegexOptions.IgnoreCase)]
    private static partial Regex Function();

    [GeneratedRegex(@"^(package|project|property|sdk)\s[^*$]*$")]
    private static partial Regex SelfContainedDirective();

    [GeneratedRegex(@"FileAbove\(.*Directory\.(Build|Packages)\.", RegexOptions.IgnoreCase)]
    private static partial Regex InheritedImport();

    [GeneratedRegex(@"Exists\(\s*'?([^']*?)'?\s*\)", RegexOptions.IgnoreCase)]
    private static partial Regex Exists();
}
