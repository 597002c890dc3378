using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Models;
using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>A model with what estim_params_ says is to be estimated.</summary>
/// <param name="Model">Its estimated quantities are in the order of the file's lines.</param>
/// <param name="Places">Where each is listed.</param>
internal sealed record EstimatedModel(SymbolicModel Model, Place[] Places)
{
    /// <summary>So far out in the tails that declarations leave it out. A whole run applies it as well.</summary>
    private const double DefaultTruncation = 1e-10;

    /// <param name="session">The run.</param>
    /// <param name="model">With or without auxiliary variables. Its observables are those of varobs.</param>
    /// <exception cref="Matlab.NoValue">A start, bound or prior is unknown.</exception>
    public static EstimatedModel Of(Session session, SymbolicModel model)
    {
        EstimatedRow[] rows = [.. EstimatedRow.All(session).OrderBy(row => row.Order)];
        return new(Declare(session, rows, model), [.. rows.Select(row => row.At)]);
    }

    /// <summary>In the order of the rows.</summary>
    public static SymbolicModel Declare(Session session, EstimatedRow[] rows, SymbolicModel model)
    {
        var values = new EstimatedValues(session, rows);
        foreach (var row in rows) Review(session.Messages, row);
        return model with
        {
            Estimated = [.. rows.Select(row => Declare(session, row, values))],
            HeldCovariances = [.. values.Held()],
        };
    }

    /// <summary>What would hold for a line of estimated_params that the file does not have.</summary>
    public static EstimationRules RulesOf(Session session, SymbolicModel model)
    {
        EstimatedRow[] rows = EstimatedRow.All(session);
        var values = new EstimatedValues(session, rows);
        return new(
            [.. values.Stated(ofErrors: false), .. model.Observables is [] ? [] : values.Stated(ofErrors: true)],
            Tail(session) is var tail and not DefaultTruncation ? tail : 0,
            rows.DistinctBy(row => row.Quantity).ToDictionary(row => row.Quantity, row => (row.Lower, row.Upper)));
    }

    /// <summary>What prior_trunc leaves of a prior's support.</summary>
    public static Interval Truncated(Session session, Prior? prior) =>
        Tail(session) is > 0 and var tail && prior is not null
            ? new(prior.Quantile(tail), prior.Quantile(1 - tail))
            : Interval.All;

    public static double Tail(Session session) => session.Number("options_.prior_trunc") is >= 0 and < 0.5 and var tail
        ? tail
        : throw new SourceError(session.PlaceOf("options_.prior_trunc"), Ids.Invalid,
            "prior_trunc is the probability that is cut off each tail of a prior. Make it at least 0 and less than 0.5.");

    private static EstimatedDeclaration Declare(Session session, EstimatedRow row, EstimatedValues values)
    {
        var bounds = new Interval(row.Lower, row.Upper);
        if (session.Number("options_.prior_trunc") != DefaultTruncation && row.Prior is { } prior
            && DistributionChecks.ProblemOf(prior) is null)
            bounds = bounds.Intersect(Truncated(session, row.Distribution()));
        double start = row.Start;
        if (double.IsNaN(start) && !(session.IsOn("options_.use_calibration_initialization") && IsCalibrated(row, values)))
            start = row.PriorMean;
        return new(row.Quantity, row.Prior)
        {
            Start = double.IsNaN(start) ? null : start,
            LowerBound = bounds.Lower,
            UpperBound = bounds.Upper,
        };
    }

    private static bool IsCalibrated(EstimatedRow row, EstimatedValues values) =>
        values.Of(row) is var value && !double.IsNaN(value) && (value != 0 || row.Table.Kind == QuantityKind.Parameter);

    private static void Review(Messages messages, EstimatedRow row)
    {
        if (row.Prior is not { } prior) return;
        if (prior != row.WrittenPrior)
        {
            messages.Warn(row.At,
                $"As in Dynare, the limits after the standard deviation do not cut off the prior of '{row.Name}': "
                + "only beta and uniform priors have an upper one, and a normal prior has none. "
                + "To bound the search, write NAME, START, LOWER, UPPER before the shape.", Tasks.Estimate);
        }
        if (prior is { Shape: PriorShape.InverseGamma or PriorShape.InverseGamma2 or PriorShape.Weibull, Lower: > 0 or < 0 })
        {
            messages.Warn(row.At, $"The prior of '{row.Name}' is shifted by its third parameter, and keeps the mean and standard "
                + "deviation given, as Dynare's manual has it. Dynare 5.3 computes another density, so its estimates differ. "
                + "To agree with it, remove the shift.", Tasks.Estimate);
        }
    }
}
