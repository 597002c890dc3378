using System.Text;
using System.Text.Json.Nodes;
using DsgeGen.Dynare;
using DsgeGen.Text;

namespace DsgeGen.Cli.Commands;

internal sealed class ImportCommand : ToolCommand
{
    private readonly ModFileLoader loader = new();
    private readonly Argument<string> input = new("FILE") { Description = "A Dynare .mod file." };
    private readonly Option<bool> force = Flags.Switch("--force", "Replace the file that --out names, if it exists.");
    private readonly Option<string?> output =
        Flags.Text("--out", "FILE.cs", "The .cs file to write. Without it the class goes to standard output.");
    private readonly Option<string?> className =
        Flags.Text("--class", "NAME", "The name of the class: that of the file unless given.");
    private readonly Option<string?> inNamespace = Flags.Text("--namespace", "NAME", "The class's namespace.");

    public ImportCommand() : base("import", "Turn a Dynare file into a [DsgeModel] class.", Abilities.None)
    {
        Add(input);
        Add([output, className, inNamespace, force, .. loader.All]);
    }

    public override int Execute(Invocation call)
    {
        (string path, string? target) = (call.Get(input), call.Get(output));
        if (!ModFileLoader.Accepts(path)) throw new InputException($"'{path}' is no Dynare file. Give a .mod file to import.");
        if (target is not null) CheckTarget(target, call.Get(force));

        var options = new ImportOptions { FileName = target, ClassName = call.Get(className), Namespace = call.Get(inNamespace) };
        ImportedClass imported = loader.Load(call, path, ModPurpose.Import, call.Note).Import(options);
        if (target is not null) Save(target, imported.Source, call.Get(force));

        if (imported.LeftOut.Count > 0) call.Note("Left out of the class, or stated differently:");
        foreach (string note in imported.LeftOut) call.Note($"  - {note}");
        call.Print(
            () => new JsonObject
            {
                ["class"] = imported.Name,
                ["file"] = target,
                ["source"] = imported.Source,
                ["leftOut"] = new JsonArray([.. imported.LeftOut.Select(note => JsonValue.Create(note))]),
            },
            () => target is null ? imported.Source : $"Wrote the class {imported.Name} to '{target}'.\n");
        return ExitStatus.Success;
    }

    private static void CheckTarget(string target, bool replace)
    {
        if (Directory.Exists(target) || !Path.GetExtension(target).Equals(".cs", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"--out takes the path of a .cs file, such as Model.cs, not '{target}'.");
        if (File.Exists(target) && !replace) throw Exists(target);
        OutputFile.ThrowIfUnwritableFolder(FolderOf(target));
    }

    private static void Save(string target, string source, bool replace)
    {
        OutputFile.CreateFolder(FolderOf(target));
        if (!AtomicFile.Write(target, Encoding.UTF8.GetBytes(source), replace)) throw Exists(target);
    }

    private static string FolderOf(string target) => Path.GetDirectoryName(target) is { Length: > 0 } folder ? folder : ".";

    private static InputException Exists(string target) =>
        new($"'{target}' exists already, and was left as it is. Choose another name, or pass --force to replace it.");
}
