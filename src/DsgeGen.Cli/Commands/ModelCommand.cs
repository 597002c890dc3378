using DsgeGen.Cli.Loading;
using DsgeGen.Dynare;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Cli.Commands;

/// <summary>A command on a MODEL, which it loads and changes by --set and --log.</summary>
internal abstract class ModelCommand : ToolCommand
{
    private readonly ModelLoader loader = new();
    private readonly ModelChanges changes = new();
    private readonly RiskOptions? risk;

    protected ModelCommand(string name, string description) : base(name, description)
    {
        loader.AddTo(this);
        changes.AddTo(this);
        if (name is "solve" or "simulate" or "foresight") Add(Comparison.Option);
        bool usesOnlyTheSolution = name is "solve" or "simulate" or "moments" or "invertibility" or "svar"
            or "forms" or "sweep" or "filter" or "estimate" or "forecast" or "bands" or "identify";
        risk = usesOnlyTheSolution ? new RiskOptions(this) : null;
    }

    /// <summary>
    /// Which of a .mod file's notes the command prints, and which of its unsupported features the command refuses.
    /// </summary>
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
        [.. (values ?? [])
            .SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    public sealed override int Execute(Invocation call)
    {
        Func<IModel, IModel> change = changes.Parse(call);
        LoadedModel source = loader.Load(call, Computes, call.Note);
        IModel model = change(source.Model);
        foreach (ModMessage stale in source.File?.WarningsFor(model) ?? []) call.Note(stale.ToString());
        source = source with { Model = risk?.Apply(call, model) ?? model };
        call.Reports.Begin(source);
        Run(call, source);
        return Tool.Success;
    }

    protected abstract void Run(Invocation call, LoadedModel source);

    protected IEnumerable<string> SetNames(Invocation call) => changes.SetNames(call);
}
