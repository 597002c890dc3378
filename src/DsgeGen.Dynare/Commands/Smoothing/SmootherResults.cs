using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Filtering;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Commands;

/// <summary>Leaves in oo_ what Dynare's smoother leaves.</summary>
internal static class SmootherResults
{
    /// <summary>All that <see cref="Store"/> replaces.</summary>
    public static readonly string[] Paths =
    [
        "oo_.Smoother", "oo_.SmoothedVariables", "oo_.UpdatedVariables", "oo_.FilteredVariables", "oo_.SmoothedShocks",
        "oo_.FilteredVariablesKStepAhead", "oo_.FilteredVariablesShockDecomposition", "oo_.FilteredVariablesKStepAheadVariances",
        "oo_.SmoothedMeasurementErrors",
    ];

    /// <summary>
    /// The variables that a command lists, or that consider_only_observed and the like choose, or all declared ones.
    /// </summary>
    public static int[] Listed(Session session, IEnumerable<NameNode> names)
    {
        int[] listed =
            [.. names.Select(name => session.Symbols.Get(name, SymbolKind.Variable, "only a variable can be listed").Index)];
        if (listed is not []) return [.. listed.Distinct()];
        return session.Text("options_.endo_vars_for_moment_computations_in_estimation") switch
        {
            "only_observed_variables" => [.. session.Layout.Observed.Select(symbol => symbol.Index)],
            "all_endogenous_and_auxiliary_variables" => [.. Enumerable.Range(0, session.Layout.Model.Variables.Count)],
            _ => [.. Enumerable.Range(0, session.Declared.Variables.Length)],
        };
    }

    /// <summary>The horizons that filtered_vars and filter_step_ahead ask for.</summary>
    public static int[] StepsAhead(Session session)
    {
        const string path = "options_.filter_step_ahead";
        double[] steps = session.Array(path).Data;
        if (steps is []) return session.IsOn("options_.filtered_vars") ? [1] : [];
        if (steps is [0]) return [1];
        return Array.ConvertAll(steps, step => double.IsInteger(step) && step is >= 1 and <= Limits.Periods
            ? (int)step
            : throw new SourceError(session.PlaceOf(path), Ids.Invalid,
                "filter_step_ahead counts periods. Give whole numbers from 1."));
    }

    /// <summary>Smooths at M_ as it stands, and stores the decision rule. The results are for <see cref="Store"/>.</summary>
    public static SmoothedSample Smooth(Session session, Sample sample)
    {
        sample.Check(session, SteadyStates.Find(session).Values);
        var found = SteadyStates.Find(session, sample.Model);
        found.Calibration.StableRadius = DecisionRules.StableRadius(session);
        var smoothed = new SampleSmoother(session, sample).At(found.Calibration);
        WarnOfDoubts(session, sample, smoothed);
        Resolve(session);
        return smoothed;
    }

    /// <summary>Puts the present solution into oo_.dr. Terms of higher order that it has are computed again.</summary>
    public static void Resolve(Session session) =>
        DecisionRules.Solve(session, session.Peek("oo_.dr.ghxx") is Numbers ? DecisionRules.OrderAskedFor(session) : 1);

    /// <param name="session">The run.</param>
    /// <param name="smoothed">The results.</param>
    /// <param name="listed">What selected_variables_only keeps. Null for all variables, whatever the option says.</param>
    public static void Store(Session session, SmoothedSample smoothed, int[]? listed)
    {
        var variables = session.Layout.Model.Variables;
        int[] all = [.. Enumerable.Range(0, variables.Count)], steps = StepsAhead(session);
        int[] observed = [.. session.Layout.Observed.Select(symbol => symbol.Index)];
        bool selects = session.IsOn("options_.selected_variables_only") && !session.IsOn("options_.forecast");
        int[] kept = selects && listed is not null ? [.. listed.Order()] : all;
        session.RequireRoom("nobs", smoothed.Periods, 6 * all.Length);
        session.RequireRoom("the last of filter_step_ahead", steps.DefaultIfEmpty().Max(), (double)all.Length * smoothed.Periods);
        Struct Each(IEnumerable<int> indices, Func<int, double[]> series) =>
            Struct.Of(indices.Select(i => (variables[i].Name, (Value)Numbers.Column(series(i)))));
        double[] Over(Func<int, double> value) => [.. Enumerable.Range(0, smoothed.Periods).Select(value)];

        foreach (string path in Paths) session.Set(path, null);
        session.Merge("oo_.Smoother", ("occbin", Numbers.Of(false)),
            ("loglinear", Numbers.Of(session.IsOn("options_.loglinear"))),
            ("SteadyState", Numbers.Column(smoothed.Model.Levels[..all.Length])),
            ("TrendCoeffs", Numbers.Column([.. all.Select(smoothed.Slope)])),
            ("Trend", Each(all, i => Over(t => smoothed.Trend(i, t)))),
            ("Constant", Each(kept.Union(observed), i => Over(_ => smoothed.Constant(i)))));
        session.Set("oo_.SmoothedVariables", Each(kept, smoothed.Smoothed));
        session.Set("oo_.UpdatedVariables", Each(kept, i => smoothed.Filtered(i, 0)));
        session.Merge("oo_.SmoothedShocks", session.Declared.Shocks[..session.Declared.StochasticCount]
            .Select(shock => (shock.Name, (Value)Numbers.Column(smoothed.Shock(shock.Index)))));
        if (Dense.MaxAbs(smoothed.Model.Space.MeasurementCovariance) > 0)
            session.Set("oo_.SmoothedMeasurementErrors",
                Each(observed, i => smoothed.MeasurementError(Array.IndexOf(observed, i))));
        if (steps is not [])
        {
            session.Set("oo_.FilteredVariables", Each(kept, i => smoothed.Filtered(i, 1)));
            session.Set("oo_.FilteredVariablesKStepAhead", Ahead(smoothed, steps, kept));
        }
        SmootherVariances.Store(session, smoothed, steps, kept);
    }

