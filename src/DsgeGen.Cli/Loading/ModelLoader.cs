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
    private readonly Argument<string> path = new("MODEL") { Description = "A .cs file with a [DsgeModel] class, or a Dynare .mod file." };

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

    public LoadedModel Load(Invocation call, Tasks task)
    {
        string file = call.Get(path);
        if (ModFileLoader.Accepts(file))
        {
            if (call.Has(className)) throw new InputException("--class is for a .cs file; a .mod file holds one model. Leave it out.");
            ModFile loaded = modFiles.Load(call, file, task);
            return new LoadedModel(loaded) { File = loaded };
        }

        modFiles.ThrowIfUsed(call);
        return Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".CS" => new LoadedModel(ClassLoader.Load(file, call.Get(className), call.Note)),
            _ => throw new InputException($"'{file}' is no model: give a .cs file with a [DsgeModel] class, or a Dynare .mod file."),
        };
    }
}
