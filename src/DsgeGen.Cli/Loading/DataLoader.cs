using System.CommandLine;
using DsgeGen.Cli.Commands;
using DsgeGen.Data;
using DsgeGen.Dynare;
using DsgeGen.Estimation;
using static System.FormattableString;

namespace DsgeGen.Cli.Loading;

/// <summary>The window of the data that a command works on, and how to filter it.</summary>
internal sealed record LoadedData(DataSet Data, FilterOptions Filter);

/// <summary>The DATA options. What they leave out comes from the estimation command of a .mod file.</summary>
internal sealed class DataLoader
{
    private readonly Option<string?> file =
        TableLoader.Text("--data", "FILE", "A CSV file or Excel workbook with a column for each observable.");

    private readonly Option<string?> from = TableLoader.Text("--from", "1965Q1", "The first period to use.");
    private readonly Option<string?> to = TableLoader.Text("--to", "2004Q4", "The last period to use.");
    private readonly Option<string?> firstDate = TableLoader.Text("--first-date", "1965Q1", "Dates a file that has no dates.");
    private readonly Option<int?> presample =
        ToolCommand.Count("--presample", "The first periods, which are filtered but left out of the likelihood.", least: 0);

    private readonly Option<FilterStart?> start = TableLoader.Choice(
        "--init",
        "How the filter starts: stationary unless given, or diffuse where there is a unit root.",
        ("stationary", FilterStart.Stationary),
        ("wide", FilterStart.Wide),
        ("diffuse", FilterStart.Diffuse));

    public TableLoader Table { get; } = new();

    public void AddTo(Command command)
    {
        foreach (Option option in new Option[] { file, from, to, presample, start, firstDate }) command.Add(option);
        Table.AddTo(command);
    }

    public LoadedData Load(Invocation call, LoadedModel source)
    {
        ModFileDefaults defaults = source.Defaults;
        DataSet data = Read(call, source);
        if (call.Get(firstDate) is { } date) data = data.StartingAt(date);

        // Rows counted for the .mod file's own data say nothing about a window that the user chooses in other data.
        bool keepsFirst = !call.Has(from) && (!call.Has(to) || !call.Has(file)), keepsCount = !call.Has(from) && !call.Has(to);
        int? first = keepsFirst ? defaults.FirstObservation : null, count = keepsCount ? defaults.ObservationCount : null;
        data = Rows(data, first, count).Window(call.Get(from), call.Get(to));
        if (defaults.Demean) RequireZeroMeans(source.Model);

        var filter = new FilterOptions
        {
            Presample = call.Get(presample) ?? defaults.Presample ?? 0,
            Start = call.Get(start) ?? defaults.FilterStart,
            Demean = defaults.Demean,
        };
        string[] taken = [.. Taken(call, defaults, first, count).OfType<string>()];
        if (taken.Length > 0) call.Note($"note: the model file sets {string.Join(", ", taken)}.");
        if (filter.Start == FilterStart.Wide && source.Model.Definition.Expanded.HasFoldedLags)
        {
            call.Warn("This model's distributed lags are folded into fewer states than Dynare has, so the wide start is not "
                + "Dynare's, nor is the likelihood. The stationary start does not depend on the choice of states.");
        }

        if (call.Has(from) && data.Selection.First + 1 is > 1 and int row && ModelEstimation.HasTrends(source.Model))
        {
            call.Note(Invariant($"note: observation_trends count from the window's start, so {data.Dates[0]} is period 1. ")
                + Invariant($"To make it period {row}, put first_obs = {row} in the estimation command and leave out --from."));
        }
        return call.Reports.Data = new LoadedData(data, filter);
    }

    private DataSet Read(Invocation call, LoadedModel source)
    {
        string[] columns = ObservedData.ColumnsOf(source.Model);
        DataFileOptions options = Table.Options(call);
        ModFileDefaults defaults = source.Defaults;
        string path = call.Get(file) ?? defaults.DataFile ?? throw new InputException("Give the data with --data FILE.");
        if (MatlabData.Accepts(path) && columns.Length > 0) return MatlabData.Read(path, columns);
        if (!call.Has(file))
            options = options with { Sheet = options.Sheet ?? defaults.DataSheet, Cells = options.Cells ?? defaults.DataCells };
        return DataSet.Read(path, options, columns);
    }

    /// <summary>Dynare's prefilter, which it too allows only where the observables are zero in the steady state.</summary>
    private static void RequireZeroMeans(IModel model)
    {
        NamedValues steady = model.FindSteadyState().Variables;
        if (model.Definition.Observables.FirstOrDefault(name => Math.Abs(steady[name]) >= 1e-9) is { } moved)
        {
            throw new ModelException(ModelFailure.InvalidModel, $"prefilter takes the mean out of the data, but the steady state "
                + $"of '{moved}' is not zero. Remove the option, or the constant from the model.");
        }
    }

    private static DataSet Rows(DataSet data, int? first, int? count)
    {
        int skipped = (first ?? 1) - 1;
        try
        {
            return data.Slice(skipped, count ?? Math.Max(1, data.Periods - skipped));
        }
        catch (InputException outside)
        {
            throw new InputException(
                $"{outside.Message} The model file's first_obs and nobs ask for them; --from overrides both.");
        }
    }

    private IEnumerable<string?> Taken(Invocation call, ModFileDefaults defaults, int? first, int? count) =>
    [
        call.Has(file) ? null : $"the data to '{defaults.DataFile}'",
        first > 1 ? Invariant($"first_obs = {first}") : null,
        count is null ? null : Invariant($"nobs = {count}"),
        defaults.Demean ? "prefilter = 1 (the data are demeaned, and results get the means back)" : null,
        !call.Has(presample) && defaults.Presample > 0 ? Invariant($"presample = {defaults.Presample}") : null,
        !call.Has(start) && defaults.FilterStart is { } how ? $"the {how.ToString().ToLowerInvariant()} start" : null,
    ];
}
