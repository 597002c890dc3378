using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class BandsCommand : ModelCommand
{
    private readonly RunOptions run = new();
    private readonly Option<int?> periods = Flags.ResponsePeriods();
    private readonly Option<string[]> horizons = Flags.Horizons();

    public BandsCommand() : base(
        "bands", "Posterior bands for impulse responses and variance decompositions, from a stored run.", ModPurpose.StoredRun,
        Abilities.RiskAdjustment) => Add([.. run.All, periods, horizons]);

    protected override void Run(Invocation call, LoadedModel source)
    {
        var usual = new BandOptions();
        var options = new BandOptions
        {
            Periods = call.Get(periods) ?? source.ResponsePeriods,
            Horizons = call.Has(horizons) ? Values.Horizons(call.Get(horizons)) : usual.Horizons,
            Coverage = call.Get(run.Coverage) ?? usual.Coverage,
            Draws = call.Get(run.Draws) ?? usual.Draws,
        };
        Posterior posterior = run.Load(call)
            ?? throw new InputException("Give a stored run with --run DIR. 'estimate --method nuts --out DIR' makes one.");
        PosteriorBands bands = source.Model.PosteriorBands(posterior, options, call.Cancellation);
        call.Print(bands.Describe(showHorizons: call.Has(horizons)));
    }
}
