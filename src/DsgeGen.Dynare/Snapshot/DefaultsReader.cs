using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// Takes our defaults from options_ as it stands at the first command of each kind. Dynare's own defaults are left open.
/// </summary>
internal sealed class DefaultsReader(Rehearsals rehearsals, Rehearsal filtering, DataRequest? request, string? folder)
{
    private static readonly string[] DataExtensions = [".csv", ".xlsx", ".xls", ".m", ".mat"];

    public ModFileDefaults Read()
    {
        var (stochastic, estimating) = (rehearsals.Stochastic, rehearsals.Estimating);
        int? draws = Positive(estimating, "mh_replic", Tasks.Estimate);
        double dropped = Number(estimating, "mh_drop") is >= 0 and < 1 and var share ? share : 0.5;
        var statements = filtering.Session.File.Syntax.Statements;
        return new ModFileDefaults
        {
            ResponsePeriods = Positive(stochastic, "irf", Tasks.Solve),
            Order = stochastic?.Stop?.Has("order") == true ? Positive(stochastic, "order", Tasks.Simulate) : null,
            SimulationPeriods = Positive(stochastic, "periods", Tasks.Simulate),
            HpFilter = Number(stochastic, "hp_filter") is > 0 and var smoothing ? smoothing : null,
            AutocorrelationLags = Count(stochastic, "ar", Tasks.Solve),
            Seed = statements.OfType<MatlabCall>().Select(SeedOf).FirstOrDefault(seed => seed is not null),
            ForesightPeriods = rehearsals.Foresight is { } path ? Positive(path, "periods", Tasks.Foresight) : StatedPeriods(),
            DataFile = DataFile(),
            DataSheet = request?.Sheet,
            DataCells = request?.Cells,
            FirstObservation = request?.First,
            ObservationCount = request?.Count,
            Presample = request is null ? null : Count(filtering, "presample", Tasks.Likelihood),
            Demean = request?.Filter.Demean == true,
            FilterStart = request?.Filter.Start,
            Draws = draws - (int?)(draws * dropped),
            Warmup = (int?)(draws * dropped),
            Chains = Positive(estimating, "mh_nblck", Tasks.Estimate),
            ForecastPeriods = Positive(estimating, "forecast", Tasks.Filter) ?? ForecastPeriods(),
        };
    }

    private static Value? Given(Rehearsal? run, string field) =>
        run?.Session.Matlab.Assigned.ContainsKey($"options_.{field}") == true ? run.Session.Peek($"options_.{field}") : null;

    private static double? Number(Rehearsal? run, string field) =>
        Given(run, field) is Numbers { Raw: [var number], Cause: null } ? number : null;

    private static int? Positive(Rehearsal? run, string field, Tasks tasks) =>
        Count(run, field, tasks) is > 0 and var count ? count : null;

    private static int? Count(Rehearsal? run, string field, Tasks tasks)
    {
        if (Given(run, field) is null) return null;
        if (Number(run, field) is >= 0 and <= int.MaxValue and var value && double.IsInteger(value)) return (int)value;
        run!.Messages.Warn(run.Session.PlaceOf($"options_.{field}"),
            $"The option {field} is not one whole number, so it is ignored. Give the setting on the command line.", tasks);
        return null;
    }

    private static int? SeedOf(MatlabCall call) =>
        call.Expression is CallNode
        {
            Target: NameNode { Name: "set_dynare_seed" },
            Arguments: [.., NumberNode { Value: <= int.MaxValue } seed]
        }
            ? (int)seed.Value
            : null;

    private int? StatedPeriods() => Whole(rehearsals.Written("periods")?.Rest.FindAll(token => !token.Is("=")));

    private int? ForecastPeriods() => Whole(rehearsals.Forecasting?.Stop?["periods"]?.Tokens);

    private static int? Whole(IReadOnlyList<Token>? tokens) =>
        tokens is [{ Kind: TokenKind.Number, Number: >= 1 and <= int.MaxValue } count, _] ? (int)count.Number : null;

    private string? DataFile()
    {
        if (request?.File is not { } name) return null;
        string path = Path.Combine(folder ?? "", name.Replace('\\', '/'));
        return Path.HasExtension(path)
            ? path
            : DataExtensions.Select(extension => path + extension).FirstOrDefault(File.Exists) ?? path;
    }
}
