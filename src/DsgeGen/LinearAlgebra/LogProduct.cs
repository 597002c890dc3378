using System.Runtime.CompilerServices;
using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// The logarithm of a product of positive numbers, taking a logarithm only when the product nears the ends of the range.
/// </summary>
internal struct LogProduct()
{
    private const double Small = 1e-100, Large = 1e100;

    private PerLane product = 1, log;

    public readonly PerLane Log => log + PerLane.Log(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(PerLane factor)
    {
        PerLane next = product * factor;
        LaneSet outside = (next < Small) | (next > Large);
        if (outside.Any) Fold(outside, factor);
        else product = next;
    }

    private void Fold(LaneSet outside, PerLane factor)
    {
        log = PerLane.Select(outside, Log + PerLane.Log(factor), log);
        product = PerLane.Select(outside, 1, product * factor);
    }
}
