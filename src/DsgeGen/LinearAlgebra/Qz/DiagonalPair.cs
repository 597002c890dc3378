using System.Numerics;
using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra.Qz;

/// <summary>
/// A 2 x 2 diagonal block of a pencil, its T triangular and regular, divided by the pencil's norms so that nothing overflows.
/// Its roots, in those units, are Centre ± sqrt(Discriminant).
/// </summary>
internal readonly struct DiagonalPair
{
    private readonly double origin, half, product;

    public DiagonalPair(Pencil pencil, int first)
    {
        int second = first + 1;
        (S11, S12) = (pencil.S(first, first) / pencil.NormS, pencil.S(first, second) / pencil.NormS);
        (S21, S22) = (pencil.S(second, first) / pencil.NormS, pencil.S(second, second) / pencil.NormS);
        (T11, T12) = (pencil.T(first, first) / pencil.NormT, pencil.T(first, second) / pencil.NormT);
        T22 = pencil.T(second, second) / pencil.NormT;

        // With z = origin + x, det(S - z T) / det(T) = x² - 2 half x + product. Measuring from a diagonal ratio keeps the digits
        // that tell close roots apart (Moler and Stewart 1973); measuring from the smaller one keeps those of a small root.
        double upper = S11 / T11, lower = S22 / T22, coupling = S21 / T11 / T22;
        origin = Math.Abs(upper) <= Math.Abs(lower) ? upper : lower;
        half = (upper - origin + (lower - origin) - coupling * T12) / 2;
        product = -coupling * (S12 - origin * T12);
    }

    public double S11 { get; }
    public double S12 { get; }
    public double S21 { get; }
    public double S22 { get; }
    public double T11 { get; }
    public double T12 { get; }
    public double T22 { get; }

    public double Centre => origin + half;

    public double Discriminant => half * half - product;

    /// <summary>Of two real roots, the one nearer the smaller diagonal ratio, computed without cancellation.</summary>
    public double NearRoot => FarOffset == 0 ? origin : origin + product / FarOffset;

    /// <summary>Of two real roots, the one nearer the last diagonal ratio: Wilkinson's shift.</summary>
    public double TrailingRoot
    {
        get
        {
            double near = NearRoot, far = origin + FarOffset, ratio = S22 / T22;
            return Math.Abs(near - ratio) <= Math.Abs(far - ratio) ? near : far;
        }
    }

    private double FarOffset => half + Math.CopySign(Math.Sqrt(Discriminant), half);

    /// <summary>The root with the positive imaginary part, in the pencil's own units.</summary>
    public GeneralizedRoot ComplexRoot(Pencil pencil)
    {
        double beta = Math.Sqrt(Math.Abs(T11 * T22));
        return new(new Complex(Centre, Math.Sqrt(-Discriminant)) * beta * pencil.NormS, beta * pencil.NormT);
    }

    /// <summary>The rotation of the columns that makes the first one an eigenvector of a real root.</summary>
    public PlaneRotation TowardEigenvector(double root)
    {
        // S - root T has rank one; its longer row gives the null vector more accurately.
        double m11 = S11 - root * T11, m12 = S12 - root * T12, m22 = S22 - root * T22;
        return Math.Abs(m11) + Math.Abs(m12) >= Math.Abs(S21) + Math.Abs(m22)
            ? PlaneRotation.Zeroing(m12, m11)
            : PlaneRotation.Zeroing(m22, S21);
    }
}
