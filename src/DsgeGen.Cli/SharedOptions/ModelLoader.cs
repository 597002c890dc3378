using DsgeGen.Dynare;

namespace DsgeGen.Cli.SharedOptions;

/// <summary>The MODEL argument and the options that say how to read it.</summary>
internal sealed class ModelLoader
{
    private readonly Option<string?> className =
        Flags.Text("--class", "NAME", "The class to use, where MODEL holds several models.");
    private readonly ModFileLoader modFiles = new();

    public Argument<string> Path { get; } =
        new("MODEL") { Description = "A .cs file, folder or .csproj with a [DsgeModel] class, or a Dynare .mod file." };

    public Option[] All => [className, .. modFiles.All];

    public bool NamesClass(Invocation call) => call.Has(className);

    public string? ClassName(Invocation call) => call.Get(className);

    /// <param name="call">The command's arguments.</param>
    /// <param name="purpose">What the command computes.</param>
    /// <param name="report">Gets each diagnostic that bears on that.</param>
    /// <param name="atStart">Whether the estimated quantities are to be put at their starting values.</param>
    public LoadedModel Load(Invocation call, ModPurpose purpose, Action<string> report, bool atStart = false)
    {
        string file = call.Get(Path);
        if (!IsModFile(call)) return new LoadedModel(ClassLoader.Load(file, call.Get(className), report));
        ModFile loaded = modFiles.Load(call, file, purpose, report, atStart);
        return new LoadedModel(loaded) { File = loaded };
    }

    public ModFileOptions ModOptions(Invocation call) => modFiles.Options(call);

    /// <exception cref="InputException">The file is of neither kind, or an option is for the other kind.</exception>
    public bool IsModFile(Invocation call)
    {
        string file = call.Get(Path);
        if (ModFileLoader.Accepts(file) && !Directory.Exists(file))
            return NamesClass(call)
                ? throw new InputException("--class is for a .cs file; a .mod file holds one model. Leave it out.")
                : true;
        modFiles.ThrowIfUsed(call);
        if (ModelCode.Accepts(file)) return false;
        throw new InputException(
            $"'{file}' {(File.Exists(file) ? "is no model" : "does not exist")}: give a .cs file, a folder or a .csproj with a "
            + "[DsgeModel] class, or a Dynare .mod file.");
    }
}
