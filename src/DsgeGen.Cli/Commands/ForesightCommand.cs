using System.CommandLine;
using System.Text.Json.Nodes;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;
using DsgeGen.Data;

namespace DsgeGen.Cli.Commands;

internal sealed class ForesightCommand : ModelCommand
{
    private readonly Option<string?> shocksFile = TableLoader.Text(
        "--shocks", "FILE", "A file with a column a shock and a row a period, all known in period 1. A missing column is zero.");

    private readonly Option<string?> baselineFile = TableLoader.Text(
        "--baseline", "FILE", "Other shocks, in such a file. The result then also has the difference from their path.");

    private readonly TableLoader table = new();
    private readonly Option<int?> periods =
        Count("--periods", "The length of the path: a .mod file's own, or 200, unless given.");
    private readonly Option<string[]> initial =
        Settings("--initial", "The level of a lagged variable before period 1. Repeatable.");

    private readonly Option<string[]> permanent = Settings(
        "--permanent",
        "A value that a parameter or a shock takes from period 1 for ever, leading to a new steady state. Repeatable.");

    public ForesightCommand() : base("foresight", "The exact nonlinear path when the future is known, bounds included.")
    {
        Add(shocksFile);
        Add(baselineFile);
        table.AddTo(this);
        Add(periods);
        Add(initial);
        Add(permanent);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        var options = new ForesightOptions
        {
            Periods = call.Get(periods),
            Shocks = ReadShocks(call, shocksFile, source.Model),
            Initial = Read(call, initial, "k=9.5"),
            Permanent = Read(call, permanent, "tax=0.3"),
        };
        ForesightResult result = source.Model.Foresight(options, call.Cancellation);
        call.Warn(result.Warnings);
        call.Report(page => page.Content.Add(page.Cases(result, model => model.Foresight(options, call.Cancellation))));
        NamedSeries? effect = call.Has(baselineFile) ? Difference(call, source.Model, options, result.Paths) : null;
        call.Print(
            () =>
            {
                var json = new JsonObject { ["paths"] = JsonResult.Of(result.Paths) };
                json["terminal"] = JsonResult.Of(result.Terminal);
                if (effect is not null) json["difference"] = JsonResult.Of(effect);
                return json;
            },
            report =>
            {
                if (effect is not null) report.Table("Difference from the baseline", effect);
                report.Table("Levels under perfect foresight", result.Paths);
            });
    }

    private NamedSeries Difference(Invocation call, IModel model, ForesightOptions options, NamedSeries paths)
    {
        ForesightResult baseline = model.Foresight(
            options with { Shocks = ReadShocks(call, baselineFile, model), Periods = paths.Periods }, call.Cancellation);
        call.Warn(baseline.Warnings.Select(warning => $"In the baseline: {warning}"));
        return new NamedSeries(paths.Names, paths.Periods, (i, t) => paths.Series[i][t] - baseline.Paths.Series[i][t]);
    }

    private static Option<string[]> Settings(string name, string description) =>
        new(name) { Description = description, HelpName = "NAME=VALUE" };

    // As with --set, the last value for a name counts.
    private static Dictionary<string, double> Read(Invocation call, Option<string[]> option, string example) =>
        (call.Get(option) ?? [])
            .Select(setting => ModelChanges.ParseSetting(setting, option.Name, example))
            .GroupBy(setting => setting.Name)
            .ToDictionary(settings => settings.Key, settings => settings.Last().Value);

    private Dictionary<string, double[]> ReadShocks(Invocation call, Option<string?> option, IModel model)
    {
        if (call.Get(option) is not { } file) return [];
        IReadOnlyList<string> names = model.Definition.Shocks;
        var shocks = ShockPaths.Bind(DataSet.Read(file, table.Options(call)), names);
        call.Warn(shocks.Warnings);
        return shocks.Given.ToDictionary(
            shock => names[shock],
            shock => Enumerable.Range(0, shocks.Periods).Select(t => shocks.Values[t * names.Count + shock]).ToArray());
    }
}
