using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>A number that the file computed once from parameters, and that does not follow them when they change.</summary>
internal sealed record DerivedQuantity(Quantity Quantity, string Description, Place At, IReadOnlyList<int> Parameters);

/// <summary>Where the parts of a model were written. Each list is in the order of the model's own.</summary>
internal sealed record ModPlaces(
    Place Model, Place[] Variables, Place[] Shocks, Place[] Parameters, Place[] Equations, Place[] SteadyState,
    Place[] Observables, Place[] Estimated);

/// <summary>All that a sound file gives.</summary>
internal sealed record BoundModel(SymbolicModel Model, ModFileDefaults Defaults, ForesightScenario Scenario, ModPlaces Places)
{
    public required SourceFile Main { get; init; }

    public required IReadOnlyList<string> Included { get; init; }

    public required IReadOnlyList<DerivedQuantity> Derived { get; init; }

    /// <summary>Where each parameter was last assigned.</summary>
    public required IReadOnlyList<Place?> Assignments { get; init; }

    /// <summary>The shocks whose standard deviation is never assigned, and is the starting value of its estimation.</summary>
    public required IReadOnlyList<int> DeviationsAtStart { get; init; }

    public required EstimationRules EstimationRules { get; init; }

    /// <summary>The commands and blocks that are no part of the model.</summary>
    public required IReadOnlyList<Command> Commands { get; init; }

    public required FileNeeds Needs { get; init; }

    /// <summary>What the file asks of the data and the filter, if anything.</summary>
    public required DataRequest? Request { get; init; }

    /// <summary>The paths of varexo_det at the file's forecast, if it has one.</summary>
    public required Kernels.Matrix? Announced { get; init; }

    /// <summary>qz_criterium, where it is not the usual one.</summary>
    public required double? StableRadius { get; init; }

    /// <summary>Warnings for the computations at whose commands the file has another calibration.</summary>
    public required IReadOnlyList<ModMessage> Elsewhere { get; init; }

    public IEnumerable<int> SourcesOf(int parameter) =>
        Derived.Where(one => one.Quantity == new Quantity(QuantityKind.Parameter, parameter)).SelectMany(one => one.Parameters);
}
