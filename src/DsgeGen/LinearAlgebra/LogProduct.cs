using System.Runtime.CompilerServices;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// The logarithm of a product of positive numbers, taking a logarithm only when the product nears the ends of the range.
/// </summary>
internal struct LogProduct()
{
    private const double Small = 1e-100, Large = 1e100;

    private double _product = 1, _log;

    public readonly double Log => _log + Math.Log(_product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double factor)
    {
        double product = _product * factor;
        if (product is > Small and < Large) _product = product;
        else (_log, _product) = (Log + Math.Log(factor), 1);
    }
}
