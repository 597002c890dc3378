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
        string name = WithExtension(session, request.File!.Replace('\\', '/')), path = PathOf(session, name);
        if (session.Output.WrittenFile(name) is not null) return Saved(session, name, columns);
        if (MatlabData.Accepts(path)) return MatlabData.Read(path, columns);
        bool isWorkbook = Path.GetExtension(path).StartsWith(".xls", StringComparison.OrdinalIgnoreCase);
        return DataSet.Read(path, isWorkbook ? new() { Sheet = request.Sheet, Cells = request.Cells } : null, columns);
    }

    private static string PathOf(Session session, string name) =>
        Path.Combine(Path.GetDirectoryName(session.File.Main.Name) ?? "", name);

    private static string WithExtension(Session session, string name)
    {
        if (Path.HasExtension(name)) return name;
        string[] names = [.. Extensions.Select(extension => name + extension)];
        string[] found = Array.FindAll(names, one => session.Output.WrittenFile(one) is not null || File.Exists(PathOf(session, one)));
        return found switch
        {
            [var only] => only,
            [] => throw new InputException($"There is no data file {Hints.Quote(name)} with the extension "
                + $"{Text.Names.List(Extensions, "or")}. Put it beside the model, or correct its name."),
            _ => throw new InputException($"The data could be in {Text.Names.List(found, "or")}. Give the file's extension."),
        };
    }

    private static DataSet Saved(Session session, string name, string[] columns)
    {
        var variables = session.Matlab.Invoke(new Characters("load"), [new Characters(name)], 1, session.At)[0] as Struct;
        return DataSet.FromColumns(columns.Select(column => (column, (IReadOnlyList<double>)(variables?[column] switch
        {
            Unknown unknown => throw new NoValue(unknown.Cause),
            Numbers { Size: [1, _] or [_, 1] } series => series.Data,
            null => throw new InputException($"'{name}' has no series {Hints.Quote(column)}. Save it there."),
            _ => throw MatlabData.NoVector(name, column),
        }))));
    }
}
