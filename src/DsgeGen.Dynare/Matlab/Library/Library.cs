using DsgeGen.Dynare.Matlab.Builtins;

namespace DsgeGen.Dynare.Matlab;

/// <summary>MATLAB's own functions, as far as models use them, but for those that are part of the language.</summary>
internal static class Library
{
    /// <summary>The function of that name, or null.</summary>
    public static Builtin? Find(string name) =>
        Probabilities.Find(name) ?? Elementary.Find(name) ?? Constructors.Find(name) ?? Queries.Find(name)
        ?? Reductions.Find(name) ?? Searches.Find(name) ?? Strings.Find(name) ?? Conversions.Find(name) ?? Printing.Find(name)
        ?? Layouts.Find(name) ?? Containers.Find(name) ?? Sets.Find(name) ?? Statistics.Find(name) ?? Matrices.Find(name)
        ?? Series.Find(name) ?? Equations.Find(name) ?? Minima.Find(name) ?? Streams.Find(name) ?? Storage.Find(name)
        ?? Tables.Find(name) ?? Utilities.Find(name);
}
