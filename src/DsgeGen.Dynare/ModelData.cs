using DsgeGen.Data;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Snapshot;
using DsgeGen.Filtering;
using DsgeGen.Models;
using static System.FormattableString;

namespace DsgeGen.Dynare;

/// <summary>Which data to read for a model. What these leave out comes from the estimation command of a .mod file.</summary>
public sealed record ModelDataOptions
{
    /// <summary>A text file, a workbook, or a MATLAB .m or .mat file.</summary>
    public string? Data { get; init; }

    /// <summary>What a text file or a workbook leaves open.</summary>
    public DataFileOptions Format { get; init; } = new();

    /// <summary>Dates a file that has no dates.</summary>
    public string? FirstDate { get; init; }

    /// <summary>The first period to use. It takes the place of the file's <c>first_obs</c> and <c>nobs</c>.</summary>
    public string? From { get; init; }

    /// <summary>The last period to use. It takes the place of the file's <c>nobs</c>.</summary>
    public string? To { get; init; }

    /// <inheritdoc cref="FilterOptions.Presample"/>
    public int? Presample { get; init; }

    /// <inheritdoc cref="FilterOptions.Start"/>
    public FilterStart? Start { get; init; }
}

/// <summary>A model's data and how to filter them, as its .mod file asks unless the options say otherwise.</summary>
public sealed class ModelData
{
    private readonly ModFileDefaults file;
    private readonly ModelDataOptions given;
    private readonly DataRequest? request;

    private ModelData(IModel model, ModelDataOptions options)
    {
        var definition = model.Definition as ModDefinition;
        (file, given, request) = (definition?.Defaults ?? new(), options, definition?.Request);
        DataSet all = ReadFile(model);
        if (given.FirstDate is { } date) all = all.StartingAt(date);
        if (request is not null && given.Data is null) all = Sample.Dated(all, request with { From = null, To = null });

        // Rows counted for the .mod file's own data say nothing about a window that the user chooses in other data.
        int? first = given.From is null && (given.To is null || given.Data is null) ? file.FirstObservation : null;
        int? count = given.From is null && given.To is null ? file.ObservationCount : null;
        string? from = given is { Data: null, From: null } ? request?.From : null;
        string? to = given is { Data: null, From: null, To: null } ? request?.To : null;
        DataSet dated = from is null && to is null ? all : all.Window(from, to);
        const string Remedy = "The model file's first_obs and nobs ask for them; options.From overrides both.";
        Data = Sample.Rows(dated, first, count, Remedy).Window(given.From, given.To);
        Sample.CheckCount(dated, to, count);
        if (file.Demean) RequireZeroMeans(model);
        Filter = new FilterOptions
        {
            Presample = given.Presample ?? file.Presample ?? 0,
            Start = given.Start ?? file.FilterStart,
            Demean = file.Demean,
            TakeLogs = InLogs,
            HasFilesOptions = true,
        };
        Notes = [.. FindNotes(model, first, count, from, to)];
        Warnings = [.. FindWarnings(model)];
    }

    /// <summary>The window to use.</summary>
    public DataSet Data { get; }

    /// <summary>The presample and the start. It also carries out the file's <c>prefilter</c>.</summary>
    public FilterOptions Filter { get; }

    /// <summary>What was taken from the .mod file.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Where the likelihood will not be Dynare's.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads the data of a class or of a .mod file. In a workbook it finds the observables' sheet.</summary>
    /// <exception cref="InputException">No file is named, it cannot be read, or the window lies outside it.</exception>
    /// <exception cref="ModelException">The file asks for <c>prefilter</c>, but an observable's mean is not zero.</exception>
    public static ModelData Read(IModel model, ModelDataOptions? options = null) => new(model, options ?? new());

    /// <summary>The window, the notes and the warnings.</summary>
    public override string ToString() => string.Join("\n", [$"{Data}", .. Notes, .. Warnings]);

    private bool InLogs => request?.Filter.TakeLogs == true;

