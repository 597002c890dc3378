using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Solving.HigherOrder;
using DsgeGen.Solving.RiskAdjusted;
using DsgeGen.Solving.RootCauses;

namespace DsgeGen.Solving;

/// <summary>
/// The part of a <see cref="ModelSolver"/> that goes from the linearised model to a decision rule. This one is first order;
/// another method derives from it and overrides what it does differently. A workspace.
/// </summary>
internal class SolutionMethod(LinearizedModel model, FirstOrderSolver? workspace = null)
{
    /// <summary>After <see cref="Solve"/>, its transition and impact are the method's linear rule in levels.</summary>
    public FirstOrderSolver Linear { get; } =
        workspace ?? new(model.Definition) { StableRadius = model.Calibration.StableRadius };

    /// <summary>The point around which that rule holds, hidden variables included.</summary>
    public virtual double[] Levels => model.Steady.Values;

    protected LinearizedModel Model => model;

    /// <summary>The one place where a choice becomes a method.</summary>
    /// <exception cref="ModelException">The model does not qualify for the method, or is too large for it.</exception>
    /// <exception cref="InputException">The method has no such order.</exception>
    public static SolutionMethod For(LinearizedModel model, int order)
    {
        MethodChoice choice = model.Calibration.Method;
        if (order > 1)
        {
            MemoryNeed.ThrowIfTooLarge(model.Definition, order);
            choice.ThrowUnlessFirstOrder();
            return new PerturbationMethod(model, order);
        }
        return choice.RiskAdjustment is { } options ? new RiskAdjustedMethod(model, options) : new SolutionMethod(model);
    }

    /// <summary>Finds <see cref="Levels"/> and the linear rule. A likelihood calls it at every draw: allocate nothing.</summary>
    public virtual ModelFailure Solve() => Linear.Solve(model.Jacobian);

    /// <summary>Why the last <see cref="Solve"/> failed.</summary>
    public virtual ModelException Explain() => RootCause.Explain(Linear, model);

    /// <summary>The whole rule of a result, from its linear part. It adds what the user should know to the warnings.</summary>
    /// <exception cref="ModelException">The terms beyond the linear ones do not exist.</exception>
    public virtual IDecisionRule Complete(DecisionRule linear, List<string> warnings)
    {
        warnings.AddRange(Kinks.Warnings(linear, Levels, model));
        return linear;
    }
}
