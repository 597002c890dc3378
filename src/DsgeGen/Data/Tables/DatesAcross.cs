using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>Statistical offices often give a row to each series, under a row of dates. Such a table is turned.</summary>
internal static class DatesAcross
{
    /// <summary>A row of data may begin with a few dates or years by chance, but not with this many and nothing else.</summary>
    private const int FewestDates = 4;

    public const string Remedy =
        "If each row is a series, put a row of dates such as 1965Q1 above the values, or turn the rows into columns.";

    /// <summary>Whether the sheet looks like series in rows: far wider than long, and with a word before the numbers.</summary>
    public static bool Seem(Sheet sheet) =>
        sheet.Rows.Where(row => row.HasNumber).ToList() is [_, ..] rows && sheet.Width > rows.Count + FewestDates
        && rows.TrueForAll(row => row.FirstFilled is { Kind: CellKind.Text } label && char.IsLetter(label.Text[0]));

    /// <summary>Null if the dates do not run across the sheet.</summary>
    public static Layout? Find(Sheet sheet)
    {
        if (RowOfDates(sheet) is not int at) return null;
        var (dates, rows) = (sheet.Rows[at], sheet.Rows.Skip(at).ToList());
        if (rows.Skip(2).FirstOrDefault(row => IsCalendar(row) && !Texts(row).SequenceEqual(Texts(dates))) is { } second)
            throw new InputException(
                $"{sheet.At(second)} starts another table, with other dates than {sheet.Place(dates)}. "
                + "Choose one table with DataFileOptions.Cells.");

        int first = Array.FindIndex(dates.Cells, IsDate), column = dates.Number - 1;
        var turned = (sheet with { Rows = rows }).Transposed();

        // Labels stand before the dates, or after them in columns with a name and without numbers.
        int last = Array.FindLastIndex(dates.Cells, IsDate);
        var isLabels = turned.Rows.Index().ToLookup(
            one => one.Index < first || (one.Index > last && one.Item[column].Kind == CellKind.Text && !one.Item.HasNumber),
            one => one.Item);
        List<Row> top = [.. isLabels[true].SelectMany(row => WithParts(row, column))];
        var header = top.MaxBy(row => row.Cells.Skip(column + 1).Where(cell => cell.Kind == CellKind.Text)
            .DistinctBy(cell => cell.Text).Count());
        return header is null ? null : new Layout(turned, top, header, [.. isLabels[false]]) { DatesAt = column };
    }

    private static int? RowOfDates(Sheet sheet)
    {
        int at = 0;
        while (at < sheet.Rows.Count && sheet.Rows[at].Cells.Count(cell => cell.IsValue) < FewestDates) at++;
        if (at == sheet.Rows.Count) return null;
        var row = sheet.Rows[at];
        if (HasOnlyDates(row) && Texts(row).Distinct().Skip(1).Any()
            && (sheet.Rows.Count(other => other.Cells.Any(IsDate)) < row.Cells.Count(IsDate) || IsCalendar(row)))
            return at;

        // A year may be written once, above its quarters.
        for (int years = 0; years <= at && years + 1 < sheet.Rows.Count; years++)
        {
            if (HasOnlyDates(sheet.Rows[years])
                && sheet.Rows[years + 1].Cells.Count(cell => DateLabels.IsPart(cell.Bare)) >= FewestDates)
                return years;
        }
        return null;
    }

    private static bool IsDate(SheetCell cell) =>
        cell.Kind == CellKind.Date || (cell.Bare is ['1', '8' or '9', _, _] or ['2', '0', _, _] && cell.Bare.All(char.IsDigit));

    private static bool HasOnlyDates(Row row) => row.Cells.All(cell => !cell.IsValue || IsDate(cell)) && row.Cells.Any(IsDate);

    private static List<string> Texts(Row row) => [.. row.Cells.Select(cell => IsDate(cell) ? cell.Bare : "")];

    /// <summary>Whether the row's dates mostly follow one another.</summary>
    private static bool IsCalendar(Row row) =>
        HasOnlyDates(row) && DateSeries.Read(Texts(row), null).Regular is >= FewestDates and int regular
        && 2 * regular > row.Cells.Count(IsDate);

    /// <summary>Labels such as "Q,B1GQ,DE" under "freq,item,geo\time" are several labels in one.</summary>
    private static IEnumerable<Row> WithParts(Row labels, int column)
    {
        int count = labels[column].Text.Split(',').Length;
        if (count == 1 || labels[column + 1].Text.Split(',').Length != count) return [labels];
        string[][] parts =
            [.. labels.Cells.Select((cell, at) => (at == column ? cell.Text.Split('\\')[0] : cell.Text).Split(','))];
        DataLimits.CheckCells((long)count * parts.Length, "The table");
        return Enumerable.Range(0, count)
            .Select(part => labels with { Cells = [.. parts.Select(one => SheetCell.Of(one.ElementAtOrDefault(part) ?? ""))] });
    }
}
