using DsgeGen.Text;

namespace DsgeGen.Dynare.Source;

/// <summary>Reads the files that a model names. Nothing else in this package opens a file, and nothing writes one.</summary>
internal sealed class NearbyFiles(string? folder, IEnumerable<string> includeFolders)
{
    private readonly List<string> folders = [.. includeFolders];
    private readonly Dictionary<string, SourceFile> read = [];
    private readonly Budget characters = new(Limits.ExpandedCharacters, "The size of the included files", "Include fewer.");

    public IEnumerable<string> Paths => read.Keys;

    public void AddFolder(string path, Place at)
    {
        string full = Path.Combine(folder ?? "", Portable(path));
        if (folders.Contains(full)) return;
        if (folders.Count >= Limits.IncludeDepth)
            throw Limits.Exceeded(at, "The number of include paths", Limits.IncludeDepth, "Use fewer.");
        folders.Add(full);
    }

    /// <summary>
    /// Looks beside the main file, which is where Dynare runs, then on the include paths, then beside the including file.
    /// </summary>
    public SourceFile Include(string name, Place at)
    {
        string?[] places = folder is null ? [.. folders] : [folder, .. folders, Path.GetDirectoryName(at.File.Name)];
        return places.Select(place => Read(Path.Combine(place ?? "", Portable(name)), at))
            .FirstOrDefault(file => file is not null)
            ?? throw new SourceError(at, Ids.Macro, $"The included file {Hints.Quote(name)} was not found. "
                + "Put it beside the model, or name its folder with @#includepath or ModFileOptions.IncludeFolders.");
    }

    /// <summary>The MATLAB file of that name beside the model, if there is one.</summary>
    public SourceFile? Script(string name, Place at) => folder is null ? null : Read(Path.Combine(folder, name + ".m"), at);

    /// <summary>The bytes of a file beside the model, or null if there is none.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public byte[]? Bytes(string name, int limit)
    {
        if (folder is null || Path.Combine(folder, Portable(name)) is var path && !File.Exists(path)) return null;
        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        return target is { Exists: true, Length: 0 } ? [] : TextFile.ReadBytes(path, limit);
    }

    /// <summary>The text file at this path from the model's folder, if there is one.</summary>
    public SourceFile? Beside(string name, Place at) => folder is null ? null : Read(Path.Combine(folder, Portable(name)), at);

    private static string Portable(string path) => path.Replace('\\', '/');

    private SourceFile? Read(string path, Place at)
    {
        if (!File.Exists(path)) return null;
        string key = Path.GetFullPath(path);
        if (read.TryGetValue(key, out var known)) return known;
        try
        {
            // Devices and pipes have no length, and opening one could wait for ever.
            var target = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
            string text = target.Length == 0 ? "" : TextFile.Read(path, Limits.FileBytes);
            characters.Spend(text.Length, at);
            return read[key] = new SourceFile(path, text);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            throw new SourceError(at, Ids.Macro, error.Message);
        }
    }
}
