using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen.Data;

/// <summary>What a solution says of some series, as they would stand in a data file: series = mean + unit × output.</summary>
/// <param name="System">Driven by independent shocks of variance 1, measurement errors among them; in natural units.</param>
/// <param name="Means">The steady state of each series.</param>
/// <param name="Units">The size of one natural unit of each.</param>
internal sealed record ObservedSystem(StateSystem System, double[] Means, double[] Units)
{
    /// <summary>The observables or, if the model has none, its variables.</summary>
    public static ObservedSystem Of(Solution solution)
    {
        var (calibration, rule) = (solution.Calibration!, solution.Rule);
        ModelDefinition model = calibration.Definition;
        int errors = model.Observables.Count, shocks = model.Shocks.Count;
        int[] series = [.. errors > 0 ? model.Expanded.ObservedVariables : Enumerable.Range(0, model.Variables.Count)];
        double[] reported = ReportedUnits.Of(calibration, solution.Levels);
        double[] units = [.. series.Select(i => rule.NaturalUnits[i] * reported[i])];

        var all = StateSystem.InNaturalUnits(rule, rule.Impulses);
        Matrix noise = MeasurementFactor(calibration);
        Matrix b = Matrices.Build(all.Order, shocks + errors, (i, j) => j < shocks ? all.B[i, j] : 0);
        Matrix d = Matrices.Build(
            series.Length, shocks + errors, (i, j) => j < shocks ? all.D[series[i], j] : noise[i, j - shocks] / units[i]);
        return new(new StateSystem(all.A, b, all.C.RowsAt(series), d), [.. series.Select(i => solution.Levels[i])], units);
    }

    /// <summary>The lower Cholesky factor of the measurement errors' covariance.</summary>
    public static Matrix MeasurementFactor(Calibration calibration)
    {
        int count = calibration.Definition.Observables.Count;
        var factor = new Matrix(count, count);
        Matrix covariance = Matrices.Build(count, count, (i, j) => calibration.MeasurementErrors.Covariance(i, j));
        return Cholesky.FactorSemidefinite(covariance, factor) ? factor : throw new ModelException(
            ModelFailure.InvalidCovariance,
            "The measurement errors' standard deviations and correlations form no covariance matrix. Weaken the correlations.");
    }
}
