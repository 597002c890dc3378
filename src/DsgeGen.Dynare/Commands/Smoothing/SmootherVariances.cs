using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Commands;

/// <summary>What filter_covariance, smoothed_state_uncertainty and filter_decomposition ask for.</summary>
internal static class SmootherVariances
{
    public static void Store(Session session, SmoothedSample smoothed, int[] steps, int[] kept)
    {
        var history = smoothed.History;
        int count = session.Layout.Model.Variables.Count, periods = smoothed.Periods;
        if (session.IsOn("options_.filter_covariance"))
        {
            session.RequireRoom(
                "nobs for filter_covariance", periods + steps.DefaultIfEmpty().Max(), (1.0 + steps.Length) * count * count);
            // As in Dynare, a period whose variance is infinite has zeros.
            Matrix[] forecasts = [.. Enumerable.Range(0, periods + 1)
                .Select(t =>
                    t < history.DiffusePeriods ? new Matrix(count, count) : smoothed.Scaled(history.ForecastCovariance(t)))];
            session.Set("oo_.Smoother.Variance", Stacked(forecasts, count));
            if (steps is not [])
            {
                bool isLeftOut = smoothed.Model.Space.Changing is not null && steps.Max() > 1;
                session.Set("oo_.FilteredVariablesKStepAheadVariances", isLeftOut
                    ? LeftOut(session, "filter_covariance", "is computed only one step ahead with heteroskedastic_filter")
                    : Ahead(smoothed, forecasts, steps, kept));
            }
        }
        if (session.IsOn("options_.smoothed_state_uncertainty"))
        {
            session.RequireRoom("nobs for smoothed_state_uncertainty", periods, (double)count * count);
            session.Set("oo_.Smoother.State_uncertainty", history.DiffusePeriods > 0
                ? LeftOut(session, "smoothed_state_uncertainty", "is not computed with the diffuse filter")
                : Stacked([.. history.SmoothedCovariancesBackward().Reverse().Select(smoothed.Scaled)], count));
        }
        if (session.IsOn("options_.filter_decomposition") && steps is not [])
            session.Set("oo_.FilteredVariablesShockDecomposition", LeftOut(session, "filter_decomposition", "is not computed"));
    }

    private static Unknown LeftOut(Session session, string option, string why) => new(new Cause(
        session.PlaceOf($"options_.{option}"), Ids.Unsupported, $"{option} {why}. It changes no other result, so remove it."));

    private static Numbers Stacked(Matrix[] pages, int count) =>
        Contributions.Stacked([.. pages.Select(page => page.ColumnRange(0, count))], count);

    /// <summary>Horizon by variable by variable by the period that is forecast.</summary>
    private static Numbers Ahead(SmoothedSample smoothed, Matrix[] forecasts, int[] steps, int[] kept)
    {
        int n = kept.Length, longest = steps.Max();
        int[] size = [steps.Length, n, n, smoothed.Periods + longest];
        var data = new double[Value.CountOf(size)];
        for (int t = smoothed.History.DiffusePeriods; t < smoothed.Periods; t++)
        {
            List<Matrix> ahead = [forecasts[t + 1]];
            while (ahead.Count < longest) ahead.Add(smoothed.Rule.Step(ahead[^1], smoothed.ShockCovariance));
            foreach (var (k, step) in steps.Index())
            {
                for (int at = 0; at < n * n; at++)
                    data[k + steps.Length * (at + n * n * (t + step))] = ahead[step - 1][kept[at % n], kept[at / n]];
            }
        }
        return new(size, data);
    }
}
