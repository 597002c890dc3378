using static System.FormattableString;

namespace DsgeGen.Text;

/// <summary>The one place where a user's file becomes bytes or text. Every failure is an <see cref="InputException"/>.</summary>
internal static class TextFile
{
    public const int Megabyte = 1 << 20;

    /// <summary>
    /// The file's text in whatever encoding it was saved, without byte-order mark and with every line end as \n.
    /// </summary>
    public static string Read(string path, int maxBytes) => Decode(ReadBytes(path, maxBytes), path);

    /// <summary>As <see cref="Read"/>, for bytes already at hand. The name is for messages.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        // DOS editors end a file with Ctrl-Z, fixed-width exports pad it with NULs, and joined files keep their inner marks.
        string text = TextEncoding.Decode(bytes).TrimEnd('\u001A', '\0').Replace("\uFEFF", "", StringComparison.Ordinal);
        if (LooksBinary(text))
            throw new InputException($"'{name}' is not a text file. Check the path, or save the file as plain text (UTF-8).");
        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>The file's bytes. A pipe is read too; no more than the limit is ever taken from it.</summary>
    public static byte[] ReadBytes(string path, int maxBytes)
    {
        if (string.IsNullOrWhiteSpace(path)) throw new InputException("The file name is empty. Give the path of a file.");
        if (Directory.Exists(path)) throw new InputException($"'{path}' is a folder. Give the path of a file in it.");
        try
        {
            using var stream = BusyFile.OpenToRead(path);
            return ReadAtMost(stream, maxBytes) ?? throw new InputException(
                $"'{path}' is larger than the limit of {DescribeSize(maxBytes)}, or has no end. "
                + "Check the path, or remove what is not needed from the file.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"The file '{path}' does not exist.{WhereLooked(path)} Check the path.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException($"'{path}' cannot be read: permission is denied. Check the file's access rights.", error);
        }
        catch (Exception error) when (error is IOException or ArgumentException or NotSupportedException)
        {
            throw new InputException($"'{path}' cannot be read: {error.Message}", error);
        }
    }

    public static string DescribeSize(long bytes) =>
        bytes % Megabyte == 0 ? Invariant($"{bytes / Megabyte} MB") : Invariant($"{bytes} bytes");

    /// <summary>Null beyond the limit. The stated length is not trusted: devices and pipes have none.</summary>
    private static byte[]? ReadAtMost(Stream stream, int maxBytes)
    {
        if (stream.CanSeek && stream.Length > maxBytes) return null;
        using var content = new MemoryStream();
        var chunk = new byte[1 << 16];
        for (int count = stream.Read(chunk); count > 0; count = stream.Read(chunk))
        {
            if (content.Length + count > maxBytes) return null;
            content.Write(chunk, 0, count);
        }
        return content.ToArray();
    }

    private static string WhereLooked(string path) =>
        Path.IsPathRooted(path) ? "" : $" It was looked for from '{Environment.CurrentDirectory}'.";

    /// <summary>About a tenth of compressed or random bytes are control codes; text has a stray one at most.</summary>
    private static bool LooksBinary(string text)
    {
        int controls = text.Count(c => c < ' ' && !char.IsWhiteSpace(c) && c != '\u001B');
        return controls > 1 && controls > text.Length / 50;
    }
}
