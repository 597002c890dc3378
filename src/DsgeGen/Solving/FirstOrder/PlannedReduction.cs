using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>The units and the pivots that suit one Jacobian, kept for the many near it. Immutable, so threads share it.</summary>
/// <param name="Pattern">The system.</param>
/// <param name="Scales">Its units.</param>
/// <param name="Lu">The elimination of A₀.</param>
/// <param name="RightSides">The pattern's, in the rows where the elimination wants them.</param>
/// <param name="LargestFactor">A larger entry, multiplier or reciprocal of a pivot shows that the plan does not suit.</param>
internal sealed record SolutionPlan(
    SystemPattern Pattern, SystemScales Scales, SparseLu Lu, SparseRows RightSides, double LargestFactor)
{
    /// <summary>How far the factors may grow from their size in the plan, and how large they may be there.</summary>
    private const double Leeway = 1e3, NearlySingular = 1e4;

    /// <summary>Null if A₀ is singular there, or too dense to gain.</summary>
    public static SolutionPlan? At(ReadOnlySpan<double> jacobian, SystemPattern pattern, SystemScales scales)
    {
        Matrix values = pattern.NewValues(lanes: 1), entries = values.ColumnRange(0, jacobian.Length);
        jacobian.CopyTo(entries.Row(0));
        scales.Scale(entries, entries);
        if (SparseLu.Plan(pattern.Size, pattern.Current.Terms, values.Row(0)) is not { } lu) return null;
        var factors = new Matrix(1, lu.Slots);
        lu.Factor(values, factors);
        double size = Dense.MaxAbs(factors);
        if (!(size <= NearlySingular)) return null;
        var placed = pattern.RightSides.Terms.Select(entry => entry with { Row = lu.PlaceOfRow[entry.Row] });
        return new SolutionPlan(pattern, scales.Copy(), lu, new SparseRows(pattern.Size, placed), Leeway * size);
    }
}

/// <summary>
/// Cyclic reduction by a <see cref="SolutionPlan"/>: nothing is equilibrated or searched for, and A₀ stays sparse. That halves
/// the time (LikelihoodBenchmarks), and lets a batch go in step.
/// </summary>
internal sealed class PlannedReduction(SolutionPlan plan, int lanes) : CyclicReduction(plan.Pattern, lanes)
{
    private readonly Matrix factors = new(1, plan.Lu.Slots, lanes);
    private readonly Matrix reduced = new(plan.Pattern.Size, plan.Pattern.RightSideCount, lanes);

    public SolutionPlan Plan => plan;

    /// <summary>One row, to be set before <see cref="TrySolve"/>.</summary>
    public Matrix Jacobian { get; } = new(1, plan.Scales.Entries.Columns, lanes);

    /// <summary>Keeps the lanes whose solution is certainly stable and unique.</summary>
    public bool TrySolve(in Matrix transition, in Matrix impact, ref LaneSet live)
    {
        plan.Scales.Scale(Jacobian, Values.ColumnRange(0, Jacobian.Columns));
        plan.Lu.Factor(Values, factors);
        if (!live.Keep(Dense.MaxAbsPerLane(factors) <= plan.LargestFactor)) return false;
        Sparse.Expand(plan.RightSides, Values, reduced);
        plan.Lu.Solve(factors, reduced);
        return TryFindSolution(reduced, shift: null, ref live) && TryAccept(reduced, plan.Scales, transition, impact, ref live);
    }
}
