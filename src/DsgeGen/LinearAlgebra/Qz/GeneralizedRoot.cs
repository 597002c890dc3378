using System.Numerics;

namespace DsgeGen.LinearAlgebra.Qz;

/// <summary>A root z = Alpha / Beta of det(A - z B), with Beta not negative. It is infinite where Beta is zero.</summary>
internal readonly record struct GeneralizedRoot(Complex Alpha, double Beta)
{
    /// <summary>NaN for the 0 / 0 of a singular pencil.</summary>
    public double Modulus => Alpha.Magnitude / Beta;

    public Complex Value => Beta == 0 ? new Complex(Modulus, 0) : Alpha / Beta;
}
