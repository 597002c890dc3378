using System.Runtime.CompilerServices;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// The logarithm of a product of positive numbers, taking a logarithm only when the product nears the ends of the range.
/// </summary>
internal struct LogProduct()
{
    private const double Small = 1e-100, Large = 1e100;

    private double product = 1, log;

    public readonly double Log => log + Math.Log(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double factor)
    {
        double next = product * factor;
        if (next is > Small and < Large) product = next;
        else (log, product) = (Log + Math.Log(factor), 1);
    }
}
