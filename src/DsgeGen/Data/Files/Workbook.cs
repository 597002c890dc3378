using System.Globalization;
using System.IO.Compression;
using System.Text;
using DsgeGen.Text;
using ExcelDataReader;

namespace DsgeGen.Data.Files;

/// <summary>Reads the sheets of an .xlsx, .xlsb or .xls file. Formulas give the values that were saved with them.</summary>
internal static class Workbook
{
    private static ReadOnlySpan<byte> ZipMark => "PK\x03\x04"u8;

    private static ReadOnlySpan<byte> CompoundFileMark => [0xD0, 0xCF, 0x11, 0xE0];

    // The reader needs the code pages of old .xls files.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By content, since many a ".xls" download is text.</summary>
    public static bool Holds(ReadOnlySpan<byte> bytes) => bytes.StartsWith(ZipMark) || bytes.StartsWith(CompoundFileMark);

    /// <summary>Whether the file is gzipped, or a zip file that starts with a CSV file, as bulk downloads are.</summary>
    public static bool IsPackedText(ReadOnlySpan<byte> bytes)
    {
        const int NameLengthAt = 26, NameAt = 30;
        if (bytes is [0x1F, 0x8B, ..]) return true;
        return bytes.StartsWith(ZipMark) && bytes.Length > NameAt + byte.MaxValue
            && bytes.Slice(NameAt, bytes[NameLengthAt]).EndsWith(".csv"u8);
    }

    public static List<Sheet> Read(byte[] bytes, string path)
    {
        try
        {
            bool isZip = bytes.AsSpan().StartsWith(ZipMark);
            if (isZip) CheckUnpackedSize(bytes, path);
            var unsaved = isZip ? UnsavedFormulas.Find(bytes) : [];
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            long cells = 0;
            do sheets.Add(ReadSheet(reader, path, unsaved.GetValueOrDefault(reader.Name), ref cells));
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged file fails anywhere in the reader, with any kind of exception.
            throw new InputException(
                $"'{path}' cannot be read as an Excel workbook: it is damaged, has a password or is of another kind. "
                + "Open it in a spreadsheet and save it as .xlsx or CSV.",
                error);
        }
    }

    /// <summary>Counts the bytes that come out, since the sizes that an archive declares can be false.</summary>
    private static void CheckUnpackedSize(byte[] bytes, string path)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var chunk = new byte[1 << 16];
        long total = 0;
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            for (int count = content.Read(chunk); count > 0; count = content.Read(chunk))
            {
                total += count;
                if (total > DataLimits.UnpackedBytes)
                    throw new InputException(
                        $"'{path}' unpacks to more than the limit of {TextFile.DescribeSize(DataLimits.UnpackedBytes)}. "
                        + "Copy the series you need to a new file.");
            }
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader, string path, ILookup<int, int>? unsaved, ref long cells)
    {
        string source = $"'{path}', sheet '{reader.Name}'";

        // Empty cells count for less: formatting whole columns stretches a sheet to its last row.
        DataLimits.CheckCells((long)reader.RowCount * Math.Max(1, reader.FieldCount) / 16, source);
        var rows = new List<Row>();
        var buffer = new SheetCell[reader.FieldCount];
        for (int number = 1; reader.Read(); number++)
        {
            for (int column = 0; column < buffer.Length; column++) buffer[column] = ReadCell(reader, column);
            foreach (int column in unsaved?[number] ?? [])
                if (column >= 0 && column < buffer.Length) buffer[column] = SheetCell.Unsaved;
            int length = Array.FindLastIndex(buffer, cell => !cell.IsBlank) + 1;
            DataLimits.CheckCells(cells += length, $"'{path}'");
            if (length > 0 || rows is [.., { IsBlank: false }]) rows.Add(new Row(number, buffer[..length]));
        }
        return new Sheet(source, rows) { Name = reader.Name, IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
    }

    private static SheetCell ReadCell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double number => SheetCell.Of(number),
        int number => SheetCell.Of(number),
        DateTime date => SheetCell.Of(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
        TimeSpan time =>
            SheetCell.Of(FormattableString.Invariant($"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}")),
        null => reader.GetCellError(column) is { } error ? SheetCell.Of(Spell(error)) : default,
        var other => SheetCell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Spell(CellError error) => error switch
    {
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        _ => $"#{error}!",
    };
}
