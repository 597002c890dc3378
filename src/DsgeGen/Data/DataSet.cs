using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;
using DsgeGen.Data.Tables;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// Named time series over the same periods, oldest first. It never changes. Cells are judged when they are used, so a fault in a
/// column that the model does not observe, or in a row outside the window, is no error.
/// </summary>
public sealed partial class DataSet
{
    private DataSet(TableWindow selection)
    {
        Selection = selection;
        Dates = [.. selection.Periods.Select(period => period.ToString())];
        var dates = selection.Table.Dates;
        var header = new Header(selection.Table.Sheet, selection.Table.Layout.Header);
        Names = [.. header.Names.Where((name, column) => name.Length > 0 && dates?.Covers(column) != true)];
    }

    /// <summary>The names of the columns, without that of the dates.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Each period's date, such as 1965Q1, or its number if there are no dates.</summary>
    public IReadOnlyList<string> Dates { get; }

    /// <summary>The number of periods.</summary>
    public int Periods => Selection.Count;

    internal TableWindow Selection { get; }

    /// <summary>A column's values, with NaN for a missing one.</summary>
    /// <exception cref="InputException">There is no such column, or its cells or dates have a fault.</exception>
    public IReadOnlyList<double> this[string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            if (Options.HeaderOf(name) is null) name = NameOrigin.ColumnOf(name);
            return Selection.Read(Selection.Table.Catalog.Locate([name], "the series asked for")[0], name, []);
        }
    }

    /// <summary>Reads a CSV or other delimited text file, or an Excel workbook, of up to 32 MB (128 MB unpacked).</summary>
    /// <exception cref="InputException">The file cannot be read, holds no table, or is ambiguous.</exception>
    public static DataSet Read(string path, DataFileOptions? options = null) => Read(path, options, []);

    /// <summary>Copies series of equal length from memory. NaN is a missing value.</summary>
    /// <exception cref="InputException">The series are empty, or differ in length.</exception>
    public static DataSet FromColumns(params IEnumerable<(string Name, IReadOnlyList<double> Values)> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        var series = columns.ToList();
        if (series.Exists(one => string.IsNullOrWhiteSpace(one.Name) || one.Values is null))
            throw new InputException("Every series needs a name and values.");
        int periods = NamedSeries.CommonLength(series);
        if (periods == 0) throw new InputException("The data are empty. Give at least one series with at least one value.");

        var header = new Row(0, [.. series.Select(one => Title(NameOrigin.ColumnOf(one.Name)))]);
        var rows = Enumerable.Range(0, periods)
            .Select(t => new Row(t + 1, [.. series.Select(one => SheetCell.Of(one.Values[t]))])).ToList();
        var layout = new Layout(new Sheet("The data set", rows), [header], header, rows);
        var catalog = new Catalog(layout.Sheet, HeaderLabels.Read(layout, null), new DataFileOptions());
        return new DataSet(new TableWindow(new Table(layout, catalog, [.. rows], Table.Numbered(periods)), 0, periods));
    }

    /// <summary>The same data, dated from the given first period on: 1965Q1, 1965M01 or 1965.</summary>
    /// <exception cref="InputException">The data have dates already, or the text is no date.</exception>
    public DataSet StartingAt(string date)
    {
        ArgumentNullException.ThrowIfNull(date);
        var table = Selection.Table;
        if (table.Periods[0].Frequency != Frequency.Count)
            throw new InputException($"{table.Sheet.Source} has dates already, from {Dates[0]} on. Choose a window instead.");
        var first = WindowEdge.ParseDate(date, DateReading.Quarters);
        if (first.Frequency < 0)
            throw new InputException($"'{date}' does not say how long a period is. Write it as 1965Q1, 1965M01 or 1965.");

        int origin = Selection.Periods[0].Index;
        var periods = Array.ConvertAll(table.Periods, period => first.Plus(period.Index - origin));
        return new DataSet(Selection with { Table = table with { Periods = periods } })
        {
            Wanted = Wanted,
            Reread = Then(data => data.StartingAt(date)),
        };
    }

    /// <summary>The periods from one date to another, both included. A year stands for all of its periods.</summary>
    /// <param name="from">A date such as 1965Q1, or a period's number if there are no dates. Null is the first period.</param>
    /// <param name="to">Likewise. Null is the last period.</param>
    /// <exception cref="InputException">A date lies outside the data.</exception>
    public DataSet Window(string? from = null, string? to = null) =>
        new(Selection.Between(from, to))
        {
            FirstTrendPeriod = from is null ? FirstTrendPeriod : 1,
            Wanted = Wanted,
            Reread = Then(data => data.Window(from, to)),
        };

    /// <summary>The span and the names of the columns.</summary>
    public override string ToString() =>
        Invariant($"{Periods} periods from {Dates[0]} to {Dates[^1]}: {string.Join(", ", Names)}");

    /// <summary>Reads a file for known columns, which tell a workbook's sheet of data from its other sheets.</summary>
    /// <remarks>Given its content, the path only names it.</remarks>
    internal static DataSet Read(string path, DataFileOptions? options, IReadOnlyList<string> wanted, byte[]? content = null)
    {
        options ??= new DataFileOptions();
        return Of(TableFile.Read(path, options, wanted, content), options, wanted);
    }

    /// <summary>A window by position, as Dynare's first_obs and nobs give it.</summary>
    internal DataSet Slice(int skipped, int count) => new(Selection.Slice(skipped, count))
    {
        FirstTrendPeriod = FirstTrendPeriod + skipped,
        Wanted = Wanted,
        Reread = Then(data => data.Slice(skipped, count)),
    };

    /// <summary>The same file and window as they are read for these series, whose dates may be fewer than the file's.</summary>
    internal DataSet For(IReadOnlyList<string> wanted, DataFileOptions options) =>
        Reread is null || Wanted.SequenceEqual(wanted) ? this : Reread(options, wanted);

    /// <summary>What a user should know of how these series are read, for a caller that takes them by their names.</summary>
    internal IEnumerable<string> Notes(IReadOnlyList<string> names) =>
        Selection.Notes(
            [.. names.Zip(Selection.Table.Catalog.Locate(names, "the series asked for"), (name, one) => (name, one.Column))]);

    internal DataFileOptions Options => Selection.Table.Catalog.Options;

    private IReadOnlyList<string> Wanted { get; init; } = [];

    /// <summary>Takes the steps that led to this data set again, for other series. Null for data from memory.</summary>
    private Func<DataFileOptions, IReadOnlyList<string>, DataSet>? Reread { get; init; }

    private Func<DataFileOptions, IReadOnlyList<string>, DataSet>? Then(Func<DataSet, DataSet> step) =>
        Reread is { } reread ? (options, wanted) => step(reread(options, wanted)) : null;

    // Tidying may copy the text, and a copy would not know its enum.
    private static SheetCell Title(string name) =>
        NameOrigin.OfMember(name) is null ? SheetCell.Of(name) : SheetCell.OfName(name);

    private static DataSet Of(Layout layout, DataFileOptions options, IReadOnlyList<string> wanted)
    {
        var table = TableFile.Arrange(layout, options, wanted);
        return new DataSet(new TableWindow(table, 0, table.Rows.Length, options.DecimalMark))
        {
            Wanted = wanted,
            Reread = (others, series) => Of(layout, others, series),
        };
    }

    /// <summary>What an observation trend's slope is multiplied by in the first period: Dynare's first_obs, or else 1.</summary>
    internal int FirstTrendPeriod { get; private init; } = 1;
}
