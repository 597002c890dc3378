using DsgeGen.Text;

namespace DsgeGen;

/// <summary>Settles what a data file leaves open. Most files need none of this.</summary>
public sealed record DataFileOptions
{
    /// <summary>The workbook's sheet, by name or by number from 1. Needed if several sheets hold a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells that hold the table with its header, such as <c>B3:H200</c>. By default all are searched.</summary>
    public string? Cells { get; init; }

    /// <summary>The name of the column of dates, or <c>none</c> to take the rows as they come.</summary>
    public string? DateColumn { get; init; }

    /// <summary>How to read a date such as 1/4/1965, where the other dates do not tell.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>How to read a number such as 1,234, where the other numbers do not tell.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// The series to read for an observable or a shock, where the file has another name for it. The header may be that of a
    /// column, the label of a row or of a series in a long table, several labels joined as in <c>GDP/US</c>, or a place such as
    /// <c>column D</c>.
    /// </summary>
    public IReadOnlyList<(string Name, string Header)> Columns { get; init; } = [];

    /// <summary>
    /// Keeps the rows of a panel or a long table that have these values under these headers. Of several values for one header,
    /// any will do.
    /// </summary>
    public IReadOnlyList<(string Header, string Value)> Where { get; init; } = [];

    /// <summary>The model's period, where the file has several frequencies, or series that skip most of its rows.</summary>
    public DataFrequency? Frequency { get; init; }

    /// <summary>Whether every row is a period unless <see cref="Frequency"/> is given, as Dynare reads a datafile.</summary>
    internal bool KeepsRows { get; init; }

    /// <summary>The header that <see cref="Columns"/> gives for a name, if any.</summary>
    internal string? HeaderOf(string name)
    {
        foreach (var (key, header) in Columns)
            if (key == name) return header;
        return null;
    }

    /// <summary>The same options, with <see cref="Columns"/> under the names by which the series are looked for.</summary>
    /// <param name="names">The declared names.</param>
    /// <param name="columns">For each, the name of its column, which may stand for it.</param>
    /// <param name="kind">What the names are, for messages.</param>
    internal DataFileOptions For(IReadOnlyList<string> names, IReadOnlyList<string> columns, string kind)
    {
        if (Columns.Count == 0) return this;
        List<(string Name, string Header)> keyed = [];
        foreach (var (name, header) in Columns)
        {
            string[] known = [.. columns.Union(names)];
            string[] meant = [.. Names.Matches(known, NameOrigin.ColumnOf(name)).Select(at => known[at])
                .Select(one => columns.Contains(one) ? one : columns[names.ToList().IndexOf(one)]).Distinct()];
            if (meant is not [string column])
                throw new InputException(
                    $"DataFileOptions.Columns names '{name}', which is no {kind}. {Names.Suggest(known, name)}");
            if (keyed.Exists(pair => pair.Name == column && pair.Header != header))
                throw new InputException($"DataFileOptions.Columns gives two headers for '{name}'. Keep one.");
            keyed.Add((column, header));
        }
        return this with { Columns = keyed };
    }

    /// <summary>Throws if a pair lacks one of its parts.</summary>
    internal void Check()
    {
        if (Columns is null
            || Columns.Any(pair => string.IsNullOrWhiteSpace(pair.Name) || string.IsNullOrWhiteSpace(pair.Header)))
            throw new InputException("DataFileOptions.Columns needs a name and a header for each series.");
        if (Where is null || Where.Any(pair => string.IsNullOrWhiteSpace(pair.Header) || pair.Value is null))
            throw new InputException("DataFileOptions.Where needs a header and a value for each condition.");
    }
}

/// <summary>The length of a model's period.</summary>
public enum DataFrequency
{
    /// <summary>A year.</summary>
    Annual = 0,

    /// <summary>A quarter.</summary>
    Quarterly = 1,

    /// <summary>A month.</summary>
    Monthly = 2,
}

/// <summary>The order of day and month in a date that ends with its year.</summary>
public enum DateOrder
{
    /// <summary>1/4/1965 is the first of April.</summary>
    DayFirst = 0,

    /// <summary>1/4/1965 is the fourth of January.</summary>
    MonthFirst = 1,
}

/// <summary>The mark between a number's whole part and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point = 0,

    /// <summary>1.234,5</summary>
    Comma = 1,
}
