using DsgeGen.Filtering;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// A diffuse likelihood depends on the units of the variables with unit roots. Under loglinear Dynare's are logs and those of a
/// single computation are levels, which agree where the steady state is 1.
/// </summary>
internal static class DiffuseUnits
{
    private const double Rounding = 1e-8;

    public static bool Differ(ModelLikelihood likelihood)
    {
        var roots = new UnitRoots(likelihood.Space);
        return likelihood.Start == FilterStart.Diffuse && likelihood.Prepare() == ModelFailure.None && roots.Find()
            && likelihood.Solver.Lagged.Where((_, j) => Dense.MaxAbs(roots.Anchors.ColumnRange(j, 1)) > Rounding)
                .Any(state => Math.Abs(likelihood.Levels[state] - 1) >= Rounding);
    }
}
