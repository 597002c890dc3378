using System.Xml;
using System.Xml.Linq;

namespace DsgeGen.Cli.Loading;

/// <summary>
/// A project such as the template's, which says nothing but what the tool does anyway, and so needs no SDK. Nothing of MSBuild is
/// interpreted here: one element or attribute that is not listed sends the project to the SDK.
/// </summary>
internal sealed record PlainProject(ClassFile[] Sources, Remark[] Remarks)
{
    public const string Sdk = "Microsoft.NET.Sdk";

    /// <summary>The files from which MSBuild takes settings for all projects below them.</summary>
    public static readonly string[] Inherited =
        ["Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props", "Directory.Build.rsp"];

    /// <summary>The attributes that ask for a source generator of the framework, which comes with the SDK.</summary>
    private static readonly string[] Generated = ["GeneratedRegex", "JsonSerializable", "LibraryImport", "GeneratedCom"];

    private static bool HasOtherConstants =>
        Environment.GetEnvironmentVariable("Configuration")?.ToUpperInvariant() is not (null or "" or "DEBUG")
        || Environment.GetEnvironmentVariable("DefineConstants") is [_, ..];

    /// <summary>Whether the file needs a generator, or tests constants that the environment has changed.</summary>
    public static bool NeedsSdk(ClassFile file) =>
        Generated.Any(name => file.Text.Contains(name, StringComparison.Ordinal))
        || (HasOtherConstants && file.Text.Split('\n').Any(IsCondition));

    public static bool IsCondition(string line) =>
        line.AsSpan().TrimStart() is ['#', .. var directive] && directive.TrimStart().StartsWith("if");

    public static bool InheritsSettings(string project) => SourceFolder.Above(project, Inherited).Any(File.Exists);

    public static bool IsPlain(string property, string value) => (property.ToUpperInvariant(), value.ToUpperInvariant()) is
        ("OUTPUTTYPE", "EXE" or "LIBRARY") or ("TARGETFRAMEWORK", "NET10.0") or ("IMPLICITUSINGS", "ENABLE" or "TRUE")
        or ("NULLABLE" or "ROOTNAMESPACE" or "PUBLISHAOT" or "PACKASTOOL" or "ISPACKABLE" or "INVARIANTGLOBALIZATION", _)
        or ("DSGEGENSOLVEONBUILD" or "DSGEGENSOLVETIMEOUT", _);

    /// <summary>Null if the project is not plain.</summary>
    public static PlainProject? Read(ClassFile project)
    {
        if (Parse(project.Text) is not { Name.LocalName: "Project" } root || root.Attribute("Sdk")?.Value != Sdk) return null;
        XElement[] settings = [.. root.Elements("PropertyGroup").Elements()];
        string folder = SourceFolder.Around(project.Path);
        bool isPlain = root.Attributes().Count() == 1 && root.Elements().All(IsPlainGroup)
            && settings.Any(one => one.Name == "ImplicitUsings") && settings.Any(one => one.Name == "TargetFramework")
            && !InheritsSettings(project.Path) && !File.Exists(project.Path + ".user")
            && !SourceFolder.Below(folder, "*.resx").Any();
        if (!isPlain) return null;

        ClassFile[] sources = [.. SourceFolder.Below(folder, "*.cs").Select(file => ClassFile.Read(file, project.Path))];
        if (sources.Any(NeedsSdk)) return null;

        IEnumerable<Remark> remarks = root.Descendants("PackageReference")
            .DistinctBy(VersionOf)
            .SelectMany(package => OwnPackages.Compare(VersionOf(package), project.Path, ((IXmlLineInfo)package).LineNumber));
        return new(sources, [.. remarks]);
    }

    /// <summary>Null if it is no XML, of which the SDK then gives the cause.</summary>
    public static XElement? Parse(string text)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static string? VersionOf(XElement package) => package.Attribute("Version")?.Value;

    private static bool IsPlainGroup(XElement group) => !group.HasAttributes && group.Name.LocalName switch
    {
        "PropertyGroup" => group.Elements().All(one => !one.HasAttributes && IsPlain(one.Name.LocalName, one.Value)),
        "ItemGroup" => group.Elements().All(one => !one.HasElements && IsPlainItem(one)),
        _ => false,
    };

    // A file that is copied keeps its path, so the project's folder can stand for the program's.
    private static bool IsPlainItem(XElement item) =>
        (item.Name.LocalName, string.Join(' ', item.Attributes().Select(one => one.Name.LocalName))) switch
        {
            ("PackageReference", "Include Version") => OwnPackages.IsPackage(item.Attribute("Include")!.Value),
            ("None", "Update CopyToOutputDirectory") => true,
            _ => false,
        };
}
