using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using static System.FormattableString;

namespace DsgeGen.Solving.RiskAdjusted;

/// <summary>
/// From a deterministic steady state to the stochastic one and the linear rule around it. It reads the calibration afresh each
/// time and its result depends on nothing else. A workspace: one a thread; relaxation allocates nothing unless there is a unit
/// root.
/// </summary>
internal sealed class RiskAdjustedSolver
{
    private readonly Calibration calibration;
    private readonly SteadyStateSolver steady;
    private readonly RiskAdjustmentOptions options;
    private readonly bool[] inLogs;
    private readonly EntropyMap map;
    private readonly FixedPoint search;
    private readonly Matrix factor;
    private ModelFailure failure;

    /// <exception cref="ModelException">An equation does not qualify.</exception>
    private RiskAdjustedSolver(Calibration calibration, SteadyStateSolver steady, RiskAdjustmentOptions options)
    {
        var form = RiskForm.Of(calibration);
        (this.calibration, this.steady, this.options, inLogs) = (calibration, steady, options, form.InLogs);
        map = new EntropyMap(form, calibration, steady);
        (search, factor) = (new FixedPoint(map), map.ShockCovariance.Clone());
    }

    /// <summary>Null unless the calibration asks for risk adjustment.</summary>
    /// <exception cref="ModelException">An equation does not qualify.</exception>
    public static RiskAdjustedSolver? For(Calibration calibration, SteadyStateSolver steady) =>
        calibration.RiskAdjustment is { } options ? new RiskAdjustedSolver(calibration, steady, options) : null;

    /// <summary>For what works from the deterministic steady state, and so must not pass for adjusted.</summary>
    /// <exception cref="InputException">The calibration asks for risk adjustment.</exception>
    public static void ThrowIfAskedFor(Calibration calibration)
    {
        if (calibration.RiskAdjustment is null) return;
        throw new InputException(
            "This expands the model around its deterministic steady state, so it does not go with risk adjustment. "
            + "Leave one out.");
    }

    /// <summary>
    /// Starts from the steady-state solver's last result. On success it writes the stochastic steady state and the rule, in
    /// levels and laid out as the ordinary first-order solver's. The levels may be the steady-state solver's own.
    /// </summary>
    public ModelFailure Solve(Span<double> levels, in Matrix transition, in Matrix impact)
    {
        if ((failure = Search()) != ModelFailure.None) return failure;
        for (int i = 0; i < levels.Length; i++)
            levels[i] = inLogs[i] ? steady.Values[i] * Math.Exp(map.Rest.X[i]) : steady.Values[i] + map.Rest.X[i];

        int[] states = map.Solver.Lagged;
        for (int i = 0; i < levels.Length; i++)
        {
            double unit = inLogs[i] ? levels[i] : 1;
            for (int j = 0; j < states.Length; j++)
                transition[i, j] = map.Solver.Transition[i, j] * unit / (inLogs[states[j]] ? levels[states[j]] : 1);
            Dense.Scale(map.Solver.Impact.RowRange(i, 1), unit, impact.RowRange(i, 1));
        }
        return failure;
    }

    /// <summary>Why the last <see cref="Solve"/> failed.</summary>
    public ModelException Explain()
    {
        // These two have their own messages.
        steady.ThrowIfLogOfNonPositive();
        ShockCovariance.Factor(calibration);

        string cause = failure switch
        {
            ModelFailure.NoSteadyState =>
                "There is no stochastic steady state: the equation "
                + $"'{calibration.Definition.Expanded.EquationName(map.Rest.WorstRow)}' cannot be made to hold at rest."
                + (map.Rest.HasUnitRoot ? " Risk may add a drift to the model's unit root: leave out such a variable." : ""),
            _ when failure == map.Solver.Failure => $"With risk: {map.Solver.Explain(calibration.Definition).Message}",
            ModelFailure.NoConvergence => "The entropies do not converge.",
            _ => "The entropies or their gradients are not finite. "
                + "A law of motion may have no second derivative at the steady state.",
        };
        string progress = options.Algorithm == RiskAlgorithm.Relaxation
            ? "Try the homotopy, or more damping."
            : Invariant($"The homotopy got to {Math.Floor(100 * search.Reached + 1e-6)}% of the shocks' variance.");
        return new ModelException(
            failure,
            $"No risk-adjusted solution was found. {cause}\n{progress} Check the shocks' sizes and the aversion to risk.");
    }

    private ModelFailure Search()
    {
        for (int i = 0; i < inLogs.Length; i++)
        {
            if (inLogs[i] && !(steady.Values[i] > 0)) return ModelFailure.InvalidModel;
        }

        Matrix covariance = map.ShockCovariance;
        for (int i = 0; i < covariance.Rows; i++)
        {
            for (int j = 0; j < covariance.Rows; j++) covariance[i, j] = calibration.Shocks.Covariance(i, j);
        }
        if (!Cholesky.FactorSemidefinite(covariance, factor)) return ModelFailure.InvalidCovariance;

        return options.Algorithm switch
        {
            RiskAlgorithm.Relaxation => search.Relax(options.Damping),
            RiskAlgorithm.Homotopy => search.Homotopy(),
            _ => search.Relax(1) == ModelFailure.None || search.Relax(options.Damping) == ModelFailure.None
                ? ModelFailure.None
                : search.Homotopy(),
        };
    }
}
