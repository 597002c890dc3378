using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The posterior of smoothed and filtered variables, and of forecasts without shocks (mean) and with them (point).
/// </summary>
internal sealed class PosteriorPaths : PosteriorObjects
{
    private readonly List<(DrawnSeries Series, Func<SmoothedSample, int, double[]> At)> within = [];
    private readonly SampleSmoother smoother;
    private readonly DrawnSeries? smoothed, shocks, mean, point, measured;
    private readonly Matrix known;

    public PosteriorPaths(Session session, EstimationSetup setup, int[] variables) : base(session, setup, variables)
    {
        (smoother, known) = (new(session, setup.Sample), KnownPaths.Deviations(session));
        bool hasErrors = Dense.MaxAbs(setup.Likelihood.Model.Space.MeasurementCovariance) > 0;
        int periods = setup.Sample.Observed.Periods;
        if (session.IsOn("options_.smoother"))
        {
            foreach (string path in SmootherResults.Paths) session.Set(path, null);
            smoothed = Within("SmoothedVariables", Names, periods, (draw, i) => draw.Smoothed(variables[i]));
            shocks = Within("SmoothedShocks", Shocks, periods, (draw, i) => draw.Shock(i));
            Within("UpdatedVariables", Names, periods, (draw, i) => draw.Filtered(variables[i], 0));
            Within("Smoother.TrendCoeff", Names, 1, (draw, i) => [draw.Slope(variables[i])]);
            Within("Smoother.Trend", Names, periods, (draw, i) => Over(periods, t => draw.Trend(variables[i], t)));
            Within("Constant", Names, periods, (draw, i) => Over(periods, _ => draw.Constant(variables[i])));
            session.Set("oo_.Smoother.loglinear", Numbers.Of(session.IsOn("options_.loglinear")));
            LeaveUnknownIf("smoothed_state_uncertainty", "oo_.Smoother.State_uncertainty");
            if (hasErrors)
                Within("SmoothedMeasurementErrors", [.. setup.Sample.Observed.Names], periods, (draw, i) =>
                    draw.MeasurementError(i));
        }
        int[] steps = SmootherResults.StepsAhead(session);
        if (steps is not []) Within("FilteredVariables", Names, periods, (draw, i) => draw.Filtered(variables[i], 1));
        foreach (int step in steps.Distinct())
        {
            Within(FormattableString.Invariant($"Filtered_Variables_{step}_step_ahead"), Names, periods,
                (draw, i) => draw.Filtered(variables[i], step));
        }
        LeaveUnknownIf("filter_step_ahead", "oo_.FilteredVariablesKStepAhead");
        LeaveUnknownIf("filter_covariance", "oo_.FilterCovariance");
        if (session.Count("options_.forecast") is not (> 0 and var horizon)) return;
        (mean, point) = (Keep(new("oo_.MeanForecast", Names, horizon)), Keep(new("oo_.PointForecast", Names, horizon)));
        if (hasErrors && Measured is not [])
            measured = Keep(new("oo_.PointForecastME", [.. Measured.Select(one => one.Name)], horizon));
    }

    public static bool AreAsked(Session session) =>
        session.IsOn("options_.smoother") || session.IsOn("options_.forecast") || SmootherResults.StepsAhead(session) is not [];

    protected override void Add(double[] values)
    {
        var calibration = Setup.Problem.Quantities.Apply(new CalibratedModel(Setup.Likelihood.Model.Calibration), values);
        var draw = smoother.At(calibration);
        foreach (var (series, at) in within) series.Add(i => at(draw, i));
        if (mean is null || point is null) return;
        var surprises = new Matrix(mean.Periods, Shocks.Length);
        Add(mean, draw.Forecast(surprises, known));
        Matrix factor = ShockCovariance.Factor(calibration);
        for (int t = 0; t < surprises.Rows; t++) ShockCovariance.Draw(factor, Session.Output.Draws, surprises.Row(t));
        Matrix path = draw.Forecast(surprises, known), errors = draw.Model.Space.MeasurementCovariance;
        Add(point, path);

        // Each series is summarised on its own, so the errors' correlations do not matter.
        measured?.Add(i => Over(path.Rows, t => path[t, Measured[i].Variable]
            + Math.Sqrt(errors[Measured[i].Observable, Measured[i].Observable]) * Session.Output.Draws.NextNormal()));
    }

    protected override ResultDescription Describe()
    {
        var description = new ResultDescription("Posterior paths");
        if (smoothed is not null) description.With("smoothed-variables", "Smoothed variables", smoothed.Bands(Coverage, Shown));
        if (shocks is not null) description.With("smoothed-shocks", "Smoothed shocks", shocks.Bands(Coverage, Shocks));
        if (mean is not null)
            description.With("mean-forecast", "Forecast without the shocks to come", mean.Bands(Coverage, Shown));
        if (point is not null) description.With("forecast", "Forecast with the shocks to come", point.Bands(Coverage, Shown));
        return description;
    }

    private static double[] Over(int periods, Func<int, double> value) => [.. Enumerable.Range(0, periods).Select(value)];

    private void Add(DrawnSeries series, Matrix path) => series.Add(i => Over(path.Rows, t => path[t, Variables[i]]));

    private DrawnSeries Within(string field, string[] names, int periods, Func<SmoothedSample, int, double[]> at)
    {
        within.Add((Keep(new($"oo_.{field}", names, periods)), at));
        return within[^1].Series;
    }

    private void LeaveUnknownIf(string option, string path)
    {
        if (Session.IsOn($"options_.{option}")) LeaveUnknown(path, option);
    }
}
