using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>Finds and reads a file of data: one that this run has saved, or else one beside the model.</summary>
internal static class SampleFile
{
    private static readonly string[] Extensions = [".m", ".mat", ".csv", ".xls", ".xlsx"];

    /// <summary>All of the file's periods.</summary>
    public static DataSet Read(Session session, DataRequest request, string[] columns)
    {
        string name = WithExtension(session, request.File!.Replace('\\', '/'));
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (extension == ".m") return Series(Run(session, name), name, columns);
        if (extension == ".mat")
            return Series(MatFile.Read(MatFile.Open(session.Matlab, name)!, name, session.At), name, columns);
        DataFileOptions format = extension is ".xls" or ".xlsx" ? new() { Sheet = request.Sheet, Cells = request.Cells } : new();
        return DataSet.Read(session.File.Files.Locate(name) ?? name, format, columns, session.Output.WrittenFile(name));
    }

    private static string WithExtension(Session session, string name)
    {
        string[] names = Path.HasExtension(name) ? [name] : [.. Extensions.Select(extension => name + extension)];
        return Array.FindAll(names, one => session.Output.WrittenFile(one) is not null || session.File.Files.HasFile(one)) switch
        {
            [var only] => only,
            [] => throw new InputException($"There is no data file {Hints.Quote(name)}"
                + (names.Length > 1 ? $" with the extension {Text.Names.List(Extensions, "or")}" : "")
                + ". Put it beside the model, or correct its name."),
            var found =>
                throw new InputException($"The data could be in {Text.Names.List(found, "or")}. Give the file's extension."),
        };
    }

    /// <summary>As in Dynare, a script runs in its own folder and with variables of its own.</summary>
    private static Struct Run(Session session, string name)
    {
        var (matlab, files) = (session.Matlab, session.File.Files);
        var (script, variables) = (matlab.FindFile(name[..^2], session.At)!, new Workspace(matlab.Globals));
        string before = files.WorkingFolder;
        bool moved = Path.GetDirectoryName(name) is [_, ..] folder && files.ChangeFolder(folder);
        try
        {
            if (moved) matlab.ForgetFiles();
            matlab.Within(new Frame(variables) { Caller = matlab.Frame }, () =>
            {
                matlab.RunScript(script, session.At);
                return variables;
            });
        }
        finally
        {
            if (moved && files.ChangeFolder(before)) matlab.ForgetFiles();
        }
        if (variables.Clouded is { } cloud && !variables.Names.Any()) throw new NoValue(cloud);
        return Struct.Of(variables.Names.Select(one => (one, variables.Find(one)!.Value)));
    }

    /// <summary>A vector for each series, or the matrix of a saved dseries. That has its first date in INIT__.</summary>
    private static DataSet Series(Struct variables, string name, string[] columns)
    {
        if (variables["DATA__"] is Numbers all && Session.TextsOf(variables["NAMES__"]) is { } names
            && names.Length == all.Columns)
            variables = variables.With(names.Select((one, j) => (one, (Value)Numbers.Of(all.Rows, 1, (t, _) => all[t, j]))));
        var data = DataSet.FromColumns(columns.Select(column => (column, (IReadOnlyList<double>)(variables[column] switch
        {
            Unknown unknown => throw new NoValue(unknown.Cause),
            Numbers { Size: [1, _] or [_, 1] } series => series.Data,
            null => throw new InputException(
                $"'{name}' has no series {Hints.Quote(column)}. {Text.Names.Suggest([.. variables.Fields], column)}"),
            _ => throw MatlabData.NoVector(name, column),
        }))));
        // Dynare dates series without dates from the year 1.
        return variables["INIT__"] is Characters { Text: [>= '1' and <= '9', _, _, _, _, ..] first }
            ? data.StartingAt(first.TrimEnd('Y'))
            : data;
    }
}
