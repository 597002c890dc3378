using System.CommandLine;

namespace DsgeGen.Cli.Loading;

/// <summary>A model as a command gets it.</summary>
internal sealed record LoadedModel(IModel Model)
{
    /// <summary>The names that --set changed, as the user wrote them.</summary>
    public IReadOnlyList<string> ChangedNames { get; init; } = [];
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

    public void AddTo(Command command)
    {
        command.Add(path);
        command.Add(className);
    }

    public LoadedModel Load(Invocation call)
    {
        string file = call.Get(path);
        return Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".CS" => new LoadedModel(ClassLoader.Load(file, call.Get(className), call.Note)),
            _ => throw new InputException($"'{file}' is no model: give a .cs file with a [DsgeModel] class, or a Dynare .mod file."),
        };
    }
}
