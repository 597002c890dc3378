using System.Text.RegularExpressions;
using DsgeGen.Data.Files;
using MathNet.Numerics.Statistics;

namespace DsgeGen.Data.Tables;

/// <summary>Tells the periods of a table without dates from its notes and summaries, and says what is in doubt.</summary>
internal static partial class UndatedRows
{
    /// <summary>A block of summaries has at most this many rows, and summarises at least as many.</summary>
    private const int MostSummaries = 6;

    /// <summary>The digits that must agree with a statistic to rule out chance: few below an empty line, more without.</summary>
    private const int DigitsApart = 2, DigitsAdjoining = 6;

    private static readonly (string Name, Func<List<double>, double> Of)[] Summaries =
    [
        ("mean", Statistics.Mean), ("sum", Enumerable.Sum), ("standard deviation", Statistics.StandardDeviation),
        ("standard deviation", Statistics.PopulationStandardDeviation), ("variance", Statistics.Variance),
        ("median", Statistics.Median), ("minimum", Enumerable.Min), ("maximum", Enumerable.Max), ("count", all => all.Count),
    ];

    /// <summary>Without dates a dropped row shifts all later ones, so all but plain notes count as periods.</summary>
    public static (Row[] Periods, Row[] Others) Split(Layout layout, DataFileOptions options, List<string> notes)
    {
        var (body, sheet) = (layout.Body, layout.Sheet);
        int end = 1 + body.FindLastIndex(
            row => !Table.IsSummary(row) && row.Cells.Any(cell => cell.IsValue || cell.Kind == CellKind.Missing));
        while (end < body.Count && !IsNote(body[end], layout.Header)) end++;

        const string Remedy = "If it is a summary, delete it, or end the data before it with DataFileOptions.Cells.";
        int gap = body.FindIndex(0, end, row => IsSpacer(row, sheet));
        var apart = gap < MostSummaries ? [] : body[gap..end].FindAll(row => !IsSpacer(row, sheet));
        if (apart.Count is > 0 and <= MostSummaries)
        {
            if (apart.TrueForAll(row => SummaryIn(row, body[..gap], Summaries.Length, DigitsApart) is not null)) end = gap;
            else notes.Add($"{sheet.At(apart[0])} stands apart from the rows above, but is counted as a period. {Remedy}");
        }
        else if (end > MostSummaries && SummaryIn(body[end - 1], body[..(end - 1)], 3, DigitsAdjoining) is { } name)
        {
            notes.Add($"{sheet.At(body[end - 1])} holds the {name} of the rows above, but is counted as a period. {Remedy}");
        }

        var isPeriod = body[..end].ToLookup(row => !IsSpacer(row, sheet));
        Row[] rows = [.. isPeriod[true]];
        if (options.DateColumn is null && rows.Length > 1 && UnreadLabels(layout, rows) is { } note) notes.Add(note);
        return (rows, [.. isPeriod[false], .. body[end..]]);
    }

    /// <summary>Labels that are not understood may be dates that run backwards or skip, or the countries of a panel.</summary>
    private static string? UnreadLabels(Layout layout, Row[] rows)
    {
        int column = Layout.IsRowIndex(rows, 0) ? 1 : 0;
        string name = layout.Header[column].Text;
        bool isWords = 2 * rows.Count(row => row[column].Kind is CellKind.Text or CellKind.Date) >= rows.Length;
        if (!isWords && (name.Length > 0 || column > 0)) return null;
        var labels = rows.Select(row => row[column]).Where(cell => !cell.IsBlank).DistinctBy(cell => cell.Text).ToList();
        if (labels.Count < 2) return null;

        const string Confirm = "give DataFileOptions.DateColumn = none";
        string remedy = name.Length > 0 && 2 * labels.Count <= rows.Length
            ? $"If that is right, {Confirm}. If they name different series, keep one, as with "
                + SeriesNames.Option("Where", [(name, labels[0].Text)])
            : $"If they are dates, write them as 1965Q1, 1965M01, 1965-01-31 or 1965. If the order is right, {Confirm}.";
        return $"{layout.Sheet.Source}, {layout.Sheet.Place(column)}: the labels {labels[0].Quoted} to {labels[^1].Quoted} are "
            + $"not read as dates, so the rows are taken as they come, the first as the oldest. {remedy}";
    }

    /// <summary>The statistic, among the first few, that every number of the row is of its column, to the digits shown.</summary>
    private static string? SummaryIn(Row row, List<Row> above, int statistics, int digits)
    {
        int[] columns = [.. Enumerable.Range(0, row.Cells.Length).Where(column => row[column].Kind == CellKind.Number)];
        if (columns.Sum(column => row[column].Bare.TrimStart('-', '0', '.', ',').Count(char.IsDigit)) < digits) return null;
        return Summaries.Take(statistics).FirstOrDefault(summary => columns.All(column =>
        {
            var values = above.Select(other => ValueOf(other[column])).OfType<double>().ToList();
            string text = row[column].Bare;
            int decimals = text.LastIndexOfAny(['.', ',']) is >= 0 and int mark ? text.Length - mark - 1 : 0;
            return values.Distinct().Skip(2).Any() && ValueOf(row[column]) is double shown
                && Math.Abs(summary.Of(values) - shown) <= Math.Max(0.51 * Math.Pow(10, -decimals), 1e-9 * Math.Abs(shown));
        })).Name;
    }

    private static double? ValueOf(SheetCell cell) =>
        cell.Kind != CellKind.Number ? null
        : cell.IsStored ? cell.Stored
        : cell.Bare.LastIndexOf(',') > cell.Bare.LastIndexOf('.') ? NumberText.Parse(cell.Bare, DecimalMark.Comma)
        : NumberText.Parse(cell.Bare, DecimalMark.Point);

    /// <summary>A lone "" is how pandas writes a missing value in a single column.</summary>
    private static bool IsSpacer(Row row, Sheet sheet) => row.IsBlank && (row.Cells.Length != 1 || !sheet.CanBeRagged);

    private static bool IsNote(Row row, Row header) =>
        row.IsBlank || Table.IsSummary(row) || NoteStart().IsMatch(row.FirstFilled.Text)
        || (row.Cells.Count(cell => !cell.IsBlank) == 1 && header.Cells.Count(cell => !cell.IsBlank) > 1);

    [GeneratedRegex(@"^(sources?\b|notes?\b|```|\*|\S+ \S+ \S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoteStart();
}
