namespace DsgeGen.Text;

/// <summary>Writes a file so that a crash or a full disk leaves either the earlier file or the new one, whole.</summary>
internal static class AtomicFile
{
    /// <summary>False if the file exists and may not be replaced; of several processes, then only one succeeds.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static bool Write(string path, ReadOnlySpan<byte> content, bool replace = true) =>
        Write(path, content, static (stream, bytes) => stream.Write(bytes), replace);

    /// <summary>Writes the parts in UTF-8 as they come, so that they need not fit in memory together.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, IEnumerable<string> parts) => Write(path, parts, static (stream, texts) =>
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        foreach (string text in texts) writer.Write(text);
    }, replace: true);

    /// <summary>A name in the same folder, and short, since the path's own may be as long as names can be.</summary>
    public static string TemporaryBeside(string path) => Path.Join(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.tmp");

    private static bool Write<T>(string path, T content, Action<Stream, T> write, bool replace) where T : allows ref struct
    {
        string temporary = TemporaryBeside(path);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                write(stream, content);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, replace);
            return true;
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            bool written = File.Exists(temporary);
            if (written) File.Delete(temporary);
            return written && !replace && File.Exists(path) ? false : throw CannotWrite(path, exception);
        }
    }

    /// <summary>What the file system throws; the last is for a file beyond the size that it allows.</summary>
    public static bool IsRefusal(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException;

    public static InputException CannotWrite(string path, Exception cause) =>
        new($"{path} cannot be written: {cause.Message.Split(" : ")[0].TrimEnd('.')}. "
            + "Check the path, its permissions and the free space.", cause);
}
