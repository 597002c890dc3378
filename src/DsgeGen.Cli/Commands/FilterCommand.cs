using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class FilterCommand : ModelCommand
{
    private readonly DataLoader data = new();
    private readonly Option<bool> gradient =
        Flags.Switch("--gradient", "Add the gradient of the log likelihood plus the log prior in the estimated quantities.");
    private readonly Option<string[]> decompose =
        Flags.List("--decompose", "NAME,...", "Add what each shock has contributed to the history of these variables.");

    public FilterCommand() : base(
        "filter", "The likelihood of data at the calibration, and the smoothed variables and shocks.", ModPurpose.Filter,
        Abilities.RiskAdjustment | Abilities.StartingValues) => Add([.. data.All, gradient, decompose]);

    protected override void Run(Invocation call, LoadedModel source)
    {
        (DataSet sample, FilterOptions options) = data.Load(call, source);
        ResultDescription result = source.Model.Filter(sample, options).Describe(Values.List(call.Get(decompose)));
        call.Warn(result.Add(source.Model.CheckCalibration(sample, options)).Warnings);
        if (call.Get(gradient)) result.Add(source.Model.Gradient(sample, options));
        call.Print(result);
    }
}
