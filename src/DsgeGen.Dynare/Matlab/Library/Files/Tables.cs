using System.Globalization;
using DsgeGen.Data.Files;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;
using static System.FormattableString;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Reads tables of numbers from text files and workbooks.</summary>
internal static class Tables
{
    private static readonly char[] Separators = [' ', '\t', ',', ';'];

    public static Builtin? Find(string name) => name switch
    {
        "csvread" => Storage.Reads(One(3, call => Delimited(call, ",", 1))),
        "dlmread" => Storage.Reads(One(4, call => Delimited(call, call.Has(1) ? Formatting.Unescape(call.Text(1)) : "", 2))),
        "xlsread" => Storage.Reads(Many(3, Spreadsheet)),
        "readmatrix" => Storage.Reads(One(5, BelowHeader)),
        "importdata" => Storage.Reads(One(1, Imported)),
        _ => null,
    };

    /// <summary>Rows of equal length, as load reads them. Without a file's name, other text is not run.</summary>
    public static Numbers Parse(Call call, IEnumerable<string> lines, string? file = null)
    {
        List<double[]> rows = [];
        foreach (var (index, line) in lines.Index())
        {
            double?[] row =
                [.. line.Split('%', '#')[0].Split(Separators, StringSplitOptions.RemoveEmptyEntries).Select(Conversions.Parse)];
            if (row.Length == 0) continue;
            if (row.Contains(null) || rows is [var first, ..] && first.Length != row.Length)
                throw file is null ? call.NotRun() : NoNumbers(file, index);
            rows.Add(Array.ConvertAll(row, number => number!.Value));
        }
        return call.Build(rows.Count, rows.FirstOrDefault()?.Length ?? 0, (i, j) => rows[i][j]);
    }

    private static InputException NoNumbers(string file, int line) =>
        new(Invariant($"'{file}', line {line + 1}, is not a row of numbers like the others. Remove it, or start below it."));

    /// <summary>The rows and columns to skip may follow. An empty field is 0.</summary>
    private static Numbers Delimited(Call call, string separator, int place)
    {
        var (file, bytes) = Storage.Open(call, call.Text(0));
        var (top, left) = call.Count > place ? (call.Whole(place), call.Whole(place + 1)) : (0, 0);
        var lines = TextFile.Decode(bytes, file).Split('\n').Index().Skip(top).Where(line => line.Item.Trim() != "").ToArray();
        if (separator == "" && lines.Length > 0)
            separator = lines[0].Item.Contains(',') ? "," : lines[0].Item.Contains(';') ? ";" : " ";
        string[] Fields(string line) => separator == " "
            ? line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : (line.EndsWith(separator, StringComparison.Ordinal) ? line[..^separator.Length] : line).Split(separator);
        double[][] rows = [.. lines.Select(line => Fields(line.Item).Skip(left)
            .Select(field => field.Trim() == "" ? 0 : Conversions.Parse(field) ?? throw NoNumbers(file, line.Index)).ToArray())];
        return call.Build(rows.Length, rows.Select(row => row.Length).DefaultIfEmpty().Max(), (i, j) =>
            rows[i].ElementAtOrDefault(j));
    }

    private static Sheet OpenSheet(Call call, Value? which, string range)
    {
        var (file, bytes) = Storage.Open(call, call.Text(0), ".xls", ".xlsx");
        List<Sheet> sheets = Workbook.Holds(bytes)
            ? Workbook.Read(bytes, file)
            : [TextSheet(TextFile.Decode(bytes, file), file)];
        Sheet sheet = which switch
        {
            null or Numbers { Count: 0 } or Characters { Count: 0 } => sheets.FirstOrDefault(),
            Numbers => sheets.ElementAtOrDefault(call.With(which).Whole(0) - 1),
            _ => sheets.Find(one => call.TextOf(which).Equals(one.Name, StringComparison.OrdinalIgnoreCase)),
        } ?? throw call.Fails($"does not find that sheet in {Hints.Quote(file)}. Check its name or number.");
        call.Charge(sheets.Sum(one => one.Rows.Sum(row => 16.0 * row.Cells.Length)));
        sheet = range == "" ? sheet : sheet.Within(range.Contains(':') ? range : $"{range}:{range}");

        // Whether a date counts as a number, and so which column is the first, differs from one MATLAB to the next.
        if (sheet.Separator is null && sheet.Rows.FirstOrDefault(row => row.Cells.Any(IsDay)) is { } dated)
            throw new InputException($"{sheet.At(dated)} holds a date. Give '{call.Name}' a range of cells without the dates.");
        return sheet;
    }

