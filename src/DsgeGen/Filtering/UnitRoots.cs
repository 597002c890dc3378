using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.LinearAlgebra.Qz;

namespace DsgeGen.Filtering;

/// <summary>
/// The directions in which s has no unconditional distribution: the invariant subspace of A for its unit roots, with the
/// orthonormal basis U. What is left, (I - U U') s, is a stationary process of its own.
/// </summary>
/// <remarks>
/// A diffuse likelihood is defined only up to the scale of the directions. Ours is Dynare's: they are orthonormal in the first
/// period, over the lagged variables that matter for the next, and the rest of the first forecast is orthogonal to them.
/// Where the start is stated in logarithms, that holds in those units.
/// </remarks>
internal sealed class UnitRoots(StateSpace space)
{
    /// <summary>A root of greater modulus is a unit root: as far inside the circle as a stable root may lie outside it.</summary>
    private const double Radius = 2 - UnitCircle.StableRadius;

    /// <summary>Dynare leaves a lagged variable out of the scale if no coefficient on it is as large as this.</summary>
    private const double NegligibleEffect = 1e-10;

    private readonly int states = space.States;
    private readonly GeneralizedSchur schur = new(space.States);
    private readonly Matrix before = new(space.States, space.States);     // U', then D₀
    private readonly Matrix first = new(space.States, space.Size);        // D
    private readonly Matrix anchors = new(space.States, space.States);    // N
    private readonly Matrix gram = new(space.States, space.States);       // N N' = R R', then R
    private readonly Matrix coordinates = new(space.States, space.Size);  // of a matrix, along the directions

    public int Count { get; private set; }

    /// <summary>D₀: a row for each direction, in s before the first period.</summary>
    public Matrix Before => before.RowRange(0, Count);

    /// <summary>D = D₀ G': the same directions in z in the first period.</summary>
    public Matrix First => first.RowRange(0, Count);

    /// <summary>N: D[:,s] without the variables that have no effect. N N' = N D[:,s]' = I, so N s measures s along D.</summary>
    public Matrix Anchors => anchors.RowRange(0, Count);

    /// <summary>(I - U U') A.</summary>
    public Matrix StableTransition { get; } = new(space.States, space.States);

    /// <summary>(I - U U') Ω[s,s] (I - U U').</summary>
    public Matrix StableNoise { get; } = new(space.States, space.States);

    /// <summary>False if the roots cannot be computed, or not told apart.</summary>
    public bool Find()
    {
        Count = 0;
        if (states == 0) return true;
        if (!FindSubspace()) return false;
        if (Count == 0) return true;

        space.StateTransition.CopyTo(StableTransition);
        Project(Before, Before, StableTransition);
        space.NoiseCovariance.Block(0, 0, states, states).CopyTo(StableNoise);
        ProjectBothSides(Before, Before, StableNoise);
        return Normalize();
    }

    /// <summary>
    /// How far the unit roots' product is from a modulus of one. Rounding scatters a repeated root by 1e-8, but not the product.
    /// </summary>
    public double DistanceFromCircle()
    {
        double product = 1;
        for (int i = states - Count; i < states; i++) product *= schur.Roots[i].Modulus;
        return Math.Abs(1 - product);
    }

    /// <summary>Takes the directions out of the first period's J.</summary>
    public void RemoveFrom(in Matrix joint) => ProjectBothSides(First, Anchors, joint);

    /// <summary>With the stable roots of A' first, the last Schur vectors span the subspace of A for the others.</summary>
    private bool FindSubspace()
    {
        schur.Clear();
        for (int i = 0; i < states; i++)
        {
            for (int j = 0; j < states; j++) schur.S(i, j) = space.Transition[j, i];
            schur.T(i, i) = 1;
        }
        if (!schur.TryDecompose()) return false;
        int stable = schur.CountWithin(Radius);
        if (stable < states && !schur.TryOrder(Radius)) return false;

        Count = states - stable;
        for (int k = 0; k < Count; k++)
        {
            for (int i = 0; i < states; i++) before[k, i] = schur.Z(i, stable + k);
        }
        return true;
    }

    private bool Normalize()
    {
        Dense.Multiply(Before, space.TransitionTransposed, First);  // D = U' G', before scaling
        First.ColumnRange(0, states).CopyTo(Anchors);
        for (int j = 0; j < states; j++)
        {
            if (Dense.MaxAbs(space.TransitionTransposed.RowRange(j, 1)) < NegligibleEffect) Anchors.ColumnRange(j, 1).Clear();
            if (space.Adjusted?.Unit(space.Variables[j]) is not { } unit) continue;
            for (int k = 0; k < Count; k++) anchors[k, j] /= unit * unit;
        }

        Matrix root = gram.Block(0, 0, Count, Count);
        Dense.MultiplyABt(Anchors, space.Adjusted is null ? Anchors : First.ColumnRange(0, states), root);
        if (!Cholesky.Factor(root, root)) return false;
        Triangular.SolveLower(root, Before);  // D₀ = inv(R) U', and likewise D and N
        Triangular.SolveLower(root, First);
        Triangular.SolveLower(root, Anchors);
        return true;
    }

    /// <summary>M = (I - directions' measures) M, where the measures see the rows for s alone.</summary>
    private void Project(in Matrix directions, in Matrix measures, in Matrix m)
    {
        Matrix along = coordinates.Block(0, 0, Count, m.Columns);
        Dense.Multiply(measures, m.RowRange(0, states), along);
        Dense.MultiplyAddAtB(directions, along, m, -1);
    }

    /// <summary>The same, and then M = M (I - directions' measures)'.</summary>
    private void ProjectBothSides(in Matrix directions, in Matrix measures, in Matrix m)
    {
        Project(directions, measures, m);
        Matrix along = coordinates.Block(0, 0, Count, m.Columns);
        Dense.MultiplyABt(measures, m.ColumnRange(0, states), along);
        Dense.MultiplyAddAtB(along, directions, m, -1);
    }
}
