using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class ForesightCommand : ModelCommand
{
    private readonly TableOptions table = new();
    private readonly Option<string?> shocks = Flags.Text(
        "--shocks", "FILE", "A file with a column a shock and a row a period, all known in period 1. A missing column is zero.");
    private readonly Option<string?> baseline = Flags.Text(
        "--baseline", "FILE", "Other shocks, in such a file. The result then also has the difference from their path.");
    private readonly Option<int?> periods =
        Flags.Count("--periods", "The length of the path: a .mod file's own, or 200, unless given.");
    private readonly Option<string[]> initial =
        Flags.List("--initial", "NAME=VALUE", "The level of a lagged variable before period 1. Repeatable.");
    private readonly Option<string[]> permanent = Flags.List(
        "--permanent", "NAME=VALUE",
        "A value that a parameter or a shock takes from period 1 for ever, leading to a new steady state. Repeatable.");
    private readonly Option<string[]> variables = Flags.Variables();

    public ForesightCommand() : base(
        "foresight", "The exact nonlinear path when the future is known, bounds included.", ModPurpose.Foresight,
        Abilities.Compare) => Add([shocks, baseline, .. table.All, periods, initial, permanent, variables]);

    protected override void Run(Invocation call, LoadedModel source)
    {
        table.RefuseUnless(call, call.Has(shocks) || call.Has(baseline));
        Dictionary<string, double[]> Shocks(Option<string?> file) =>
            table.ReadShocks(call, file, source.Model)?.ToDictionary() ?? [];
        var options = new ForesightOptions
        {
            Periods = call.Get(periods),
            Shocks = Shocks(shocks),
            Initial = Read(call, initial, "k=9.5"),
            Permanent = Read(call, permanent, "tax=0.3"),
        };
        ForesightResult result = source.Model.Foresight(options, call.Cancellation);
        call.Warn(result.Warnings);
        ForesightResult? other = !call.Has(baseline) ? null
            : source.Model.Foresight(
                options with { Shocks = Shocks(baseline), Periods = result.Paths.Periods }, call.Cancellation);
        call.Print(
            result.Describe(other, Values.List(call.Get(variables))),
            !call.Has(Comparison.Option) ? page => page.Add(result.Describe(other))
            : page => page.Report.Add(page.Cases(result, model => model.Foresight(options, call.Cancellation))));
    }

    // As with --set, the last value for a name counts.
    private static Dictionary<string, double> Read(Invocation call, Option<string[]> option, string example) =>
        (call.Get(option) ?? [])
            .Select(setting => Values.Setting(setting, option.Name, example))
            .Reverse().DistinctBy(setting => setting.Name).Reverse()
            .ToDictionary();
}
