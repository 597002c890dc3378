using System.Text;
using DsgeGen.Sampling.Diagnostics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>
/// Reads the part of a chain's file that its checkpoint vouches for, in memory that does not grow with the file. A byte-order
/// mark and carriage returns, which Git or an editor may have added, do not count.
/// </summary>
internal static class ChainReader
{
    private const int BufferSize = 1 << 20;

    /// <summary>Gives the length of that part as it is on the disk, and its last row, if it has any.</summary>
    public static (long Length, double[]? LastRow) Verify(string path, Checkpoint checkpoint, string[] columns)
    {
        (uint checksum, long rows, string? header) = (0, -1, null);
        byte[] last = [];
        long length = ForEachStretch(path, checkpoint.Bytes, lines =>
        {
            (checksum, rows) = (Crc32c.Continue(checksum, lines), rows + lines.Count((byte)'\n'));
            header ??= Encoding.UTF8.GetString(lines[..lines.IndexOf((byte)'\n')]);
            last = lines[(lines[..^1].LastIndexOf((byte)'\n') + 1)..^1].ToArray();
        });
        if (checksum != checkpoint.Crc32c) throw Changed(path);
        if (header != string.Join(',', columns)) throw Damage.OfEither(path, "its columns are not those of run.json");
        if (rows != checkpoint.Draws)
            throw Damage.Of(
                Path.ChangeExtension(path, "json"), Invariant($"it counts {checkpoint.Draws} draws, and there are {rows}"));
        var row = new RowText(columns.Length);
        return (length, rows > 0 && row.TryParse(last) ? row.Values.ToArray() : null);
    }

    /// <summary>Adds the first <paramref name="count"/> draws.</summary>
    public static void Read(string path, Checkpoint checkpoint, string[] columns, int count, ChainDraws draws)
    {
        Verify(path, checkpoint, columns);
        var row = new RowText(columns.Length);
        bool atHeader = true;
        ForEachStretch(path, checkpoint.Bytes, lines =>
        {
            foreach (var range in lines[..^1].Split((byte)'\n'))
            {
                if (!atHeader && draws.Count < count) draws.Add(row.TryParse(lines[range]) ? row.Values : throw Changed(path));
                atHeader = false;
            }
        });
    }

    // Each stretch is a whole number of lines. The result is the position in the file after the last.
    private static long ForEachStretch(string path, long length, Action<ReadOnlySpan<byte>> visit)
    {
        try
        {
            using var file = BusyFile.OpenToRead(path);
            var mark = Encoding.UTF8.Preamble;
            byte[] buffer = new byte[Math.Min(file.Length, BufferSize)];
            long position = buffer.AsSpan(0, file.Read(buffer, 0, Math.Min(buffer.Length, mark.Length))).SequenceEqual(mark)
                ? mark.Length
                : 0;
            for (long left = length; left > 0;)
            {
                var read = buffer.AsSpan(0, RandomAccess.Read(file.SafeFileHandle, buffer, position));
                var (taken, kept) = DropCarriageReturns(read, left);
                if (kept == 0) throw Changed(path);
                visit(read[..kept]);
                (position, left) = (position + taken, left - kept);
            }

            return position;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw File.Exists(path)
                ? new InputException($"{path} cannot be read: {exception.Message}", exception)
                : Damage.Of(path, "it is missing");
        }
    }

    // Packs whole lines at the front, up to so many bytes. It gives their length before and after.
    private static (int Taken, int Kept) DropCarriageReturns(Span<byte> text, long most)
    {
        var (taken, kept) = (0, 0);
        for (int end; (end = text[taken..].IndexOf((byte)'\n')) >= 0; taken += end + 1)
        {
            var line = text.Slice(taken, end).TrimEnd((byte)'\r');
            if (kept + line.Length >= most) break;
            if (kept < taken) line.CopyTo(text[kept..]);
            kept += line.Length;
            text[kept++] = (byte)'\n';
        }

        return (taken, kept);
    }

    private static InputException Changed(string path) =>
        Damage.Of(path, "it does not match its checkpoint, as happens when a copy is cut short or a spreadsheet saves it");
}
