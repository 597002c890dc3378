using System.Runtime;
using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>
/// Lets a second core compile the methods that a command needed last time. The benchmark's row "process" earns it.
/// The runtime trusts its profile and rewrites it in place, so each process gives it a checked copy of its own.
/// </summary>
internal sealed class StartupProfile(string path)
{
    private readonly string kept = path, copy = AtomicFile.TemporaryBeside(path);

    /// <summary>Null if there is no cache, or the first argument cannot be a command.</summary>
    public static StartupProfile? Start(string[] args)
    {
        if (args is not [string command, string file, ..] || !IsWord(command)) return null;
        if (CacheFolder.Open(CacheFolder.Root, "startup") is not { } folder) return null;

        bool ofClass = ModelCode.Accepts(file);
        var profile = new StartupProfile(Path.Combine(folder, ofClass ? command + ".class" : command));
        try
        {
            if (File.Exists(profile.kept)) File.WriteAllBytes(profile.copy, Checked(File.ReadAllBytes(profile.kept)));
            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(profile.copy));

            // It has been read, and a process that is killed should leave nothing behind.
            File.Delete(profile.copy);
        }
        catch (Exception refusal) when (AtomicFile.IsRefusal(refusal))
        {
            // The command runs without a head start.
        }

        return profile;
    }

    /// <summary>A run that failed may have stopped early, or have named no command at all, so its profile is dropped.</summary>
    public void Stop(bool keep)
    {
        ProfileOptimization.StartProfile(null);
        if (!File.Exists(copy)) return;
        try
        {
            byte[] recorded = File.ReadAllBytes(copy);
            BusyFile.Discard(copy);
            if (keep) AtomicFile.TryWrite(kept, [.. recorded, .. BitConverter.GetBytes(Checksum(recorded))], TimeSpan.Zero);
        }
        catch (Exception refusal) when (refusal is InputException || AtomicFile.IsRefusal(refusal))
        {
            // The next run has no head start.
        }
    }

    private static bool IsWord(string text)
    {
        foreach (char letter in text)
        {
            if (letter != '-' && !char.IsAsciiLetterLower(letter)) return false;
        }

        return text is [not '-', ..];
    }

    /// <summary>Empty if the entry is damaged.</summary>
    private static ReadOnlySpan<byte> Checked(byte[] entry)
    {
        int length = entry.Length - sizeof(uint);
        return length > 0 && BitConverter.ToUInt32(entry, length) == Checksum(entry.AsSpan(0, length))
            ? entry.AsSpan(0, length)
            : [];
    }

    // Loading a cryptographic hash would cost much of the time saved.
    private static uint Checksum(ReadOnlySpan<byte> bytes) => Crc32c.Continue(0, bytes);
}