    /// <summary>MATLAB knows no decimal comma, so the separator is named and not left to be guessed.</summary>
    private static Sheet TextSheet(string text, string file)
    {
        string last = text[(text.TrimEnd().LastIndexOf('\n') + 1)..];
        char separator = ";\t,".FirstOrDefault(last.Contains);
        if (separator == '\0') return DelimitedText.Read(text, $"'{file}'");
        Sheet named = DelimitedText.Read($"sep={separator}\n{text}", $"'{file}'");
        return named with { Rows = [.. named.Rows.Select(row => row with { Number = row.Number - 1 })] };
    }

    private static bool IsDay(SheetCell cell) => cell.Kind == CellKind.Date
        && DateOnly.TryParseExact(cell.Text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    private static double? Number(Sheet sheet, SheetCell cell) =>
        cell.IsStored ? cell.Stored : sheet.Separator is null ? null : Conversions.Parse(cell.Text);

    /// <summary>The smallest block that holds all the cells of a kind, down its columns.</summary>
    private static (int[] Size, SheetCell[] Cells) Block(Call call, Sheet sheet, Func<SheetCell, bool> isWanted,
        bool wholeRows = false)
    {
        Row[] rows = [.. sheet.Rows.Where(row => row.Cells.Any(isWanted))];
        if (rows.Length == 0) return ([0, 0], []);
        int left = wholeRows ? 0 : rows.Min(row => Array.FindIndex(row.Cells, cell => isWanted(cell)));
        int right = wholeRows ? sheet.Width - 1 : rows.Max(row => Array.FindLastIndex(row.Cells, cell => isWanted(cell)));
        int[] size = [rows[^1].Number - rows[0].Number + 1, right - left + 1];
        var cells = new SheetCell[call.Allot(size)];
        foreach (var row in sheet.Rows.Where(row => row.Number >= rows[0].Number && row.Number <= rows[^1].Number))
        {
            for (int j = 0; j < size[1]; j++) cells[row.Number - rows[0].Number + j * size[0]] = row[left + j];
        }
        return (size, cells);
    }

    private static Numbers NumbersOf(Call call, Sheet sheet, bool wholeRows = false)
    {
        var (size, cells) = Block(call, sheet, cell => Number(sheet, cell) is not null, wholeRows);
        return new(size, Array.ConvertAll(cells, cell => Number(sheet, cell) ?? double.NaN));
    }

    private static Cells TextsOf(Call call, Sheet sheet)
    {
        bool IsText(SheetCell cell) => !cell.IsBlank && Number(sheet, cell) is null;
        var (size, cells) = Block(call, sheet, IsText);
        return Texts.ToCells(size, cells.Select(cell => IsText(cell) ? cell.Text : ""));
    }

    private static Value[] Spreadsheet(Call call)
    {
        Sheet sheet = call.Arguments is [_, Characters range] && range.Text.Contains(':')
            ? OpenSheet(call, null, range.Text)
            : OpenSheet(call, call.Arguments.ElementAtOrDefault(1), call.Count > 2 ? call.Text(2) : "");
        if (call.Results < 2) return [NumbersOf(call, sheet)];
        var (size, cells) = Block(call, sheet, cell => !cell.IsBlank);
        return [NumbersOf(call, sheet), TextsOf(call, sheet), new Cells(size, Array.ConvertAll(cells, Value (cell) =>
            Number(sheet, cell) is null && !cell.IsBlank
                ? new Characters(cell.Text)
                : Numbers.Of(Number(sheet, cell) ?? double.NaN)))];
    }

    private static Numbers BelowHeader(Call call)
    {
        Struct options = Containers.Pairs(call, 1);
        if (options.Fields.Any(name => name is not ("Sheet" or "Range"))) throw call.NotRun();
        Sheet sheet = OpenSheet(call, options["Sheet"], options["Range"] is { } range ? call.TextOf(range) : "");
        return options["Range"] is { } given && !call.TextOf(given).Contains(':')
            ? throw call.NotRun()
            : NumbersOf(call, sheet, wholeRows: true);
    }

    private static Value Imported(Call call)
    {
        var (file, bytes) = Storage.Open(call, call.Text(0));
        if (MatFile.TryRead(bytes, file, call.At) is { } variables)
            return variables.Fields is [var only] ? variables[only]! : variables;
        if (Workbook.Holds(bytes)) throw call.NotRun();
        Sheet sheet = OpenSheet(call, null, "");
        var (numbers, texts) = (NumbersOf(call, sheet), TextsOf(call, sheet));
        if (texts.Count == 0) return numbers;
        Struct result = Struct.Of(("data", numbers), ("textdata", texts));
        return texts.Rows == 1 && texts.Columns == numbers.Columns ? result.With("colheaders", texts) : result;
    }
}
