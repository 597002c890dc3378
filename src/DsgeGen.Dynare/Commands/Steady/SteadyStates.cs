using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>A steady state, with a calibration for which the runtime's solvers find this very one.</summary>
/// <param name="Calibration">The caller's to change.</param>
/// <param name="Values">One for each of M_.endo_names.</param>
internal sealed record FoundSteadyState(Calibration Calibration, double[] Values);

/// <summary>From the numbers in M_ and oo_ to a model that the runtime can solve.</summary>
internal static class SteadyStates
{
    /// <summary>
    /// The steady state as Dynare's commands find it, starting from oo_.steady_state. Parameters that it assigns go to M_.params;
    /// oo_.steady_state stays as it is.
    /// </summary>
    /// <exception cref="ModelException">There is none.</exception>
    public static FoundSteadyState Find(Session session, SymbolicModel? model = null)
    {
        var calibration = Calibrate(session, model);
        var solver = new SteadyStateSolver(calibration);
        solver.SolveOrThrow();
        session.Warn(solver.Warnings);
        session.Set("M_.params", Numbers.Column([.. solver.Parameters]));
        return new(calibration, solver.Values[..session.Layout.Model.Variables.Count]);
    }

    /// <summary>
    /// The parameters, shocks, measurement errors and guesses as they stand. The steady state follows the parameters, also
    /// where MATLAB code computes it.
    /// </summary>
    /// <param name="session">The run.</param>
    /// <param name="model">The layout's model with observables or estimated quantities added. The same object compiles once.</param>
    public static Calibration Calibrate(Session session, SymbolicModel? model = null)
    {
        model ??= session.Layout.Model;
        double[] shocks = [.. session.Array("oo_.exo_steady_state").Data, .. session.Array("oo_.exo_det_steady_state").Data];
        var here = new Endpoint(session.Array("oo_.steady_state").Data, shocks, session.Array("M_.params").Data, IsSteady: false);
        var calibration = Calibration.AsDeclared(new InterpretedDefinition(here.Fill(model)));
        Fill(calibration, session.Array("M_.Sigma_e"), QuantityKind.ShockDeviation, QuantityKind.ShockCorrelation);
        if (model.Observables.Count > 0)
            Fill(calibration, session.Array("M_.H"), QuantityKind.MeasurementDeviation, QuantityKind.MeasurementCorrelation);
        return calibration;
    }

    private static void Fill(Calibration calibration, Numbers covariance, QuantityKind deviation, QuantityKind correlation)
    {
        for (int i = 0; i < covariance.Rows; i++)
        {
            calibration[new(deviation, i)] = Math.Sqrt(covariance[i, i]);
            for (int j = 0; j < i; j++)
            {
                double scale = Math.Sqrt(covariance[i, i] * covariance[j, j]);
                calibration[new(correlation, i, j)] = scale == 0 ? 0 : covariance[i, j] / scale;
            }
        }
    }
}
