using DsgeGen.Data.Files;
using DsgeGen.Symbolics;

namespace DsgeGen.Data.Tables;

/// <summary>A row read as the names of the columns.</summary>
internal sealed class Header(Sheet sheet, Row row)
{
    public Row Row => row;

    /// <summary>A name for each cell, empty where there is none. NumPy and MATLAB users write the header as a comment.</summary>
    public string[] Names { get; } =
        [.. row.Cells.Select((cell, column) => column == 0 ? cell.Text.TrimStart('#', '%', ' ') : cell.Text)];

    /// <summary>The columns with exactly this name, or else those that differ only in case, underscores and spaces.</summary>
    public List<int> Matches(string name)
    {
        var columns = Enumerable.Range(0, Names.Length).Where(column => Names[column].Length > 0).ToList();
        var exact = columns.FindAll(column => Names[column] == name);
        string key = Fold(name);
        return exact.Count > 0 ? exact : columns.FindAll(column => Fold(Names[column]) == key);
    }

    /// <summary>The one column of this name. The purpose, such as "the observable 'dy'", is for messages.</summary>
    public int Locate(string name, string purpose)
    {
        var matches = Matches(name);
        if (matches.Count == 1) return matches[0];
        if (matches.Count == 0)
            throw new InputException($"{sheet.Source} has no column '{name}' for {purpose}. {Hint(name)}");

        string places = string.Join(" and ", matches.Take(5).Select(column => $"{sheet.Place(column)} ('{Names[column]}')"));
        throw new InputException(
            $"{sheet.At(row)}: the name '{name}' is repeated, in {places}. "
            + "Rename or remove one, or leave it out with DataFileOptions.Cells.");
    }

    private string Hint(string name) =>
        Text.Names.Suggest([.. Names.Where(other => other.Length > 0 && !DateColumn.IsDateName(other))], name);

    /// <summary>The name without case, underscores, hyphens and spaces.</summary>
    public static string Fold(string name) => Spelling.Plain(SheetCell.Tidy(name).Replace(' ', '_').Replace('-', '_'));
}
