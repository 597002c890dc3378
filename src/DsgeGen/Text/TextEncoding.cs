using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace DsgeGen.Text;

/// <summary>
/// Finds the encoding of a file from its bytes: UTF-8, UTF-16 or UTF-32, marked or not, and otherwise Windows-1252.
/// </summary>
internal static class TextEncoding
{
    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // A superset of Latin-1's printable characters.
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Wide = [Encoding.UTF32, Utf32BigEndian, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Wide)
            if (bytes.StartsWith(encoding.Preamble)) return encoding.GetString(bytes[encoding.Preamble.Length..]);
        if (bytes.StartsWith(Encoding.UTF8.Preamble)) return DecodeUtf8(bytes[Encoding.UTF8.Preamble.Length..], out _);
        if (UnmarkedWide(bytes) is { } wide) return wide.GetString(bytes);

        string text = DecodeUtf8(bytes, out bool mostlyStray);
        return mostlyStray ? Windows1252.GetString(bytes) : text;
    }

    /// <summary>Models and data are mostly ASCII, and only the right wide encoding reads them so.</summary>
    private static Encoding? UnmarkedWide(ReadOnlySpan<byte> bytes)
    {
        var start = bytes[..Math.Min(bytes.Length, 1 << 16)];
        if (!start.Contains((byte)0)) return null;
        foreach (var encoding in Wide)
        {
            string text = encoding.GetString(start);
            if (2 * text.Count(c => c is '\t' or '\n' or '\r' or (>= ' ' and <= '~')) > text.Length) return encoding;
        }
        return null;
    }

    /// <summary>A byte that is no UTF-8 is read as Windows-1252: a file edited on two systems holds both.</summary>
    private static string DecodeUtf8(ReadOnlySpan<byte> bytes, out bool mostlyStray)
    {
        mostlyStray = false;
        if (Utf8.IsValid(bytes)) return Encoding.UTF8.GetString(bytes);

        var text = new char[bytes.Length];
        int length = 0, sequences = 0, strays = 0;
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out var rune, out int size) == OperationStatus.Done;
            length += valid ? rune.EncodeToUtf16(text.AsSpan(length)) : Windows1252.GetChars(bytes[..size], text.AsSpan(length));
            if (!valid) strays++;
            else if (size > 1) sequences++;
            bytes = bytes[size..];
        }
        mostlyStray = strays > sequences;
        return new string(text, 0, length);
    }
}
