using DsgeGen.Data;
using DsgeGen.Data.Dates;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Filtering;
using DsgeGen.Kernels;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>What a likelihood or a smoother needs beside a calibration.</summary>
/// <param name="Model">The layout's model with its observables and trends.</param>
/// <param name="Data">The window, as the file has it. The filter's options take logarithms and means.</param>
/// <param name="Filter">The presample, the start, prefilter and loglinear.</param>
internal sealed record Sample(SymbolicModel Model, DataSet Data, FilterOptions Filter)
{
    /// <summary>A steady state nearer to zero than this is zero for prefilter, as in Dynare.</summary>
    private const double ZeroMean = 1e-9;

    /// <summary>The observables' columns, for a ModelLikelihood.</summary>
    public ObservedData Observed { get; } = ObservedData.Bind(Data, [.. Model.Observables.Select(observable => observable.Name)]);

    public bool InLogs => Model.Observables[0].Value.Op != Op.Variable;

    /// <summary>Reads the data that options_ names. It changes nothing.</summary>
    public static Sample Read(Session session)
    {
        if (session.Layout.Observed.Length == 0)
            throw session.Failure("The file has no observed variables. List them with varobs.");
        var model = ObservedModel.Of(session, session.Layout.Model);
        var request = DataRequest.Of(session);
        if (request.File is null) throw session.Failure("The file names no data. Add the option datafile.");
        var all = SampleFile.Read(session, request, [.. model.Observables.Select(observable => observable.Name)]);
        var data = Window(all, request);
        var adjustments = FilterBlocks.Adjustments(session, request.Filter.Start, request.First ?? 1, data.Periods);
        var sample = new Sample(model, data, request.Filter with { Adjustments = adjustments });
        session.Warn(sample.Observed.Warnings);
        return sample;
    }

    /// <summary>Leaves in options_ what estimation and calib_smoother leave there, and later commands go by.</summary>
    public void Record(Session session)
    {
        session.Merge("options_", ("first_obs", Numbers.Of(Data.FirstTrendPeriod)), ("nobs", Numbers.Of(Data.Periods)),
            ("number_of_observed_variables", Numbers.Of(Observed.Count)), ("noconstant", Numbers.Of(0)));
        if (Filter.Start == FilterStart.Diffuse) session.Set("options_.lik_init", Numbers.Of(3));
    }

    /// <summary>Throws if a steady state, one value for each variable, does not go with prefilter or loglinear.</summary>
    public void Check(Session session, double[] steadyState)
    {
        WarnOfDynaresError(session);
        foreach (var symbol in session.Layout.Observed)
        {
            double level = steadyState[symbol.Index];
            if (InLogs && !(level > 0))
                throw session.Failure($"loglinear takes the logarithm of '{symbol.Name}', but its steady state is not positive. "
                    + "Remove the option, or observe a positive variable.");
            if (Filter.Demean && PrefilterFault(symbol.Name, level, InLogs) is { } fault)
                throw new SourceError(session.PlaceOf("options_.prefilter"), Ids.Failed, fault);
        }
    }

    /// <summary>Why prefilter does not go with an observable at this steady state, or null if it does.</summary>
    public static string? PrefilterFault(string name, double level, bool inLogs) =>
        Math.Abs(inLogs ? Math.Log(level) : level) >= ZeroMean
            ? $"prefilter takes the mean out of the data, but the steady state of '{name}' is not zero. "
                + "Remove the option, or the constant from the model."
            : null;

    /// <summary>Throws if the data command gives a last date and a count that differs from the periods up to it.</summary>
    public static void CheckCount(DataSet dated, string? to, int? count)
    {
        if (to is not null && count is not null && count != dated.Periods)
            throw new InputException("first_obs, last_obs and nobs of the data command contradict each other. Remove nobs.");
    }

    /// <summary>The rows that first_obs and nobs ask for. The remedy ends the error if the data lack them.</summary>
    public static DataSet Rows(DataSet data, int? first, int? count, string remedy)
    {
        int skipped = (first ?? 1) - 1;
        try
        {
            return data.Slice(skipped, count ?? Math.Max(1, data.Periods - skipped));
        }
        catch (InputException outside)
        {
            throw new InputException($"{outside.Message} {remedy}");
        }
    }

    /// <summary>The data with the dates of set_time, between those of the data command.</summary>
    public static DataSet Dated(DataSet data, DataRequest request)
    {
        if (request.FirstDate is { } date && data.Selection.Periods[0].Frequency == Frequency.Count) data = data.StartingAt(date);
        return request.From is null && request.To is null ? data : data.Window(request.From, request.To);
    }

    /// <summary>Dynare's own filters disagree here, and the univariate one is right.</summary>
    private void WarnOfDynaresError(Session session)
    {
        if (Filter.Start != FilterStart.Diffuse || session.Number("options_.kalman_algo") == 4) return;
        var errors = ObservedModel.MeasurementCovariance(session);
        if (errors.Data.Where((_, at) => at % (errors.Rows + 1) != 0).All(covariance => covariance == 0)) return;
        session.Warn("With correlated measurement errors, Dynare 5.3's usual diffuse filter can give other numbers than these. "
            + "With kalman_algo=4 it agrees.");
    }

    private static DataSet Window(DataSet data, DataRequest request)
    {
        data = Dated(data, request);
        CheckCount(data, request.To, request.Count);
        return Rows(data, request.First, request.Count, "The options first_obs and nobs ask for them, and stay set once given.");
    }
}
