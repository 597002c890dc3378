using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Priors;
using DsgeGen.Results;

namespace DsgeGen.Dynare.Commands;

/// <summary>prior table, prior plot and the like. They print, and leave what an estimation leaves before it starts.</summary>
internal static class PriorFunction
{
    public static Value[] Run(Session session, Call call)
    {
        if (call.Results > 0) throw call.NotRun();
        string[] asked = [.. Enumerable.Range(0, call.Count).Select(call.Text)];
        var rows = EstimatedRow.All(session);
        if (asked is [] or ["help"]) return [];
        if (rows is [] or [{ Prior: null }, ..])
        {
            session.Warn("There is no prior to describe. Put an estimated_params block with priors first.");
            return [];
        }
        double[] start = EstimationStart.Prepare(session, rows);
        session.Set("oo_.steady_state", Numbers.Column(SmootherCommand.Aside(session, ["M_"], () =>
            EstimationStart.SteadyState(session, rows, start, session.Layout.Model).Values)));
        if (asked.Any(task => task != "table"))
            session.Messages.Note(call.At, "prior gives only its table here. Its other tasks change no later result.");
        Prior[] priors = [.. rows.Select(row => row.Distribution()!)];
        session.Output.Show("prior", call.At, () =>
        {
            var description = new ResultDescription("Priors");
            description.Values("priors", "Priors", "name", [.. rows.Select(row => row.Name)],
                new("mean", "mean", i => priors[i].Mean), new("mode", "mode", i => priors[i].Mode),
                new("standardDeviation", "sd", i => priors[i].Deviation),
                new("lower", "5%", i => priors[i].Quantile(0.05)), new("upper", "95%", i => priors[i].Quantile(0.95)));
            return description;
        });
        return [];
    }
}
