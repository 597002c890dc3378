using System.Text.RegularExpressions;
using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>
/// A sheet's rows of data, oldest first. Faults that concern only some rows or columns are left for <see cref="TableWindow"/>,
/// so that they stop nobody who does not use those.
/// </summary>
/// <param name="Layout">The sheet that the rows come from.</param>
/// <param name="Catalog">Its series.</param>
/// <param name="Rows">A row for each period.</param>
/// <param name="Periods">Their dates, or their numbers.</param>
internal sealed partial record Table(Layout Layout, Catalog Catalog, Row[] Rows, Period[] Periods)
{
    /// <summary>Null if the rows are taken as they come.</summary>
    public DateColumn? Dates { get; init; }

    /// <summary>The rows among and around the data that are no periods: notes, totals, empty rows, mistyped dates.</summary>
    public Row[] Others { get; init; } = [];

    /// <summary>What was left out or read in another way than it stands.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    public Sheet Sheet => Layout.Sheet;

    /// <summary>The wanted series, if known, decide which rows of a long table are read, and at which frequency.</summary>
    public static Table Of(Layout layout, DataFileOptions options, IReadOnlyList<string> wanted)
    {
        List<string> notes = [];
        (layout, var onHeader) = RowFilter.Apply(layout, options);
        layout = YearGrid.Unfold(layout, options, wanted) ?? layout;
        var dates = DateColumn.Find(layout, options);

        // Export details can hold numbers, and then the header is among the rows before the first date.
        if (dates is not null)
            layout = layout with { Top = [.. layout.Top, .. layout.Body.TakeWhile((_, at) => dates.Series.Written[at] is null)] };
        var catalog = new Catalog(layout.Sheet, HeaderLabels.Read(layout, dates), options)
        {
            Noun = layout.DatesAt is null ? "column" : "row",
        };
        foreach (var condition in onHeader) catalog = catalog.Where(condition);
        if (dates is null)
        {
            var (rows, others) = UndatedRows.Split(layout, notes);
            var undated = new Table(layout, catalog, rows, Numbered(rows.Length)) { Others = others, Notes = notes };
            var observed = Used(catalog, wanted);
            if (options.DateColumn is null && rows.Length > 1 && UnreadLabels.Note(layout, rows, observed) is { } note)
                notes.Add(note);
            return rows.Length == 0 ? undated : SparseRows.Apply(undated, observed, observed.Count > 0, options, notes);
        }

        if (LongTable.Find(layout, dates.Repeating ?? dates) is { } stacked)
        {
            catalog = catalog with { All = stacked.Offer(catalog.All), Noun = "series" };
            List<Series> chosen = wanted.Count > 0
                ? [.. catalog.Locate(wanted, "the observable of that name").Distinct()]
                : catalog.All.FindAll(series => series.Content > Content.Attribute);
            if (chosen.Count > 0)
            {
                (layout, dates, var series) = stacked.Pivot(chosen, notes, areUsed: wanted.Count > 0);
                catalog = new Catalog(layout.Sheet, series, options) { Noun = "series" };
            }
        }
        else if (catalog.All.Exists(series => series.Content == Content.Words))
        {
            catalog = catalog with { All = LongTable.WithLabels(layout, dates, catalog.All) };
        }

        var used = Used(catalog, wanted);
        bool areNamed = used.Count > 0;
        if (!areNamed)
            used.AddRange(catalog.All.Where(one => one.Content != Content.Words).Select(one => (one.At(0), one.Column)));
        (layout, dates) = MixedDates.Choose(layout, dates, used, areNamed, options, notes);
        var table = Dated(layout, catalog, dates) with { Notes = notes };
        if (options.KeepsRows && table.Rows.Length > 1 && table.Rows[0].Number > table.Rows[^1].Number
            && layout.Sheet.Origin is null)
            notes.Add($"{layout.Sheet.Source} has its newest period first, and is read in the order of its dates. For the order "
                + "of its rows, which Dynare takes, give DataFileOptions.DateColumn = none.");
        return table.Rows.Length == 0 ? table : SparseRows.Apply(table, used, areNamed, options, notes);
    }

    public static Period[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(t => new Period(Frequency.Count, t))];

    /// <summary>Whether a cell calls the row a sum, a mean or the like.</summary>
    public static bool IsSummary(Row row) =>
        (row.FirstFilled.Kind == CellKind.Text && SummaryLabel().IsMatch(row.FirstFilled.Text))
        || row.Cells.LastOrDefault(cell => !cell.IsBlank) is { Kind: CellKind.Text, Text: "Total" };

    private static List<(string Name, int Column)> Used(Catalog catalog, IReadOnlyList<string> wanted)
    {
        List<(string Name, int Column)> used = [];
        foreach (var (at, found) in catalog.Candidates(wanted).Index())
            foreach (var series in found) used.Add((wanted[at], series.Column));
        return used;
    }

    private static Table Dated(Layout layout, Catalog catalog, DateColumn dates)
    {
        var rows = layout.Body.Zip(dates.Series.Periods, (row, period) => (Row: row, Period: period)).ToList();
        var dated = rows.Where(row => row.Period is not null).OrderBy(row => row.Period!.Value.Index).ToList();
        return new Table(layout, catalog, [.. dated.Select(row => row.Row)], [.. dated.Select(row => row.Period!.Value)])
        {
            Dates = dates,
            Others = [.. rows.Where(row => row.Period is null).Select(row => row.Row)],
        };
    }

    [GeneratedRegex(
        @"^(grand total|total|sum|summe|mean|average|avg|median|std|stdev|sd|min|max|count)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SummaryLabel();
}
