using System.Reflection;

namespace DsgeGen.Cli.Loading;

/// <summary>The libraries that a model shares with the tool. The tool's copies stand in for any that a project names.</summary>
internal static class OwnPackages
{
    private static readonly string[] Packages = ["DsgeGen", "DsgeGen.Dynare", "DsgeGen.Reports"];

    /// <summary>MathNet's types are in our public members, so there can be only one of it too.</summary>
    public static readonly string[] Assemblies = [.. Packages, "MathNet.Numerics"];

    public static string Version =>
        typeof(IModel).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static bool IsPackage(string name) => Packages.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the file is one of those libraries, or our generator or analyzers.</summary>
    public static bool IsFile(string path) => Path.GetFileNameWithoutExtension(path) is var name
        && (name is "DsgeGen.Generator" or "DsgeGen.Analyzers" or "DsgeGen.CodeFixes" || Assemblies.Contains(name));

    /// <summary>Says so if a project asks for another version. What was written for an earlier one still works.</summary>
    public static Remark[] Compare(string? wanted, string file, int line)
    {
        wanted = wanted?.Trim('[', ']', ' ');
        if (string.IsNullOrEmpty(wanted) || wanted == Version || wanted.Contains('*') || wanted.Contains(',')) return [];
        string fact = $"This asks for DsgeGen {wanted}, and the tool uses its own, {Version}.";
        return [Number(wanted) > Number(Version)
            ? Remark.At(file, line, 1, "warning", "", $"{fact} For what is new, run: dotnet tool update -g DsgeGen.Cli")
            : Remark.At(file, line, 1, "note", "", fact)];
    }

    private static Version Number(string version) =>
        System.Version.TryParse(version.Split('-', '+')[0], out Version? number) ? number : new Version();
}
