using DsgeGen.Data;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Estimation;
using DsgeGen.Models;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The posterior of one estimation, as Dynare defines it. Making it moves M_ and oo_.steady_state to the start.
/// </summary>
internal sealed class EstimationSetup
{
    private readonly Session session;
    private readonly ILikelihood restricted;

    public EstimationSetup(Session session, EstimatedRow[] rows, double[] start, Sample sample)
    {
        (this.session, Rows, Sample) = (session, rows, sample);
        double[] calibrated = [.. rows.Select(Calibrated)];
        var steady = EstimationStart.SteadyState(session, rows, start, EstimatedModel.Declare(session, rows, sample.Model));
        sample.Check(session, steady.Values);
        steady.Calibration.StableRadius = DecisionRules.StableRadius(session);
        var model = new CalibratedModel(steady.Calibration);
        foreach (var row in rows) WarnIfAssigned(model, row);
        var quantities = EstimatedSet.Of(model).With((item, i) => item with { Start = start[i], Bounds = Cut(item, start[i]) });

        // A root that is 1 only on a bound must not make the filter diffuse for every point.
        var inside = quantities.With((item, _) => item with { Start = item.InnerStart(Coordinate.StepInside) });
        Likelihood = GaussianLikelihood.AtStart(model, sample.Observed, sample.Filter, inside);
        var (data, filter) = (Likelihood.Model.Data, Likelihood.Model.Options);
        StoreData(data);
        var restrictions = PriorRestrictions.Asked(session).Any() ? new PriorRestrictions(session, rows, sample) : null;
        restricted = restrictions is null ? Likelihood : new RestrictedLikelihood(Likelihood, restrictions);
        Problem = new(restricted, quantities) { Cancellation = session.Output.Cancellation, Glossary = session.Output.Glossary };
        session.Warn(EstimationCheck.Warnings(Likelihood.Model, inside, calibrated));
        Threads = restrictions?.CallsMatlab == true ? 1 : EstimationSize.Threads(Likelihood.Model, null, method: null);
        Subject = new(model.Definition.Name, "", data.Fingerprint, data.Dates[0], data.Dates[^1], filter.Presample,
            filter.Start!.Value.ToString().ToLowerInvariant());
    }

    public EstimatedRow[] Rows { get; }

    public Sample Sample { get; }

    /// <summary>Without the restrictions of the prior.</summary>
    public GaussianLikelihood Likelihood { get; }

    /// <summary>For the search, within the bounds of estimated_params.</summary>
    public EstimationProblem Problem { get; }

    public RunSubject Subject { get; }

    /// <summary>MATLAB code runs on one thread only.</summary>
    public int Threads { get; }

    /// <summary>For the sampler. In Dynare the bounds of estimated_params hold only for the search.</summary>
    public EstimationProblem Unbounded(double[] start) => new(restricted, Problem.Quantities.With((item, i) => item with
    {
        Start = start[i],
        Bounds = Cut(item with { Bounds = EstimatedSet.RangeOf(item.Kind).Intersect(item.Prior!.Support) }, start[i]),
        Declared = Interval.All,
    }))
    {
        Ridges = Problem.Ridges,
    };

    /// <summary>A mode that Dynare has saved on such a bound may lie beyond ours by rounding.</summary>
    private Interval Cut(Estimated item, double start)
    {
        var (lower, upper) = EstimatedModel.Truncated(session, item.Prior);
        return item.Bounds.Intersect(new(Math.Min(lower, start), Math.Max(upper, start)));
    }

    /// <summary>NaN if the file leaves it unknown, which it may for what is estimated.</summary>
    private double Calibrated(EstimatedRow row)
    {
        try
        {
            return row.Quantity.Kind == QuantityKind.Parameter ? new EstimatedValues(session, Rows).Of(row) : double.NaN;
        }
        catch (NoValue)
        {
            return double.NaN;
        }
    }

    private void WarnIfAssigned(CalibratedModel model, EstimatedRow row)
    {
        try
        {
            Quantities.ThrowIfOverwritten(model.Definition, row.Quantity);
        }
        catch (InputException overwritten)
        {
            session.Messages.Warn(row.At, $"The data say nothing of '{row.Name}'. {overwritten.Message}", id: Ids.Prior);
        }
    }

    /// <summary>Dynare's dataset_ is an object. Ours is a structure with the members that scripts read.</summary>
    private void StoreData(ObservedData data)
    {
        var values = Numbers.Of(data.Periods, data.Count, (t, i) => data.Row(t)[i]);
        var series = data.Names.Select((name, i) => (name, (Value)Struct.Of(("data", Numbers.Column([.. data.Series(i)])))));
        session.Set("dataset_", Struct.Of(series).With(
            ("data", values), ("name", Cells.Column(data.Names)), ("nobs", Numbers.Of(data.Periods)),
            ("vobs", Numbers.Of(data.Count))));
        double Mean(int i) => data.RemovedMeans?[i] ?? data.Series(i).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        session.Set("dataset_info", Struct.Of(
            ("rawdata", Numbers.Of(data.Periods, data.Count, (t, i) => data.Row(t)[i] + (data.RemovedMeans?[i] ?? 0))),
            ("missing", Struct.Of(("state", Numbers.Of(data.Values.Any(double.IsNaN))))),
            ("descriptive", Struct.Of(("mean", Numbers.Of(1, data.Count, (_, i) => Mean(i)))))));
    }
}
