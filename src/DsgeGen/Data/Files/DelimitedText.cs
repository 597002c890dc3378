using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using static System.FormattableString;

namespace DsgeGen.Data.Files;

/// <summary>Splits text into cells at the separator that it uses: a comma, semicolon, tab or bar, or runs of spaces.</summary>
internal static partial class DelimitedText
{
    private const int SampleLength = 1 << 16, MostKnown = 1 << 16;

    // Control characters are tidied out of cells, so this one stands for a file of a single column.
    private const char NoSeparator = '\u001F';

    private static readonly char[] Separators = [NoSeparator, '\t', ';', '|', ','];

    public static Sheet Read(string text, string source)
    {
        var hint = ExcelHint().Match(text);
        char separator = hint.Success ? hint.Groups[1].Value[0] : FindSeparator(text[..Math.Min(text.Length, SampleLength)]);
        DataLimits.CheckCells(separator == ' ' ? Spaces().Count(text) : text.AsSpan().Count(separator), source);

        var rows = new List<Row>();
        Dictionary<string, SheetCell> known = [];
        long cells = 0;
        foreach (var (line, fields) in Split(text[hint.Length..], separator))
        {
            DataLimits.CheckCells(cells += Math.Max(1, fields.Length), source);
            if (fields.Any(field => HoldsRows(field, separator)))
                throw new InputException(Invariant(
                    $"{source}, row {line}: a quotation mark opens a cell that takes in the rows below. Close it or remove it."));
            rows.Add(new Row(line, Array.ConvertAll(fields, Cell)));
        }
        return new Sheet(source, rows) { Separator = separator };

        // A long table repeats its labels and dates in every row, so each is read and kept once.
        SheetCell Cell(string field)
        {
            if (known.TryGetValue(field, out var same)) return same;
            var cell = SheetCell.Of(field);
            if (known.Count < MostKnown && (cell.Kind != CellKind.Number || field.Length <= 4)) known[field] = cell;
            return cell;
        }
    }

    /// <summary>The separator under which most of the text is numbers and dates.</summary>
    private static char FindSeparator(string sample)
    {
        var (best, fit) = Separators.Select(separator => (separator, Fit: Fit(sample, separator))).MaxBy(trial => trial.Fit);

        // Spaces also split remarks and dates, so they must do clearly better.
        return Fit(sample, ' ').ValueLength > 2 * fit.ValueLength ? ' ' : best;
    }

    /// <summary>The header settles a tie: 1,5 is two cells under "a,b" and one under "a".</summary>
    private static (int ValueLength, bool HeaderFits) Fit(string sample, char separator)
    {
        var rows = Split(sample, separator).Select(row => Array.ConvertAll(row.Fields, SheetCell.Of)).ToList();
        rows.RemoveAll(row => row.Length == 0);
        int valueLength = rows.SelectMany(row => row).Where(cell => cell.IsValue).Sum(cell => cell.Text.Length + 1);
        int first = rows.FindIndex(row => row.Any(cell => cell.IsValue));
        return (valueLength, first > 0 && rows[first - 1].Length > 1);
    }

    private static IEnumerable<(int Line, string[] Fields)> Split(string text, char separator)
    {
        // Only a comment's quotation marks are dropped: an unpaired one would swallow the table.
        text = CommentLine().Replace(text, line => line.Value.Replace("\"", "", StringComparison.Ordinal));
        if (separator == ' ') text = Spaces().Replace(Margins().Replace(text, ""), " ");
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            BadDataFound = null,
            TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
            yield return (line, string.IsNullOrWhiteSpace(parser.RawRecord) ? [] : JoinIndices(parser.Record!, separator));
    }

    /// <summary>A name such as Omega[1,2] is one cell even without quotation marks, or the later names would shift.</summary>
    private static string[] JoinIndices(string[] fields, char separator)
    {
        if (separator != ',' || !Array.Exists(fields, field => field.Contains('[', StringComparison.Ordinal))) return fields;
        List<string> joined = [];
        for (int at = 0; at < fields.Length; at++)
        {
            string field = fields[at];
            for (int last = at + 1; last < fields.Length && OpenIndices().IsMatch(field); last++)
            {
                field += "," + fields[last];
                if (fields[last].Contains(']', StringComparison.Ordinal)) (fields[last], at) = (field, last);
            }
            joined.Add(fields[at]);
        }
        return [.. joined];
    }

    /// <summary>A remark may run over several lines, but none of those looks like a row of data.</summary>
    private static bool HoldsRows(string field, char separator) =>
        field.Contains('\n', StringComparison.Ordinal)
        && field.Split('\n').Skip(1).Select(line => line.Split(separator))
            .Any(parts => parts.Count(part => SheetCell.Of(part).IsValue) >= (separator == NoSeparator ? 1 : 2));

    [GeneratedRegex("\\A\"?sep=([^\"\n])\"?(?=\n)", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelHint();

    [GeneratedRegex(@"\w\[\w+(,\w+){0,6}$", RegexOptions.RightToLeft)]
    private static partial Regex OpenIndices();

    [GeneratedRegex("^# .*", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    // NumPy starts its header with "# ", which must not become a cell of its own.
    [GeneratedRegex(@"^[ \t]+|(?<![ \t])[ \t]+$|(?<=^#)[ \t]+", RegexOptions.Multiline)]
    private static partial Regex Margins();

    [GeneratedRegex(@"[ \t]+")]
    private static partial Regex Spaces();
}
