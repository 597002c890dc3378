using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Solving.RiskAdjusted;

namespace DsgeGen.Solving;

/// <summary>A model's steady state and its Jacobian there, in levels: where every first-order entry point starts.</summary>
internal sealed class LinearizedModel
{
    /// <exception cref="ModelException">There is no steady state, or no derivative at it.</exception>
    /// <exception cref="InputException">The model is to be adjusted for risk, and the caller would ignore that.</exception>
    public LinearizedModel(IModel model, bool onlyToSolve = false)
    {
        Calibration = Calibration.Of(model);
        if (!onlyToSolve) RiskAdjustedSolver.ThrowIfAskedFor(Calibration);
        Steady = new SteadyStateSolver(Calibration);
        Steady.SolveOrThrow();
        Jacobian = new double[Definition.JacobianRows.Length];
        if (Steady.Linearize(Jacobian) != ModelFailure.None) throw Steady.Explain();
    }

    public Calibration Calibration { get; }

    public ModelDefinition Definition => Calibration.Definition;

    public SteadyStateSolver Steady { get; }

    public double[] Jacobian { get; }

    /// <summary>A solver that has run, whatever its verdict.</summary>
    public FirstOrderSolver Judge(FirstOrderMethod method)
    {
        var solver = new FirstOrderSolver(Definition) { Method = method };
        solver.Solve(Jacobian);
        return solver;
    }

    /// <exception cref="ModelException">There is no unique stable solution.</exception>
    public Solution Solve(FirstOrderMethod method = FirstOrderMethod.Automatic)
    {
        var risk = RiskAdjustedSolver.For(Calibration, Steady);
        FirstOrderSolver solver = Judge(method);
        if (solver.Failure != ModelFailure.None) throw Steady.WithWarnings(solver.Explain(Definition));
        double[] units = solver.NaturalUnits(Jacobian, Calibration.Shocks.Deviations);
        double[] levels = [.. Steady.Values];
        if (risk is not null && risk.Solve(levels, solver.Transition, solver.Impact) != ModelFailure.None) throw risk.Explain();

        var solution = new Solution(Calibration, levels, solver.Lagged, solver.Transition, solver.Impact, Steady.Warnings, units);
        string[] kinks = Kinks.Warnings(solution, Calibration, Steady);
        return kinks.Length == 0 ? solution : new Solution(solution.Rule, levels, Calibration, [.. solution.Warnings, .. kinks]);
    }
}
