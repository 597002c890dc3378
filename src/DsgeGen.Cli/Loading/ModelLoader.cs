using System.CommandLine;
using DsgeGen.Dynare;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Cli.Loading;

/// <summary>A model as a command gets it.</summary>
internal sealed record LoadedModel(IModel Model)
{
    /// <summary>The Dynare file as it was read, before --set and --log; null for a class.</summary>
    public ModFile? File { get; init; }

    /// <summary>The options of the file's commands, for those that the command line leaves out. A class has none.</summary>
    public ModFileDefaults Defaults => File?.Defaults ?? new ModFileDefaults();
}

/// <summary>The MODEL argument and the options that say how to read it.</summary>
internal sealed class ModelLoader
{
    private readonly Argument<string> path =
        new("MODEL") { Description = "A .cs file with a [DsgeModel] class, or a Dynare .mod file." };

    private readonly Option<string?> className = new("--class")
    {
        Description = "The class to use, where a .cs file holds several models.",
        HelpName = "NAME",
    };

    private readonly ModFileLoader modFiles = new();

    public void AddTo(Command command)
    {
        command.Add(path);
        command.Add(className);
        modFiles.AddTo(command);
    }

    public bool NamesClass(Invocation call) => call.Has(className);

    /// <param name="call">The command's arguments.</param>
    /// <param name="task">What the command computes.</param>
    /// <param name="report">Gets each diagnostic that bears on the task.</param>
    public LoadedModel Load(Invocation call, Tasks task, Action<string> report)
    {
        string file = call.Get(path);
        if (!IsModFile(call)) return new LoadedModel(ClassLoader.Load(file, call.Get(className), report));
        ModFile loaded = modFiles.Load(call, file, task, report);
        return new LoadedModel(loaded) { File = loaded };
    }

    /// <summary>Every diagnostic, whatever the task.</summary>
    public List<Remark> Examine(Invocation call) =>
        IsModFile(call)
            ? [.. ModFile.Check(call.Get(path), modFiles.Options(call)).Select(Remark.Of)]
            : ClassLoader.Examine(call.Get(path));

    /// <exception cref="InputException">The file is of neither kind, or an option is for the other kind.</exception>
    private bool IsModFile(Invocation call)
    {
        string file = call.Get(path);
        if (ModFileLoader.Accepts(file))
            return NamesClass(call)
                ? throw new InputException("--class is for a .cs file; a .mod file holds one model. Leave it out.")
                : true;
        modFiles.ThrowIfUsed(call);
        if (Path.GetExtension(file).Equals(".cs", StringComparison.OrdinalIgnoreCase)) return false;
        throw new InputException($"'{file}' is no model: give a .cs file with a [DsgeModel] class, or a Dynare .mod file.");
    }
}
