using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Solving;

/// <summary>
/// The way from a calibration to a decision rule: steady state, Jacobian, solution method. It reads the calibration afresh each
/// time and its result depends on nothing else. A workspace: one a thread.
/// </summary>
internal sealed class ModelSolver
{
    /// <inheritdoc cref="SolutionMethod.For" path="/exception"/>
    public ModelSolver(Calibration calibration, int order = 1)
        : this(calibration, new SteadyStateSolver(SolverSize.Checked(calibration)), order) { }

    private ModelSolver(Calibration calibration, SteadyStateSolver steady, int order)
    {
        Order = order;
        Model = new LinearizedModel(calibration, steady);
        Method = SolutionMethod.For(Model, order);
    }

    private ModelSolver(LinearizedModel model, FirstOrderSolver workspace) =>
        (Order, Model, Method) = (1, model, new SolutionMethod(model, workspace));

    public int Order { get; }

    public LinearizedModel Model { get; }

    public SolutionMethod Method { get; }

    /// <summary>A solver for another thread, on a copy of the calibration. It has the same starting point and plan.</summary>
    public ModelSolver Copy()
    {
        Calibration copy = Model.Calibration.Copy();
        return new ModelSolver(copy, Model.Steady.CopyFor(copy), Order) { Method = { Linear = { Plan = Method.Linear.Plan } } };
    }

    /// <summary>
    /// A solver for another calibration. Where it can, it takes over the workspace of this one, which is then spent.
    /// </summary>
    public ModelSolver Succeed(Calibration calibration, int order) =>
        order == 1 && calibration.Method.IsFirstOrder && calibration.Definition == Model.Definition
            && calibration.StableRadius == Method.Linear.StableRadius
            ? new ModelSolver(new LinearizedModel(calibration, new SteadyStateSolver(calibration)), Method.Linear)
            : new ModelSolver(calibration, order);

    /// <summary>Leaves the linear rule in <see cref="Method"/>. It allocates nothing once warm.</summary>
    public ModelFailure Solve() => Model.Update() == ModelFailure.None ? Method.Solve() : Model.Failure;

    /// <summary>Why the last <see cref="Solve"/> failed.</summary>
    public ModelException Explain() => Model.Failure == ModelFailure.None ? Method.Explain() : Model.Steady.Explain();

    /// <summary>The whole result, which shares nothing with the workspace.</summary>
    /// <param name="values">All the numbers of another calibration, or none for the present one.</param>
    /// <exception cref="ModelException">There is no steady state or no unique stable solution.</exception>
    public SolvedModel SolveOrThrow(ReadOnlySpan<double> values = default)
    {
        Calibration calibration = Model.Calibration;
        values.CopyTo(calibration.Values);
        Model.UpdateOrThrow();
        if (Method.Solve() != ModelFailure.None) throw Method.Explain();

        double[] naturalUnits = Method.Linear.NaturalUnits(Model.Jacobian, calibration.Shocks.Deviations);
        var linear = DecisionRule.Of(calibration, Method.Levels, Method.Linear, naturalUnits);
        List<string> warnings = [.. Model.Steady.Warnings, .. IRemarksOnUse.Of(ModelUse.Solve, calibration)];
        IDecisionRule rule = Method.Complete(linear, warnings);
        return new SolvedModel(rule, [.. Method.Levels], calibration.Copy(), warnings);
    }
}

/// <summary>What a <see cref="ModelSolver"/> found, by any method. The public results are made from it.</summary>
/// <param name="Rule">The decision rule, in the units of results.</param>
/// <param name="Levels">The point around which it holds, hidden variables included.</param>
/// <param name="Calibration">The numbers that it was found for.</param>
/// <param name="Warnings">What a user should know before trusting it.</param>
internal sealed record SolvedModel(IDecisionRule Rule, double[] Levels, Calibration Calibration, IReadOnlyList<string> Warnings);
