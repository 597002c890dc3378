using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Models;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;
using static System.FormattableString;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Writes the numbers at a rehearsal's stop into the model's declarations.</summary>
/// <param name="rehearsal">The rehearsal.</param>
/// <param name="keepsZeros">An estimated standard deviation that is never given stays zero, as in stored runs.</param>
internal sealed class CalibrationAssembler(Rehearsal rehearsal, bool keepsZeros)
{
    private readonly Session session = rehearsal.Session;

    public List<DerivedQuantity> Derived { get; } = [];

    /// <summary>Where each parameter was last assigned.</summary>
    public Place?[] Assignments { get; private set; } = [];

    /// <inheritdoc cref="BoundModel.DeviationsAtStart"/>
    public List<int> DeviationsAtStart { get; } = [];

    private Numbers Parameters => session.Elements("M_.params", session.Declared.Parameters.Length, 1);

    private Numbers Covariance =>
        session.Elements("M_.Sigma_e", session.Declared.StochasticCount, session.Declared.StochasticCount);

    /// <param name="model">With its observables and estimated quantities.</param>
    /// <param name="listed">Where each of those quantities is listed.</param>
    public SymbolicModel AddTo(SymbolicModel model, Place[] listed)
    {
        session.Runner.Attempt(() =>
        {
            if (session.Matlab.Hazard is { } hazard) throw new SourceError(hazard.At, hazard.Id, hazard.Text);
            if (session.Peek("M_") is Unknown { Cause: { Id: Ids.PassedOver } passed } && rehearsal.Stop is not null)
                throw new NoValue(passed);
            if (session.Peek("M_") is not Struct)
                throw Session.Refusal(session.PlaceOf("M_"),
                    "This line changes Dynare's M_ from MATLAB, which DsgeGen cannot follow. Use Dynare's own syntax instead.");
            rehearsal.Steady.Rewind();
            if (SteadyInputs.Of(session).UsesGiven) model = MatlabSteadyState.AddTo(session, model);
            var inputs = ModelInputs.Of(model);
            foreach (var (estimated, at) in model.Estimated.Zip(listed)) TakeStart(model, estimated, at, inputs);
            var numbers = Read(model, inputs);
            model = Filled(model, numbers);
            TrackSources(model, inputs);
            if (rehearsal.IsSound && !session.Messages.HasErrors) model = WithHabits(model, numbers.Start!.IsUnchecked);
        });
        return model;
    }

    private SymbolicModel Filled(SymbolicModel model, Calibration numbers)
    {
        model = new PathEnd(numbers.Start!.Guesses, numbers.ShockMeans, [.. numbers.Parameters], []).Fill(model);
        List<Correlation> correlations = [];
        for (int j = 0; j < model.Shocks.Count; j++)
        {
            for (int i = 0; i < j; i++)
                if (numbers.Shocks.Correlation(i, j) is not 0 and var value) correlations.Add(new(i, j, value));
        }
        return model with
        {
            Shocks = [.. model.Shocks.Select((shock, i) => shock with { StandardDeviation = numbers.Shocks.Deviations[i] })],
            ShockCorrelations = StatedPairs.Of(session).InOrder("M_.Sigma_e", correlations),
        };
    }

    /// <summary>The reader needs the declarations alone. Equations with errors could not be lowered, and all take time.</summary>
    private Calibration Read(SymbolicModel model, HashSet<Expr> inputs)
    {
        var graph = model.Graph;
        var bare = model with
        {
            Equations =
                [.. model.Variables.Select((one, i) => new EquationDeclaration(one.Name, graph.Variable(i), graph.Zero))],
            SteadyState = [],
            Observables = [],
            MeasurementCorrelations = [],
            Estimated = [],
            HeldCovariances = [],
        };
        bool isGiven = session.File.Structure.HasClosedForm || model.SteadyProgram is not null;
        var compiled = new CompiledModel(new InterpretedDefinition(bare), inputs, isGiven);
        return new CalibrationReader(session, SteadyInputs.Of(session), compiled).Read();
    }

    /// <summary>Files made for estimation often give an estimated quantity no other value than its start.</summary>
    private void TakeStart(SymbolicModel model, EstimatedDeclaration estimated, Place at, HashSet<Expr> inputs)
    {
        int i = estimated.Quantity.Index;
        bool isParameter = estimated.Quantity.Kind == QuantityKind.Parameter;
        bool isUnset = isParameter
            ? inputs.Contains(model.Graph.Parameter(i)) && Parameters.Origins?[i] is null && double.IsNaN(Parameters.Raw[i])
            : estimated.Quantity.Kind == QuantityKind.ShockDeviation && !keepsZeros && Covariance.Origins is { } origins
                && origins[i * (Covariance.Rows + 1)] is null && Covariance.Raw[i * (Covariance.Rows + 1)] == 0;
        if (!isUnset || estimated.Start is not { } start) return;
        string name = model.NameOf(estimated.Quantity);
        session.Messages.Warn(at, (isParameter ? $"'{name}'" : $"The standard deviation of '{name}'")
            + Invariant($" is never assigned, so its starting value here, {start}, serves as its calibration. ")
            + "Assign it to use another.", Tasks.All & ~Tasks.Estimate);
        if (isParameter) session.Write(session.Declared.Parameters[i], Setting.Of(start, at));
        else new ShockMoments(session).SetDeviation(session.Declared.Shocks[i], Setting.Of(start, at));
        if (!isParameter) DeviationsAtStart.Add(i);
    }

    private SymbolicModel WithHabits(SymbolicModel model, bool isUnchecked)
    {
        model = new SteadyStateHabits(model).AllowNegativeLogs(session.File.Structure.EquationPlaces, session.Messages);
        if (!isUnchecked) return model;
        var at = session.Matlab.Assigned.GetValueOrDefault("options_.steadystate.nocheck") ?? rehearsal.PlaceOf("diffuse_filter");
        return new SteadyStateHabits(model).SkipCheck(at, session.Messages);
    }

    private void TrackSources(SymbolicModel model, HashSet<Expr> inputs)
    {
        var (parameters, covariance) = (Parameters, Covariance);
        Assignments = [.. Enumerable.Range(0, parameters.Count).Select(i => parameters.Origins?[i]?.At)];
        for (int i = 0; i < parameters.Count; i++)
        {
            if (inputs.Contains(model.Graph.Parameter(i)))
                Track(new(QuantityKind.Parameter, i), $"'{model.Parameters[i].Name}'", parameters.Origins?[i]);
        }
        for (int j = 0; j < covariance.Rows; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                if (covariance.Origins?[i + j * covariance.Rows] is not { } origin) continue;
                var (first, second) = (model.Shocks[i].Name, model.Shocks[j].Name);
                if (i == j) Track(new(QuantityKind.ShockDeviation, i), $"The standard deviation of '{first}'", origin);
                else Track(new(QuantityKind.ShockCorrelation, i, j), $"The correlation of '{first}' and '{second}'", origin);
            }
        }
    }

    private void Track(Quantity quantity, string description, Origin? origin)
    {
        if (origin is not { Sources.Count: > 0 }) return;
        int[] others = [.. origin.Sources.Select(source => source.Index)
            .Where(i => quantity != new Quantity(QuantityKind.Parameter, i)).Order()];
        if (others.Length > 0) Derived.Add(new DerivedQuantity(quantity, description, origin.At, others));
    }
}
