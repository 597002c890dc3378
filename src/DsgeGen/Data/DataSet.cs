using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;
using DsgeGen.Data.Tables;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// Named time series over the same periods, oldest first. It never changes. Cells are judged when they are used, so a fault in a
/// column that the model does not observe, or in a row outside the window, is no error.
/// </summary>
public sealed class DataSet
{
    private DataSet(TableWindow selection)
    {
        Selection = selection;
        Dates = [.. selection.Periods.Select(period => period.ToString())];
        var dates = selection.Table.Dates;
        Names = [.. selection.HeaderFor([]).Names.Where((name, column) => name.Length > 0 && dates?.Covers(column) != true)];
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
            var header = Selection.HeaderFor([name]);
            return Selection.Read(header, header.Locate(name, "the series asked for"), []);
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

        var header = new Row(0, [.. series.Select(one => SheetCell.Of(one.Name))]);
        var rows = Enumerable.Range(0, periods)
            .Select(t => new Row(t + 1, [.. series.Select(one => SheetCell.Of(one.Values[t]))])).ToList();
        var layout = new Layout(new Sheet("The data set", rows), [header], header, rows);
        return new DataSet(new TableWindow(new Table(layout, [.. rows], Table.Numbered(periods)), 0, periods));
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
        return new DataSet(Selection with { Table = table with { Periods = periods } });
    }

    /// <summary>The periods from one date to another, both included. A year stands for all of its periods.</summary>
    /// <param name="from">A date such as 1965Q1, or a period's number if there are no dates. Null is the first period.</param>
    /// <param name="to">Likewise. Null is the last period.</param>
    /// <exception cref="InputException">A date lies outside the data.</exception>
    public DataSet Window(string? from = null, string? to = null) =>
        new(Selection.Between(from, to)) { FirstTrendPeriod = from is null ? FirstTrendPeriod : 1 };

    /// <summary>The span and the names of the columns.</summary>
    public override string ToString() =>
        Invariant($"{Periods} periods from {Dates[0]} to {Dates[^1]}: {string.Join(", ", Names)}");

    /// <summary>Reads a file for known columns, which tell a workbook's sheet of data from its other sheets.</summary>
    /// <remarks>Given its content, the path only names it.</remarks>
    internal static DataSet Read(string path, DataFileOptions? options, IReadOnlyList<string> wanted, byte[]? content = null)
    {
        var table = TableFile.Read(path, options ?? new DataFileOptions(), wanted, content);
        return new DataSet(new TableWindow(table, 0, table.Rows.Length, options?.DecimalMark));
    }

    /// <summary>A window by position, as Dynare's first_obs and nobs give it.</summary>
    internal DataSet Slice(int skipped, int count) =>
        new(Selection.Slice(skipped, count)) { FirstTrendPeriod = FirstTrendPeriod + skipped };

    /// <summary>What an observation trend's slope is multiplied by in the first period: Dynare's first_obs, or else 1.</summary>
    internal int FirstTrendPeriod { get; private init; } = 1;
}
