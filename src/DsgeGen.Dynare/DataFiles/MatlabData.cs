using DsgeGen.Data.Files;
using DsgeGen.Dynare.DataFiles;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>Data as Dynare's users keep them: a vector for each series, in a .m script or a .mat file.</summary>
public static class MatlabData
{
    /// <summary>Reads the named series. A script's arithmetic is evaluated; no program is run.</summary>
    /// <param name="path">A .m script, or a .mat file of version 5 to 7.</param>
    /// <param name="series">The names of the vectors, such as a model's observables.</param>
    /// <exception cref="InputException">The file cannot be read, or a series is missing or no vector of numbers.</exception>
    public static DataSet Read(string path, params IEnumerable<string> series)
    {
        ArgumentNullException.ThrowIfNull(series);
        Struct variables = HasExtension(path, ".m")
            ? DataScript.Read(path)
            : MatFile.Read(TextFile.ReadBytes(path, DataLimits.FileBytes), path, Cause.Nowhere);
        string[] names = [.. variables.Fields];
        return DataSet.FromColumns(series.Distinct().Select(name =>
        {
            string[] alike = variables.Has(name)
                ? [name]
                : Array.FindAll(names, other => Symbolics.Spelling.Plain(other) == Symbolics.Spelling.Plain(name));
            return alike is [var found]
                ? (name, (IReadOnlyList<double>)Vector(variables[found]!, path, name))
                : throw new InputException($"'{path}' has no series {Hints.Quote(name)}. {Names.Suggest(names, name)}");
        }));
    }

    internal static bool Accepts(string path) => HasExtension(path, ".m") || HasExtension(path, ".mat");

    internal static InputException NoVector(string path, string name) =>
        new($"In '{path}', {Hints.Quote(name)} is not a vector of real numbers. Give each series a vector of its own.");

    private static double[] Vector(Value value, string path, string name) => value switch
    {
        _ when new Outcome(value, []).Cause is { } cause && HasExtension(path, ".m") => throw DataScript.NotRun(cause),
        Unknown unread => throw new InputException($"{Hints.Quote(name)} has no value. {unread.Cause.Text}"),
        Numbers { Size: [1, _] or [_, 1], Imaginary: null } vector => vector.Data,
        _ => throw NoVector(path, name),
    };

    private static bool HasExtension(string path, string extension) =>
        extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);
}
