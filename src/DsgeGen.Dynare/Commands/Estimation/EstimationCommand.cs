using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>estimation: once, or once for each of several values of nobs or first_obs.</summary>
internal static class EstimationCommand
{
    public static void Prepare(Session session, Command command)
    {
        if (!command.Has("order")) session.Set("options_.order", Numbers.Of(1));
        if (command.Has("diffuse_filter")) session.Set("options_.steadystate.nocheck", Numbers.Of(true));
    }

    public static void Run(Session session, Command command)
    {
        foreach (var limit in EstimationLimits.Of(session, command, withRestrictions: false))
        {
            if (limit.Refuses) throw Session.Refusal(limit.At, limit.Text);
            session.Messages.Warn(limit.At, limit.Text);
        }
        LogLinear.UndoLogs(session);
        int[] variables = SmootherResults.Listed(session, command.Names);
        session.Set("options_.varlist", Cells.Column(variables.Select(i => session.Layout.Model.Variables[i].Name)));
        string folder = session.Text("options_.dirname") is { Length: > 0 } given ? given : session.File.Name;
        string[] varied = [.. ((string[])["nobs", "first_obs"]).Where(option => session.Array($"options_.{option}").Count > 1)];
        if (varied.Length > 1)
            throw session.Failure("Both nobs and first_obs have several values. Give one of them a single one.");
        if (varied is []) new EstimationRun(session, command, variables, folder).Run();
        var results = varied is [var option] ? Repeat(session, command, variables, folder, option) : Cells.Empty;
        session.Matlab.Base.Set("oo_recursive_", new Outcome(results, []));
    }

    /// <summary>Each later search starts from the first one's mode. Cell k of the result is oo_ for the value k.</summary>
    private static Cells Repeat(Session session, Command command, int[] variables, string folder, string option)
    {
        double[] values = [.. session.Array($"options_.{option}").Data.Order()];
        var modeFile = session.Find("options_.mode_file");
        Dictionary<int, Struct> results = [];
        foreach (double value in values)
        {
            session.Set($"options_.{option}", Numbers.Of(value));
            int key = session.Count($"options_.{option}", least: 1);
            string own = Invariant($"{folder}_{key}");
            new EstimationRun(session, command, variables, own).Run();
            if (results.Count == 0 && session.Output.WrittenFile(ModeFile.PathIn(session, own)) is not null)
                session.Set("options_.mode_file", new Characters(ModeFile.PathIn(session, own)));
            results[key] = (Struct)session.Find("oo_")!;
        }
        session.Set("options_.mode_file", modeFile);
        if (option == "nobs" && session.IsOn("options_.forecast")) CollectForecasts(session, variables, [.. results.Values]);
        return Cells.Row(
            [.. Enumerable.Range(1, results.Keys.Max()).Select(k => (Value?)results.GetValueOrDefault(k) ?? Numbers.Empty)]);
    }

    /// <summary>oo_.RecursiveForecast has a row for each sample.</summary>
    private static void CollectForecasts(Session session, int[] variables, Struct[] results)
    {
        (string Field, string Source)[] parts = session.IsOn("options_.mh_replic")
            ? [("Mean", "MeanForecast.Mean"), ("HPDinf", "MeanForecast.HPDinf"), ("HPDsup", "MeanForecast.HPDsup"),
                ("HPDTotalinf", "PointForecast.HPDinf"), ("HPDTotalsup", "PointForecast.HPDsup")]
            : [("Mean", "forecast.Mean"), ("HPDinf", "forecast.HPDinf"), ("HPDsup", "forecast.HPDsup")];
        foreach (var (field, source) in parts)
        {
            foreach (string name in variables.Select(i => session.Layout.Model.Variables[i].Name))
            {
                Numbers[] rows = [.. results.Select(result => result.Find($"{source}.{name}")).OfType<Numbers>()];
                if (rows.Length == results.Length)
                    session.Set($"oo_.RecursiveForecast.{field}.{name}",
                        Numbers.Of(rows.Length, rows[0].Count, (i, t) => rows[i][t]));
            }
        }
    }
}
