using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

/// <summary>A command on a MODEL, which it loads and changes by --set, --fix and --log.</summary>
internal abstract class ModelCommand : ToolCommand
{
    private readonly ModelLoader loader = new();
    private readonly ModelChanges changes = new();
    private readonly RiskOptions? risk;
    private readonly Option<bool>? atStart;
    private readonly ModPurpose purpose;

    /// <param name="name">The word on the command line.</param>
    /// <param name="description">For --help.</param>
    /// <param name="purpose">Decides which of a .mod file's notes are printed, and which of its features are refused.</param>
    /// <param name="abilities">What the command can do besides writing a report, which all can.</param>
    protected ModelCommand(string name, string description, ModPurpose purpose, Abilities abilities)
        : base(name, description, abilities | Abilities.Report)
    {
        this.purpose = purpose;
        risk = abilities.HasFlag(Abilities.RiskAdjustment) ? new RiskOptions() : null;
        Add(loader.Path);
        Add([.. loader.All, .. changes.All, .. risk?.All ?? []]);
        if (abilities.HasFlag(Abilities.Compare)) Add(Comparison.Option);
        if (abilities.HasFlag(Abilities.StartingValues))
            Add(atStart = Flags.Switch(
                "--at-start", "Put the estimated quantities at their starting values, as mode_compute=0 does."));
    }

    public sealed override int Execute(Invocation call)
    {
        bool starts = atStart is not null && call.Get(atStart);
        Func<IModel, IModel> change = changes.Parse(call, starts);
        LoadedModel source = loader.Load(call, PurposeOf(call), call.Note, starts);
        IModel model = change(source.Model);
        foreach (ModMessage stale in source.File?.WarningsFor(model) ?? []) call.Note(stale.ToString());
        source = source with { Model = risk?.Apply(call, model) ?? model };
        call.Reports.Begin(source);
        Run(call, source);
        return ExitStatus.Success;
    }

    protected abstract void Run(Invocation call, LoadedModel source);

    /// <summary>A stored run belongs to a .mod file as it stands at its estimation.</summary>
    protected virtual ModPurpose PurposeOf(Invocation call) => purpose;

    protected bool IsRiskAdjusted(Invocation call) => risk?.IsChosen(call) == true;
}
