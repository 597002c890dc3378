using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Priors;

namespace DsgeGen.Dynare.Commands;

/// <summary>prior_function and posterior_function: the user's function at each draw, with a row of cells for each.</summary>
internal static class DrawFunctions
{
    private const string Count = "options_.sampling_draws";

    public static void OfPrior(Session session, Command command)
    {
        var rows = EstimatedRow.All(session);
        if (rows is [] || rows.Any(row => row.Prior is null))
            throw session.Failure("prior_function needs a prior for each line of estimated_params. Give them first.");
        session.Output.NoteStandIn(command.At);
        Prior[] priors = [.. rows.Select(row => row.Distribution()!)];
        double tail = EstimatedModel.Tail(session);
        int count = session.Count(Count, least: 1);
        session.Matlab.Reserve((double)count * rows.Length, command.At);
        double Draw(Prior prior) => prior.Quantile(tail + (1 - 2 * tail) * session.Output.Draws.NextUniform());
        double[][] draws = [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(priors, Draw))];
        session.Set("oo_.prior_function_results", SmootherCommand.Aside(session, ["oo_", "bayestopt_", "estim_params_"], () =>
        {
            EstimationStart.Prepare(session, rows);
            return Apply(session, command, rows, draws);
        }));
    }

    public static void OfPosterior(Session session, Command command)
    {
        var rows = EstimatedRow.All(session);
        var sample = PosteriorSample.Last(session, rows)
            ?? throw session.Failure("There are no draws of these parameters yet. Put an estimation with mh_replic first.");
        int count = session.Count(Count, least: 1);
        session.Matlab.Reserve((double)count * rows.Length, command.At);
        session.Set("oo_.posterior_function_results", Apply(session, command, rows, sample.Spaced(count)));
    }

    private static Value Apply(Session session, Command command, EstimatedRow[] rows, double[][] draws)
    {
        var function = command["function"] ?? throw session.Failure("No function is named. Add the option function.");
        var name = new Characters(Path.GetFileNameWithoutExtension(function.Text));
        var values = new EstimatedValues(session, rows);
        Value[] structures = [.. ((string[])["options_", "oo_", "estim_params_", "bayestopt_", "dataset_", "dataset_info"])
            .Select(one => session.Peek(one) ?? Numbers.Empty)];
        List<Cells> results = [];
        try
        {
            foreach (double[] draw in draws)
            {
                Value[] arguments = [Numbers.Row(draw), values.With(draw), .. structures];
                var result = session.Matlab.Invoke(name, arguments, 1, function.At)[0];
                if (result is Unknown) return result;
                if (result is not Cells row || (results is [var first, ..] && first.Count != row.Count))
                    throw new SourceError(function.At, Ids.Failed,
                        "The function gives no row of cells, or rows of different lengths. Correct its result.");
                results.Add(row);
                session.Matlab.Reserve((double)results.Count * row.Count, function.At);
            }
        }
        catch (NoValue missing) when (missing.Cause.Id == Ids.Unsupported)
        {
            // No other result depends on these.
            return new Unknown(missing.Cause.Placed(function.At));
        }
        int width = results[0].Count;
        return new Cells([results.Count, width],
            [.. Enumerable.Range(0, width).SelectMany(j => results.Select(row => row.Items[j]))]);
    }
}
