using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Legacy;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Text;

namespace DsgeGen.Dynare.DataFiles;

/// <summary>A .m file that assigns the series, run by the rules for MATLAB in a model.</summary>
internal static class DataScript
{
    /// <summary>Each variable, with a function that gives its numbers or throws why it has none.</summary>
    public static Dictionary<string, Func<double[]>> Read(string path)
    {
        var (file, messages) = (new SourceFile(path, TextFile.Read(path, Limits.FileBytes)), new Messages());
        var noModel = new DynareState(new Structure("", new ModSyntax(new SymbolTable(messages)), messages));
        var matlab = new MatlabRunner(noModel, new NearbyFiles(Path.GetDirectoryName(path), []), messages, _ => Flow.Next);
        try
        {
            matlab.Run(MatlabParser.ReadScript(MappedText.Of(file)), file.Start);
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
        }
        if (messages.HasErrors) throw new InputException(string.Join('\n', messages.InReadingOrder()));
        if (matlab.Workspace is { Clouded: { } cloud } && !matlab.Workspace.Names.Any()) throw NotRun(cloud);
        return matlab.Workspace.Names.ToDictionary(name => name, Func<double[]> (name) => () => matlab.Workspace.Find(name) switch
        {
            { Cause: { } cause } => throw NotRun(cause),
            { Value: Numbers { Matrix: { RowCount: 1 } or { ColumnCount: 1 } } vector } => vector.ToArray(),
            _ => throw MatlabData.NoVector(path, name),
        });
    }

    private static InputException NotRun(Cause cause) => new(new ModMessage(ModSeverity.Error, cause.Id,
        $"The data depend on this. {cause.Text} Or export the series as CSV.", cause.At).ToString());
}
