using DsgeGen.Dynare.Binding;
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
/// <param name="Info">Dynare's code: 0, 19 for a wrong given one, 20 for none found, 25 for wrong [static] equations.</param>
/// <param name="Failure">Null if the code is 0.</param>
internal sealed record SteadyOutcome(FoundSteadyState Found, Numbers Parameters, int Info, ModelException? Failure)
{
    public FoundSteadyState OrThrow() => Failure is null ? Found : throw Failure;
}

/// <summary>From the numbers in M_ and oo_ to a model that the runtime can solve.</summary>
internal static class SteadyStates
{
    /// <summary>
    /// The steady state as Dynare's commands find it, starting from oo_.steady_state. Parameters that it assigns go to M_.params;
    /// oo_.steady_state stays as it is.
    /// </summary>
    /// <exception cref="ModelException">There is none.</exception>
    public static FoundSteadyState Find(Session session, SymbolicModel? model = null) => TryFind(session, model).OrThrow();

    /// <summary>As <see cref="Find"/>, but that there is none is a status.</summary>
    public static SteadyOutcome TryFind(Session session, SymbolicModel? model = null)
    {
        var outcome = TryFind(session, SteadyInputs.Of(session), model);
        session.Set("M_.params", outcome.Parameters);
        return outcome;
    }

    /// <summary>For the structures that MATLAB code passes. It changes none of the run's.</summary>
    public static SteadyOutcome TryFind(Session session, SteadyInputs inputs, SymbolicModel? model = null)
    {
        model ??= session.Layout.Model;
        var calibration = Calibrate(session, inputs, model);
        var models = CompiledModels.Of(session);
        bool isGiven = models.For(model, inputs.UsesGiven).IsGiven;
        var parameters = inputs.Array(session, "M_.params", session.Declared.Parameters.Length);
        int count = session.Layout.Model.Variables.Count;
        SteadyStateSolver solver;
        if (calibration.Definition.Declared.SteadyProgram is MatlabSteadyState program)
        {
            var computed = program.Compute(inputs, calibration.ShockMeans, calibration.Start!.Guesses, parameters);
            if (computed.Failure is { } why)
            {
                return new(new(calibration, computed.Variables[..count]), parameters, 19,
                    SteadyDiagnosis.Of(calibration, ModelFailure.NoSteadyState, new Symptom(why, "", [])));
            }
            calibration.Start =
                calibration.Start.SettledAt(calibration, computed.Variables) with { Assigned = computed.Parameters.Raw };
            solver = new SteadyStateSolver(calibration);
        }
        else
        {
            solver = SteadySearch.For(session, calibration, isGiven);
        }

        var failure = solver.Solve() == ModelFailure.None ? null : solver.Explain();
        if (failure is not null && isGiven && models.AllowNegativeLogs(model, inputs.UsesGiven, calibration))
            return TryFind(session, inputs, model);
        int info = failure is null ? 0 : isGiven ? 19 : 20;
        if (failure is null && (failure = CheckDynamics(session, calibration, solver)) is not null) info = 25;
        if (failure is null)
        {
            session.Warn(solver.Warnings);
            calibration.Start = calibration.Start!.SettledAt(calibration, solver.Values[..model.Variables.Count]);
        }
        parameters = Assigned(session, parameters, calibration, solver.Parameters);
        return new(new(calibration, solver.Values[..count]), parameters, info, failure);
    }

    /// <summary>
    /// The parameters, shocks, measurement errors and guesses as they stand. The steady state follows the parameters, also
    /// where MATLAB code computes it.
    /// </summary>
    /// <param name="session">The run.</param>
    /// <param name="model">The layout's model with observables or estimated quantities added. Each object compiles once.</param>
    public static Calibration Calibrate(Session session, SymbolicModel? model = null) =>
        Calibrate(session, SteadyInputs.Of(session), model);

    /// <summary>For the structures that MATLAB code passes.</summary>
    public static Calibration Calibrate(Session session, SteadyInputs inputs, SymbolicModel? model = null)
    {
        model ??= session.Layout.Model;
        var models = CompiledModels.Of(session);
        var calibration = Read();
        bool mayBeComplex = calibration.Definition.Declared.SteadyProgram is null
            && StaticModel.Residuals(calibration, calibration.Start!.Guesses).Any(double.IsNaN);
        return mayBeComplex && models.AllowNegativeLogs(model, inputs.UsesGiven, calibration) ? Read() : calibration;

        Calibration Read()
        {
            var read = new CalibrationReader(session, inputs, models.For(model, inputs.UsesGiven)).Read();
            session.Layout.CompleteAuxiliaries(read.Start!.Guesses, read.ShockMeans, read.Parameters);
            read.SourcesOf = Explanations.Sources(session);
            return read;
        }
    }

    /// <summary>Whether the file gives its steady state, so that Dynare would not search for it.</summary>
    public static bool IsGiven(Session session) =>
        CompiledModels.Of(session).For(session.Layout.Model, SteadyInputs.Of(session).UsesGiven).IsGiven;

    private static Numbers Assigned(Session session, Numbers before, Calibration calibration, double[] after)
    {
        (int, Setting)[] changes = [.. Enumerable.Range(0, before.Count).Where(i => !after[i].Equals(calibration.Parameters[i]))
            .Select(i => (i, Setting.Of(after[i], session.At)))];
        return changes.Length == 0 ? before : before.With(changes);
    }

    /// <summary>
    /// A [static] equation picks one of the dynamic model's steady states, and has to leave it one. An unchecked steady state
    /// need not be one, and gets a warning.
    /// </summary>
    private static ModelException? CheckDynamics(Session session, Calibration calibration, SteadyStateSolver solver)
    {
        var (model, start, x) = (calibration.Definition, calibration.Start!, solver.Values);
        if (!start.IsUnchecked && model.Declared.Equations.All(equation => equation.StaticResidual is null)) return null;
        var residuals = new double[model.Size];
        model.Residuals(x, x, x, calibration.ShockMeans, x, solver.Parameters, residuals);
        if (start.IsUnchecked)
        {
            WarnOfDrift(session, model.Declared, residuals);
            return null;
        }
        double tolerance = Math.Max(start.Tolerance, SteadyInputs.DefaultTolerance);
        string[] failing = [.. model.Equations.Where((_, i) => Math.Abs(residuals[i]) > tolerance
            && model.Declared.Equations[i].StaticResidual is not null)];
        return failing.Length == 0 ? null : new(ModelFailure.NoSteadyState,
            $"The steady state of the [static] equations is none of the dynamic model: {Names.List(failing)} would not hold at "
            + "rest there. Correct the [static] equations, or the [dynamic] ones that they stand for.");
    }

    private static void WarnOfDrift(Session session, SymbolicModel model, double[] residuals)
    {
        var models = CompiledModels.Of(session);
        if (models.HasWarnedOfDrift || !SteadyInputs.Of(session).IsUnchecked) return;
        if (SteadyStateHabits.DroppedDrift(model, residuals) is not { } warning) return;
        models.HasWarnedOfDrift = true;
        bool byNoCheck = session.IsOn("options_.steadystate.nocheck");
        session.Messages.Warn(session.PlaceOf(byNoCheck ? "options_.steadystate.nocheck" : "options_.diffuse_filter"), warning);
    }
}
