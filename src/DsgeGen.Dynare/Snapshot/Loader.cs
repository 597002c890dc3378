using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>The way from a file's text to one model: the file as it stands at the first command of the purpose's kind.</summary>
internal sealed class Loader(ParsedFile file, string? folder, ModPurpose? purpose)
{
    private readonly Rehearsals rehearsals = new(file);
    private readonly Messages messages = file.Messages;

    /// <summary>Null if the file has errors.</summary>
    public static BoundModel? Load(SourceFile source, string? folder, ModFileOptions options, ModPurpose? purpose, Messages messages)
    {
        try
        {
            var file = ParsedFile.Read(source, folder, options, messages, whole: false);
            return file is null || AsksForOptimalPolicy(file) ? null : new Loader(file, folder, purpose).Load();
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
            return null;
        }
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
        var loaded = Assemble(out var said);
        if (said.Exists(message => message is { Id: Ids.PassedOver, Severity: ModSeverity.Error })
            || (purpose == ModPurpose.Foresight && said.Exists(message => message.Text.Contains(Runner.RunItAll))))
        {
            rehearsals.Recompute(rehearsals.For(purpose));
            loaded = Assemble(out said);
        }
        foreach (var message in said) messages.Repeat(message);
        return messages.HasErrors ? null : loaded;
    }

    private BoundModel? Assemble(out List<ModMessage> said)
    {
        var (main, path) = (rehearsals.For(purpose), rehearsals.For(ModPurpose.Foresight));
        said = main.Messages.InReadingOrder();
        if (said.Exists(message => message.Id == Ids.Limit)) return null;
        var listing = main.Stop?.Name == "identification" ? main : rehearsals.Listing;
        var filtering = purpose is ModPurpose.Filter or ModPurpose.Forecast && main.Stop?.Name != "estimation"
            ? rehearsals.Filtering ?? listing
            : rehearsals.Estimating ?? rehearsals.Filtering ?? listing;

        ForesightScenario? scenario = null;
        path.Session.Runner.Attempt(() => scenario = ScenarioReader.Read(path.Session));
        var estimation = new EstimationParts(filtering, listing);
        var numbers = new CalibrationAssembler(main, keepsZeros: Purposes.TaskOf(purpose) == Tasks.Estimate);
        var model = numbers.AddTo(estimation.AddTo(file.Structure.Model), estimation.Places);
        var defaults = new DefaultsReader(rehearsals, filtering, estimation.Request, folder).Read();
        new Departures(rehearsals, main, file.Syntax).Review(filtering, model);
        var announced = EstimationParts.Announced(rehearsals);
        double? radius = null;
        if ((Purposes.TaskOf(purpose) & Tasks.Likelihood) == 0)
            main.Session.Runner.Attempt(() => radius = DecisionRules.StableRadius((rehearsals.Stochastic ?? main).Session));
        if (!main.Messages.HasErrors) Afterword.NoteSkipped(main.Session, "MATLAB code that the model does not depend on was");

        said = main.Messages.InReadingOrder();
        Add(said, filtering, Tasks.Likelihood);
        Add(said, listing, Tasks.Likelihood);
        if (rehearsals.Announcing is { } forecast) Add(said, forecast, Tasks.Filter);
        Add(said, path, Tasks.Foresight);
        if (rehearsals.Stochastic is { } stochastic) Add(said, stochastic, Tasks.None);
        if (messages.HasErrors || main.Messages.HasErrors) return null;
        scenario ??= AtRest(model);
        return new BoundModel(model, defaults, scenario, PlacesOf(estimation))
        {
            Main = file.Main,
            Included = [.. file.Files.Paths],
            Derived = numbers.Derived,
            Assignments = numbers.Assignments,
            Commands = [.. file.Syntax.Statements.Where(one => one is Command or ValuesBlock or TokenBlock).Select(one => one.Head!)],
            Request = estimation.Request,
            Announced = announced,
            StableRadius = radius,
            Elsewhere = [.. Departures.OtherCalibrations(rehearsals, main)],
        };
    }

    private static ForesightScenario AtRest(Symbolics.SymbolicModel model)
    {
        var rest = new Endpoint([.. model.Variables.Select(variable => variable.Guess ?? 0)], [.. model.Shocks.Select(shock => shock.Mean)],
            [.. model.Parameters.Select(parameter => parameter.Value)], IsSteady: true);
        return new(rest, rest, null, []);
    }

    /// <summary>What another rehearsal found on its further way stands only in the way of what that one is for.</summary>
    private static void Add(List<ModMessage> said, Rehearsal other, Tasks tasks)
    {
        foreach (var message in other.Messages.InReadingOrder())
        {
            if (said.Exists(known => known.At == message.At && known.Text == message.Text)) continue;
            bool isError = message.Severity == ModSeverity.Error;
            said.Add(message.Tasks != Tasks.All ? message
                : new ModMessage(isError ? ModSeverity.Warning : message.Severity, message.Id, message.Text, message.At)
                {
                    Tasks = tasks,
                    Obstructs = isError,
                });
        }
        said.RemoveAll(message => message.Tasks == Tasks.None);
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
            [.. syntax.Statements.OfType<Command>().Where(one => one.Name == "varobs").SelectMany(one => one.Names).Select(name => name.At)],
            estimation.Places);
    }
}
