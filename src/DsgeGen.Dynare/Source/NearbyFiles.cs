using DsgeGen.Text;

namespace DsgeGen.Dynare.Source;

/// <summary>Reads the files that a model names. Nothing else in this package opens a file, and nothing writes one.</summary>
internal sealed class NearbyFiles(string? folder, IEnumerable<string> includeFolders)
{
    private readonly List<string> folders = [.. includeFolders];
    private readonly Dictionary<string, SourceFile> read = [];
    private readonly Budget characters = new(Limits.ExpandedCharacters, "The size of the included files", "Include fewer.");

    /// <summary>What MATLAB's addpath has added, the latest first.</summary>
    private readonly List<string> searched = [];

    public IEnumerable<string> Paths => read.Keys;

    public string WorkingFolder => FullPath(".") ?? ".";

    /// <summary>Where MATLAB's cd has led.</summary>
    private string? Working { get => field ?? folder; set; }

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

    /// <summary>The MATLAB file of that name beside the model or on MATLAB's path, if there is one.</summary>
    public SourceFile? Script(string name, Place at) => Locate(name + ".m") is { } path ? Read(path, at) : null;

    public bool HasFile(string name) => Locate(name) is not null;

    public bool HasFolder(string name) => Directory.Exists(FullPath(name));

    /// <summary>False if there is no such folder.</summary>
    public bool AddToPath(string name, Place at)
    {
        // We stand in for Dynare's own functions, so its folder is never searched.
        if (FullPath(name) is not { } full || !Directory.Exists(full) || File.Exists(Path.Combine(full, "dynare.m")))
            return false;
        searched.Remove(full);
        if (searched.Count >= Limits.PathFolders)
            throw Limits.Exceeded(at, "The number of folders on MATLAB's path", Limits.PathFolders, "Add fewer.");
        searched.Insert(0, full);
        return true;
    }

    public void RemoveFromPath(string name) => searched.Remove(FullPath(name) ?? "");

    /// <summary>A folder and those below it, as genpath lists them.</summary>
    public IEnumerable<string> FoldersUnder(string name)
    {
        if (FullPath(name) is not { } full || !Directory.Exists(full)) return [];
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        };
        return Directory.EnumerateDirectories(full, "*", options).Take(Limits.PathFolders)
            .Where(path => Path.GetRelativePath(full, path).IndexOfAny(['+', '@']) < 0)
            .Order(StringComparer.Ordinal).Prepend(full);
    }

    /// <summary>A relative folder need not exist, since mkdir is not run. False for any other that does not.</summary>
    public bool ChangeFolder(string name)
    {
        if (FullPath(name) is not { } full) return false;
        if (!Directory.Exists(full) && (Portable(name) is ['/' or '~', ..] || name.Contains(':'))) return false;
        Working = full;
        return true;
    }

    /// <summary>The bytes of a file beside the model, or null if there is none.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public byte[]? Bytes(string name, int limit)
    {
        if (Locate(name) is not { } path) return null;
        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        return target is { Exists: true, Length: 0 } ? [] : TextFile.ReadBytes(path, limit);
    }

    /// <summary>The text file at this path from the model's folder, if there is one.</summary>
    public SourceFile? Beside(string name, Place at) => Locate(name) is { } path ? Read(path, at) : null;

    private string? FullPath(string name) => Working is null || name.Length is 0 or > 4_000 || name.Contains('\0')
        ? null
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(Working, Portable(name))));

    public string? Locate(string name) => Working is null
        ? null
        : searched.Prepend(Working).Select(place => Path.Combine(place, Portable(name))).FirstOrDefault(File.Exists);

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
