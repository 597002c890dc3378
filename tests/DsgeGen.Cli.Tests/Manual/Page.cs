using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace DsgeGen.Cli.Tests.Manual;

/// <summary>A Markdown page of the repository.</summary>
internal sealed partial record Page(string Path)
{
    public static IEnumerable<Page> All =>
        Directory.EnumerateFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
            .Select(file => System.IO.Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'))
            .Concat(["README.md", "samples/README.md", "src/PackageReadme.md"])
            .Order()
            .Select(path => new Page(path));

    public string Text { get; } = File.ReadAllText(Repository.File(Path));

    /// <summary>The arguments of each line of a shell block that calls the tool, without comment, pipe or redirection.</summary>
    public IEnumerable<string[]> Commands =>
        from block in Blocks("sh")
        from line in block.Replace("\\\n", " ").Split('\n')
        where line.StartsWith("dsgegen ", StringComparison.Ordinal)
        let call = ShellTail().Replace(line, "").Replace('\'', '"')
        select CommandLineParser.SplitCommandLine(call).Skip(1).ToArray();

    /// <summary>The targets of links within the repository, each as a file and the anchor in it, if any.</summary>
    public IEnumerable<(string File, string Anchor)> Links =>
        from link in Link().Matches(Fence().Replace(Text, ""))
        let file = link.Groups["file"].Value
        where !file.Contains(':')
        let path = file is "" ? Path : System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path), file)
        select (Repository.File(path), link.Groups["anchor"].Value);

    public IEnumerable<string> Anchors =>
        Heading().Matches(Fence().Replace(Text, ""))
            .Select(heading => NotInAnchor().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'));

    public string[] Blocks(string language) =>
        [.. Fence().Matches(Text).Where(fence => fence.Groups[1].Value == language).Select(fence => fence.Groups[2].Value)];

    [GeneratedRegex(@"^ *```(\w*)\n(.*?)^ *```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\s+([#|>&].*)?$")]
    private static partial Regex ShellTail();

    [GeneratedRegex(@"\]\((?<file>[^)#\s]*)(#(?<anchor>[^)]*))?\)(?=([^`\n]*`[^`\n]*`)*[^`\n]*$)", RegexOptions.Multiline)]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchor();
}
