using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Estimation;
using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>The peak of a likelihood or a posterior, as a search or a mode_file gives it.</summary>
/// <param name="Report">The estimates and their standard errors.</param>
/// <param name="Hessian">Of minus the log density; null if there is none.</param>
internal sealed record FoundMode(ModeReport Report, Numbers? Hessian)
{
    public double[] Point => Report.Point;

    public static FoundMode Search(Session session, EstimationSetup setup)
    {
        session.Output.NoteStandIn(session.At);
        var problem = setup.Problem;
        var search = new MultiStart(problem.Density, problem.Quantities.Items, problem.Start(), setup.Threads,
            (stage, share) => session.Output.Progress?.Report(new(stage, share)));
        LocalMaximum[] peaks = [];
        search.Run([1], seed: 0, (_, found, _) => peaks = found, session.Output.Cancellation);
        StoredMaximum[] ends = [.. peaks.Select(peak => StoredMaximum.Of(peak, problem.Density, problem.Quantities.HasPriors))];
        var manifest = SearchManifest.For(problem, setup.Subject, starts: 0, seed: 0);
        var rivals = new RivalPeaks(problem, setup.Threads, session.Output.Cancellation).Among(ends, manifest.Options);
        var report = new ModeReport(manifest with { Found = rivals }, ends, unfinished: null);
        var best = peaks.First(peak => ReferenceEquals(peak.Point, report.Point));
        int n = best.Point.Length;
        return new(report, best.Curvature is { } scaled
            ? Numbers.Of(n, n, (i, j) => scaled[i, j] / (best.Scales[i] * best.Scales[j]))
            : null);
    }

    /// <summary>A point that is taken on trust, with the Hessian that came with it.</summary>
    public static FoundMode Given(EstimationSetup setup, double[] point, Density density, Numbers? hessian)
    {
        var inverse = Inverse(hessian);
        double[] errors = [.. point.Select((_, i) => Math.Sqrt(inverse?.Variance[i, i] ?? double.NaN))];
        double? laplace = density.Value + point.Length * Constants.LogSqrt2Pi + inverse?.LogDeterminant / 2;
        var shape = new MaximumShape(errors, new double?[point.Length], [], setup.Problem.Quantities.HasPriors ? laplace : null);
        return new(Reported(setup, [new(point, density.LogLikelihood, density.LogPrior, true, ModelFailure.None, shape)]),
            hessian);
    }

    public void Store(Session session, EstimatedRow[] rows, bool wasSearched)
    {
        bool hasErrors = session.IsOn("options_.cova_compute");
        string kind = Report.HasPriors ? "posterior" : "mle";
        int n = Point.Length;
        var variance = Inverse(Hessian)?.Variance;
        session.Merge("oo_.posterior.optimization", ("mode", Numbers.Column(Point)),
            ("Variance", hasErrors ? Numbers.Of(n, n, (i, j) => variance?[i, j] ?? double.NaN) : Numbers.Empty),
            ("log_density", wasSearched ? Numbers.Of(Report.Density.Value) : Numbers.Empty));
        ParameterSets.Store(session, rows, $"{kind}_mode", i => Numbers.Of(Point[i]));
        ParameterSets.Store(session, rows, $"{kind}_std_at_mode", i =>
            Numbers.Of(hasErrors ? Report.MeasuredShape.StandardErrors[i] : double.NaN));
        if (Report.HasPriors && hasErrors)
            session.Set("oo_.MarginalDensity.LaplaceApproximation", Numbers.Of(Report.MeasuredShape.Laplace ?? double.NaN));
        if (!wasSearched && hasErrors && variance is null)
            session.Warn("The mode_file has no positive definite Hessian, so there are no standard errors and no Laplace "
                + "approximation. Search from its values with mode_compute.");
    }

    /// <summary>A script may read the figure that the report withholds.</summary>
    public IEnumerable<string> Warnings(Session session) =>
        session.IsOn("options_.cova_compute") && Report is { Shape.Laplace: null, MeasuredShape.Laplace: not null }
            ? Report.Warnings.Append("As in Dynare, oo_.MarginalDensity.LaplaceApproximation holds a number all the same. "
                + "It means nothing here, so compare no models by it.")
            : Report.Warnings;

    private static ModeReport Reported(EstimationSetup setup, StoredMaximum[] peaks) =>
        new(SearchManifest.For(setup.Problem, setup.Subject, starts: 0, seed: 0), peaks, unfinished: null)
        {
            WasSearched = false,
        };

    /// <summary>
    /// Null unless the Hessian is positive definite. It is scaled first, since its entries differ by many powers of ten.
    /// </summary>
    public static (Matrix<double> Variance, double LogDeterminant)? Inverse(Numbers? hessian)
    {
        if (hessian is null) return null;
        double[] scales = [.. Enumerable.Range(0, hessian.Rows).Select(i => 1 / Math.Sqrt(hessian[i, i]))];
        var scaled = CreateMatrix.Dense<double>(
            scales.Length, scales.Length, (i, j) => (hessian[i, j] + hessian[j, i]) / 2 * scales[i] * scales[j]);
        if (!scaled.Enumerate().All(double.IsFinite)) return null;
        double[] values = scaled.Eigen().Values;
        if (!values.All(value => value > 0)) return null;
        return (scaled.Inverse().MapIndexed((i, j, x) => x * scales[i] * scales[j]),
            2 * scales.Sum(Math.Log) - values.Sum(Math.Log));
    }
}
