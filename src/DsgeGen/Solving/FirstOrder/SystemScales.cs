using DsgeGen.Kernels;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>The powers of two that take a Jacobian to equilibrated units, and a decision rule back to the model's.</summary>
/// <param name="Entries">A row with a factor for each entry of the Jacobian.</param>
/// <param name="Variables">Each variable's equilibrated unit, in the model's own.</param>
/// <param name="PerState">A row with the reciprocals of those of the lagged variables.</param>
/// <param name="PerShock">The same for the shocks.</param>
internal sealed record SystemScales(Matrix Entries, double[] Variables, Matrix PerState, Matrix PerShock)
{
    public SystemScales Copy() => new(Entries.Clone(), [.. Variables], PerState.Clone(), PerShock.Clone());

    public void Scale(in Matrix jacobian, in Matrix scaled) => Dense.ScaleBothSides(jacobian, [1], Entries, scaled);

    public void Unscale(in Matrix scaledTransition, in Matrix scaledImpact, in Matrix transition, in Matrix impact)
    {
        Dense.ScaleBothSides(scaledTransition, Variables, PerState, transition);
        Dense.ScaleBothSides(scaledImpact, Variables, PerShock, impact);
    }
}
