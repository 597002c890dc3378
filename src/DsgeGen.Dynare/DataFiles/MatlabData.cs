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
        Dictionary<string, Func<double[]>> variables = HasExtension(path, ".m") ? DataScript.Read(path) : ReadSaved(path);
        string[] names = [.. variables.Keys];
        return DataSet.FromColumns(series.Distinct().Select(name =>
        {
            string[] alike = variables.ContainsKey(name)
                ? [name]
                : Array.FindAll(names, other => Symbolics.Spelling.Plain(other) == Symbolics.Spelling.Plain(name));
            return alike is [var found]
                ? (name, (IReadOnlyList<double>)variables[found]())
                : throw new InputException($"'{path}' has no series {Hints.Quote(name)}. {Names.Suggest(names, name)}");
        }));
    }

    internal static bool Accepts(string path) => HasExtension(path, ".m") || HasExtension(path, ".mat");

    internal static InputException NoVector(string path, string name) =>
        new($"In '{path}', {Hints.Quote(name)} is not a vector of real numbers. Give each series a vector of its own.");

    private static Dictionary<string, Func<double[]>> ReadSaved(string path)
    {
        Struct variables = MatFile.Read(TextFile.ReadBytes(path, DataLimits.FileBytes), path, Cause.Nowhere);
        return variables.Fields.ToDictionary(name => name, Func<double[]> (name) => () =>
            variables[name] is Numbers { Size: [1, _] or [_, 1], Imaginary: null } vector ? vector.Data : throw NoVector(path, name));
    }

    private static bool HasExtension(string path, string extension) =>
        extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);
}
