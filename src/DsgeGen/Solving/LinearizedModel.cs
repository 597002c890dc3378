using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Solving;

/// <summary>
/// A model's deterministic steady state and its Jacobian there, in levels: where every solution method starts. A workspace.
/// </summary>
internal sealed class LinearizedModel(Calibration calibration, SteadyStateSolver steady)
{
    public Calibration Calibration => calibration;

    public ModelDefinition Definition => calibration.Definition;

    public SteadyStateSolver Steady => steady;

    /// <summary>The entries at the model's <see cref="ModelDefinition.JacobianRows"/> and columns.</summary>
    public double[] Jacobian { get; } = new double[calibration.Definition.JacobianRows.Length];

    /// <summary>The outcome of the last <see cref="Update"/>, which <see cref="Steady"/> explains.</summary>
    public ModelFailure Failure { get; private set; }

    /// <summary>For an analysis of the first-order system itself.</summary>
    /// <exception cref="ModelException">There is no steady state, or no logarithm or derivative at it.</exception>
    /// <exception cref="InputException">The model asks for another method, which the analysis would ignore.</exception>
    public static LinearizedModel Of(IModel model)
    {
        var calibration = Calibration.Of(model);
        calibration.Method.ThrowUnlessFirstOrder();
        var linearized = new LinearizedModel(calibration, new SteadyStateSolver(SolverSize.Checked(calibration)));
        linearized.UpdateOrThrow();
        return linearized;
    }

    /// <summary>Reads the calibration afresh. It works in levels, so a variable in logs may have any sign.</summary>
    public ModelFailure Update()
    {
        Failure = steady.Solve();
        if (Failure == ModelFailure.None) Failure = steady.Linearize(Jacobian);
        return Failure;
    }

    /// <summary>For results, which need the logarithms too.</summary>
    /// <exception cref="ModelException">There is no steady state, or no logarithm or derivative at it.</exception>
    public void UpdateOrThrow()
    {
        if (Update() != ModelFailure.NoSteadyState) steady.ThrowIfLogOfNonPositive();
        if (Failure != ModelFailure.None) throw steady.Explain();
    }

    /// <summary>A solver that has run, whatever its verdict.</summary>
    public FirstOrderSolver Judge(FirstOrderMethod method)
    {
        var solver = new FirstOrderSolver(Definition) { Method = method, StableRadius = calibration.StableRadius };
        solver.Solve(Jacobian);
        return solver;
    }
}
