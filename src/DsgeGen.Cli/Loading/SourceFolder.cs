namespace DsgeGen.Cli.Loading;

/// <summary>Finds files in, below and above a folder. All paths are full.</summary>
internal static class SourceFolder
{
    /// <summary>Far beyond any model's. It stops the search of a whole disk, and of links that lead in a circle.</summary>
    private const int MostFolders = 20_000;

    private static readonly EnumerationOptions Options =
        new() { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0, IgnoreInaccessible = false };

    public static string Around(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    public static bool Holds(string folder, string path) =>
        path.StartsWith(Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Without those whose names start with a dot, which editors and macOS leave beside the real ones.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Visible(Directory.EnumerateFiles(Path.GetFullPath(folder), pattern, Options));

    /// <summary>
    /// In the folder and its subfolders, except hidden ones and a build's bin and obj. They come in MSBuild's order, which is
    /// that of the variables and initialisers of a class in several files.
    /// </summary>
    public static IEnumerable<string> Below(string folder, string pattern) =>
        Search(folder, pattern).Order(StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> Search(string folder, string pattern)
    {
        var pending = new Queue<string>([Path.GetFullPath(folder)]);
        for (int count = 0; pending.TryDequeue(out string? next); count++)
        {
            if (count == MostFolders)
                throw new InputException($"'{folder}' has more than 20,000 subfolders. Keep the model in a folder of its own.");
            foreach (string file in Files(next, pattern)) yield return file;

            bool isBuilt = count == 0 || Files(next, "*proj").Any();
            foreach (string inner in Visible(Directory.EnumerateDirectories(next, "*", Options)))
            {
                bool isOutput = Path.GetFileName(inner).ToUpperInvariant() is "BIN" or "OBJ"
                    && (isBuilt || Path.Exists(Path.Combine(inner, "Debug")) || Path.Exists(Path.Combine(inner, "Release")));
                if (!isOutput && !LeadsBack(inner)) pending.Enqueue(inner);
            }
        }
    }

    /// <summary>The paths of these names beside a file and in the folders above it, whether they exist or not.</summary>
    public static IEnumerable<string> Above(string file, params string[] names)
    {
        for (string? folder = Around(file); folder is not null; folder = Path.GetDirectoryName(folder))
            foreach (string name in names) yield return Path.Combine(folder, name);
    }

    public static string? ProjectAbove(string file) => Above(file, "")
        .SelectMany(folder => Directory.EnumerateFiles(folder, "*.csproj", new EnumerationOptions())).FirstOrDefault();

    private static bool LeadsBack(string folder) => Directory.ResolveLinkTarget(folder, returnFinalTarget: true) is { } target
        && Holds(target.FullName, folder);

    private static IEnumerable<string> Visible(IEnumerable<string> paths) =>
        paths.Where(path => Path.GetFileName(path) is not ['.', ..]).Order(StringComparer.Ordinal);
}
