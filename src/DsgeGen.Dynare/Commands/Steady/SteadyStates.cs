using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>A steady state, with a calibration for which the runtime's solvers find this very one.</summary>
/// <param name="Calibration">The caller's to change.</param>
/// <param name="Values">One for each of M_.endo_names.</param>
internal sealed record FoundSteadyState(Calibration Calibration, double[] Values);

/// <summary>How a search for the steady state ended.</summary>
/// <param name="Found">After a failure, where the search stopped.</param>
/// <param name="Parameters">M_.params, with what the steady state assigns.</param>
/// <param name="Info">Dynare's code: 0, or 19 for a wrong given one, 20 for none found, 25 for [static] equations that disagree.</param>
/// <param name="Failure">Null if the code is 0.</param>
internal sealed record SteadyOutcome(FoundSteadyState Found, Numbers Parameters, int Info, ModelException? Failure);

/// <summary>From the numbers in M_ and oo_ to a model that the runtime can solve.</summary>
internal static class SteadyStates
{
    /// <summary>Guesses with residuals below this need no polish.</summary>
    private const double Exact = 1e-11;

    /// <summary>
    /// The steady state as Dynare's commands find it, starting from oo_.steady_state. Parameters that it assigns go to M_.params;
    /// oo_.steady_state stays as it is.
    /// </summary>
    /// <exception cref="ModelException">There is none.</exception>
    public static FoundSteadyState Find(Session session, SymbolicModel? model = null)
    {
        var outcome = TryFind(session, model);
        return outcome.Failure is { } failure ? throw failure : outcome.Found;
    }

    /// <summary>As <see cref="Find"/>, but that there is none is a status.</summary>
    public static SteadyOutcome TryFind(Session session, SymbolicModel? model = null)
    {
        var outcome = TryFind(session, SteadyInputs.Of(session), model);
        session.Set("M_.params", outcome.Parameters);
        return outcome;
    }

    /// <summary>For the structures that MATLAB code passes. It changes none of the run's.</summary>
    public static SteadyOutcome TryFind(Session session, SteadyInputs from, SymbolicModel? model = null)
    {
        var calibration = Calibrate(session, from, model);
        var start = calibration.Start!;
        int count = calibration.Definition.Variables.Count;
        var solver = Solver(calibration, polishes: !IsGiven(session) && start.Tolerance == SteadyInputs.DefaultTolerance);
        var (info, failure) = solver.Solve() != ModelFailure.None ? (IsGiven(session) ? 19 : 20, solver.Explain())
            : DynamicFailure(calibration, solver) is { } differs ? (25, differs)
            : (0, null);
        if (failure is null)
        {
            session.Warn(solver.Warnings);
            calibration.Start = start.SettledAt(calibration, solver.Values[..count]);
        }
        return new(new(calibration, solver.Values[..session.Layout.Model.Variables.Count]),
            Assigned(session, from, calibration, solver.Parameters), info, failure);
    }

    /// <summary>
    /// The parameters, shocks, measurement errors and guesses as they stand. The steady state follows the parameters, also
    /// where MATLAB code computes it.
    /// </summary>
    /// <param name="session">The run.</param>
    /// <param name="model">The layout's model with observables or estimated quantities added. The same object compiles once.</param>
    public static Calibration Calibrate(Session session, SymbolicModel? model = null) =>
        Calibrate(session, SteadyInputs.Of(session), model);

    /// <summary>For the structures that MATLAB code passes.</summary>
    public static Calibration Calibrate(Session session, SteadyInputs from, SymbolicModel? model = null)
    {
        model ??= session.Layout.Model;
        var models = CompiledModels.Of(session);
        var calibration = Read();
        if (!StaticModel.At(calibration, calibration.Start!.Guesses).Residuals.Any(double.IsNaN)) return calibration;
        models.AllowNegativeLogs(model, calibration);
        return Read();

        Calibration Read()
        {
            var read = new CalibrationReader(session, from, models.For(model)).Read();
            session.Layout.CompleteAuxiliaries(read.Start!.Guesses, read.ShockMeans, read.Parameters);
            return read;
        }
    }

    /// <summary>Whether the file gives its steady state, so that Dynare would not search for it.</summary>
    public static bool IsGiven(Session session) => session.File.Structure.HasClosedForm;

    /// <summary>Guesses that solve the equations are kept. Rounded ones are polished, unless no search gets further.</summary>
    private static SteadyStateSolver Solver(Calibration calibration, bool polishes)
    {
        var start = calibration.Start!;
        double[] residuals = StaticModel.At(calibration, start.Guesses).Residuals;
        bool Within(double tolerance) => residuals.All(residual => Math.Abs(residual) < tolerance);
        if (!Within(polishes ? Exact : start.Tolerance))
        {
            var search = new SteadyStateSolver(calibration);
            if (!Within(start.Tolerance) || search.Solve() == ModelFailure.None) return search;
        }
        calibration.Start = start.SettledAt(calibration, start.Guesses);
        return new SteadyStateSolver(calibration);
    }

    private static Numbers Assigned(Session session, SteadyInputs from, Calibration calibration, double[] after)
    {
        var before = from.Array(session, "M_.params", session.Declared.Parameters.Length);
        (int, Setting)[] changes = [.. Enumerable.Range(0, before.Count).Where(i => !after[i].Equals(calibration.Parameters[i]))
            .Select(i => (i, Setting.Of(after[i], session.At)))];
        return changes.Length == 0 ? before : before.With(changes);
    }

    /// <summary>A [static] equation picks one of the dynamic model's steady states, and has to leave it one.</summary>
    private static ModelException? DynamicFailure(Calibration calibration, SteadyStateSolver solver)
    {
        var (model, x) = (calibration.Definition, solver.Values);
        if (calibration.Start!.IsUnchecked || model.Declared.Equations.All(equation => equation.StaticResidual is null)) return null;
        var residuals = new double[model.Size];
        model.Residuals(x, x, x, calibration.ShockMeans, x, solver.Parameters, residuals);
        string[] failing = [.. model.Equations.Where((_, i) => Math.Abs(residuals[i]) > calibration.Start.Tolerance)];
        return failing.Length == 0 ? null : new(ModelFailure.NoSteadyState,
            $"The steady state of the [static] equations is none of the dynamic model: {Names.List(failing)} would not hold at "
            + "rest there. Correct the [static] equations, or the [dynamic] ones that they stand for.");
    }
}
