using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;
using DsgeGen.Models;
using DsgeGen.Priors;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>identification. Its options are its own, and it leaves M_ at the point that it has tested, as in Dynare.</summary>
internal sealed class IdentificationCommand(Session session, Command command)
{
    private readonly EstimatedRow[] rows = EstimatedRow.All(session);

    private bool HasPriors => rows is [{ Prior: not null }, ..];

    /// <summary>A single command that passes over it keeps the calibration, by which stored runs know their model.</summary>
    public static void Prepare(Session session, Command command)
    {
        if (!session.Runner.Rehearses || EstimatedLines.Of(session).Places.Count == 0) return;
        if (command["parameter_set"]?.Text == "calibration") return;
        if (session.File.Syntax.Statements.FindLast(one => Keywords.Computing.Contains(one.Head?.Name ?? "")) == command) return;
        session.Messages.Note(command.At, "In Dynare, identification moves the estimated parameters to the point that it tests, "
            + "for all later commands. Here they keep their calibration. ModProgram.Run() gives Dynare's numbers.",
            Tasks.Solve | Tasks.Simulate | Tasks.Foresight | Tasks.Filter);
    }

    public void Run()
    {
        if (session.Layout.Observed is []) throw session.Failure("The file has no observed variables. List them with varobs.");
        if (Whole("order") > 1)
            session.Messages.Warn(command["order"]!.At, "Identification is tested at first order only. "
                + "What is identified there is so at this order too, but this order may identify more.");
        LogLinear.UndoLogs(session);
        var options = session.Find("options_");
        try
        {
            if (command.Has("diffuse_filter")) session.Set("options_.steadystate.nocheck", Numbers.Of(true));
            Test();
        }
        finally
        {
            session.Set("options_", options);
        }
    }

    private void Test()
    {
        double[] start = EstimationStart.Prepare(session, rows);
        double[] point = HasPriors ? ParameterSets.Point(session, rows, command["parameter_set"]?.Text ?? "prior_mean") : start;
        var model = EstimatedModel.Declare(session, rows, ObservedModel.Of(session, session.Layout.Model));
        EstimationStart.SteadyState(session, rows, start, model);
        ParameterSets.Apply(session, rows, point);
        var calibration = SteadyStates.Find(session, model).Calibration;
        calibration.StableRadius = DecisionRules.StableRadius(session);
        var tested = new CalibratedModel(calibration);
        DecisionRules.TrySolve(session, order: 1);
        var options = new IdentificationOptions { Lags = Whole("ar") };
        IdentificationResult result;
        try
        {
            result = tested.Identify(options, session.Output.Cancellation);
        }
        catch (DsgeException failure)
        {
            // Dynare goes on too.
            session.Warn($"Identification is not tested. {failure.Message}");
            return;
        }
        session.Warn(result.Warnings);
        string? overPrior = HasPriors && Whole("prior_mc") is > 1 and int draws ? OverPrior(tested, options, draws) : null;
        session.Output.Show(command.Name, command.At, () => overPrior is null
            ? result.Describe()
            : result.Describe().AddNote(overPrior));
    }

    private string OverPrior(IModel model, IdentificationOptions options, int draws)
    {
        session.Output.NoteStandIn(command.At);
        var (quantities, random) = (EstimatedSet.Of(model), session.Output.Draws);
        double Draw(Estimated item)
        {
            if (Whole("prior_range") is null or 0) return item.Quantile(random.NextUniform());
            var range = item.Bounds.Intersect(EstimatedModel.Truncated(session, item.Prior));
            return range.Lower + random.NextUniform() * range.Width;
        }

        int solved = 0, identified = 0;
        for (int i = 0; i < draws; i++)
        {
            try
            {
                var at = new CalibratedModel(quantities.Apply(model, [.. quantities.Items.Select(Draw)]));
                if (at.Identify(options, session.Output.Cancellation).IsIdentified) identified++;
                solved++;
            }
            catch (ModelException)
            {
                // The note counts the draws that have a solution.
            }
        }
        return Invariant($"Of {draws} draws from the prior, {solved} have a solution, and {identified} of those are identified.");
    }

    private int? Whole(string name) => command[name] is not { } option ? null
        : OptionValues.Of(option) is Numbers { Data: [>= 0 and <= Limits.Periods and var n] } && double.IsInteger(n) ? (int)n
        : throw new SourceError(option.At, Ids.Invalid,
            Invariant($"{name} has to be a whole number from 0 to {Limits.Periods}. Correct it."));
}
