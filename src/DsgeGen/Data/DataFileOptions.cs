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
