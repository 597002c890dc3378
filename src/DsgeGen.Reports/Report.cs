namespace DsgeGen.Reports;

/// <summary>A page of figures, tables and equations.</summary>
/// <param name="title">The page's heading.</param>
public sealed class Report(string title)
{
    /// <summary>The page's heading.</summary>
    public string Title { get; } = title;
}
