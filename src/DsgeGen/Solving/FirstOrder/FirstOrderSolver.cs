using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

internal enum FirstOrderMethod
{
    /// <summary>Cyclic reduction where it can prove its answer, and QZ otherwise.</summary>
    Automatic,

    /// <summary>Klein's method on the QZ decomposition.</summary>
    Qz,
}

/// <summary>
/// From the Jacobian of E f(x[-1], x, x[+1], e) = 0 to the stable rule x = Transition x[-1][Lagged] + Impact e, in deviations of
/// levels. A workspace: one a thread, allocating nothing once warm. The result depends on the last Jacobian and the plan.
/// </summary>
internal sealed class FirstOrderSolver
{
    private readonly SystemPattern pattern;
    private readonly PivotingReduction pivoting;
    private PlannedReduction? planned;

    public FirstOrderSolver(ModelDefinition model)
        : this(model.Size, model.Shocks.Count, model.JacobianRows, model.JacobianColumns) { }

    /// <summary>The Jacobian's columns are those of x[-1], x, x[+1] and e, one after another.</summary>
    public FirstOrderSolver(int variableCount, int shockCount, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        SolverSize.ThrowIfTooLarge(variableCount, shockCount, columns);
        System = new ScaledSystem(variableCount, shockCount, rows, columns);
        pattern = new SystemPattern(variableCount, shockCount, Lagged, rows, columns);
        pivoting = new PivotingReduction(pattern);
        Klein = new KleinSolver(System);
        Transition = new Matrix(variableCount, Lagged.Length);
        Impact = new Matrix(variableCount, shockCount);
    }

    public FirstOrderMethod Method { get; set; }

    /// <summary>The modulus up to which a root is stable, if not the usual one. Only QZ can judge by another.</summary>
    public double? StableRadius { get; init; }

    /// <summary>Tried first, if there is one. <see cref="System"/> is not loaded with a Jacobian that it solves.</summary>
    public SolutionPlan? Plan
    {
        get => planned?.Plan;
        set => planned = value is null ? null : new PlannedReduction(value, lanes: 1);
    }

    /// <summary>Whether QZ gave the last verdict.</summary>
    public bool UsedQz { get; private set; }

    /// <summary>How often the plan did not give the solution.</summary>
    public long Unplanned { get; private set; }

    /// <summary>How often cyclic reduction has left the verdict to QZ.</summary>
    public long HandOvers { get; private set; }

    /// <summary>The variables that occur with a lag, ascending: the states.</summary>
    public int[] Lagged => System.Lagged;

    /// <summary>The variables that occur with a lead, ascending.</summary>
    public int[] Led => System.Led;

    /// <summary>A row for each variable and a column for each of <see cref="Lagged"/>. Meaningless after a failure.</summary>
    public Matrix Transition { get; }

    /// <summary>A row for each variable and a column for each shock, per unit of the shock.</summary>
    public Matrix Impact { get; }

    /// <summary>The outcome of the last <see cref="Solve"/>.</summary>
    public ModelFailure Failure { get; private set; }

    public ScaledSystem System { get; }

    public KleinSolver Klein { get; }

    /// <summary>Makes a <see cref="Plan"/> for Jacobians like this one, if it can. It spoils the last solution.</summary>
    public void PlanFor(ReadOnlySpan<double> jacobian)
    {
        Plan = System.TryLoad(jacobian) ? SolutionPlan.At(jacobian, pattern, System.Scales) : null;

        // A plan that fails where it was made, on a model that has a solution, would only waste time elsewhere.
        if (Plan is not null && !TrySolveByPlan(jacobian) && pivoting.TrySolve(jacobian, System.Scales, Transition, Impact))
            Plan = null;
        Unplanned = 0;
    }

    public ModelFailure Solve(ReadOnlySpan<double> jacobian) => Failure = Judge(jacobian);

    /// <summary>Whether cyclic reduction proves that there is one stable solution. False settles nothing.</summary>
    public bool ProvesUnique(ReadOnlySpan<double> jacobian) =>
        System.TryLoad(jacobian) && pivoting.TrySolve(jacobian, System.Scales, Transition, Impact);

    /// <summary>
    /// A unit for each variable of about the size of its responses to shocks of these sizes. It reloads <see cref="System"/>.
    /// </summary>
    public double[] NaturalUnits(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> shockSizes)
    {
        System.LoadBalanced(jacobian, shockSizes);
        return [.. System.Units];
    }

    /// <summary>Why the last <see cref="Solve"/> failed, in the model's names.</summary>
    public ModelException Explain(ModelDefinition model) => Explain(SystemNames.Of(model));

    public ModelException Explain(SystemNames names) => new(Failure, SolutionFailures.Describe(this, names));

    private ModelFailure Judge(ReadOnlySpan<double> jacobian)
    {
        UsedQz = false;
        bool automatic = Method == FirstOrderMethod.Automatic && StableRadius is null;
        if (automatic && TrySolveByPlan(jacobian)) return ModelFailure.None;
        if (!System.TryLoad(jacobian)) return ModelFailure.NotFinite;
        if (automatic && pivoting.TrySolve(jacobian, System.Scales, Transition, Impact)) return ModelFailure.None;

        UsedQz = true;
        if (automatic) HandOvers++;
        System.LoadBalanced(jacobian);
        ModelFailure failure = Klein.Solve(Transition, Impact, StableRadius ?? UnitCircle.StableRadius);
        if (failure != ModelFailure.None) return failure;
        System.Scales.Unscale(Transition, Impact, Transition, Impact);
        return double.IsFinite(Dense.MaxAbs(Transition) + Dense.MaxAbs(Impact)) ? ModelFailure.None : ModelFailure.NoConvergence;
    }

    private bool TrySolveByPlan(ReadOnlySpan<double> jacobian)
    {
        if (planned is null) return false;
        jacobian.CopyTo(planned.Jacobian.Row(0));
        LaneSet live = LaneSet.All;
        if (planned.TrySolve(Transition, Impact, ref live)) return true;
        Unplanned++;
        return false;
    }
}
