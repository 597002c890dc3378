using System.Text.Json.Nodes;
using DsgeGen.Dynare;
using DsgeGen.Symbolics;

namespace DsgeGen.Cli.Commands;

/// <summary>Prints a model's diagnostics. They are its result, so they go to standard output.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly ModelLoader loader = new();
    private readonly ModelChanges changes = new();

    public CheckCommand() : base("check", "Look for mistakes in a model, without solving it.", Abilities.None)
    {
        Add(loader.Path);
        Add([.. loader.All, .. changes.All]);
    }

    public override int Execute(Invocation call)
    {
        Func<IModel, IModel> change = changes.Parse(call);
        List<Remark> remarks = loader.Examine(call);
        int errors = remarks.Count(remark => remark.IsError), warnings = remarks.Count(remark => remark.Severity == "warning");
        // Loading shows whether --set, --log and --class name what the model has.
        if (errors == 0 && (changes.AreGiven(call) || loader.NamesClass(call)))
            change(loader.Load(call, ModPurpose.Solve, _ => { }).Model);

        call.Print(
            () => new JsonObject { ["diagnostics"] = new JsonArray([.. remarks.Select(ToJson)]) },
            () => string.Concat(remarks.Select(remark => remark.Text + "\n")));
        call.Note(errors + warnings == 0
            ? "No mistakes found."
            : $"{Wording.Count(errors, "error")}, {Wording.Count(warnings, "warning")}.");
        return errors == 0 ? ExitStatus.Success : ExitStatus.ModelFailed;
    }

    private static JsonObject ToJson(Remark remark) => new()
    {
        ["file"] = remark.File,
        ["line"] = remark.Line,
        ["column"] = remark.Column,
        ["severity"] = remark.Severity,
        ["id"] = remark.Id,
        ["message"] = remark.Message,
        ["text"] = remark.Text,
    };
}
