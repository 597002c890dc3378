using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Solving.RiskAdjusted;

namespace DsgeGen.Solving;

/// <summary>Solves one model at many calibrations, each time from the steady state of the first. One a thread.</summary>
internal sealed class RepeatedSolver
{
    private readonly FirstOrderSolver solver;
    private readonly RiskAdjustedSolver? risk;
    private readonly double[] jacobian;

    public RepeatedSolver(IModel model)
    {
        Calibration = Calibration.Of(model);
        (Steady, solver) = (new SteadyStateSolver(Calibration), new FirstOrderSolver(model.Definition));
        risk = RiskAdjustedSolver.For(Calibration, Steady);
        jacobian = new double[model.Definition.JacobianRows.Length];
    }

    public Calibration Calibration { get; }

    /// <summary>The steady state of the last solution.</summary>
    public SteadyStateSolver Steady { get; }

    /// <param name="values">All the numbers of a calibration.</param>
    /// <exception cref="ModelException">There is no steady state or no unique stable solution.</exception>
    public Solution Solve(ReadOnlySpan<double> values)
    {
        values.CopyTo(Calibration.Values);
        Steady.SolveOrThrow();
        if (Steady.Linearize(jacobian) != ModelFailure.None) throw Steady.Explain();
        if (solver.Solve(jacobian) != ModelFailure.None) throw solver.Explain(Calibration.Definition);
        if (risk is not null && risk.Solve(Steady.Values, solver.Transition, solver.Impact) != ModelFailure.None)
            throw risk.Explain();
        return new Solution(
            Calibration.Copy(), Steady.Values, solver.Lagged, solver.Transition, solver.Impact, Steady.Warnings,
            solver.System.Units);
    }
}
