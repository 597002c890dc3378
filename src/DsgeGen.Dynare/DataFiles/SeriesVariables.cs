using DsgeGen.Data.Tables;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare.DataFiles;

/// <summary>The series among the variables of a .m or .mat file: a vector for each, or the matrix of a saved dseries.</summary>
/// <param name="path">The file, for messages.</param>
/// <param name="variables">Its variables.</param>
internal sealed class SeriesVariables(string path, Struct variables)
{
    /// <summary>Whether case and underscores must agree, as in Dynare.</summary>
    public bool IsExact { get; init; }

    /// <summary>The error for a series whose value is not known, or null if it is.</summary>
    public required Func<string, Value, Exception?> Unread { get; init; }

    /// <summary>The first date of a saved dseries. Dynare dates series without dates from the year 1.</summary>
    public string? FirstDate =>
        variables["INIT__"] is Characters { Text: [not '0', _, _, _, _, ..] first } && first[..4].All(char.IsAsciiDigit)
            ? first
            : null;

    /// <summary>The series of these names, without dates.</summary>
    public DataSet Read(IEnumerable<string> series, DataFileOptions options)
    {
        options.Check();
        if (options.Where.Count > 0 || options.Frequency is not null)
            throw new InputException($"'{path}' holds a vector for each series, and no table. "
                + $"Leave out DataFileOptions.{(options.Where.Count > 0 ? "Where" : "Frequency")}.");
        var all = variables;
        if (all["DATA__"] is Numbers matrix && TextList.Of(all["NAMES__"]) is { } titles && titles.Length == matrix.Columns)
            all = all.With(titles.Select((one, j) => (one, (Value)Numbers.Of(matrix.Rows, 1, (t, _) => matrix[t, j]))));

        string[] names = [.. all.Fields];
        return DataSet.FromColumns(series.Distinct().Select(name =>
        {
            string wanted = options.HeaderOf(name) ?? NameOrigin.ColumnOf(name);
            if (Names.Matches(names, wanted) is not [int found] || (IsExact && names[found] != wanted))
                throw new InputException($"'{path}' has no series {Hints.Quote(wanted)}. {Names.Suggest(names, wanted)} "
                    + $"Say which to read with {SeriesNames.Option("Columns", [(name, "HEADER")])}");
            return (name, (IReadOnlyList<double>)Vector(wanted, all[names[found]]!));
        }));
    }

    private double[] Vector(string name, Value value) =>
        Unread(name, value) is { } error ? throw error
        : value is Numbers { Size: [1, _] or [_, 1], Imaginary: null } vector ? vector.Data
        : throw new InputException(
            $"In '{path}', {Hints.Quote(name)} is not a vector of real numbers. Give each series a vector of its own.");
}
