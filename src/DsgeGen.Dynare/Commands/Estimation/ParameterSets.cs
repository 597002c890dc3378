using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>The points that the option parameter_set names, and estimates as oo_ keeps them.</summary>
internal static class ParameterSets
{
    /// <summary>
    /// Puts calibration, prior_mean, prior_mode, posterior_mode, posterior_mean, posterior_median or mle_mode into M_.params,
    /// M_.Sigma_e and M_.H. A space may stand for the underscore.
    /// </summary>
    public static void Apply(Session session, string set)
    {
        if (set == "calibration") return;
        var rows = EstimatedRow.All(session);
        Apply(session, rows, Point(session, rows, set));
    }

    public static void Apply(Session session, EstimatedRow[] rows, double[] point) =>
        session.Set("M_", new EstimatedValues(session, rows).With(point));

    public static double[] Point(Session session, EstimatedRow[] rows, string set)
    {
        set = set.Replace(' ', '_');
        if (set == "calibration") return [.. rows.Select(new EstimatedValues(session, rows).Of)];
        if (set is "posterior_mode" or "posterior_mean" or "posterior_median" or "mle_mode")
            return Read(session, rows, session.Find($"oo_.{set}"), $"oo_.{set}");
        if (set is not ("prior_mean" or "prior_mode"))
            throw new SourceError(session.At, Ids.Invalid, $"There is no parameter_set {Hints.Quote(set)}. Use calibration, "
                + "prior_mean, prior_mode, posterior_mode, posterior_mean, posterior_median or mle_mode.");
        if (rows is [] || rows.Any(row => row.Prior is null))
            throw session.Failure(
                $"{set} needs a prior for each line of estimated_params. Give them, or use another parameter_set.");
        return [.. rows.Select(row => set == "prior_mean" || row.Prior!.Shape == PriorShape.Uniform
            ? row.PriorMean
            : row.Distribution()!.Mode)];
    }

    /// <summary>From a structure such as oo_.posterior_mode.</summary>
    public static double[] Read(Session session, EstimatedRow[] rows, Value? estimates, string name)
    {
        if (estimates is not Struct groups)
            throw session.Failure($"There is no {name} yet. Run an estimation that gives it, or use another set of parameters.");
        return [.. rows.Select(row => groups.Find(row.Path) switch
        {
            Numbers { Count: 1 } value => value[0],
            Unknown unknown => throw new NoValue(unknown.Cause),
            _ => throw session.Failure($"{name} has no value for '{row.Name}'. Estimate again after changing estimated_params."),
        })];
    }

    public static void Store(Session session, EstimatedRow[] rows, string field, Func<int, Value> value)
    {
        var groups = session.Peek($"oo_.{field}") as Struct ?? Struct.Empty;
        foreach (var (i, row) in rows.Index().OrderBy(row => row.Item.Table.Kind != QuantityKind.Parameter))
            groups = groups.WithPath(row.Path, value(i));
        session.Set($"oo_.{field}", groups);
    }
}
