using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Results;

namespace DsgeGen.Dynare.Commands;

/// <summary>steady and resid, and the table of this family's statements.</summary>
internal static class SteadyCommands
{
    public static void Register(Handlers handlers)
    {
        handlers.Command("steady", (session, _) => Steady(session), leaves: ["oo_.steady_state"]);
        handlers.Command(
            "resid", (session, command) => ShowResiduals(session, Residuals(session), command.Has("non_zero")), leaves: []);
        handlers.Command(
            "model_diagnostics", (session, _) => ModelDiagnostics.Show(session, SteadyInputs.Of(session)), leaves: []);
        handlers.Command(
            "save_params_and_steady_state", (session, command) => SavedValues.Save(session, FileOf(command)), leaves: []);
        handlers.Command("load_params_and_steady_state", (session, command) => SavedValues.Load(session, FileOf(command)));
        handlers.Block<ValuesBlock>("homotopy_setup", Homotopy.Setup);
        SteadyFunctions.Register(handlers);
    }

    public static void Steady(Session session)
    {
        Homotopy.Follow(session);
        var outcome = SteadyStates.TryFind(session, Inputs(session));
        double[] values = outcome.Found.Values;
        session.Set("oo_.steady_state", Numbers.Column(values));
        session.Set("M_.params", outcome.Parameters);
        if (outcome.Failure is { } failure) throw failure;
        string[] names = [.. session.Declared.Variables.Select(variable => variable.Name)];
        session.Output.Show("steady", session.At, () =>
        {
            var description = new ResultDescription("Steady state");
            description.Values(
                "steady-state", "Steady state", "variable", names, new Column("steadyState", "level", i => values[i]));
            return description;
        }, quiet: session.IsOn("options_.noprint"));
    }

    /// <summary>At the steady state that the file gives, which may assign parameters, or else at oo_.steady_state.</summary>
    public static double[] Residuals(Session session)
    {
        var inputs = Inputs(session).Checking(false) with { AllowsNaN = true };
        if (SteadyStates.IsGiven(session))
        {
            var outcome = SteadyStates.TryFind(session, inputs);
            session.Set("M_.params", outcome.Parameters);
            inputs = inputs.With("M_.params", outcome.Parameters).With("oo_.steady_state", Numbers.Column(outcome.Found.Values));
        }
        var calibration = SteadyStates.Calibrate(session, inputs.WithoutGiven());
        return StaticModel.Residuals(calibration, calibration.Start!.Guesses);
    }

    public static void ShowResiduals(Session session, double[] residuals, bool onlyNonZero)
    {
        double negligible = SteadyInputs.Of(session).Tolerance / 100;
        var equations = session.File.Structure.Model.Equations;
        int[] rows = [.. Enumerable.Range(0, equations.Count).Where(i => !onlyNonZero || !(Math.Abs(residuals[i]) < negligible))];
        session.Output.Show("resid", session.At, () =>
        {
            const string Title = "Residuals of the static equations";
            var description = new ResultDescription(Title);
            if (rows.Length == 0) return description.AddNote("All residuals are zero.");
            description.Values("residuals", Title, "equation", [.. rows.Select(i => equations[i].Name)], new Column(
                "residuals", "left less right", row => Math.Abs(residuals[rows[row]]) < negligible ? 0 : residuals[rows[row]]));
            return description;
        });
    }

    public static SteadyInputs Inputs(Session session) => SteadyInputs.Of(session) with { NeedsCovariance = false };

    private static string FileOf(Command command) => command.Options is [var only]
        ? only.Text
        : throw Session.Refusal(command.At, $"{command.Name} takes one file. Name it, as in {command.Name}('values.txt');.");
}
