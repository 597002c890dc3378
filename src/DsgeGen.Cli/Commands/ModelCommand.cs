using System.CommandLine;
using System.Globalization;
using DsgeGen.Cli.Loading;
using DsgeGen.Dynare;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Cli.Commands;

/// <summary>A command on a MODEL, which it loads and changes by --set and --log.</summary>
internal abstract class ModelCommand : ToolCommand
{
    private readonly ModelLoader loader = new();

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Change a parameter, the standard deviation of a shock or of an observable's error, or corr(a,b). Repeatable.",
        HelpName = "NAME=VALUE",
    };

    private readonly Option<string[]> log = new("--log") { Description = "Approximate these variables in logs.", HelpName = "NAME,..." };

    protected ModelCommand(string name, string description) : base(name, description)
    {
        loader.AddTo(this);
        Add(set);
        Add(log);
    }

    /// <summary>Which of a .mod file's notes the command prints, and which of its unsupported features the command refuses.</summary>
    private Tasks Computes => Name switch
    {
        "simulate" => Tasks.Simulate,
        "foresight" => Tasks.Foresight,
        "filter" or "forecast" => Tasks.Filter,
        "estimate" or "identify" => Tasks.Estimate,
        _ => Tasks.Solve,
    };

    /// <summary>The names in a repeatable option whose values are lists with commas.</summary>
    public static string[] NameList(IEnumerable<string>? values) =>
        [.. (values ?? []).SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    public sealed override int Execute(Invocation call)
    {
        (string Name, double Value)[] settings = [.. (call.Get(set) ?? []).Select(ParseSetting)];
        LoadedModel source = loader.Load(call, Computes);
        IModel model = settings.Aggregate(source.Model, (changed, setting) => changed.With(setting.Name, setting.Value));
        if (NameList(call.Get(log)) is [_, ..] inLogs) model = model.WithLogs(inLogs);
        foreach (ModMessage stale in source.File?.WarningsFor(model) ?? []) call.Note(stale.ToString());
        Run(call, source with { Model = model });
        return Tool.Success;
    }

    protected abstract void Run(Invocation call, LoadedModel source);

    private static (string Name, double Value) ParseSetting(string setting)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string text])
            throw new InputException($"--set takes NAME=VALUE, as in --set rho=0.9, not '{setting}'.");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? (name, value)
            : throw new InputException($"--set {setting}: '{text}' is not a number. Write it with a decimal point, as in 0.9 or 1e-3.");
    }
}
