using System.Text.Json.Nodes;
using DsgeGen.Dynare;
using DsgeGen.Symbolics;

namespace DsgeGen.Cli.Commands;

/// <summary>Prints a model's diagnostics. They are its result, so they go to standard output.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly ModelLoader loader = new();
    private readonly ModelChanges changes = new();

    public CheckCommand() : base("check", "Look for mistakes in a model, and solve it at its calibration.", Abilities.None)
    {
        Add(loader.Path);
        Add([.. loader.All, .. changes.All]);
    }

    public override int Execute(Invocation call)
    {
        Func<IModel, IModel> change = changes.Parse(call);
        Outcome outcome = loader.IsModFile(call) ? OfModFile(call, change) : OfClasses(call, change);
        List<Remark> remarks = outcome.Remarks;
        int errors = remarks.Count(remark => remark.IsError), warnings = remarks.Count(remark => remark.Severity == "warning");

        call.Print(
            () => new JsonObject
            {
                ["diagnostics"] = new JsonArray([.. remarks.Select(ToJson)]),
                ["solved"] = outcome.IsSolved,
                ["checked"] = new JsonArray([.. outcome.Checked.Select(phrase => JsonValue.Create(phrase))]),
                ["notChecked"] = new JsonArray([.. outcome.NotChecked.Select(phrase => JsonValue.Create(phrase))]),
            },
            () => string.Concat(remarks.Select(remark => remark.Text + "\n")));
        call.Note(errors + warnings > 0 ? $"{Wording.Count(errors, "error")}, {Wording.Count(warnings, "warning")}."
            : outcome.IsSolved ? "No mistakes found."
            : "No errors or warnings, but the model was not solved.");
        if (errors + warnings == 0) call.Note($"Checked: {string.Join("; ", outcome.Checked)}.");
        if (outcome.NotChecked.Count > 0) call.Note($"Not checked: {string.Join("; ", outcome.NotChecked)}.");
        return errors == 0 ? ExitStatus.Success : ExitStatus.ModelFailed;
    }

    private Outcome OfModFile(Invocation call, Func<IModel, IModel> change)
    {
        var check = ModCheck.Of(call.Get(loader.Path), loader.ModOptions(call), change);
        List<Remark> remarks = [.. check.Messages.Select(Remark.Of)];

        // Loading shows whether --set and --log name what the model has.
        if (changes.AreGiven(call) && !remarks.Exists(remark => remark.IsError))
        {
            LoadedModel source = loader.Load(call, ModPurpose.Solve, _ => { });
            remarks.AddRange(source.File!.WarningsFor(change(source.Model)).Select(Remark.Of));
        }
        return new(remarks, check.IsSolved, check.Checked, check.NotChecked);
    }

    private Outcome OfClasses(Invocation call, Func<IModel, IModel> change)
    {
        const string Text = "the declarations and equations";
        var classes = new ClassLoader(call.Get(loader.Path));
        List<Remark> remarks = classes.Remarks.ConvertAll(remark => remark.IsOnlyForCheck ? remark.AsWarning() : remark);
        Type[] types = classes.Models;
        if (classes.Code.Files.Count == 0)
            return new(remarks, IsSolved: false, [], [Text, "the solution, because of the errors"]);
        if (types.Length == 0) return new(remarks, IsSolved: false, [Text], ["the solution, because of the errors"]);

        // Loading shows whether --set, --log and --class name what the file has.
        bool isOne = changes.AreGiven(call) || loader.NamesClass(call), allSolved = true, isOpen = false;
        if (isOne) types = [classes.Choose(loader.ClassName(call))];
        IModel? changed = isOne ? change(classes.Create(types[0], call.Note)) : null;
        foreach (Type type in types)
        {
            (List<Remark> found, bool isSolved) =
                ClassCheck.Of(classes.Code, type, () => changed ?? classes.Create(type, call.Note));
            (remarks, allSolved) = ([.. remarks, .. found], allSolved && isSolved);
            isOpen |= found.Exists(remark => remark.Severity == "note");
        }
        string names = Wording.List(types.Select(type => type.Name));
        string solution = $"the steady state and the solution of {names} at the calibration";
        return isOpen ? new(remarks, allSolved, [Text], [solution]) : new(remarks, allSolved, [Text, solution], []);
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

    private sealed record Outcome(
        List<Remark> Remarks, bool IsSolved, IReadOnlyList<string> Checked, IReadOnlyList<string> NotChecked);
}
