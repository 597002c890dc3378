using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Solving;

/// <summary>A model's steady state and its Jacobian there, in levels: where every first-order entry point starts.</summary>
internal sealed class LinearizedModel
{
    /// <exception cref="ModelException">There is no steady state, or no derivative at it.</exception>
    public LinearizedModel(IModel model)
    {
        Calibration = Calibration.Of(model);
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
        FirstOrderSolver solver = Judge(method);
        if (solver.Failure != ModelFailure.None) throw solver.Explain(Definition);
        double[] units = solver.NaturalUnits(Jacobian, Calibration.Shocks.Deviations);
        return new Solution(Calibration, Steady.Values, solver.Lagged, solver.Transition, solver.Impact, Steady.Warnings, units);
    }
}
