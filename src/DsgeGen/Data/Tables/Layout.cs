using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>A sheet cut where its values begin: above lie the title, the header and units; below, the data and notes.</summary>
/// <param name="Sheet">The cells.</param>
/// <param name="Top">The rows above the first value, any of which may name the columns.</param>
/// <param name="Header">The one of them that names most columns.</param>
/// <param name="Body">The other rows, without comments.</param>
internal sealed record Layout(Sheet Sheet, List<Row> Top, Row Header, List<Row> Body)
{
    /// <summary>If the dates ran across the sheet, the column that they have now that it is turned.</summary>
    public int? DatesAt { get; init; }

    /// <summary>Null if no row of names stands above a row of values.</summary>
    public static Layout? Find(Sheet sheet)
    {
        if (DatesAcross.Find(sheet) is { } turned) return turned;
        var rows = sheet.Rows.ToList();
        bool[] holdsValues = ValueColumns(sheet);
        IEnumerable<SheetCell> Telling(Row row) => row.Cells.Where((_, column) => holdsValues[column]);
        bool IsData(Row row) => !row.IsComment && Telling(row).Any(cell => cell.IsValue || cell.Kind == CellKind.Missing);
        int Names(Row row)
        {
            if (!HasWord(row, holdsValues)) return 0;
            int words = Telling(row).Where(cell => cell.Kind == CellKind.Text).DistinctBy(cell => cell.Text).Count();
            return words > Telling(row).Count(cell => cell.IsValue) ? words : 0;
        }

        var candidates = rows.Take(rows.FindLastIndex(IsData)).Select(Names).ToList();
        if (candidates.Count == 0 || candidates.Max() == 0) return null;
        int widest = candidates.Max();
        int start = rows.FindIndex(candidates.IndexOf(widest) + 1, IsData);

        // Of rows that name as many columns, a title stands before the header and a wordy description beside it.
        var header = rows[..start].Where(row => Names(row) == widest).Reverse().MinBy(Wordiness)!;
        var body = rows[start..].FindAll(row => !row.IsComment);
        var top = rows[..start];
        if (!LacksLabelName(sheet, header, body)) return new Layout(sheet, top, header, body);

        var shifted = header with { Cells = [default, .. header.Cells] };
        return new Layout(sheet, top.ConvertAll(row => row == header ? shifted : row), shifted, body);
    }

    /// <summary>A column's name in the header. If another row of the header gives it a name of time, that one.</summary>
    public string Title(int column, Func<string, bool> isOfTime)
    {
        if (isOfTime(Header[column].Text)) return Header[column].Text;
        bool IsMergedDown(Row row) => row.Number == Header.Number - 1 && Header[column].IsBlank;
        bool MayName(Row row) =>
            DatesAt is not null || IsMergedDown(row) || (row.Number > Header.Number && !row.Cells.Any(cell => cell.IsValue));
        return (Top.Find(row => !row[column].IsBlank && MayName(row) && isOfTime(row[column].Text)) ?? Header)[column].Text;
    }

    private static bool HasWord(Row row, bool[] columns)
    {
        for (int column = 0; column < row.Cells.Length; column++)
            if (columns[column] && row[column].Kind == CellKind.Text) return true;
        return false;
    }

    private static int Wordiness(Row row) => row.Cells.Count(cell => !cell.Text.All(c => char.IsLetterOrDigit(c) || c == '_'));

    /// <summary>The columns with more values than words, a header or two aside.</summary>
    private static bool[] ValueColumns(Sheet sheet)
    {
        int[] values = new int[sheet.Width], words = new int[sheet.Width];
        foreach (var row in sheet.Rows.Where(row => !row.IsComment))
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (row[column].IsValue || row[column].Kind == CellKind.Missing) values[column]++;
                else if (row[column].Kind == CellKind.Text && values[column] > 0) words[column]++;
            }
        }
        return [.. values.Zip(words, (count, others) => count > 0 && others <= count + 10)];
    }

    /// <summary>R's write.table starts every row with a label that has no cell in the header.</summary>
    private static bool LacksLabelName(Sheet sheet, Row header, List<Row> body)
    {
        var data = body.FindAll(row => row.HasNumber);
        return sheet.CanBeRagged && data.Count > 1
            && data.All(row => row.Cells.Length == header.Cells.Length + 1 && !row.Cells[^1].IsBlank)
            && (IsRowIndex(data, 0) || (data.All(row => row[0].Kind == CellKind.Date) && !DateColumn.IsDateName(header[0].Text)));
    }

    /// <summary>Whether the column counts the rows, up or down, as R and pandas write it.</summary>
    public static bool IsRowIndex(IEnumerable<Row> rows, int column)
    {
        var numbers = rows.Select(row => NumberText.Parse(row[column].Text, DecimalMark.Point) ?? double.NaN);
        return numbers.All(double.IsInteger) && numbers.Zip(numbers.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) == 1);
    }
}
