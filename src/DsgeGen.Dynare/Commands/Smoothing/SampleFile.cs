using DsgeGen.Dynare.DataFiles;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>Finds and reads a file of data: one that this run has saved, or else one beside the model.</summary>
internal static class SampleFile
{
    private static readonly string[] Extensions = [".m", ".mat", ".csv", ".xls", ".xlsx"];

    /// <summary>All of the file's periods. What the caller of the run says about data may be meant for another file.</summary>
    public static DataSet Read(Session session, DataRequest request, string[] columns, bool takesOptions = true)
    {
        string name = WithExtension(session, request.File!.Replace('\\', '/'));
        string extension = Path.GetExtension(name).ToLowerInvariant();
        var format = takesOptions ? GivenFormat.Of(session).Use() : new DataFileOptions();
        format = format.For(columns, columns, "series that the file reads") with { KeepsRows = true };
        if (extension is ".m" or ".mat")
        {
            var variables =
                extension == ".m" ? Run(session, name) : MatFile.Read(MatFile.Open(session.Matlab, name)!, name, session.At);
            var series = new SeriesVariables(name, variables)
            {
                IsExact = true,
                Unread = (_, value) => value is Unknown unknown ? new NoValue(unknown.Cause) : null,
            };
            return series.FirstDate is { } first ? series.Read(columns, format).StartingAt(first) : series.Read(columns, format);
        }
        if (extension is ".xls" or ".xlsx")
            format = format with { Sheet = format.Sheet ?? request.Sheet, Cells = format.Cells ?? request.Cells };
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
}
