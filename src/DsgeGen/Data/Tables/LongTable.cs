using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>A long table or a panel: several rows for each date, with labels that say to which series each belongs.</summary>
internal sealed class LongTable
{
    /// <summary>Levels from here on are columns; those below are rows of the header.</summary>
    private const int FirstLevel = 1000;

    private readonly Layout layout;
    private readonly DateColumn dates;
    private readonly List<int> key;
    private readonly List<(Row Row, Period Period)>[] groups;

    private LongTable(Layout layout, DateColumn dates, List<int> key, List<(Row, Period)>[] groups) =>
        (this.layout, this.dates, this.key, this.groups) = (layout, dates, key, groups);

    public static bool IsValueName(string name) =>
        Header.Fold(name.Split(':')[0]) is "VALUE" or "VALUES" or "OBSVALUE" or "DATAVALUE" or "WERT" or "VALEUR" or "VALOR";

    /// <summary>Null if there is one row for each date, or if no labels explain why there are more.</summary>
    public static LongTable? Find(Layout layout, DateColumn dates)
    {
        var written = dates.Series.Written;
        if (layout.DatesAt is not null || (dates.Series.Breaks == 0 && !dates.Series.IsMixed)) return null;
        layout = layout with { Body = RowFilter.FilledDown(layout) };
        List<Row> rows = [.. layout.Body.Where((_, at) => written[at] is not null)];
        Period[] periods = [.. written.OfType<Period>()];
        if (LongKey.Find(layout, dates, rows, periods) is not var (numbers, key)) return null;

        // Quarterly series come first, to be the examples in messages.
        var groups = rows.Zip(periods).Zip(numbers).GroupBy(pair => pair.Second, pair => pair.First).Select(one => one.ToList());
        return new LongTable(layout, dates, key, [.. groups.OrderBy(group => group[0].Second.Frequency != Frequency.Quarter)]);
    }

    /// <summary>With one series left, the labels beside its column of values still name it.</summary>
    public static List<Series> WithLabels(Layout layout, DateColumn dates, List<Series> columns)
    {
        var numeric = columns.FindAll(series => series.Content != Content.Words);
        var value = numeric.Find(series => IsValueName(series.At(0))) ?? (numeric is [var only] ? only : null);
        if (value is null || layout.DatesAt is not null) return columns;
        var labels = Labels(layout, dates, [.. layout.Body.Where((_, at) => dates.Series.Written[at] is not null)], [], []);
        return columns.ConvertAll(series => series == value ? series with { Labels = [.. labels, .. series.Labels] } : series);
    }

    /// <summary>A series for each group of rows in each column of numbers.</summary>
    public List<Series> Offer(List<Series> columns)
    {
        var measures = columns.Where(one => one.Content != Content.Words && !key.Contains(one.Column))
            .Select(one => one with { Content = ContentOf(one) }).ToList();
        DataLimits.CheckCells((long)measures.Count * groups.Length * layout.Header.Cells.Length / 4, layout.Sheet.Source);
        Dictionary<(int, string), Label> shared = [];
        List<Series> all = [];
        foreach (var (number, group) in groups.Index())
        {
            var labels = Labels(layout, dates, group.ConvertAll(one => one.Row), key, shared);
            all.AddRange(measures.Select(measure => measure with
            {
                Labels = [.. labels, .. measure.Labels],
                Place = $"{layout.Sheet.Place(group[0].Row)}, {measure.Place}",
                Group = number,
            }));
        }
        return all;
    }

    /// <summary>The chosen series side by side, each followed by its flags, with a row for each of their dates.</summary>
    public (Layout Layout, DateColumn Dates, List<Series> Series) Pivot(List<Series> chosen, List<string> notes, bool areUsed)
    {
        var sheet = layout.Sheet;
        var dated = chosen.Select(series => series.Group).Distinct().ToDictionary(group => group, PeriodsOf);
        var faults = dated.ToDictionary(group => group.Key, group => FaultOf(group.Key, group.Value));
        int flags = areUsed ? Array.FindIndex(layout.Header.Cells, cell => FlagText.IsName(cell.Text)) : -1;
        int step = flags < 0 ? 1 : 2, width = 1 + step * chosen.Count;
        if ((long)width * dated.Values.SelectMany(periods => periods).Distinct().Count() > DataLimits.Cells)
            throw new InputException($"{sheet.Source} has too many series to lay out. Keep some with DataFileOptions.Where.");

        Dictionary<Period, Row> rows = [];
        foreach (var (at, series) in chosen.Index())
        {
            foreach (var ((source, _), period) in groups[series.Group].Zip(dated[series.Group]))
            {
                if (!rows.TryGetValue(period, out var row))
                    (rows[period] = row = new Row(source.Number, new SheetCell[width])).Cells[0] = SheetCell.Of($"{period}");
                row.Cells[1 + step * at] = source[series.Column];
                if (flags >= 0) row.Cells[2 + step * at] = source[flags];
            }
        }

        var levels = SeriesNames.Levels(chosen, 0);
        var header = new Row(0, new SheetCell[width]);
        foreach (var (at, series) in chosen.Index())
        {
            header.Cells[1 + step * at] = SheetCell.Of(SeriesNames.Of(series, levels));
            if (areUsed && Skipped(dated[series.Group]) is { } gap)
                notes.Add($"{sheet.Source} has no row of '{header[1 + step * at].Text}' for {gap}. Such gaps count as missing.");
        }

        // A slip in a label makes a series of one row, and takes a value from the series that was meant.
        foreach (var (row, period) in groups.Where(group => areUsed && group.Count == 1).Select(group => group[0]).Take(3))
        {
            if (dated.Values.All(periods => periods.Any(one => one.FirstDay == period.FirstDay))) continue;
            string labels = string.Join('/', key.Select(column => row[column].Text));
            notes.Add($"{sheet.At(row)} is the only row of '{labels}', and is left out. Correct it if it is misspelt.");
        }
        var pivoted = sheet with
        {
            Origin = (row, column) => column < 1 || chosen[(column - 1) / step] is not { } series ? sheet.Place(row)
                : sheet.Place(SourceOf(series, row) ?? row, series.Column),
        };
        List<Row> body = [.. rows.Values];
        return (
            new Layout(pivoted, [header], header, body),
            new DateColumn(0, DateSeries.Read(body.ConvertAll(row => row[0].Text), null)),
            [.. chosen.Select((series, at) => series with { Column = 1 + step * at, Fault = faults[series.Group] })]);

        Row? SourceOf(Series series, Row row) =>
            groups[series.Group].Where((_, at) => $"{dated[series.Group][at]}" == row[0].Text).FirstOrDefault().Row;
    }

