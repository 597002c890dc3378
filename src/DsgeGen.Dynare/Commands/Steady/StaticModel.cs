using DsgeGen.Models;

namespace DsgeGen.Dynare.Commands;

/// <summary>The equations at rest at one point, after steady_state_model has given what it gives.</summary>
internal sealed record StaticModel(double[] Residuals)
{
    public static StaticModel At(Calibration calibration, double[] variables)
    {
        var model = calibration.Definition;
        double[] steady = new double[model.Size], residuals = new double[model.Lowered.Steady.Pattern.RowCount];
        variables.CopyTo(steady, 0);
        model.SteadyResiduals(calibration.ShockMeans, steady, calibration.Parameters, residuals, new double[residuals.Length]);
        return new(residuals);
    }
}