    private static bool ObservesLogs(IModel model) =>
        model.Definition is ModDefinition && model.Definition.Declared.Observables is [{ Value.Op: Symbolics.Op.Log }, ..];

    private IEnumerable<string> FindWarnings(IModel model)
    {
        if (Filter.Start == FilterStart.Wide && model.Definition.Expanded.HasFoldedLags)
        {
            yield return "This model's distributed lags are folded into fewer states than Dynare has, so the wide start is not "
                + "Dynare's, nor is the likelihood. The stationary start does not depend on the choice of states.";
        }
        if (!ObservesLogs(model) || Filter.Start == FilterStart.Stationary) yield break;
        if (Filter.Start == FilterStart.Wide
            || DiffuseUnits.Differ(new ModelLikelihood(Calibration.Of(model), ObservedData.Bind(Data, model), Filter)))
        {
            yield return "The likelihood is not Dynare's: under loglinear its wide or diffuse start is one for the logarithms, "
                + $"and this one is for the levels. {Purposes.Whole}";
        }
    }

    private DataSet ReadFile(IModel model)
    {
        string path = given.Data ?? file.DataFile ?? throw new InputException("Give the data with options.Data = FILE.");
        string[] columns = ObservedData.ColumnsOf(model);
        DataFileOptions format = columns.Length == 0 ? given.Format : ObservedData.OptionsFor(model, given.Format);
        if (MatlabData.Accepts(path) && columns.Length > 0)
        {
            var series = MatlabData.Open(path);
            var data = series.Read(columns, format);

            // A saved dseries has dates, unless the user gives others or counts its periods.
            bool isCounted = new[] { given.From, given.To }.Any(edge => edge is { Length: < 4 });
            return series.FirstDate is { } first && given.FirstDate is null && !isCounted ? data.StartingAt(first) : data;
        }
        if (given.Data is null)
        {
            format = format with
            {
                Sheet = format.Sheet ?? file.DataSheet,
                Cells = format.Cells ?? file.DataCells,
                KeepsRows = true,
            };
        }
        return DataSet.Read(path, format, columns);
    }

    private static void RequireZeroMeans(IModel model)
    {
        NamedValues steady = model.FindSteadyState().Variables;
        foreach (string name in model.Definition.Observables)
        {
            if (Sample.PrefilterFault(name, steady[name], ObservesLogs(model)) is { } fault)
                throw new ModelException(ModelFailure.InvalidModel, fault);
        }
    }

    private IEnumerable<string> FindNotes(IModel model, int? first, int? count, string? from, string? to)
    {
        string?[] taken =
        [
            given.Data is null ? $"the data to '{file.DataFile}'" : null,
            first > 1 ? Invariant($"first_obs = {first}") : null,
            from is null ? null : $"first_obs = {from}",
            to is null ? null : $"last_obs = {to}",
            count is null ? null : Invariant($"nobs = {count}"),
            file.Demean ? "prefilter = 1 (the data are demeaned, and results get the means back)" : null,
            InLogs ? "loglinear (the observables are logarithms, and the data are taken in levels)" : null,
            !InLogs && ObservesLogs(model) ? "loglinear and logdata (the observables and the data are logarithms)" : null,
            given.Presample is null && file.Presample > 0 ? Invariant($"presample = {file.Presample}") : null,
            given.Start is null && file.FilterStart is { } how ? $"the {how.ToString().ToLowerInvariant()} start" : null,
        ];
        if (taken.Any(option => option is not null))
            yield return $"The model file sets {string.Join(", ", taken.OfType<string>())}.";

        if (model.Definition.Declared.HasTrends && given.From is not null && Data.Selection.First + 1 is > 1 and int row)
        {
            yield return $"observation_trends count from the window's start, so {Data.Dates[0]} is period 1. "
                + Invariant($"To make it period {row}, put first_obs = {row} in the estimation command ")
                + "and leave out options.From.";
        }
    }
}
