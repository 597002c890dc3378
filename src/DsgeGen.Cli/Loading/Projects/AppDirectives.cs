namespace DsgeGen.Cli.Loading;

/// <summary>The #: lines at the top of a single-file app.</summary>
/// <param name="File">The app.</param>
/// <param name="Lines">Each with its number, from 1, and its text after the #:.</param>
internal sealed record AppDirectives(ClassFile File, IReadOnlyList<(int Number, string Text)> Lines)
{
    public string[] Texts => [.. Lines.Select(line => line.Text)];

    /// <summary>Whether they ask for more than the tool has. Whatever is not known to be plain is left to the SDK.</summary>
    public bool NeedsSdk => Lines.Count > 0
        && (!Texts.All(IsPlain) || PlainProject.InheritsSettings(File.Path) || PlainProject.NeedsSdk(File));

    /// <summary>Of a version of DsgeGen that is not the tool's.</summary>
    public IEnumerable<Remark> Remarks => Lines
        .Select(line => (line.Number, Parts: Split(line.Text)))
        .Where(line => line.Parts.Kind == "package" && OwnPackages.IsPackage(line.Parts.Name))
        .DistinctBy(line => line.Parts.Value)
        .SelectMany(line => OwnPackages.Compare(line.Parts.Value, File.Path, line.Number));

    /// <summary>Reads up to the first line of code. The compiler refuses a #: line after that.</summary>
    public static AppDirectives Of(ClassFile file)
    {
        List<(int, string)> lines = [];
        ReadOnlySpan<char> rest = file.Text.AsSpan().TrimStart();
        for (; rest is ['#', ..] or ['/', '/' or '*', ..]; rest = rest.TrimStart())
        {
            bool isBlock = rest is ['/', '*', ..];
            int end = rest[1..] is var after && (isBlock ? after[1..].IndexOf("*/") : after.IndexOf('\n')) is >= 0 and var found
                ? found + (isBlock ? 4 : 1)
                : rest.Length;
            if (rest is ['#', ':', ..])
                lines.Add((file.Text.AsSpan(0, file.Text.Length - rest.Length).Count('\n') + 1, rest[2..end].Trim().ToString()));
            rest = rest[end..];
        }

        return new(file, lines);
    }

    private static bool IsPlain(string text) => Split(text) switch
    {
        ("package", string name, _) => OwnPackages.IsPackage(name),
        ("sdk", PlainProject.Sdk, null) => true,
        ("property", string name, string value) => PlainProject.IsPlain(name, value),
        _ => false,
    };

    private static (string Kind, string Name, string? Value) Split(string text)
    {
        string[] words = text.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        string[] parts = words[^1].Split(words[0] == "property" ? '=' : '@', 2, StringSplitOptions.TrimEntries);
        return (words[0], parts[0], parts.ElementAtOrDefault(1));
    }
}
