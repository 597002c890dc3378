using System.Runtime.InteropServices;

namespace DsgeGen.Cli.Loading;

/// <summary>What the SDK found out about a project: the lines that Describe.targets writes, each a kind and a value.</summary>
internal sealed class ProjectBuild(string[] lines)
{
    private readonly ILookup<string, string> values = lines.Select(line => line.Split('|', 2))
        .Where(parts => parts is [_, not ""]).ToLookup(parts => parts[0], parts => parts[1]);

    public string[] Lines => lines;

    /// <summary>The compiler's command line.</summary>
    public IEnumerable<string> Arguments => values["argument"];

    /// <summary>The folder that the command line's paths start from.</summary>
    public string Folder => values["folder"].Single();

    /// <summary>Where the program would lie, with the files that are copied beside it.</summary>
    public string OutputFolder => values["output"].Single();

    public IEnumerable<string> Sources => values["source"].Distinct();

    public IEnumerable<string> Configs => values["config"];

    /// <summary>A digest of what <see cref="ProjectWatch"/> looks at, as that was when the SDK ended.</summary>
    public string State => values["state"].Single();

    public IEnumerable<string> this[string kind] => values[kind];

    /// <summary>The file that the program would load for a library of this name, which has its extension.</summary>
    public string? Library(string name)
    {
        string platform = RuntimeInformation.RuntimeIdentifier;
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string[] platforms = [platform, $"{system}-{processor}", system, system == "win" ? "win" : "unix", "any"];
        return platforms.SelectMany(one => values[$"library {one}"]).Concat(values["library"])
            .FirstOrDefault(path => Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase));
    }
}
