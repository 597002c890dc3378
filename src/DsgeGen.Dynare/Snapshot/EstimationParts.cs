using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// What a file observes and estimates, and from which data. A fault here does not keep the model from being solved.
/// </summary>
/// <param name="filtering">Where the observables and the data are taken.</param>
/// <param name="listing">Where the estimated quantities are taken.</param>
/// <param name="purpose">What the file is loaded for.</param>
internal sealed class EstimationParts(Rehearsal filtering, Rehearsal listing, ModPurpose? purpose)
{
    private readonly Session session = filtering.Session;
    private readonly Command? command = filtering.Stop is { Name: "estimation" or "calib_smoother" } own ? own : null;

    /// <summary>Where each of the model's estimated quantities is listed.</summary>
    public Place[] Places { get; private set; } = [];

    /// <summary>Null if the file observes nothing, or asks for what cannot be done.</summary>
    public DataRequest? Request { get; private set; }

    public EstimationRules Rules { get; private set; } = EstimationRules.None;

    public SymbolicModel AddTo(SymbolicModel model)
    {
        foreach (var fault in session.Layout.ObservedFaults) Report(fault);
        if (session.Layout.Observed.Length > 0 || command is not null) model = Observed(model);
        if (listing.Session.Peek("estim_params_") is not Numbers { Count: 0 })
            Attempt(listing, "A prior or a bound", () => (model, Places) = EstimatedModel.Of(listing.Session, model));

        // A fault in these numbers is reported where they are read for the model itself.
        listing.Fault("A covariance", () => Rules = EstimatedModel.RulesOf(listing.Session, model));
        return model;
    }

    /// <summary>The paths that the file's forecast knows in advance. It may give them after its estimation.</summary>
    public static Kernels.Matrix? Announced(Rehearsal? forecasting)
    {
        Kernels.Matrix? paths = null;
        if (forecasting?.Session is { } run && run.Declared.Shocks.Length > run.Declared.StochasticCount)
            Attempt(forecasting, "The forecast", () => paths = KnownPaths.Announced(run));
        return paths;
    }

    private SymbolicModel Observed(SymbolicModel model)
    {
        var options = session.Peek("options_");
        Attempt(filtering, "The likelihood", LeaveOutOptions);
        if (session.Layout.Observed.Length > 0 && options is Struct
            && filtering.Fault("A measurement error", () => model = ObservedModel.Of(session, model)) is { } error)
            Report(error, isKnown: error.Id is Ids.Invalid or Ids.Undeclared);
        Attempt(filtering, "The likelihood", () => Request = DataRequest.Of(session));
        Attempt(filtering, "The likelihood", Review);
        session.Set("options_", options);
        return model;
    }

    private void LeaveOutOptions()
    {
        // Without an estimation loglinear says nothing about data. Moments of the observables stay those of their levels.
        if (command is not null && filtering.Asks("loglinear") && !Purposes.Needs(purpose, Tasks.Likelihood))
        {
            session.Messages.Obstruct(filtering.PlaceOf("loglinear"), Tasks.Likelihood, "loglinear changes the likelihood, and "
                + "the file was loaded for another purpose. Load it with ModPurpose.Filter or ModPurpose.Estimate.");
        }
        if (command is null || !Purposes.Needs(purpose, Tasks.Likelihood)) session.Set("options_.loglinear", Numbers.Of(false));
        foreach (string field in (string[])["first_obs", "nobs"])
        {
            if (session.Peek($"options_.{field}") is not Numbers { Count: > 1 }) continue;
            session.Messages.Warn(filtering.PlaceOf(field), $"The option {field} is not one whole number, so it is ignored. "
                + "Give the setting on the command line.", Tasks.Likelihood);
            session.Set($"options_.{field}", Numbers.Of(double.NaN));
        }
    }

    private void Review()
    {
        FilterBlocks.Refuse(session);
        if (Request?.File is { } name && IsWritten(Path.GetFileNameWithoutExtension(name)))
        {
            session.Messages.Warn(filtering.PlaceOf("datafile"), $"The file writes {Hints.Quote(name)} itself, and here no file "
                + $"is written: the data are read as they are on the disk. {Purposes.Whole}", Tasks.Likelihood);
        }
        bool isRefused = false;
        var estimation = command?.Name == "estimation" ? command : null;
        foreach (var limit in EstimationLimits.Of(session, estimation, withRestrictions: true))
        {
            if (limit.Refuses) session.Messages.Obstruct(limit.At, limit.Tasks, limit.Text);
            else session.Messages.Warn(limit.At, limit.Text, limit.Tasks);
            isRefused |= limit is { Refuses: true, Tasks: Tasks.Likelihood };
        }
        if (command is not null && !isRefused) session.Runner.Review(command.Name);
    }

    private bool IsWritten(string stem) => session.File.Syntax.Statements.TakeWhile(one => !ReferenceEquals(one, command))
        .Any(one => one is MatlabCall { Expression: CallNode { Target: NameNode function } call }
            && function.Name is "save" or "datatomfile" or "csvwrite" or "xlswrite" or "writetable"
            && call.Arguments.Any(node => node is StringNode text && Path.GetFileNameWithoutExtension(text.Value) == stem));

    private static void Attempt(Rehearsal run, string what, Action read)
    {
        if (run.Fault(what, read) is { } error) run.Obstruct(error, Tasks.Likelihood);
    }

    /// <summary>A mistake above the first computing command is an error of the whole file.</summary>
    private void Report(SourceError error, bool isKnown = true)
    {
        if (filtering.IsFirst && isKnown) session.Messages.Error(error);
        else filtering.Obstruct(error, Tasks.Likelihood);
    }
}
