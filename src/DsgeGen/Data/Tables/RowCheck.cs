using DsgeGen.Data.Files;
using static System.FormattableString;

namespace DsgeGen.Data.Tables;

/// <summary>Makes sure that the selected rows of a column are its periods, all of them and each once.</summary>
internal sealed class RowCheck(TableWindow window, Header header, ColumnReader reader, int column, ICollection<string> warnings)
{
    private readonly Table table = window.Table;
    private readonly Sheet sheet = window.Table.Sheet;
    private readonly int top = window.Rows.Min(row => row.Number), bottom = window.Rows.Max(row => row.Number);

    public void Run()
    {
        CheckSequence();
        if (sheet.CanBeRagged) CheckLengths();
        if (table.Dates is { } dates) CheckRowsWithoutDate(dates);
        else CheckUndated();
    }

    private void CheckSequence()
    {
        var (rows, periods) = (window.Rows, window.Periods);
        for (int t = 1; t < periods.Count; t++)
        {
            if (periods[t - 1].IsFollowedBy(periods[t])) continue;
            string both = $"{sheet.At(rows[t - 1])} and {sheet.Place(rows[t])}";
            if (periods[t] == periods[t - 1])
                throw new InputException($"{both}: the date {periods[t]} is repeated. Correct or remove one of the rows. "
                    + "If they belong to different tables, choose one with DataFileOptions.Cells.");

            var (from, to) = (Math.Min(rows[t - 1].Number, rows[t].Number), Math.Max(rows[t - 1].Number, rows[t].Number));
            if (table.Others.FirstOrDefault(row => row.Number > from && row.Number < to && row.HasNumber) is { } undated)
                throw NoDate(undated);
            throw new InputException(
                $"{both}: the dates skip from {periods[t - 1]} to {periods[t]}, so {periods[t - 1].Plus(1)} is missing. "
                + "Correct the date, add a row with NA for each missing period, or choose a window without the gap.");
        }
    }

    /// <summary>A separator too many or too few moves values into their neighbours' columns.</summary>
    private void CheckLengths()
    {
        int width = header.Row.Cells.Length, named = 1 + Array.FindLastIndex(header.Names, name => name.Length > 0);
        int needed = table.Rows.Max(row => 1 + Array.FindLastIndex(row.Cells, cell => cell.IsValue));
        needed = Math.Max(column + 1, Math.Min(needed, named));
        foreach (var row in window.Rows)
        {
            bool tooLong = row.Cells.Length > width && row.Cells.Skip(named).Any(cell => !cell.IsBlank);
            if (!tooLong && row.Cells.Length >= needed) continue;
            throw new InputException(
                Invariant($"{sheet.At(row)} has {row.Cells.Length} cells, but the header has {width}. ")
                + (tooLong
                    ? "Name every column, and put quotation marks around a cell that holds the separator, as in \"1,5\"."
                    : "Write NA for each missing value, so that the others stay in their columns."));
        }
    }

    private void CheckRowsWithoutDate(DateColumn dates)
    {
        bool oldestFirst = table.Rows[0].Number <= table.Rows[^1].Number;
        bool openAbove = !(oldestFirst ? window.HasStart : window.HasEnd);
        bool openBelow = !(oldestFirst ? window.HasEnd : window.HasStart);
        foreach (var row in table.Others.Where(row => row.Number > header.Row.Number || table.Layout.DatesAt is not null))
        {
            if (row.Number < bottom && row[column].Text != header.Names[column] && header.Matches(row[column].Text) is [int other]
                && other != column && table.Layout.DatesAt is null)
                throw reader.Fault(row, $"a second header puts {row[column].Quoted} here. Keep one order of columns.");

            bool inside = row.Number > top && row.Number < bottom;
            if (row[column].Kind != CellKind.Number || !(inside || (row.Number < top ? openAbove : openBelow))) continue;

            // Between consecutive dates there is no room for a period; at an end, only a word shows the row to be none.
            string label = row[dates.Column].Text;
            if (!inside && !Table.IsSummary(row) && (label.Length == 0 || label.Any(char.IsDigit))) throw NoDate(row);
            Warn($"{sheet.At(row)} has numbers but no date, and is left out.");
        }
    }

    private void CheckUndated()
    {
        var belowHeader = table.Layout.Top.Where(row => !window.HasStart && row.Number > header.Row.Number && !row.IsComment);
        foreach (var row in belowHeader.Concat(table.Others.Where(row => row.Number > top && row.Number < bottom)))
        {
            if (!row.IsBlank && !HoldsUnits(row))
            {
                throw row.Number > top ? reader.NotANumber(row) : reader.Fault(row, $"{row[column].Quoted} is not a number. "
                    + "Without dates the row may be a period or a second header. Correct it, or delete the row.");
            }
            if (row.IsBlank && sheet.CanBeRagged && row.Cells.Length > 0)
                throw new InputException(
                    $"{sheet.At(row)} has only empty cells. Without dates it can be a period or a mere space. "
                    + "Fill its cells (NA is a missing value), or delete the row.");
            Warn($"{sheet.At(row)} has no values and is not counted as a period. Fill its cells if it is one.");
        }
        foreach (var row in table.Others.Where(row => !window.HasEnd && row.Number > bottom && row.HasNumber))
            Warn($"{sheet.At(row)} is taken for a summary, and is left out.");
    }

    private static bool HoldsUnits(Row row) =>
        row.Cells.Any(IsUnit) && row.Cells.All(cell => IsUnit(cell) || !cell.Text.Any(char.IsDigit));

    private static bool IsUnit(SheetCell cell) =>
        cell.Text is "-" or ['%', ..] or ['(' or '[', .., ')' or ']']
        || cell.Text.StartsWith("perc", StringComparison.OrdinalIgnoreCase);

    private InputException NoDate(Row row)
    {
        var cell = row[table.Dates!.Column];
        return new InputException(
            $"{sheet.At(row, table.Dates.Column)}: "
            + (cell.IsBlank ? "the row has numbers but no date. " : $"{cell.Quoted} is not a date like the others. ")
            + "Correct the date, remove the row, or choose a window without it.");
    }

    /// <summary>A few warnings show what is wrong; a file with an empty line after each row would give hundreds.</summary>
    private void Warn(string warning)
    {
        if (warnings.Count < 5 && !warnings.Contains(warning)) warnings.Add(warning);
    }
}
