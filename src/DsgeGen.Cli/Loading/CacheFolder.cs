using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>Where the tool keeps what only saves time, closed to other users.</summary>
internal static class CacheFolder
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>DSGEGEN_CACHE, or else the system's place for this user's caches. "off" gives none.</summary>
    public static string? Root => Environment.GetEnvironmentVariable("DSGEGEN_CACHE") switch
    {
        "off" => null,
        { Length: > 0 } chosen => chosen,
        _ => UserCaches() is var caches && Path.IsPathRooted(caches) ? Path.Combine(caches, "dsgegen") : null,
    };

    /// <summary>Null if the folder cannot be made, or if others could put files into it.</summary>
    public static string? Open(string? root, string name)
    {
        if (root is null) return null;
        try
        {
            string folder = Path.Combine(root, name);
            if (OperatingSystem.IsWindows()) return Directory.CreateDirectory(folder).FullName;

            Directory.CreateDirectory(root, Private);
            DirectoryInfo made = Directory.CreateDirectory(folder, Private);
            return made.LinkTarget is null && (made.UnixFileMode & ~UnixFileMode.SetGroup) == Private ? made.FullName : null;
        }
        catch (Exception refusal) when (AtomicFile.IsRefusal(refusal))
        {
            return null;
        }
    }

    private static string UserCaches()
    {
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } given && Path.IsPathRooted(given)) return given;
        if (OperatingSystem.IsWindows()) return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }
}
