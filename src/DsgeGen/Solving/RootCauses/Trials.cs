using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Solving.RootCauses;

/// <summary>
/// Solves a failing model again with one thing changed, within a budget. Work is counted from the model's size and not by the
/// clock, so that a message is the same on every machine.
/// </summary>
internal sealed class Trials
{
    /// <summary>For each kind of search: about two seconds, at the cube of the size for a factorisation.</summary>
    private const double Budget = 1e10;

    /// <summary>However small the model, a search makes at most 1000 trials; and 150 where each runs a user's program.</summary>
    private const double LeastCost = Budget / 1000, ProgramCost = Budget / 150;

    /// <summary>QZ costs this many factorisations of the size of its pencil.</summary>
    private const double QzFactor = 60;

    private readonly LinearizedModel model;
    private readonly FirstOrderSolver solver;
    private readonly double qzCost;
    private double left = Budget;

    /// <param name="calibration">Its own copy.</param>
    public Trials(Calibration calibration)
    {
        model = new LinearizedModel(calibration, new SteadyStateSolver(calibration));
        solver = new FirstOrderSolver(model.Definition) { StableRadius = calibration.StableRadius };
        qzCost = QzFactor * Math.Pow(solver.Klein.Schur.Size, 3);
        model.Update();
        (System, SteadyState) = (SparseSystem.Of(model), [.. model.Steady.Values]);
        Blocks = model.Failure == ModelFailure.None ? System.Blocks() : [];
        bool hasUnitRoot = Blocks.Exists(block =>
            block.Solver.Klein.Schur.Roots.ToArray().Any(root => Math.Abs(root.Modulus - 1) <= UnitCircle.Margin));
        SkipsQz = qzCost > Budget / 150 && !hasUnitRoot && calibration.StableRadius is null;
    }

    public Calibration Calibration => model.Calibration;

    /// <summary>At the calibration that fails, like <see cref="SteadyState"/> and <see cref="Blocks"/>.</summary>
    public SparseSystem System { get; }

    public double[] SteadyState { get; }

    public List<RootBlock> Blocks { get; }

    public bool IsSpent => left <= 0;

    /// <summary>Whether the budget allows only a few trials, which then have to be aimed.</summary>
    public bool AreFew => !SkipsQz && qzCost > Budget / 50;

    /// <summary>In a large model only what cyclic reduction proves counts as solved. It proves nothing of a unit root.</summary>
    private bool SkipsQz { get; }

    public void RenewBudget() => left = Budget;

    /// <summary>The system and the steady state at another value of a parameter. Null if there is no steady state.</summary>
    public (SparseSystem System, double[] SteadyState)? Linearize(int parameter, double value) =>
        Update(parameter, value) ? (SparseSystem.Of(model), [.. model.Steady.Values]) : null;

    public ModelFailure Solve(int parameter, double value) =>
        Update(parameter, value) ? Solve(solver, model.Jacobian) : ModelFailure.NoSteadyState;

    public bool Solves(SparseSystem changed) => Solve(changed.NewSolver(), changed.Values) == ModelFailure.None;

    /// <summary>How many roots lie on the wrong side of the unit circle for their blocks.</summary>
    public int Faults(SparseSystem changed)
    {
        List<RootBlock> blocks = changed.Blocks();
        left -= LeastCost + blocks.Sum(block => QzFactor * Math.Pow(block.Solver.Klein.Schur.Size, 3));
        return blocks.Sum(block => Math.Abs(block.Excess));
    }

    private ModelFailure Solve(FirstOrderSolver by, double[] values)
    {
        left -= Math.Max(LeastCost, Math.Pow(System.Size, 3));
        if (SkipsQz)
        {
            // Near the boundary, and beyond it, cyclic reduction takes all its rounds.
            left -= Math.Pow(System.Size, 3);
            return by.ProvesUnique(values) ? ModelFailure.None : ModelFailure.NoConvergence;
        }
        ModelFailure failure = by.Solve(values);
        if (by.UsedQz) left -= qzCost;
        return failure;
    }

    private bool Update(int parameter, double value)
    {
        double before = Calibration.Parameters[parameter];
        Calibration.Parameters[parameter] = value;
        bool found = model.Update() == ModelFailure.None;
        Calibration.Parameters[parameter] = before;
        if (model.Definition.Declared.SteadyProgram is not null) left -= ProgramCost;
        else if (model.Steady.Searches) left -= Math.Pow(model.Steady.Equations.UnknownCount, 3) / 3;

        // Where the steady state is one of many, a search that fails is a full one.
        if (!found) left -= model.Steady.ChoseAmongMany ? Budget / 4 : 5 * LeastCost;
        return found;
    }
}
