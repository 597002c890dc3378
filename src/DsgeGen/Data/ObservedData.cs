using System.Buffers.Binary;
using System.Security.Cryptography;
using DsgeGen.Data.Dates;
using DsgeGen.Data.Tables;

namespace DsgeGen.Data;

/// <summary>The data of a model's observables, in the model's order, as the filters read them.</summary>
internal sealed class ObservedData(DataSet source, IReadOnlyList<string> names, double[] values, IReadOnlyList<string> warnings)
{
    public IReadOnlyList<string> Names { get; } = names;

    public IReadOnlyList<string> Dates => source.Dates;

    public Period LastPeriod => source.Selection.Periods[^1];

    /// <inheritdoc cref="DataSet.FirstTrendPeriod"/>
    public int FirstTrendPeriod => source.FirstTrendPeriod;

    /// <summary>What <see cref="Demeaned"/> took out of each series; null for the data as given.</summary>
    public double[]? RemovedMeans { get; private init; }

    public int Periods => Dates.Count;

    /// <summary>The number of observables.</summary>
    public int Count => Names.Count;

    /// <summary>Periods by observables, row after row. NaN is a gap; all else is finite.</summary>
    public double[] Values { get; } = values;

    public IReadOnlyList<string> Warnings { get; } = warnings;

    /// <summary>SHA-256 of the shape and the values, so every spelling of a file has the same one.</summary>
    public string Fingerprint => field ??= Hash();

    public bool IsLogged { get; private init; }

    public ReadOnlySpan<double> Row(int period) => Values.AsSpan(period * Count, Count);

    /// <summary>The values of one observable, gaps included.</summary>
    public IEnumerable<double> Series(int observable) => Enumerable.Range(0, Periods).Select(t => Values[t * Count + observable]);

    /// <summary>What a trend's slope is multiplied by in a period, counted from 0. Demeaned data have a demeaned trend.</summary>
    public double TrendTime(int period) => RemovedMeans is null ? FirstTrendPeriod + period : period - (Periods - 1) / 2.0;

    /// <summary>The logarithm of each series.</summary>
    /// <exception cref="InputException">A value is not positive.</exception>
    public ObservedData Logged()
    {
        if (IsLogged) return this;
        if (Array.FindIndex(Values, value => value <= 0) is >= 0 and int at)
        {
            throw new InputException($"loglinear takes the logarithm of the data, but '{Names[at % Count]}' is not positive in "
                + $"period {Dates[at / Count]}. If the data are logarithms already, add the option logdata.");
        }
        return new(source, Names, Array.ConvertAll(Values, Math.Log), Warnings) { IsLogged = true };
    }

    /// <summary>Each series less its mean over the window.</summary>
    public ObservedData Demeaned()
    {
        if (RemovedMeans is not null) return this;
        double[] means = [.. Enumerable.Range(0, Count).Select(i => Series(i).Where(double.IsFinite).DefaultIfEmpty().Average())];
        double[] centred = [.. Values.Select((value, at) => value - means[at % Count])];
        return new(source, Names, centred, Warnings) { RemovedMeans = means, IsLogged = IsLogged };
    }

    /// <summary>Takes the column of each of the model's observables from the data.</summary>
    public static ObservedData Bind(DataSet data, IModel model)
    {
        ArgumentNullException.ThrowIfNull(data);
        string[] columns = ColumnsOf(model);
        return Bind(columns.Length == 0 ? data : data.For(columns, OptionsFor(model, data.Options)), columns);
    }

    /// <summary>The options, with each observable that they name under the name of its column.</summary>
    public static DataFileOptions OptionsFor(IModel model, DataFileOptions options) =>
        options.For(model.Definition.Observables, ColumnsOf(model), "observable");

    public static string[] ColumnsOf(IModel model) =>
        [.. model.Definition.Declared.Observables.Select(observable => observable.Column ?? observable.Name)];

    /// <summary>Takes the column of each name from the data.</summary>
    public static ObservedData Bind(DataSet data, IReadOnlyList<string> columns)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (columns.Count == 0)
            throw new ModelException(
                ModelFailure.InvalidModel,
                "The model has no observables. Mark what the data measure with [Observable], or with varobs in a .mod file.");

        data = data.For(columns, data.Options);
        var found = data.Selection.Table.Catalog.Locate(columns, "the observable of that name").ToList();
        string source = data.Selection.Table.Sheet.Source;
        double[] values = new double[data.Periods * columns.Count];
        List<string> warnings = [];
        for (int i = 0; i < columns.Count; i++)
        {
            // Two measurements of one column may be declared; two names that merely look alike are a missing column.
            if (found.IndexOf(found[i]) is int twin && columns[twin] != columns[i]
                && (data.Options.HeaderOf(columns[twin]) ?? data.Options.HeaderOf(columns[i])) is null)
                throw new InputException(
                    $"{source}: {found[i].Place} ('{found[i].Labels[0].Text}') fits both the observables '{columns[twin]}' and "
                    + $"'{columns[i]}'. Give each a column with exactly its name, or choose with DataFileOptions.Columns.");
            if (found.IndexOf(found[i]) is int same && columns[same] != columns[i])
                warnings.Add($"{source}: '{columns[same]}' and '{columns[i]}' are both read from {found[i].Place}.");

            double[] series = data.Selection.Read(found[i], columns[i], warnings);
            for (int t = 0; t < series.Length; t++) values[t * columns.Count + i] = series[t];
            if (series.All(double.IsNaN))
                warnings.Add($"{source} has no values of '{columns[i]}' from {data.Dates[0]} to {data.Dates[^1]}.");
        }
        (string, int)[] used = [.. columns.Select((name, i) => (name, found[i].Column)).Distinct()];
        if (values.All(double.IsNaN))
            throw new InputException(CellNotes.Formulas(data.Selection, used).FirstOrDefault()
                ?? $"{source} has no values of any observable from {data.Dates[0]} to {data.Dates[^1]}. Choose another window.");
        warnings.AddRange(data.Selection.Notes(used));
        return new ObservedData(data, columns, values, warnings);
    }

    private string Hash()
    {
        var bytes = new byte[sizeof(double) * (1 + Values.Length)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, Count);
        for (int i = 0; i < Values.Length; i++)
        {
            // One pattern for every NaN and one for both zeros.
            long bits = double.IsNaN(Values[i]) ? -1 : Values[i] == 0 ? 0 : BitConverter.DoubleToInt64Bits(Values[i]);
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(sizeof(double) * (i + 1)), bits);
        }
        return Convert.ToHexStringLower(SHA256.HashData(bytes));
    }
}
