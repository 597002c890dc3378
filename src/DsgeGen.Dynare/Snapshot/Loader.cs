using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>The way from a file's text to one model: the file as it stands at the first command of the purpose's kind.</summary>
internal sealed class Loader(ParsedFile file, string? folder, ModPurpose? purpose)
{
    private readonly Rehearsals rehearsals = new(file, purpose);
    private readonly Messages messages = file.Messages;

    /// <summary>Null if the file has errors.</summary>
    public static BoundModel? Load(
        SourceFile source, string? folder, ModFileOptions options, ModPurpose? purpose, Messages messages)
    {
        try
        {
            var file = ParsedFile.Read(source, folder, options, messages, whole: false);
            return file is null || AsksForOptimalPolicy(file) ? null : new Loader(file, folder, purpose).Load();
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
        }
        catch (OutOfMemoryException)
        {
            messages.Stop(Limits.OutOfMemory(source.Start));
        }
        return null;
    }

    /// <summary>A model that is complete with its own rule can be solved, though optimal policy follows further down.</summary>
    private static bool AsksForOptimalPolicy(ParsedFile file)
    {
        if (Preview.OptimalPolicyIn(file.Syntax) is not { } policy) return false;
        var first = file.Syntax.Statements.OfType<Command>().First(one => one == policy || Keywords.Computing.Contains(one.Name));
        if (first != policy && file.Structure.IsSquare) return false;
        file.Messages.Error(Preview.RefusalOf(policy));
        return true;
    }

    private BoundModel? Load()
    {
        file.Structure.CheckCounts(file.Main.Start);
        var loaded = Assemble(out var findings);
        if (!messages.HasErrors && rehearsals.Recompute()) loaded = Assemble(out findings);
        foreach (var message in findings.All) messages.Repeat(message);
        return messages.HasErrors ? null : loaded;
    }

    private BoundModel? Assemble(out Findings findings)
    {
        var (main, path) = (rehearsals.For(purpose), rehearsals.For(ModPurpose.Foresight));
        findings = new Findings(rehearsals, main);
        if (findings.All.Any(message => message.Id == Ids.Limit)) return null;
        var listing = main.Stop?.Name == "identification" ? main : rehearsals.Listing;
        var filtering = purpose is ModPurpose.Filter or ModPurpose.Forecast && main.Stop?.Name != "estimation"
            ? rehearsals.Filtering ?? listing
            : rehearsals.Estimating ?? rehearsals.Filtering ?? listing;

        ForesightScenario? scenario = null;
        if (!messages.HasErrors && path.Fault("The path", () => scenario = ScenarioReader.Read(path.Session)) is { } fault)
            path.Obstruct(fault, Tasks.Foresight);
        var estimation = new EstimationParts(filtering, listing, purpose);
        var numbers = new CalibrationAssembler(main, keepsZeros: purpose is ModPurpose.Estimate or ModPurpose.StoredRun);
        var model = numbers.AddTo(estimation.AddTo(file.Structure.Model), estimation.Places);
        var defaults = new DefaultsReader(rehearsals, filtering, estimation.Request, folder).Read();
        var announced = EstimationParts.Announced(rehearsals.Forecasting);
        double? radius = null;
        if (!messages.HasErrors)
        {
            radius = StableRadius(rehearsals.Stochastic ?? main, main.Messages);
            Review(main, filtering, model);
        }

        findings = new Findings(rehearsals, main);
        findings.Add(filtering, Tasks.Likelihood);
        findings.Add(listing, Tasks.Likelihood);
        if (file.Structure.Declared is var declared && declared.Shocks.Length > declared.StochasticCount)
            findings.Add(rehearsals.Forecasting, Tasks.Forecast);
        findings.Add(path, Tasks.Foresight);
        findings.Add(rehearsals.Stochastic, Tasks.None);
        if (messages.HasErrors || main.Messages.HasErrors) return null;
        return new BoundModel(model, defaults, scenario ?? AtRest(model), PlacesOf(estimation))
        {
            Main = file.Main,
            Included = [.. file.Files.Paths],
            Derived = numbers.Derived,
            Assignments = numbers.Assignments,
            DeviationsAtStart = numbers.DeviationsAtStart,
            EstimationRules = estimation.Rules,
            Commands =
                [.. file.Syntax.Statements.Where(one => one is Command or ValuesBlock or TokenBlock).Select(one => one.Head!)],
            Needs = new(file.Syntax.Statements, rehearsals.First),
            Request = estimation.Request,
            Announced = announced,
            StableRadius = radius,
            Elsewhere = findings.Elsewhere(),
        };
    }

    /// <summary>
    /// Says wherever a single computation gives another number than the file asks for, and what gives that one.
    /// </summary>
    private void Review(Rehearsal main, Rehearsal filtering, SymbolicModel model)
    {
        new Unsupported(rehearsals, main).Review(filtering);
        new LaterCommands(rehearsals, main).Review();
        if (rehearsals.Stochastic is { Stop: not null } stochastic) new StochasticNotes(stochastic, main.Messages).Review();
        if (filtering.Stop is { Name: "estimation" or "calib_smoother" })
            new EstimationNotes(filtering, main.Messages).Review(model);
        if (rehearsals.Forecasting is { Stop: not null } forecast && forecast.Asks("forecasts.conf_sig"))
        {
            main.Messages.Note(forecast.PlaceOf("forecasts.conf_sig"),
                "conf_sig changes nothing here: the bands are those of ForecastOptions.Coverage.", Tasks.Forecast);
        }
        if (!main.Messages.HasErrors) Afterword.NoteSkipped(main.Session, "MATLAB code that the model does not depend on was");
    }

    /// <summary>The qz_criterium of stoch_simul. A likelihood keeps the usual one.</summary>
    private double? StableRadius(Rehearsal run, Messages notes)
    {
        double? radius = null;
        if ((Purposes.TaskOf(purpose) & Tasks.Likelihood) != 0 || !run.Asks("qz_criterium")) return null;
        if (run.Fault("qz_criterium", () => radius = DecisionRules.StableRadius(run.Session)) is { } error)
            notes.Obstruct(error.At, Purposes.Linear, error.Message);
        return radius;
    }

    private static ForesightScenario AtRest(SymbolicModel model)
    {
        var rest = new Endpoint(
            [.. model.Variables.Select(variable => variable.Guess ?? 0)], [.. model.Shocks.Select(shock => shock.Mean)],
            [.. model.Parameters.Select(parameter => parameter.Value)], IsSteady: true);
        return new(rest, rest, null, []);
    }

    private ModPlaces PlacesOf(EstimationParts estimation)
    {
        var (declared, syntax) = (file.Structure.Declared, file.Syntax);
        return new(
            syntax.Model!.At,
            [.. declared.Variables.Select(symbol => symbol.At)],
            [.. declared.Shocks.Select(symbol => symbol.At)],
            [.. declared.Parameters.Select(symbol => symbol.At)],
            [.. file.Structure.EquationPlaces],
            [.. (syntax.SteadyState ?? []).Select(step => step.At)],
            [.. syntax.Statements.OfType<Command>().Where(one => one.Name == "varobs")
                .SelectMany(one => one.Names, (_, name) => name.At)],
            estimation.Places);
    }
}