    /// <summary>The texts that are the same in all the rows.</summary>
    private static List<Label> Labels(
        Layout layout, DateColumn dates, List<Row> rows, List<int> key, Dictionary<(int, string), Label> shared)
    {
        List<Label> labels = [];
        for (int column = 0; column < rows[0].Cells.Length; column++)
        {
            var (cell, name) = (rows[0][column], layout.Header[column].Text);
            if (cell.IsBlank || (cell.Kind != CellKind.Text && !key.Contains(column)) || dates.Covers(column)) continue;
            if (FlagText.IsName(name) || !rows.TrueForAll(row => row[column].Text == cell.Text)) continue;
            if (!shared.TryGetValue((column, cell.Text), out var label))
                shared[(column, cell.Text)] = label = new Label(cell.Text, FirstLevel + column, name, null);
            labels.Add(label);
        }
        return labels;
    }

    private Content ContentOf(Series column) =>
        IsValueName(column.At(0)) ? Content.Value
        : !DateColumn.IsDateName(column.At(0)) && !Layout.IsRowIndex(layout.Body, column.Column)
            && groups.Any(group => group.Exists(one => one.Row[column.Column].Text != group[0].Row[column.Column].Text))
            ? Content.Numbers
            : Content.Attribute;

    /// <summary>Days stand for the periods that their distance within this one series shows.</summary>
    private Period[] PeriodsOf(int group)
    {
        Period[] written = [.. groups[group].Select(one => one.Period)];
        return written.Length > 1 && Array.TrueForAll(written, period => period.Frequency is Frequency.Day or Frequency.Month)
            ? [.. DateSeries.AtCommonFrequency([.. written.Cast<Period?>()]).Select((period, at) => period ?? written[at])]
            : written;
    }

    private static Period? Skipped(Period[] periods) =>
        periods.Distinct().GroupBy(period => period.Frequency).Select(same => same.OrderBy(period => period.Index).ToList())
            .SelectMany(same => same.Zip(same.Skip(1))).Where(pair => !pair.First.IsFollowedBy(pair.Second))
            .Select(pair => (Period?)pair.First.Plus(1)).FirstOrDefault();

    private string? FaultOf(int group, Period[] periods)
    {
        var (sheet, rows) = (layout.Sheet, groups[group].ConvertAll(one => one.Row));
        Dictionary<Period, Row> seen = [];
        foreach (var (row, period) in rows.Zip(periods))
        {
            if (!seen.TryAdd(period, row))
                return $"{sheet.At(seen[period])} and {sheet.Place(row)}: the date {period} is repeated for one series. "
                    + "Correct or remove one of the rows.";
            if (IsTooLong(row)) return TooLong(row);
        }
        if (Strays.Find(row => key.TrueForAll(column => row[column].Text == rows[0][column].Text)) is not { } stray)
            return Strays.Find(IsTooLong) is { } shifted ? TooLong(shifted) : null;
        return $"{sheet.At(stray, dates.Column)}: {stray[dates.Column].Quoted} is not a date like the others. "
            + "Correct the date, or remove the row.";
    }

    /// <summary>The rows with numbers but no date.</summary>
    private List<Row> Strays => field ??= [.. layout.Body.Where((row, at) => dates.Series.Written[at] is null && row.HasNumber)];

    private bool IsTooLong(Row row) =>
        layout.Sheet.CanBeRagged && row.Cells.Skip(layout.Header.Cells.Length).Any(cell => !cell.IsBlank);

    private string TooLong(Row row) =>
        $"{layout.Sheet.At(row)} has more cells than the header. Put quotation marks around a cell that holds the separator.";
}
