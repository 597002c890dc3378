using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Text;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>The usual faults of a model, in words. It changes nothing, and a fault does not stop the run.</summary>
internal static class ModelDiagnostics
{
    /// <summary>An entry of a unit vector below this takes no part in the relation that the vector stands for.</summary>
    private const double Negligible = 1e-7;

    public static void Show(Session session, SteadyInputs inputs)
    {
        string[] findings = [.. Findings(session, inputs with { NeedsCovariance = false, AllowsNaN = true })];
        session.Output.Show("model_diagnostics", session.At, () => findings.DefaultIfEmpty("The model shows no obvious fault.")
            .Aggregate(new ResultDescription("Model diagnostics"), (description, finding) => description.AddNote(finding)));
    }

    private static IEnumerable<string> Findings(Session session, SteadyInputs inputs)
    {
        if (inputs.Option("logged_steady_state") != 0 && inputs.Peek("oo_.steady_state") is Numbers logs)
            inputs = inputs.With("oo_.steady_state", Numbers.Column([.. logs.Data.Select(Math.Exp)]));
        var outcome = SteadyStates.TryFind(session, inputs);
        var (calibration, values) = outcome.Found;
        string[] absent = [.. session.Declared.Variables
            .Where(variable => !calibration.Definition.Timing[variable.Index].Present).Select(variable => variable.Name)];
        if (absent.Length > 0) yield return $"No equation has {Names.List(absent)} at the current period. Check the timing.";
        if (outcome.Failure is { } failure)
        {
            yield return failure.Message;
            yield break;
        }

        var solver = new SteadyStateSolver(calibration);
        solver.Solve();
        if (solver.Linearize(new double[calibration.Definition.JacobianRows.Length]) != ModelFailure.None)
            yield return solver.Explain().Message;
        var bare = SteadyStates.Calibrate(
            session,
            inputs.WithoutGiven().With("M_.params", outcome.Parameters).With("oo_.steady_state", Numbers.Column(values)));
        var jacobian = StaticModel.Jacobian(bare, values);
        if (!Array.TrueForAll(jacobian.Data, double.IsFinite)) yield break;
        foreach (string finding in Singularities(session, jacobian)) yield return finding;
    }

    private static IEnumerable<string> Singularities(Session session, Numbers jacobian)
    {
        var svd = Matrix<double>.Build.DenseOfColumnMajor(jacobian.Rows, jacobian.Columns, jacobian.Data).Svd();
        int size = jacobian.Rows, rank = svd.S.Count(value => value > size * svd.S[0] * Precision.PositiveMachineEpsilon);
        if (rank == size) yield break;
        var model = session.File.Structure.Model;
        static string Among(IEnumerable<Symbolics.Declaration> names, Vector<double> weights) =>
            Names.List(names.Where((_, i) => Math.Abs(weights[i]) > Negligible).Select(name => name.Name));
        yield return Invariant($"The Jacobian of the static model is singular, of rank {rank} for {size}. ")
            + "That is as it should be if the model has unit roots, which check shows. Otherwise an equation is redundant, "
            + "perhaps by Walras's law, and another is missing.";
        for (int k = rank; k < size; k++)
            yield return $"These variables can move together at rest: {Among(model.Variables, svd.VT.Row(k))}.";
        for (int k = rank; k < size; k++)
            yield return $"These equations are collinear at rest: {Among(model.Equations, svd.U.Column(k))}.";
    }
}
