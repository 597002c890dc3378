using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Snapshot;
using DsgeGen.Dynare.Source;
using DsgeGen.Forecasting;
using DsgeGen.Models;
using DsgeGen.Solving.Foresight;

namespace DsgeGen.Dynare;

/// <summary>
/// A file's equations, and its perfect-foresight path, which so stays with every recalibrated copy of the model.
/// </summary>
/// <param name="loaded">All that the file gives.</param>
/// <param name="messages">What was found in reading it.</param>
/// <param name="told">The task whose messages the caller was handed on loading, and so need not find in its results.</param>
internal sealed partial class ModDefinition(BoundModel loaded, IEnumerable<ModMessage> messages, Tasks told)
    : InterpretedDefinition(loaded.Model), IDescribesExperiment, IAnnouncesShocks, IHasStandIns, IHasEstimationRules
{
    public ModFileDefaults Defaults => loaded.Defaults;

    public Kernels.Matrix? Announced => loaded.Announced;

    public IReadOnlyList<int> DeviationsAtStart => loaded.DeviationsAtStart;

    public EstimationRules EstimationRules => loaded.EstimationRules;

    public DataRequest? Request => loaded.Request;

    public IReadOnlyList<ModMessage> Messages => field ??= [.. messages, .. StaleIn(Variant.Of(Declared))];

    private BoundModel Loaded => loaded;

    private Tasks Told => told;

    public Experiment ExperimentFor(IModel model)
    {
        ForesightScenario scenario = loaded.Scenario;
        PathEnd terminal = Resolve(scenario.Terminal, model);
        PathEnd initial = scenario.History is not null
            ? terminal with { Variables = new double[Variables.Count], Shocks = new double[Shocks.Count] }
            : scenario.Initial == scenario.Terminal ? terminal : Resolve(scenario.Initial, model);

        double[] along = [.. terminal.Parameters];
        foreach (int i in scenario.ChangedLater) along[i] = Calibration.Of(model).Parameters[i];

        var experiment = new Experiment(initial, terminal with { Parameters = along })
        {
            Periods = loaded.Defaults.ForesightPeriods,
            StaysLevel = scenario.StaysLevel,
            Guess = scenario.Guess,
            Omitted = scenario.History is null ? [] : OmittedState.Among(
                Declared, terminal,
                scenario.History.Concat(scenario.Replaced).Select(one => (one.IsShock, one.Index, one.Period))),
            GivenStart =
                scenario.History is null && !scenario.Initial.IsSteady && scenario.Initial != scenario.Terminal ? initial : null,
        };
        foreach (DatedValue given in (scenario.History ?? []).Concat(scenario.Shocks))
            (given.IsShock ? experiment.Shocks : experiment.History)[(given.Index, given.Period)] = given.Value;
        foreach (DatedValue given in scenario.Replaced)
            (given.Period > 0 ? experiment.Beyond : experiment.History)[(given.Index, given.Period)] = given.Value;
        return experiment;
    }

    private PathEnd Resolve(Endpoint end, IModel model)
    {
        // A parameter that the file changes after this point keeps the value that it had here.
        var calibration = Calibration.Of(model);
        foreach ((int i, double here) in end.Parameters.Index())
        {
            if (!double.IsNaN(here) && here != Declared.Parameters[i].Value) calibration.Parameters[i] = here;
        }

        var given = new PathEnd(end.Variables, end.Shocks, [.. calibration.Parameters], []);
        if (!end.IsSteady) return given;

        // Only a search from other guesses than the model's own needs a model of its own.
        end.Shocks.CopyTo(calibration.ShockMeans, 0);
        bool sameSearch = Lowered.Steady.Unknowns.Count == 0
            || Declared.Variables.Zip(end.Variables).All(x => x.First.Guess == x.Second);
        return ExperimentBuilder.SteadyState(sameSearch ? calibration : given.AsStartFor(Declared));
    }
}
