using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>
/// Kalman's decomposition by orthogonal transformations: keep the states that the shocks can reach, and of those the ones that
/// the outputs can see. No power of A is formed, so roots of very different sizes cost no accuracy.
/// </summary>
internal static class MinimalRealisation
{
    /// <summary>
    /// A new direction this short, in natural units, is the rounding error of the solution as the steps magnify it.
    /// </summary>
    private const double Negligible = 1e-9;

    public static StateSystem Of(StateSystem system)
    {
        double tolerance = Negligible * Math.Max(1, Dense.MaxAbs(system.A));

        // Each shock and each output is measured against its whole effect, so that neither one's units count.
        Matrix inputs = system.B.Transpose().ScaleRows(system.B.Transpose().Beside(system.D.Transpose()).RowNormalisers());
        double[] perOutput = system.C.RowNormalisers(StateSystem.NegligibleRow);
        StateSystem reachable = system.ProjectedOn(Subspaces.Span(inputs, tolerance, system.A.Transpose()).Transpose());
        return reachable.ProjectedOn(Subspaces.Span(reachable.C.ScaleRows(perOutput), tolerance, reachable.A).Transpose());
    }
}
