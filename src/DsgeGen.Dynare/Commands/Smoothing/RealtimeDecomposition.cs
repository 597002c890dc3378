using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// realtime_shock_decomposition: each period as the data up to it explain it. A vintage is a number of periods.
/// </summary>
internal sealed class RealtimeDecomposition(Session session)
{
    private const string Realtime = "realtime_shock_decomposition", Conditional = "conditional_shock_decomposition";
    private const string Forecast = "realtime_forecast_shock_decomposition", News = "realtime_conditional_shock_decomposition";

    private readonly int ahead = session.Count("options_.shock_decomp.forecast");
    private readonly double[] saved = session.Array("options_.shock_decomp.save_realtime").Data;

    /// <summary>With fast_realtime, the only vintages that are smoothed beside the last.</summary>
    private readonly double[] stops = [.. session.Array("options_.shock_decomp.fast_realtime").Data.Where(stop => stop > 0)];

    public static void Run(Session session, Command command)
    {
        new RealtimeDecomposition(session).Compute();
        DecompositionTables.Show(session, command, $"oo_.{Realtime}.pool");
    }

    private void Compute()
    {
        var sample = Sample.Read(session);
        string set = Decompositions.ParameterSet(session);
        var calibration = SmootherCommand.Aside(session, ["M_", "oo_", "options_"], () =>
        {
            LogLinear.UndoLogs(session);
            ParameterSets.Apply(session, set);
            return SteadyStates.Find(session, sample.Model).Calibration;
        });
        int last = sample.Data.Periods, first = FirstVintage();
        if (first > last) throw session.Failure("The presample leaves no period to decompose. Shorten it.");
        session.RequireRoom(
            ahead > last ? "forecast" : "nobs", last + ahead,
            (3.0 + 2 * saved.Length) * session.Layout.VariableCount * (session.Declared.StochasticCount + 2));
        DecompositionTables.Of(session).Dates = sample.Data.Dates;

        List<Matrix> pool = [], surprises = [], forecasts = [];
        Dictionary<int, Matrix[]> outlooks = [];
        SmoothedSample? smoothed = null;
        for (int vintage = first; vintage <= last; vintage++)
        {
            session.Output.Cancellation.ThrowIfCancellationRequested();
            int end = stops is [] ? vintage : (int)stops.Append(last).Where(stop => stop >= vintage).Min();
            if (smoothed?.Periods != end)
            {
                var part = new Sample(sample.Model, sample.Data.Slice(0, end), sample.Filter with { Presample = 0 });
                smoothed = new SampleSmoother(session, part).At(calibration);
            }
            Matrix[] pages = Contributions.OfShocks(smoothed, ..vintage, firstIsGiven: true, ahead);
            pool.AddRange(pages[pool.Count..(vintage == last ? pages.Length : vintage)]);
            Put(surprises, vintage - 1, Contributions.OfShocks(smoothed, (vintage - 1)..vintage, firstIsGiven: false)[0]);
            Save(Realtime, vintage, pages);
            if (ahead == 0) continue;
            Put(forecasts, vintage, pages[vintage]);
            Save(Forecast, vintage, outlooks[vintage] = pages[(vintage - 1)..]);
            if (ahead < vintage)
                Save(Conditional, vintage - ahead,
                    Contributions.OfShocks(smoothed, (vintage - ahead - 1)..vintage, firstIsGiven: true));
        }
        foreach (var (vintage, outlook) in outlooks.Where(pair => pair.Key < last && last >= first + ahead))
            Save(News, vintage, [.. pool[(vintage - 1)..last].Zip(outlook, Revision)]);
        Store(Realtime, "pool", pool);
        Store(Conditional, "pool", surprises);
        if (ahead > 0) Store(Forecast, "pool", forecasts);
    }

    /// <summary>As in Dynare 5.3, the option presample can only shorten the estimation's.</summary>
    private int FirstVintage()
    {
        double own = session.Number("options_.shock_decomp.presample");
        return 1 + (int)Math.Min(Math.Max(1, session.Count("options_.presample") - 1), own > 1 ? own : 1);
    }

    /// <summary>What the shocks added to a forecast. The forecast itself joins the initial state.</summary>
    private static Matrix Revision(Matrix outcome, Matrix forecast)
    {
        Matrix revision = outcome - forecast;
        int total = outcome.Columns - 1;
        Dense.AddTo(forecast.ColumnRange(total, 1), revision.ColumnRange(total - 1, 1));
        outcome.ColumnRange(total, 1).CopyTo(revision.ColumnRange(total, 1));
        return revision;
    }

    /// <summary>The periods before the first vintage hold zeros.</summary>
    private static void Put(List<Matrix> pages, int period, Matrix page)
    {
        while (pages.Count < period) pages.Add(new Matrix(page.Rows, page.Columns));
        pages.Add(page);
    }

    private void Save(string field, int vintage, Matrix[] pages)
    {
        if (saved.Contains(vintage)) Store(field, FormattableString.Invariant($"time_{vintage}"), pages);
    }

    private void Store(string field, string name, IReadOnlyList<Matrix> pages) =>
        session.Set($"oo_.{field}.{name}", Contributions.Stacked(pages, session.Layout.VariableCount));
}
