using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;
using static System.FormattableString;

namespace DsgeGen.Data.Tables;

/// <summary>Consecutive periods of a table.</summary>
/// <param name="Table">The table.</param>
/// <param name="First">The position of the first period.</param>
/// <param name="Count">The number of periods.</param>
/// <param name="DecimalMark">The user's word on the decimal mark.</param>
internal sealed record TableWindow(Table Table, int First, int Count, DecimalMark? DecimalMark = null)
{
    /// <summary>Whether the user chose the first period, so that nothing before it can have been meant.</summary>
    public bool HasStart { get; init; }

    public bool HasEnd { get; init; }

    public ArraySegment<Row> Rows => new(Table.Rows, First, Count);

    public ArraySegment<Period> Periods => new(Table.Periods, First, Count);

    private Sheet Sheet => Table.Sheet;

    /// <summary>The numbers of the series that was found for a name, with NaN for a missing value.</summary>
    public double[] Read(Series series, string name, ICollection<string> warnings)
    {
        if (series.Fault is { } fault) throw new InputException(fault);
        var row = Sheet.Origin is null ? Table.Catalog.RowOf(series, name) : null;
        return Read(new Header(Sheet, row ?? Table.Layout.Header), series.Column, warnings);
    }

    /// <summary>The numbers of one column, with NaN for a missing value.</summary>
    public double[] Read(Header header, int column, ICollection<string> warnings)
    {
        var reader = new ColumnReader(Table, column, header.Names.ElementAtOrDefault(column) ?? "", DecimalMark);
        var check = new RowCheck(this, header, reader, column, warnings);
        check.Run();
        return reader.Read(Rows);
    }

    /// <summary>What a user should know of how these columns were read.</summary>
    public IEnumerable<string> Notes(IReadOnlyList<(string Name, int Column)> used) =>
        Table.Notes.Concat(CellNotes.Formulas(this, used)).Concat(CellNotes.Flags(this, used));

    public TableWindow Between(string? from, string? to)
    {
        var (first, last) = (Periods[0], Periods[^1]);
        Period start = from is null ? first : Edge(from, edges => edges.First), end = to is null ? last : Edge(to, e => e.Last);
        if (start.Index > end.Index)
            throw new InputException($"The window starts in {start}, after its end in {end}. Swap its first and last date.");

        int skipped = Periods.Count(period => period.Index < start.Index), through = Periods.Count(p => p.Index <= end.Index);
        if (start.Frequency >= 0 && (Periods[skipped] != start || Periods[through - 1] != end))
            throw new InputException(
                $"{Sheet.Source} has no row for {(Periods[skipped] != start ? start : end)}, where the window starts or ends. "
                + "Add a row with that date and NA for its values, or choose another window.");
        if (through == skipped) throw new InputException($"{Sheet.Source} has no rows from {start} to {end}. Widen the window.");
        var window = Slice(skipped, through - skipped);
        return window with { HasStart = HasStart || from is not null, HasEnd = HasEnd || to is not null };

        Period Edge(string text, Func<(Period First, Period Last), Period> side)
        {
            var edge = side(WindowEdge.Parse(text, first.Frequency));
            return edge.Index >= first.Index && edge.Index <= last.Index ? edge : throw new InputException(
                $"{edge} lies outside the data: {Sheet.Source} runs from {first} to {last}. Choose a window within that.");
        }
    }

    public TableWindow Slice(int skipped, int count)
    {
        if (skipped < 0 || count < 1 || count > Count - skipped)
            throw new InputException(Invariant(
                $"Periods {skipped + 1L} to {(long)skipped + count} lie outside the data: {Sheet.Source} has {Count} periods. ")
                + "Choose a window within them.");
        return this with
        {
            First = First + skipped,
            Count = count,
            HasStart = HasStart || skipped > 0,
            HasEnd = HasEnd || skipped + count < Count,
        };
    }
}
