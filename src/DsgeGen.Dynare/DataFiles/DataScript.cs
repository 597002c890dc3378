using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Kernels;
using DsgeGen.Text;

namespace DsgeGen.Dynare.DataFiles;

/// <summary>
/// A .m file that assigns the series, run by the rules for MATLAB in a model. It prints nothing and saves to no disk.
/// </summary>
internal sealed class DataScript : IHost
{
    private readonly Dictionary<string, byte[]> written = [];

    public bool Listens => false;

    /// <summary>The variables that the script leaves, as fields.</summary>
    public static Struct Read(string path)
    {
        var (file, messages) = (new SourceFile(path, TextFile.Read(path, Limits.FileBytes)), new Messages());
        var matlab = new Interpreter(new DataScript(), new NearbyFiles(Path.GetDirectoryName(path), []), messages);
        try
        {
            messages.Try(() => matlab.RunScript(CodeFile.Of(Path.GetFileNameWithoutExtension(path), file), file.Start));
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
        }
        if (messages.HasErrors) throw new InputException(string.Join('\n', messages.InReadingOrder()));
        if (matlab.Base is { Clouded: { } cloud } && !matlab.Base.Names.Any()) throw NotRun(cloud);
        return Struct.Of(matlab.Base.Names.Concat(matlab.Base.SharedNames).Select(name => (name, matlab.Base.Find(name)!.Value)));
    }

    public static InputException NotRun(Cause cause) => new(new ModMessage(ModSeverity.Error, cause.Id,
        $"The data depend on this. {cause.Text} Or export the series as CSV.", cause.At).ToString());

    public Flow Execute(Statement statement) =>
        throw new SourceError(statement.At, Ids.Invalid,
            "A script of data cannot hold Dynare's statements. Move this to the model.");

    public Setting? Declared(string name, Place at) => null;

    public Builtin? Function(string name) => null;

    public bool ChangesResults(string function) => false;

    public void Write(string text) { }

    public void WriteFile(string name, byte[] content, Place at)
    {
        written[name] = content;
        if (written.Values.Sum(file => (long)file.Length) > Limits.WrittenBytes)
            throw Limits.Exceeded(at, "The size of the files written", Limits.WrittenBytes, "Save less.");
    }

    public byte[]? WrittenFile(string name) => written.GetValueOrDefault(name);

    public RandomStream Random(Place at) => throw NoValue.NotRun(at, "A random draw");

    /// <summary>No draw is made, so a seed changes nothing.</summary>
    public void Seed(long seed) { }
}
