using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>Cyclic reduction for any one Jacobian: in the units fitted to it, and with pivots chosen as it goes.</summary>
internal sealed class PivotingReduction : CyclicReduction
{
    private readonly AugmentedSystem system;
    private readonly Matrix shift, product;

    public PivotingReduction(SystemPattern pattern) : base(pattern, lanes: 1)
    {
        system = new AugmentedSystem(pattern.Size, pattern.RightSideCount);
        var random = new RandomStream(seed: 2);
        shift = Matrices.Build(pattern.Leads.Rank, pattern.Lags.Rank, (_, _) => SystemPattern.Irregular(random));
        product = new Matrix(pattern.Size, pattern.Lags.Rank);
    }

    /// <summary>True with X and Y if the solution is certainly stable and unique; false if QZ must judge.</summary>
    public bool TrySolve(ReadOnlySpan<double> jacobian, SystemScales scales, in Matrix transition, in Matrix impact)
    {
        Matrix entries = Values.ColumnRange(0, jacobian.Length);
        jacobian.CopyTo(entries.Row(0));
        scales.Scale(entries, entries);
        LaneSet live = LaneSet.All;
        return (TryFindSolution(shifted: false) || TryFindSolution(shifted: true))
            && TryAccept(system.Right, scales, transition, impact, ref live);
    }

    /// <summary>
    /// A₀ is singular in many sound models, as when an Euler equation holds leads alone. Writing f(t+1) = H₀ b(t) + g(t+1) for an
    /// arbitrary H₀ and solving for g shifts it to A₀ + U₊ H₀ V₋, which is regular, and changes no root.
    /// </summary>
    private bool TryFindSolution(bool shifted)
    {
        Sparse.Expand(Pattern.Current, Values, system.Coefficients);
        Sparse.Expand(Pattern.RightSides, Values, system.Right, -1);
        if (shifted)
        {
            Sparse.Multiply(Pattern.Leads.Left, Values, shift, product);
            foreach ((int term, int variable, int slot) in Pattern.Lags.Right.Terms)
                Dense.AddTo(product.ColumnRange(term, 1), system.Coefficients.ColumnRange(variable, 1), Values[0, slot]);
        }

        LaneSet live = LaneSet.All;
        return system.TrySolve(ref live) && TryFindSolution(system.Right, shifted ? shift : null, ref live);
    }
}
