using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>The starting values, and the description of the priors that estimation and identification leave behind.</summary>
internal static class EstimationStart
{
    /// <summary>Fills bayestopt_, oo_.prior and the counts in estim_params_, and gives a start for each row.</summary>
    public static double[] Prepare(Session session, EstimatedRow[] rows)
    {
        if (rows.FirstOrDefault(row => row.Prior is null) is { } bare && rows.Any(row => row.Prior is not null))
            throw new SourceError(bare.At, Ids.Prior, $"'{bare.Name}' has no prior, though other estimated quantities have one. "
                + "Give it one (a uniform one says no more than bounds do), or remove them all for maximum likelihood.");
        Prior?[] priors = [.. rows.Select(row => row.Distribution())];
        StorePriors(session, rows, priors);
        StoreCounts(session, rows);
        return [.. rows.Select((row, i) => StartOf(session, rows, row, priors[i]))];
    }

    /// <summary>
    /// The steady state at a point goes to oo_.steady_state. What it assigns to parameters does not go to M_.params.
    /// </summary>
    public static FoundSteadyState SteadyState(Session session, EstimatedRow[] rows, double[] point, SymbolicModel model)
    {
        if (rows.Where((_, i) => double.IsNaN(point[i])).FirstOrDefault() is { } unset)
            throw new SourceError(unset.At, Ids.NoValue,
                $"'{unset.Name}' has no starting value. Write one after its name, or use estimated_params_init.");
        ParameterSets.Apply(session, rows, point);
        var parameters = session.Find("M_.params");
        var found = SteadyStates.Find(session, model);
        session.Set("M_.params", parameters);
        session.Set("oo_.steady_state", Numbers.Column(found.Values));
        return found;
    }

    /// <summary>A start from the calibration is kept in estim_params_, so a later estimation starts there too.</summary>
    private static double StartOf(Session session, EstimatedRow[] rows, EstimatedRow row, Prior? prior)
    {
        bool calibrates = session.IsOn("options_.use_calibration_initialization");
        if (calibrates && double.IsNaN(row.Start) && new EstimatedValues(session, rows).Of(row) is var value and not double.NaN
            && !(value == 0 && prior?.Shape == PriorShape.InverseGamma))
        {
            var matrix = session.Array(row.Table.Path);
            int index = rows.TakeWhile(other => !ReferenceEquals(other, row)).Count(other => other.Table == row.Table);
            session.Set(row.Table.Path, matrix.With((index + row.Table.Indices * matrix.Rows, Setting.Of(value, row.At))));
            return value;
        }
        if (prior is not null && session.IsOn("options_.initialize_estimated_parameters_with_the_prior_mode")
            && !(calibrates && !double.IsNaN(row.Start)))
            return double.IsNaN(prior.Mode) ? prior.Mean : prior.Mode;
        return double.IsNaN(row.Start) ? row.PriorMean : row.Start;
    }

    private static void StorePriors(Session session, EstimatedRow[] rows, Prior?[] priors)
    {
        Numbers Column(Func<Prior, double> value) =>
            Numbers.Column([.. priors.Select(prior => prior is null ? double.NaN : value(prior))]);
        double jump = session.Number("options_.mh_jscale");
        Numbers means = Column(prior => prior.Mean), deviations = Column(prior => prior.Deviation);
        Numbers modes = Column(prior => prior.Mode);
        Numbers first = Column(prior => prior.Hyperparameters.First), second = Column(prior => prior.Hyperparameters.Second);
        session.Merge("bayestopt_",
            ("pshape", Numbers.Column([.. rows.Select(row => (double)row.Shape)])), ("p1", means), ("p2", deviations),
            ("p3", Column(prior => prior.Support.Lower)), ("p4", Column(prior => prior.Support.Upper)), ("p5", modes),
            ("p6", first), ("p7", second),
            ("jscale", Numbers.Column([.. rows.Select(row => double.IsNaN(row.JumpScale) ? jump : row.JumpScale)])),
            ("name", Cells.Column(rows.Select(row => row.Name))));
        session.Merge("oo_.prior", ("mean", means), ("mode", modes),
            ("variance", Numbers.Of(rows.Length, rows.Length, (i, j) => i == j ? deviations[i] * deviations[i] : 0)),
            ("hyperparameters", Struct.Of(("first", first), ("second", second))));
    }

    private static void StoreCounts(Session session, EstimatedRow[] rows)
    {
        foreach (var table in EstimatedTable.All)
        {
            Quantity[] own = [.. rows.Where(row => row.Table == table).Select(row => row.Quantity)];
            session.Set($"estim_params_.{table.Counter}", Numbers.Of(own.Length));
            if (!table.IsOfErrors || own is []) continue;
            session.Set($"estim_params_.{(table.Indices == 1 ? "nvn" : "corrn")}_observable_correspondence",
                Numbers.Of(own.Length, table.Indices, (i, j) => 1 + (j == 0 ? own[i].Index : own[i].Second)));
        }
    }
}
