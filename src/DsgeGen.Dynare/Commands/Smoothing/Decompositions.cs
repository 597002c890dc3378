using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>shock_decomposition and initial_condition_decomposition.</summary>
internal static class Decompositions
{
    public static void OfShocks(Session session, Command command)
    {
        var smoothed = Smooth(session, ["M_", "options_"]);
        int count = session.Layout.VariableCount;
        session.RequireRoom("nobs", smoothed.Periods, count * (session.Declared.StochasticCount + 2.0));
        var pages = Contributions.OfShocks(smoothed, .., firstIsGiven: session.IsOn("options_.shock_decomp.init_state"));
        session.Set("oo_.shock_decomposition", Contributions.Stacked(pages, count));
        DecompositionTables.Of(session).Dates = smoothed.Model.Data.Dates;
        DecompositionTables.Show(session, command, "oo_.shock_decomposition");
    }

    /// <summary>As in Dynare, one that has been computed stays.</summary>
    public static void OfInitialConditions(Session session, Command command)
    {
        const string path = "oo_.initval_decomposition";
        if (session.Find(path) is null)
        {
            var smoothed = Smooth(session, ["M_", "options_", "oo_"]);
            int count = session.Layout.VariableCount;
            session.RequireRoom("nobs", smoothed.Periods, (count + 2.0) * count);
            session.Set(path, Contributions.Stacked(Contributions.OfFirstPeriod(smoothed, count), count));
            DecompositionTables.Of(session).Dates = smoothed.Model.Data.Dates;
        }
        DecompositionTables.ShowInitialConditions(session, command, path);
    }

    /// <summary>The option parameter_set, or else the best estimate that there is.</summary>
    public static string ParameterSet(Session session) => session.Text("options_.parameter_set") is [_, ..] given ? given
        : session.Peek("oo_.posterior_mean") is not null ? "posterior_mean"
        : session.Peek("oo_.mle_mode") is not null ? "mle_mode"
        : session.Peek("oo_.posterior_mode") is not null ? "posterior_mode"
        : throw session.Failure("Nothing has been estimated yet. Add the option parameter_set=calibration, or estimate first.");

    private static SmoothedSample Smooth(Session session, string[] unchanged)
    {
        string set = ParameterSet(session);
        LogLinear.UndoLogs(session);
        return SmootherCommand.Aside(
            session, unchanged, () => SmootherCommand.Evaluate(session, () => ParameterSets.Apply(session, set), listed: null));
    }
}
