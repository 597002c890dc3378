using System.CommandLine;
using DsgeGen.Cli.Loading;

namespace DsgeGen.Cli.Commands;

internal sealed class SunspotsCommand : ModelCommand
{
    private readonly Option<int?> periods = SolveCommand.Periods();

    private readonly Option<string?> deviation = new("--sunspot-sd")
    {
        Description = "The standard deviation of each sunspot: 1 unless given.",
        HelpName = "X",
    };

    private readonly Option<string[]> loadings = new("--loading")
    {
        Description = "What one unit of a shock adds to each sunspot: 0 unless given. Repeatable.",
        HelpName = "SHOCK=M,...",
    };

    public SunspotsCommand() : base("sunspots", "One of the stable solutions of an indeterminate model, with its sunspot shocks.")
    {
        Add(periods);
        Add(deviation);
        Add(loadings);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        Dictionary<string, double[]> given = [];
        foreach (string loading in call.Get(loadings) ?? [])
        {
            (string shock, string text) =
                AnalysisOptions.Assignment(loading, "--loading takes SHOCK=NUMBER,..., as in --loading e=0.5");
            given[shock] = [.. text.Split(',').Select(number => AnalysisOptions.Number(number, loadings.Name))];
        }

        var options = new SunspotOptions { Loadings = given };
        if (call.Get(deviation) is { } size)
            options = options with { StandardDeviation = AnalysisOptions.Number(size, deviation.Name) };
        SolveCommand.Print(call, source.Model.SolveWithSunspots(options), call.Get(periods) ?? source.Defaults.ResponsePeriods);
    }
}
