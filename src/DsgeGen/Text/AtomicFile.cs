using static System.FormattableString;

namespace DsgeGen.Text;

/// <summary>Writes a file so that a crash or a full disk leaves either the earlier file or the new one, whole.</summary>
internal static class AtomicFile
{
    /// <summary>False if the file exists and may not be replaced; of several processes, then only one succeeds.</summary>
    /// <exception cref="InputException">The file cannot be written. If it is held, the content is kept beside it.</exception>
    public static bool Write(string path, ReadOnlySpan<byte> content, bool replace = true) =>
        Deliver(Stage(path, content, static (stream, bytes) => stream.Write(bytes)), path, replace);

    /// <summary>Writes the parts in UTF-8 as they come, so that they need not fit in memory together.</summary>
    /// <exception cref="InputException">The file cannot be written. If it is held, the content is kept beside it.</exception>
    public static void WriteText(string path, IEnumerable<string> parts) => Deliver(Stage(path, parts, static (stream, texts) =>
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        foreach (string text in texts) writer.Write(text);
    }), path, replace: true);

    /// <summary>If the file stays held, this gives the refusal, and the content goes to the spare, if any.</summary>
    /// <exception cref="InputException">The content cannot be written at all.</exception>
    public static Exception? TryWrite(string path, ReadOnlySpan<byte> content, TimeSpan patience, string? spare = null) =>
        Move(Stage(path, content, static (stream, bytes) => stream.Write(bytes)), path, replace: true, patience, () => spare);

    /// <summary>A name in the same folder, and short, since the path's own may be as long as names can be.</summary>
    public static string TemporaryBeside(string path) => Path.Join(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.tmp");

    /// <summary>What the file system throws; the last is for a file beyond the size that it allows.</summary>
    public static bool IsRefusal(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException;

    public static InputException CannotWrite(string path, Exception cause) => BusyFile.IsHeld(cause) && File.Exists(path)
        ? new($"{Held(path, cause)} Close it there, and try again.", cause)
        : new($"{path} cannot be written: {Reason(cause)}. Check the path, its permissions and the free space.", cause);

    public static string Held(string path, Exception refusal) =>
        $"{path} cannot be written: {Reason(refusal)}. Another program may have it open.";

    private static string Reason(Exception cause) => cause.Message.Split(" : ")[0].TrimEnd('.');

    private static string Stage<T>(string path, T content, Action<Stream, T> write) where T : allows ref struct
    {
        string temporary = TemporaryBeside(path);
        try
        {
            using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            write(stream, content);
            stream.Flush(flushToDisk: true);
            return temporary;
        }
        catch (Exception exception)
        {
            BusyFile.Discard(temporary);
            if (IsRefusal(exception)) throw CannotWrite(path, exception);
            throw;
        }
    }

    private static bool Deliver(string temporary, string path, bool replace)
    {
        string? spare = null;
        bool IsTaken() => !replace && File.Exists(path);
        string? Spare() => spare = replace ? FreeNameBeside(path) : null;
        if (Move(temporary, path, replace, BusyFile.Patiently, Spare) is not { } refusal) return true;
        if (IsTaken()) return false;
        throw spare is null
            ? CannotWrite(path, refusal)
            : new InputException($"{Held(path, refusal)} Its new content is kept in {spare}.", refusal);
    }

    private static Exception? Move(string temporary, string path, bool replace, TimeSpan patience, Func<string?> spare)
    {
        bool MayPass(Exception refusal) => BusyFile.MayBeHeld(refusal) && (replace || !File.Exists(path));
        try
        {
            return BusyFile.Retry<Exception?>(path, patience, MayPass, () =>
            {
                File.Move(temporary, path, replace);
                return null;
            });
        }
        catch (Exception refusal) when (IsRefusal(refusal))
        {
            try
            {
                if (!BusyFile.MayBeHeld(refusal)) throw CannotWrite(path, refusal);

                // A copy, since the file that is held may be the temporary one.
                if (spare() is { } kept) File.Copy(temporary, kept, overwrite: true);
                return refusal;
            }
            catch (Exception second) when (IsRefusal(second))
            {
                throw CannotWrite(path, refusal);
            }
            finally
            {
                BusyFile.Discard(temporary);
            }
        }
    }

    // "table.new.csv", so that it opens in the same program; and never a file that is there.
    private static string FreeNameBeside(string path) => Enumerable.Range(1, int.MaxValue)
        .Select(number => Path.ChangeExtension(path, (number == 1 ? "new" : Invariant($"new{number}")) + Path.GetExtension(path)))
        .First(name => !Path.Exists(name));
}
