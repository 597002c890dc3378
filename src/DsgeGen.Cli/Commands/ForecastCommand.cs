using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class ForecastCommand : ModelCommand
{
    /// <summary>Between the two quantiles of a band, a fan has this many shades.</summary>
    private const int Shades = 3;

    private readonly DataLoader data = new();
    private readonly RunOptions run = new();
    private readonly Option<int?> periods = Flags.Count("--periods", "The periods to forecast: 12 unless given.");
    private readonly Option<string?> conditions = Flags.Text(
        "--conditions", "FILE", "Paths for variables or observables to follow, in levels. An empty cell leaves its period free.");
    private readonly Option<string[]> controlled =
        Flags.List("--controlled", "SHOCK,...", "The shocks that bring the conditions about. By default all do.");

    public ForecastCommand() : base(
        "forecast", "Forecasts with bands, at the calibration or over a posterior, and on given paths.", ModPurpose.Forecast,
        Abilities.RiskAdjustment | Abilities.StartingValues) => Add([.. data.All, periods, .. run.All, conditions, controlled]);

    protected override ModPurpose PurposeOf(Invocation call) => call.Has(run.Folder) ? ModPurpose.StoredRun : ModPurpose.Forecast;

    protected override void Run(Invocation call, LoadedModel source)
    {
        (DataSet sample, FilterOptions filter) = data.Load(call, source);
        var usual = new ForecastOptions();
        DataFileOptions format = data.Table.Read(call);
        var spelling = new DataFileOptions { DateOrder = format.DateOrder, DecimalMark = format.DecimalMark };
        var options = new ForecastOptions
        {
            Periods = call.Get(periods) ?? source.Defaults.ForecastPeriods ?? usual.Periods,
            Coverage = call.Get(run.Coverage) ?? usual.Coverage,
            Filter = filter,
            Posterior = run.Load(call),
            Draws = call.Get(run.Draws) ?? usual.Draws,
            Conditions = call.Get(conditions) is { } file ? DataSet.Read(file, spelling) : null,
            ControlledShocks = Values.List(call.Get(controlled)) is [_, ..] names ? names : null,
        };
        Forecast Covering(double share) => source.Model.Forecast(sample, options with { Coverage = share }, call.Cancellation);
        Forecast forecast = Covering(options.Coverage);
        IEnumerable<Forecast> inner = Enumerable.Range(1, Shades - 1).Select(band => Covering(options.Coverage * band / Shades));
        call.Print(forecast, page => page.Report.Add([forecast, .. inner], sample));
    }
}
