using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace DsgeGen.Data.Files;

/// <summary>A row's cells, and its number as an editor or a spreadsheet shows it.</summary>
internal sealed record Row(int Number, SheetCell[] Cells)
{
    public SheetCell this[int column] => column < Cells.Length ? Cells[column] : default;

    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.IsBlank);

    public SheetCell FirstFilled => Array.Find(Cells, cell => !cell.IsBlank);

    public bool HasNumber => Array.Exists(Cells, cell => cell.Kind == CellKind.Number);

    /// <summary>A spreadsheet error such as #REF! also starts with the comment sign, but is data.</summary>
    public bool IsComment => FirstFilled is { Kind: CellKind.Text, Text: ['#' or '%', ..] and not [.., '!' or '?'] };
}

/// <summary>The cells of a text file or of one sheet of a workbook, before anything is known of their meaning.</summary>
/// <param name="Source">How messages name it.</param>
/// <param name="Rows">Its rows. One without cells stands for one or more empty lines.</param>
internal sealed partial record Sheet(string Source, IReadOnlyList<Row> Rows)
{
    /// <summary>The name of a workbook's sheet.</summary>
    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>The separator of a text file, in which a row can have too few or too many cells.</summary>
    public char? Separator { get; init; }

    /// <summary>If the cells were rearranged, where one came from.</summary>
    public Func<Row, int, string>? Origin { get; init; }

    private bool IsTransposed { get; init; }

    private int ColumnsCut { get; init; }

    public int Width => Rows.Count == 0 ? 0 : Rows.Max(row => row.Cells.Length);

    /// <summary>The file and the row, to start a message with.</summary>
    public string At(Row row) => $"{Source}, {Place(row)}";

    public string At(Row row, int column) => $"{Source}, {Place(row, column)}";

    public string Place(Row row, int column) => Origin?.Invoke(row, column) ?? $"{Place(row)}, {Place(column)}";

    /// <summary>Where a row is in the file, such as "row 12".</summary>
    public string Place(Row row) => IsTransposed ? $"column {Letters(row.Number - 1)}" : Invariant($"row {row.Number}");

    /// <summary>Where a column is in the file, such as "column C".</summary>
    public string Place(int column) => IsTransposed ? Invariant($"row {column + 1}") : $"column {Letters(column + ColumnsCut)}";

    /// <summary>Only the cells of a range such as B3:H200. Either corner may leave out its row.</summary>
    public Sheet Within(string range)
    {
        var match = RangePattern().Match(range.Replace("$", "", StringComparison.Ordinal).Trim());
        int RowAt(int group, int otherwise) =>
            match.Groups[group].Length > 0 ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : otherwise;
        int ColumnAt(int group) => ColumnOf(match.Groups[group].Value) + 1;

        int left = ColumnAt(1) - 1, top = RowAt(2, 1), right = ColumnAt(3), bottom = RowAt(4, int.MaxValue);
        if (!match.Success || left >= right || top > bottom)
            throw new InputException($"'{range}' is not a range of cells. Give its first and last cell, as in B3:H200.");
        var rows = Rows.Where(row => row.Number >= top && row.Number <= bottom)
            .Select(row => row with { Cells = [.. row.Cells.Take(left..right)] });
        return this with { Rows = [.. rows], ColumnsCut = left };
    }

    /// <summary>Swaps rows and columns, for a table with a row to each series.</summary>
    public Sheet Transposed()
    {
        int height = Rows[^1].Number;
        DataLimits.CheckCells((long)height * Width, Source);
        var turned = Enumerable.Range(0, Width)
            .Select(column => new Row(column + ColumnsCut + 1, new SheetCell[height])).ToArray();
        foreach (var row in Rows)
            for (int column = 0; column < row.Cells.Length; column++) turned[column].Cells[row.Number - 1] = row[column];
        return this with { Rows = turned, IsTransposed = true, ColumnsCut = 0 };
    }

    /// <summary>Whether the rows' lengths mean anything.</summary>
    public bool CanBeRagged => Separator is not null && !IsTransposed && Origin is null;

    /// <summary>The column, from 0, of an address such as B3.</summary>
    public static int ColumnOf(string address) =>
        address.ToUpperInvariant().TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, c) => 26 * sum + c - 'A' + 1) - 1;

    private static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    [GeneratedRegex("^([A-Za-z]{1,3})([0-9]{0,8}):([A-Za-z]{1,3})([0-9]{0,8})$")]
    private static partial Regex RangePattern();
}
