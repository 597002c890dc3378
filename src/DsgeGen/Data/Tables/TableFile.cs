using System.Globalization;
using DsgeGen.Data.Files;
using DsgeGen.Text;

namespace DsgeGen.Data.Tables;

/// <summary>Finds the table in a file.</summary>
internal static class TableFile
{
    /// <summary>The wanted columns, if known, tell the sheet of data from a workbook's other tables.</summary>
    public static Layout Read(string path, DataFileOptions options, IReadOnlyList<string> wanted, byte[]? content = null)
    {
        options.Check();
        var sheets = ReadSheets(path, content ?? TextFile.ReadBytes(path, DataLimits.FileBytes));
        if (options.Sheet is { } name) sheets = [Choose(sheets, name, path)];
        else if (sheets.Exists(sheet => !sheet.IsHidden)) sheets.RemoveAll(sheet => sheet.IsHidden);
        if (options.Cells is { } range) sheets = sheets.ConvertAll(sheet => sheet.Within(range));

        var layouts = sheets.Select(Layout.Find).OfType<Layout>().ToList();
        if (layouts.Count == 0) throw NoTable(sheets, path);
        if (layouts.Count == 1) return layouts[0];
        string[] headers = [.. wanted.Select(one => options.HeaderOf(one) ?? one), .. options.Where.Select(pair => pair.Header)];
        var fitting = layouts.FindAll(layout => layout.Top.Any(row => HasAll(layout.Sheet, row, headers)));
        if (fitting.Count == 0) fitting = layouts.FindAll(layout => Offers(layout, options, wanted));
        if (fitting.Count > 0) layouts = fitting;
        if (layouts.Count > 1)
            throw new InputException(
                $"'{path}' has tables in several sheets: {List(layouts.Select(layout => layout.Sheet))}. "
                + "Choose one with DataFileOptions.Sheet.");
        return layouts[0];
    }

    /// <summary>The periods and the series of the sheet.</summary>
    public static Table Arrange(Layout layout, DataFileOptions options, IReadOnlyList<string> wanted) =>
        Table.Of(layout, options, wanted) is { Rows.Length: > 0 } table ? table : throw NoTable([layout.Sheet], "");

    private static bool Offers(Layout layout, DataFileOptions options, IReadOnlyList<string> wanted)
    {
        try
        {
            return Table.Of(layout, options, wanted).Catalog.Candidates(wanted).All(found => found.Count > 0);
        }
        catch (InputException)
        {
            // A sheet of notes may fail in any way. If no sheet fits, the user is asked for one, and then hears why it fails.
            return false;
        }
    }

    private static bool HasAll(Sheet sheet, Row row, IReadOnlyList<string> wanted)
    {
        var header = new Header(sheet, row);
        return wanted.All(name => header.Matches(name).Count > 0);
    }

    private static List<Sheet> ReadSheets(string path, byte[] bytes)
    {
        if (Workbook.IsPackedText(bytes))
            throw new InputException($"'{path}' is a compressed archive. Unpack it, and give the data file that it holds.");
        if (Workbook.Holds(bytes)) return Workbook.Read(bytes, path);
        if (Path.GetExtension(path).ToUpperInvariant() is ".MAT" or ".M" or ".DTA" or ".RDS" or ".RDATA" or ".PARQUET" or ".JSON")
            throw new InputException($"'{path}' is of a kind that cannot be read. Export the series as CSV, .xlsx or .xls.");
        return [DelimitedText.Read(TextFile.Decode(bytes, path), $"'{path}'")];
    }

    private static Sheet Choose(List<Sheet> sheets, string name, string path)
    {
        if (sheets is [{ Name: null }])
            throw new InputException($"'{path}' is a text file and has no sheet '{name}'. Leave out the sheet.");
        bool numbered = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return sheets.Find(sheet => string.Equals(sheet.Name!.Trim(), name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? (numbered ? sheets.ElementAtOrDefault(number - 1) : null)
            ?? throw new InputException($"'{path}' has no sheet '{name}'. Its sheets are {List(sheets)}.");
    }

    private static string List(IEnumerable<Sheet> sheets) => Names.List(sheets.Select(sheet => sheet.Name!));

    private static InputException NoTable(List<Sheet> sheets, string path)
    {
        var rows = sheets.SelectMany(sheet => sheet.Rows).ToList();
        string fault = rows.TrueForAll(row => row.IsBlank) ? "is empty"
            : rows.Exists(row => row.HasNumber) ? "has no row of names above its numbers"
            : "has no rows of numbers";
        return new InputException(
            $"{(sheets.Count == 1 ? sheets[0].Source : $"'{path}'")} {fault}. "
            + "A data file has a header that names the columns, and below it a row for each period."
            + (sheets.Exists(DatesAcross.Seem) ? $" {DatesAcross.Remedy}" : ""));
    }
}
