using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Filtering;
using DsgeGen.LinearAlgebra;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>The parts of a prior that depend on the model's solution, or on MATLAB code.</summary>
internal sealed class PriorRestrictions
{
    /// <summary>endogenous_prior takes the periods after the last gap, and Dynare wants this many.</summary>
    private const int FewestFull = 12;

    private readonly Session session;
    private readonly EstimatedRow[] rows;
    private readonly CalibrationLine[] responses, moments;
    private readonly bool[] inLogs;
    private readonly bool isRelative, isEndogenous;

    public PriorRestrictions(Session session, EstimatedRow[] rows, Sample sample)
    {
        (this.session, this.rows, inLogs) = (session, rows, LinearRule.InLogs(session));
        responses = CalibrationBlocks.Lines(session, CalibrationBlocks.Responses);
        moments = CalibrationBlocks.Lines(session, CalibrationBlocks.Moments);
        (isRelative, isEndogenous) = (session.IsOn("options_.relative_irf"), session.IsOn("options_.endogenous_prior"));
        CallsMatlab = Script(session) is not null;
        if (isEndogenous && (sample.Filter.Start is FilterStart.Wide or FilterStart.Diffuse
            || sample.Observed.Values.TakeLast(FewestFull * sample.Observed.Count).Any(double.IsNaN)))
            throw Session.Refusal(session.PlaceOf("options_.endogenous_prior"),
                $"endogenous_prior needs a stationary start, and no gap in the last {FewestFull} periods. Remove the option.");
        if (moments is not [] && FiltersMoments(session))
            throw Session.Refusal(session.PlaceOf(CalibrationBlocks.Moments),
                "moment_calibration is not supported for filtered moments. Turn hp_filter and bandpass_filter off first.");
    }

    public bool CallsMatlab { get; }

    /// <summary>Whether they only rule points out, and so add nothing to the gradient.</summary>
    public bool AreFlat => !isEndogenous && !CallsMatlab;

    public static bool FiltersMoments(Session session) =>
        session.IsOn("options_.hp_filter") || session.IsOn("options_.bandpass.indicator");

    /// <summary>Each one that the file asks for, and where.</summary>
    public static IEnumerable<(string What, Place At)> Asked(Session session)
    {
        if (session.Find(CalibrationBlocks.Responses) is { Count: > 0 })
            yield return ("irf_calibration", session.PlaceOf(CalibrationBlocks.Responses));
        if (session.Find(CalibrationBlocks.Moments) is { Count: > 0 })
            yield return ("moment_calibration", session.PlaceOf(CalibrationBlocks.Moments));
        if (session.IsOn("options_.endogenous_prior"))
            yield return ("endogenous_prior", session.PlaceOf("options_.endogenous_prior"));
        if (Script(session) is { } script) yield return ($"{Function(session)}.m", script.Start);
    }

    /// <summary>
    /// What they add to the log prior, once the likelihood is evaluated at the point. Minus infinity if it is ruled out.
    /// </summary>
    public double LogDensity(ModelLikelihood model, ReadOnlySpan<double> point)
    {
        var dynamics = new PointDynamics(model, inLogs);
        double Size(int shock) => isRelative ? 100 : model.Calibration.Shocks.Deviations[shock];
        if (!responses.All(line => line.Holds(t => Size(line.Second) * dynamics.Response(line.First, line.Second, t)))
            || !moments.All(line => line.Holds(t => Moment(dynamics, line.First, line.Second, t))))
            return double.NegativeInfinity;
        return (isEndogenous ? OfVariances(model, dynamics) : 0) + (CallsMatlab ? OfFunction(model, [.. point]) : 0);
    }

    private static string Function(Session session) => $"{session.File.Name}_prior_restrictions";

    private static SourceFile? Script(Session session) => session.File.Files.Script(Function(session), session.At);

    /// <summary>A variance, or the correlation of the first variable with the second one at a lead or lag.</summary>
    private static double Moment(PointDynamics dynamics, int i, int j, int lead) => i == j && lead == 0
        ? dynamics.Covariance(i, i)
        : lead > 0 ? dynamics.Correlation(j, i, lead) : dynamics.Correlation(i, j, -lead);

    /// <summary>
    /// Christiano, Trabandt and Walentin (2011): the data's variances are normal around the model's, with Newey and West's
    /// covariance at two lags.
    /// </summary>
    private static double OfVariances(ModelLikelihood model, PointDynamics dynamics)
    {
        var (data, space) = (model.Deviations.Values, model.Space);
        int first = data.Rows;
        while (first > 0 && !data.Row(first - 1).Contains(double.NaN)) first--;
        data = data.RowRange(first, data.Rows - first);
        int periods = data.Rows, n = data.Columns;
        var levels = CreateMatrix.Dense<double>(periods, n, (t, i) => data[t, i]);
        var means = levels.ColumnSums() / periods;
        var squares = levels.MapIndexed((_, i, x) => (x - means[i]) * (x - means[i]), Zeros.Include);
        var variances = squares.ColumnSums() / periods;
        var errors = squares.MapIndexed((_, i, x) => x - variances[i], Zeros.Include);
        var covariance = errors.TransposeThisAndMultiply(errors) / periods;
        for (int lag = 1; lag <= 2 && lag < periods; lag++)
        {
            var lagged =
                errors.SubMatrix(lag, periods - lag, 0, n).TransposeThisAndMultiply(errors.SubMatrix(0, periods - lag, 0, n));
            covariance += (1 - lag / 3.0) / (periods - lag) * (lagged + lagged.Transpose());
        }
        int[] observed = space.Variables[space.States..];
        var gaps = variances.MapIndexed(
            (i, x) => x - dynamics.Covariance(observed[i], observed[i]) - space.MeasurementCovariance[i, i], Zeros.Include);
        var (values, _) = (covariance /= periods).Eigen();
        return -n * Constants.LogSqrt2Pi - (values.Sum(Math.Log) + gaps * covariance.Solve(gaps)) / 2;
    }

    private double OfFunction(ModelLikelihood model, double[] point)
    {
        var parameters = Numbers.Column([.. model.Steady.Parameters]);
        var absent = new Unknown(new(session.At, Ids.Unsupported,
            $"{Function(session)}.m can read only ys of oo_.dr. Use irf_calibration or moment_calibration."));
        var rule = Struct.Of(("ys", Numbers.Column(model.Levels[..session.Layout.Model.Variables.Count])), ("ghx", absent),
            ("ghu", absent));
        Value[] arguments =
        [
            new EstimatedValues(session, rows).With(point).With("params", parameters),
            ((Struct)session.Find("oo_")!).With("dr", rule),
            session.Find("options_")!, session.Find("dataset_")!, session.Find("dataset_info")!,
        ];
        var result = new Outcome(session.Matlab.Invoke(new Characters(Function(session)), arguments, 1, session.At)[0], []);
        return result.AsSetting(session.At) is var value && value.Cause is { } cause ? throw new NoValue(cause) : value.Value;
    }
}
