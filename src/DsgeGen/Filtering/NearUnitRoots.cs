using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Filtering;

/// <summary>
/// The diffuse start takes a root within 1e-6 of one for a unit root, and <see cref="DiffuseUpdate"/> ignores the loadings that
/// its distance from one leaves. A somewhat larger one may be of that kind too, and enters the likelihood by its logarithm.
/// </summary>
internal static class NearUnitRoots
{
    /// <summary>Roots nearer to one than this are one, up to the solver's rounding.</summary>
    private const double Exact = 1e-11;

    /// <param name="model">A workspace whose last evaluation did not fail.</param>
    public static string? Warning(ModelLikelihood model)
    {
        if (model.Likelihood.Initial.UnitRoots is not { Count: > 0 } roots) return null;
        double distance = roots.DistanceFromCircle();
        if (distance < Exact || !model.Likelihood.PinnedFaintly) return null;

        double[] values = [.. model.Calibration.Parameters];
        string[] near =
            [.. model.Calibration.Definition.Parameters.Where((_, i) => Math.Abs(1 - Math.Abs(values[i])) is > 0 and <= 2e-6)];
        return Invariant($"The likelihood is not reliable: a root of the solution differs from one by only {distance:g1}, ")
            + "and the diffuse start takes it for a unit root. "
            + $"Set {(near is [] ? "that persistence" : Names.List(near, "or"))} to exactly 1, or keep it below 0.9999.";
    }
}
