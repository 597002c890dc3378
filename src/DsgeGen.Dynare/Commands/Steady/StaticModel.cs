using DsgeGen.Dynare.Matlab;
using DsgeGen.Models;

namespace DsgeGen.Dynare.Commands;

/// <summary>The equations at rest, at values of the declared variables. What steady_state_model gives replaces those.</summary>
internal static class StaticModel
{
    public static double[] Residuals(Calibration calibration, double[] variables)
    {
        var model = calibration.Definition;
        var residuals = new double[model.Lowered.Steady.Pattern.RowCount];
        model.SteadyResiduals(
            calibration.ShockMeans, Padded(model, variables), calibration.Parameters, residuals, new double[residuals.Length]);
        return residuals;
    }

    /// <summary>For a definition without a given steady state: a row for each equation, and a column for each variable.</summary>
    public static Numbers Jacobian(Calibration calibration, double[] variables)
    {
        var model = calibration.Definition;
        var pattern = model.Lowered.Steady.Pattern;
        double[] entries = new double[pattern.Count], all = new double[pattern.RowCount * variables.Length];
        model.SteadyJacobian(calibration.ShockMeans, Padded(model, variables), calibration.Parameters, entries);
        for (int k = 0; k < entries.Length; k++) all[pattern.Rows[k] + pattern.Columns[k] * pattern.RowCount] = entries[k];
        return new([pattern.RowCount, variables.Length], all);
    }

    private static double[] Padded(ModelDefinition model, double[] variables) =>
        [.. variables, .. new double[model.Size - variables.Length]];
}
