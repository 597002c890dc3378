using System.CommandLine;
using System.Text.Json.Nodes;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;

namespace DsgeGen.Cli.Commands;

internal sealed class SvarCommand : ModelCommand
{
    private const int DefaultPeriods = 20;

    private readonly Option<string[]> observables = AnalysisOptions.Observables();
    private readonly Option<int?> lags = Count("--lags", "The order of the VAR: 4 unless given.");
    private readonly Option<int?> simulate = Count("--simulate", "The length of the simulated sample: 10000 unless given.");
    private readonly Option<int?> periods = Count("--periods", "The length of the impulse responses: 20 unless given.");
    private readonly Option<long?> seed = AnalysisOptions.Seed();

    private readonly Option<string?> identification = AnalysisOptions.Choice(
        "--identification", "Nearest to the model's impact responses, the default with one series a shock; or by Cholesky.",
        "model", "recursive");

    public SvarCommand() : base("svar", "Fits a structural VAR to simulated data, and sets its responses beside the model's.")
    {
        foreach (Option option in (Option[])[observables, lags, simulate, periods, seed, identification]) Add(option);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        StructuralVarOptions options = Read(call, source.Model);
        StructuralVar svar = source.Model.Solve().FitStructuralVar(options);
        int length = call.Get(periods) ?? DefaultPeriods;
        NamedSeries[] fitted = [.. svar.Shocks.Select(shock => svar.ImpulseResponse(shock, length))];
        NamedSeries[] truth = [.. svar.Shocks.Select(shock => svar.ModelImpulseResponse(shock, length))];
        bool recursive = svar.Identification == VarIdentification.Recursive;
        call.Warn(svar.Warnings);
        call.Report(page => page.Content.Add(svar, length));
        call.Print(
            () => new JsonObject
            {
                ["identification"] = recursive ? "recursive" : "model",
                ["irf"] = JsonResult.ByName(svar.Shocks, shock => JsonResult.Of(fitted[shock])),
                ["modelIrf"] = JsonResult.ByName(svar.Shocks, shock => JsonResult.Of(truth[shock])),
                ["coefficients"] = new JsonArray([.. svar.Coefficients.Select(JsonResult.Of)]),
                ["residualCovariance"] = JsonResult.Of(svar.ResidualCovariance),
            },
            report =>
            {
                string[] headings = [.. svar.Observables.SelectMany(name => new[] { $"{name}, VAR", $"{name}, model" })];
                foreach ((int shock, string name) in svar.Shocks.Index())
                {
                    report.Table(
                        $"Responses to one standard deviation of {(recursive ? "the recursive shock to " : "")}{name}", "period",
                        TextReport.PeriodNumbers(length), headings,
                        (t, column) => TextReport.Number((column % 2 == 0 ? fitted : truth)[shock].Series[column / 2][t]));
                }
            });
    }

    private StructuralVarOptions Read(Invocation call, IModel model)
    {
        var usual = new StructuralVarOptions();
        return new StructuralVarOptions
        {
            Observables = AnalysisOptions.VarSeries(model, call.Get(observables)),
            Lags = call.Get(lags) ?? usual.Lags,
            SamplePeriods = call.Get(simulate) ?? usual.SamplePeriods,
            Seed = call.Get(seed) ?? usual.Seed,
            Identification = call.Get(identification) switch
            {
                "model" => VarIdentification.ModelImpact,
                "recursive" => VarIdentification.Recursive,
                _ => null,
            },
        };
    }
}
