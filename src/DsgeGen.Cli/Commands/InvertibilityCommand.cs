using System.CommandLine;
using System.Text.Json.Nodes;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;
using static System.FormattableString;

namespace DsgeGen.Cli.Commands;

internal sealed class InvertibilityCommand : ModelCommand
{
    private const int DefaultLags = 4;

    private readonly Option<string[]> observables = AnalysisOptions.Observables();
    private readonly Option<int?> lags =
        Count("--lags", "How many coefficients of the infinite VAR to give: 4 unless given.", 0, 10_000);

    public InvertibilityCommand()
        : base("invertibility", "Whether a VAR in the observables can recover the shocks, and that VAR.")
    {
        Add(observables);
        Add(lags);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        string[] series = AnalysisOptions.VarSeries(source.Model, call.Get(observables));
        Invertibility result = source.Model.Solve().CheckInvertibility(series);
        IReadOnlyList<NamedMatrix>? coefficients = result.IsInvertible
            ? result.VarCoefficients(call.Get(lags) ?? DefaultLags)
            : null;
        call.Warn(result.Warnings);
        call.Report(page => page.Content.Add(result));
        call.Print(
            () => new JsonObject
            {
                ["invertible"] = result.IsInvertible,
                ["minimalStates"] = result.MinimalStates,
                ["eigenvalueModuli"] = JsonResult.Of(result.EigenvalueModuli),
                ["states"] = result.States,
                ["observables"] = JsonResult.Of(result.Observables),
                ["varCoefficients"] = coefficients is null ? null : new JsonArray([.. coefficients.Select(JsonResult.Of)]),
            },
            report =>
            {
                report.Line($"{result}\n");
                report.Table(
                    "Eigenvalues of A - B inv(D) C in the minimal form", "", TextReport.PeriodNumbers(result.MinimalStates),
                    ["modulus"],
                    (i, _) => Invariant($"{result.EigenvalueModuli[i]:F9}"));
                foreach ((int lag, NamedMatrix phi) in (coefficients ?? []).Index())
                    report.Table(Invariant($"VAR coefficients at lag {lag + 1}"), phi);
            });
    }
}
