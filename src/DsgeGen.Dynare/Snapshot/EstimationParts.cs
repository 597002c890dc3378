using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>What a file observes and estimates, and from which data. A fault here does not keep the model from being solved.</summary>
/// <param name="filtering">Where the observables and the data are taken.</param>
/// <param name="listing">Where the estimated quantities are taken.</param>
internal sealed class EstimationParts(Rehearsal filtering, Rehearsal listing)
{
    /// <summary>Where each of the model's estimated quantities is listed.</summary>
    public Place[] Places { get; private set; } = [];

    /// <summary>Null if the file observes nothing, or asks for what cannot be done.</summary>
    public DataRequest? Request { get; private set; }

    public SymbolicModel AddTo(SymbolicModel model)
    {
        var session = filtering.Session;
        var command = filtering.Stop is { Name: "estimation" or "calib_smoother" } own ? own : null;
        // A loglinear that only stoch_simul has asked for says nothing about data.
        if (command is null) session.Set("options_.loglinear", Numbers.Of(false));
        foreach (var fault in session.Layout.ObservedFaults) Report(session, fault, isEarly: filtering.IsFirst);
        if (session.Layout.Observed.Length > 0)
            Attempt(session, "A measurement error", () => model = ObservedModel.Of(session, model), filtering.IsFirst);
        if (session.Layout.Observed.Length > 0 || command is not null)
        {
            Attempt(session, "The likelihood", () => Request = DataRequest.Of(session));
            Attempt(session, "The likelihood", () => Review(session, command));
        }
        if (listing.Session.Peek("estim_params_") is Numbers { Count: 0 }) return model;
        Attempt(listing.Session, "A prior or a bound", () => (model, Places) = EstimatedModel.Of(listing.Session, model));
        return model;
    }

    /// <summary>The paths that the file's forecast knows in advance.</summary>
    public static Kernels.Matrix? Announced(Rehearsals rehearsals)
    {
        Kernels.Matrix? paths = null;
        if (rehearsals.Announcing is { Session: var session })
            Attempt(session, "The forecast", () => paths = KnownPaths.Announced(session));
        return paths;
    }

    private static void Review(Session session, Syntax.Command? command)
    {
        var limits = EstimationLimits.Of(session, command?.Name == "estimation" ? command : null, withRestrictions: true).ToList();
        foreach (var limit in limits)
        {
            if (limit.Refuses) session.Messages.Obstruct(limit.At, limit.Tasks, limit.Text);
            else session.Messages.Warn(limit.At, limit.Text, limit.Tasks);
        }
        if (command is not null && !limits.Exists(limit => limit is { Refuses: true, Tasks: Tasks.Likelihood }))
            session.Runner.Review(command.Name);
    }

    private static void Attempt(Session session, string what, Action read, bool isEarly = false)
    {
        try
        {
            read();
        }
        catch (SourceError error)
        {
            Report(session, error, isEarly);
        }
        catch (NoValue missing)
        {
            var cause = missing.Cause.Placed(session.At);
            session.Messages.Obstruct(cause.At, Tasks.Likelihood, $"{what} depends on this. {cause.Text}");
        }
    }

    private static void Report(Session session, SourceError error, bool isEarly)
    {
        if (isEarly) session.Messages.Error(error);
        else session.Messages.Obstruct(error.At, Tasks.Likelihood, error.Message);
    }
}
