using DsgeGen.Data.Files;
using static System.FormattableString;

namespace DsgeGen.Data.Tables;

/// <summary>
/// Turns one column into numbers. A cell such as 1,234 is read only where other cells show the decimal mark, and as thousands
/// only where its own column is grouped so.
/// </summary>
internal sealed class ColumnReader(Table table, int column, string name, DecimalMark? given)
{
    private DecimalMark? mark;
    private bool isGrouped;

    public double[] Read(IReadOnlyList<Row> rows)
    {
        var cells = table.Rows.Select(row => row[column]);
        mark = given ?? Majority(cells) ?? (cells.Any(IsOpen) ? Majority(OtherCells()) ?? Customary() : null);
        isGrouped = given is not null || (mark is { } known && cells.Any(cell => Shows(cell) == known && IsGrouped(cell, known)));
        return [.. rows.Select(Read)];
    }

    /// <summary>The error for a cell of this column.</summary>
    public InputException Fault(Row row, string fault) =>
        new($"{table.Sheet.At(row, column)} ('{name}'): {fault}");

    public InputException NotANumber(Row row) => Fault(row, $"{row[column].Quoted} is not a number. " + row[column].Text switch
    {
        [.., '%'] => "Remove the percent signs, and write the series in the model's units.",
        "-" or "--" or "—" => "Write 0 for zero, or NA for a missing value.",
        _ => "Correct it, or write NA for a missing value.",
    });

    private double Read(Row row)
    {
        var cell = row[column];
        if (cell.IsStored) return cell.Stored;
        if (cell.Kind is CellKind.Blank or CellKind.Missing) return double.NaN;
        if (cell.Kind != CellKind.Number) throw NotANumber(row);

        if (IsOpen(cell) && (mark is not { } known || (IsGrouped(cell, known) && !isGrouped)))
        {
            var (point, comma) = (NumberText.Parse(cell.Bare, DecimalMark.Point), NumberText.Parse(cell.Bare, DecimalMark.Comma));
            throw Fault(row, Invariant($"{cell.Quoted} is ambiguous: {point} with a decimal point, {comma} with a comma. ")
                + "Correct it, or give DataFileOptions.DecimalMark = Point or Comma.");
        }
        return NumberText.Parse(cell.Bare, mark ?? DecimalMark.Point) ?? throw Fault(
            row, $"{cell.Quoted} does not fit the decimal {(mark == DecimalMark.Comma ? "comma" : "point")} "
            + $"{(given is null ? "of the other cells" : "that was asked for")}. Write all numbers with the same mark.");
    }

    private IEnumerable<SheetCell> OtherCells() =>
        table.Rows.SelectMany(row => row.Cells.Where((_, i) => table.Dates?.Covers(i) != true));

    /// <summary>
    /// 1.234 is a fraction, unless semicolons mark the file as continental. Nothing makes 1,234 safe: it stays ambiguous here.
    /// </summary>
    private DecimalMark? Customary() => table.Sheet.Separator == ';' ? null : DecimalMark.Point;

    private static DecimalMark? Majority(IEnumerable<SheetCell> cells) =>
        cells.Select(Shows).OfType<DecimalMark>().CountBy(shown => shown).OrderByDescending(count => count.Value)
            .Select(count => (DecimalMark?)count.Key).FirstOrDefault();

    /// <summary>The decimal mark that the cell proves, by being a number under no other.</summary>
    private static DecimalMark? Shows(SheetCell cell) =>
        cell.Kind != CellKind.Number || cell.IsStored ? null
        : NumberText.Parse(cell.Bare, DecimalMark.Comma) is null ? DecimalMark.Point
        : NumberText.Parse(cell.Bare, DecimalMark.Point) is null ? DecimalMark.Comma
        : null;

    private static bool IsOpen(SheetCell cell) =>
        cell.Kind == CellKind.Number && !cell.IsStored && Shows(cell) is null && cell.Bare.AsSpan().ContainsAny('.', ',');

    private static bool IsGrouped(SheetCell cell, DecimalMark mark) =>
        cell.Bare.Contains(NumberText.Symbol(NumberText.Other(mark)), StringComparison.Ordinal);
}
