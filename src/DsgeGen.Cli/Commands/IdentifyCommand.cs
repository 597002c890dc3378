using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;

namespace DsgeGen.Cli.Commands;

internal sealed partial class IdentifyCommand : ModelCommand
{
    private readonly Option<string[]> parameters = new("--parameters")
    {
        Description = "What to test. By default the estimated parameters or, if there are none, all.",
        HelpName = "NAME,...",
    };

    private readonly Option<int?> lags = Count("--lags", "The longest lag of the autocovariances.", least: 0, most: 1000);

    public IdentifyCommand() : base("identify", "Whether data could tell the parameters apart, near the calibration.")
    {
        Add(parameters);
        Add(lags);
    }

    /// <summary>The names in lists with commas, of which some may be corr(a,b).</summary>
    public static string[] QuantityList(string[]? lists) =>
        [.. (lists ?? []).SelectMany(list => OneName().Matches(list)).Select(match => match.Value)];

    protected override void Run(Invocation call, LoadedModel source)
    {
        string[] names = QuantityList(call.Get(parameters));
        var options = new IdentificationOptions { Parameters = call.Has(parameters) ? names : null, Lags = call.Get(lags) };
        IdentificationResult result = source.Model.Identify(options, call.Cancellation);
        call.Warn(result.Warnings);
        call.Report(page => page.Content.Add(result));
        call.Print(
            () => new JsonObject
            {
                ["identified"] = result.IsIdentified,
                ["rank"] = result.Rank,
                ["lags"] = result.Lags,
                ["unidentified"] = new JsonArray([.. result.Unidentified.Select(group => new JsonObject
                {
                    ["parameters"] = JsonResult.Of(group.Parameters),
                    ["deficiency"] = group.Deficiency,
                })]),
                ["values"] = JsonResult.Of(result.Values),
                ["independence"] = JsonResult.Of(result.Independence),
            },
            report =>
            {
                report.Table(
                    "Independence is the share of a parameter's effect on the moments that the others cannot imitate",
                    "parameter", ("value", result.Values), ("independence", result.Independence));
                report.Line(result.ToString());
            });
    }

    /// <summary>The comma of corr(a,b) parts no names.</summary>
    [GeneratedRegex(@"[^,(\s]+(\s*\([^)]*\))?")]
    private static partial Regex OneName();
}
