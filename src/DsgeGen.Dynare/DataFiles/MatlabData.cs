using DsgeGen.Data.Files;
using DsgeGen.Dynare.DataFiles;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>Data as Dynare's users keep them: a vector for each series, in a .m script or a .mat file.</summary>
public static partial class MatlabData
{
    /// <summary>Reads the named series. A script's arithmetic is evaluated; no program is run.</summary>
    /// <param name="path">A .m script, or a .mat file of version 5 to 7.</param>
    /// <param name="series">The names of the vectors, such as a model's observables.</param>
    /// <exception cref="InputException">The file cannot be read, or a series is missing or no vector of numbers.</exception>
    public static DataSet Read(string path, params IEnumerable<string> series)
    {
        ArgumentNullException.ThrowIfNull(series);
        return Open(path).Read(series, new DataFileOptions());
    }

    internal static bool Accepts(string path) => HasExtension(path, ".m") || HasExtension(path, ".mat");

    internal static SeriesVariables Open(string path)
    {
        bool isScript = HasExtension(path, ".m");
        Struct variables = isScript
            ? DataScript.Read(path)
            : MatFile.Read(TextFile.ReadBytes(path, DataLimits.FileBytes), path, Cause.Nowhere);
        return new SeriesVariables(path, variables)
        {
            Unread = (name, value) => isScript && new Outcome(value, []).Cause is { } cause ? DataScript.NotRun(cause)
                : value is Unknown unread ? new InputException($"{Hints.Quote(name)} has no value. {unread.Cause.Text}")
                : null,
        };
    }

    private static bool HasExtension(string path, string extension) =>
        extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);
}