    /// <summary>The tables of the smoothed shocks and of the listed variables.</summary>
    public static void Show(Session session, string command, SmoothedSample smoothed, int[] listed)
    {
        const int shownPeriods = 6;
        var (declared, dates) = (session.Declared, smoothed.Model.Data.Dates);
        int[] shown = [.. listed.Where(i => i < declared.Variables.Length)];
        int[] last = [.. Enumerable.Range(0, smoothed.Periods).TakeLast(shownPeriods)];
        session.Output.Show(command, session.At, () =>
        {
            var variables = new NamedSeries([.. shown.Select(i => declared.Variables[i].Name)], shown.Select(smoothed.Smoothed));
            var shocks = new NamedSeries([.. declared.Shocks[..declared.StochasticCount].Select(shock => shock.Name)],
                Enumerable.Range(0, declared.StochasticCount).Select(smoothed.Shock));
            var description = new ResultDescription("Smoother");
            description.Series(["variables"], "smoothed-variables", "Smoothed variables", variables.WithDates(dates))
                .ShowAcross("variable", last);
            description.Series(["shocks"], "smoothed-shocks", "Smoothed shocks", shocks.WithDates(dates))
                .ShowAcross("shock", last);
            return description;
        }, quiet: session.IsOn("options_.noprint"));
    }

    private static void WarnOfDoubts(Session session, Sample sample, SmoothedSample smoothed)
    {
        if (smoothed.History.Singularity is { } singular)
            session.Warn($"As in Dynare, the smoother leaves out each datum that the others determine. {singular.Message}");
        if (sample.Filter.Start is null && smoothed.Model.Start == FilterStart.Diffuse)
            session.Warn("The model has a unit root, so the filter's start is diffuse. "
                + "Dynare needs the option diffuse_filter for that.");
        if (smoothed.Model.Likelihood.UnrevealedDirections is { } unknown && smoothed.History.Singularity is null)
        {
            session.Warn($"The data do not reveal the level of {FilterFailures.MovedBy(unknown, smoothed.Model)}, where the "
                + "model has a unit root. Only the changes of those smoothed paths mean anything.");
        }
        if (smoothed.History.FaintObservable(session.Number("options_.diffuse_kalman_tol")) is { } faint)
        {
            session.Warn($"'{sample.Observed.Names[faint]}' reveals the level of a unit root only faintly. Dynare takes that for "
                + "nothing, so its smoothed values differ. Look for a coefficient such as 0.9999999, and write 1.");
        }
    }

    /// <summary>
    /// Horizon by variable by the period that is forecast. Where there is no forecast it holds the steady state.
    /// </summary>
    private static Numbers Ahead(SmoothedSample smoothed, int[] steps, int[] kept)
    {
        int slice = steps.Length * kept.Length, periods = smoothed.Periods + steps.Max();
        var data = new double[slice * periods];
        for (int at = 0; at < slice; at++)
        {
            (int step, int variable) = (steps[at % steps.Length], kept[at / steps.Length]);
            double[] series = smoothed.Filtered(variable, step);
            for (int t = 0; t < periods; t++)
                data[at + t * slice] = t >= step && t - step < series.Length ? series[t - step] : smoothed.Rule.Steady[variable];
        }
        return new([steps.Length, kept.Length, periods], data);
    }
}
