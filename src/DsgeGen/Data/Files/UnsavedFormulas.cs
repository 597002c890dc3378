using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace DsgeGen.Data.Files;

/// <summary>
/// Finds the formulas of an .xlsx file that were never calculated. A program that writes a workbook saves them without a value,
/// or all with the value 0 and a request to calculate on opening. ExcelDataReader shows neither.
/// </summary>
internal static class UnsavedFormulas
{
    public const string Remedy = "Open the workbook in a spreadsheet and save it, so that the formulas are calculated.";

    /// <summary>By the name of each sheet, the columns (from 0) of such cells in each row (from 1).</summary>
    public static Dictionary<string, ILookup<int, int>> Find(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        Dictionary<string, string> targets = [], sheets = [];
        bool awaitsCalculation = false;
        foreach (var element in Elements(archive, "xl/_rels/workbook.xml.rels"))
            if (element["Id"] is { } id && element["Target"] is { } target) targets[id] = target;
        foreach (var element in Elements(archive, "xl/workbook.xml"))
        {
            awaitsCalculation |= element["fullCalcOnLoad"] is "1" or "true";
            if (element.LocalName != "sheet" || element["name"] is not { } name) continue;
            while (element.MoveToNextAttribute())
                if (element.LocalName == "id" && targets.Remove(element.Value, out string? target)) sheets[name] = target;
        }
        return sheets.ToDictionary(
            sheet => sheet.Key,
            sheet => InSheet(archive, sheet.Value is ['/', .. var whole] ? whole : "xl/" + sheet.Value, awaitsCalculation));
    }

    private static ILookup<int, int> InSheet(ZipArchive archive, string part, bool awaitsCalculation)
    {
        List<(int Row, int Column)> empty = [], zero = [];
        int row = 0, column = -1, formulas = 0;
        bool isText = false, isOpen = false;
        foreach (var element in Elements(archive, part))
        {
            switch (element.LocalName)
            {
                case "row":
                    (row, column) = (element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case "c":
                    column = element["r"] is { } address ? Sheet.ColumnOf(address) : column + 1;
                    (isText, isOpen) = (element["t"] is "str" or "inlineStr", false);
                    break;
                case "f" when element.Prefix != "xm" && !isOpen:
                    (isOpen, formulas) = (true, formulas + 1);
                    empty.Add((row, column));
                    break;
                case "v" or "is" when isOpen:
                    // The empty text is a value: =IF(A1>0,A1,"") gives it.
                    string value = !element.IsEmptyElement && element.Read() ? element.Value : "";
                    if (isText || value.Length > 0) empty.RemoveAt(empty.Count - 1);
                    if (value == "0") zero.Add((row, column));
                    isOpen = false;
                    break;
            }
        }
        if (awaitsCalculation && empty.Count + zero.Count == formulas) empty.AddRange(zero);
        return empty.ToLookup(cell => cell.Row, cell => cell.Column);
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string part)
    {
        if (archive.GetEntry(part) is not { } entry) yield break;
        using var content = entry.Open();
        using var reader = XmlReader.Create(content);
        while (reader.Read())
            if (reader.NodeType == XmlNodeType.Element) yield return reader;
    }
}
