using DsgeGen.Data;
using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>Shocks from a file with a column for each shock and a row for each period, in the shocks' own units.</summary>
public sealed class ShockPaths
{
    internal ShockPaths(DataSet data, IReadOnlyList<string> shocks)
    {
        var (selection, sheet) = (data.Selection, data.Selection.Table.Sheet);
        if (!selection.HasStart && selection.Periods[0] is { Frequency: Frequency.Count, Index: not (0 or 1) } first)
            throw new InputException(
                $"{sheet.Source} starts with period {first}, but its first row is the first period of the simulation. "
                + "Add a row of zeros for each period before it.");

        List<string> warnings = [];
        double[]?[] columns = PathColumns.Read(data, shocks, "shock", warnings);
        Paths = [.. shocks.Zip(columns).Where(one => one.Second is not null).Select(one => (one.First, one.Second!))];
        Warnings = warnings;
        foreach ((string shock, double[] path) in Paths)
        {
            if (Array.FindIndex(path, double.IsNaN) is >= 0 and int gap)
                throw new InputException($"{sheet.At(selection.Rows[gap])}, column '{shock}': the value is missing. "
                    + (selection.Rows[gap].Cells.Any(cell => cell.IsUnsaved)
                        ? $"The row has a formula saved without a value. {UnsavedFormulas.Remedy}"
                        : "Write 0 where there is no shock."));
        }
    }

    /// <summary>The shocks that have a column, under their declared names, as a simulation takes them.</summary>
    public IReadOnlyList<(string Shock, double[] Path)> Paths { get; }

    /// <summary>What was left out of the file.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a file as <see cref="DataSet.Read(string, DataFileOptions?)"/> does, for the shocks of a model.</summary>
    /// <exception cref="InputException">The file cannot be read, lacks a value, or has numbers that are no shock's.</exception>
    public static ShockPaths Read(IModel model, string path, DataFileOptions? options = null) =>
        new(DataSet.Read(path, options?.For(model.Definition.Shocks, model.Definition.Shocks, "shock")), model.Definition.Shocks);

    /// <summary>The number of periods, and the shocks.</summary>
    public override string ToString() =>
        Invariant($"{Paths[0].Path.Length} periods of {string.Join(", ", Paths.Select(one => one.Shock))}");
}
