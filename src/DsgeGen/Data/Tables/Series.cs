using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>One of the texts that tell a series from the others.</summary>
/// <param name="text">The text.</param>
/// <param name="level">A number for the row of the header, or the column of a long table, in which it stands.</param>
/// <param name="dimension">What that row or column is called, such as "Country"; empty if it has no name.</param>
/// <param name="row">The row of the header, if it stands in one.</param>
internal sealed class Label(string text, int level, string dimension, Row? row)
{
    public string Text => text;

    public int Level => level;

    public string Dimension => dimension;

    public Row? Row => row;

    public string Folded => field ??= Header.Fold(text);
}

/// <summary>How likely a column is to hold a series' values, where several columns have the same label.</summary>
internal enum Content
{
    /// <summary>Flags or remarks.</summary>
    Words,

    /// <summary>A number that is the same in every period of a long table, such as the count of decimals.</summary>
    Attribute,
    Numbers,

    /// <summary>The column that a long table calls its value.</summary>
    Value,
}

/// <summary>A series that a file offers: a column, or in a long table some rows of a column.</summary>
/// <param name="Column">Its column.</param>
/// <param name="Labels">All that the file calls it.</param>
/// <param name="Place">Where it is in the file.</param>
/// <param name="Content">What the column holds.</param>
internal sealed record Series(int Column, Label[] Labels, string Place, Content Content)
{
    /// <summary>In a long table, the number of its group of rows.</summary>
    public int Group { get; init; }

    /// <summary>What is wrong with its rows, to be said if it is used.</summary>
    public string? Fault { get; init; }

    /// <summary>Its text at a level, or the empty text.</summary>
    public string At(int level) => Array.Find(Labels, label => label.Level == level)?.Text ?? "";
}
