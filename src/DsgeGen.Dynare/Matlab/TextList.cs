namespace DsgeGen.Dynare.Matlab;

/// <summary>MATLAB's two ways to hold a list of names.</summary>
internal static class TextList
{
    /// <summary>The strings in a cell array or the rows of a character array. Null if the value holds anything else.</summary>
    public static string[]? Of(Value? value) => value switch
    {
        null or { Count: 0 } => [],
        Characters text => [.. Enumerable.Range(0, text.Rows).Select(row => text.Row(row).TrimEnd())],
        Cells cells when cells.Items.All(item => item.Size is not null && item is Characters) =>
            [.. cells.Items.Select(item => ((Characters)item).Text)],
        _ => null,
    };
}
